"""Compare some settings on one function over many seeds. The laboratory is built on this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algorithm.ranges import check_whole
from ..algorithm.settings import Settings
from ..problems.formula import Formula
from ..solver.batches import takes_batches
from ..solver.optimize import Result, minimize
from .report import text_table
from .statistics import percent, resampled


@dataclass(frozen=True)
class Comparison:
    """Print it for a table of success rates and median costs, with 95% intervals."""

    results: dict[str, list[Result]]  #: Each setting's runs, seed by seed.
    curves: dict[str, list[list[tuple[int, float]]]]  #: Each run's (calls, best f) by iteration.
    #: False if the colonies are of different kinds, so that only their calls can be compared.
    same_iterations: bool = True

    def _table(self) -> tuple[list[list[str]], list[str]]:
        rows = []
        for name, results in self.results.items():
            won = [result for result in results if result.success]
            iterations = resampled([result.nit for result in won], np.median)
            calls = resampled([result.nfev for result in won], np.median)
            success = percent(len(won), len(results))
            rows.append([name, f"{success:.0f}", f"{iterations:,.0f}", f"{calls:,.0f}"])
        return rows, ["", "success %", "iterations", "objective calls"]

    def _warning(self) -> str:
        return "" if self.same_iterations else "Their iterations differ in size: compare the calls."

    def __repr__(self) -> str:
        return f"{text_table(*self._table())}\n{self._warning()}".rstrip("\n")


def compare(
    fun: Callable[..., Any] | str,
    domain: Any,
    settings: Mapping[str, Any],
    *,
    target: float,
    runs: int = 10,
    max_iterations: int | None = 300,
    max_evaluations: int | None = None,
    on_run: Callable[[float], Any] | None = None,
) -> Comparison:
    """Run each of the named settings on seeds 0 to ``runs`` − 1.

    A run succeeds if it reaches ``target``. The costs are medians over the runs that do.

    :param fun: a function, a problem or a formula.
    :param settings: a name for each preset, or changed preset, to be compared.
    :param max_evaluations: a limit on each run's objective calls. To compare SCOUT with another
        colony, give this and ``max_iterations=None``: their iterations differ in size.
    :param on_run: called after each run with the share of the work that is done.
    """
    check_whole("runs", runs, 1)
    function = Formula(fun) if isinstance(fun, str) else fun
    if max_iterations is None and max_evaluations is None:
        raise ValueError("give max_iterations or max_evaluations, or a failing run would never end")
    alike = len({isinstance(each, Settings) for each in settings.values()}) < 2
    comparison = Comparison({name: [] for name in settings}, {name: [] for name in settings}, alike)
    jobs = [(name, seed) for name in settings for seed in range(runs)]
    curve: list[tuple[int, float]] = []

    def note(step: Any) -> None:
        curve.append((step.nfev, step.best_f))

    for done, (name, seed) in enumerate(jobs, start=1):
        curve = []
        result = minimize(
            function,
            domain,
            settings=settings[name],
            rng=seed,
            target=target,
            max_iterations=max_iterations,
            max_evaluations=max_evaluations,
            vectorized=takes_batches(function),
            callback=note,
        )
        comparison.results[name].append(result)
        comparison.curves[name].append(curve)
        if on_run:
            on_run(done / len(jobs))
    return comparison
