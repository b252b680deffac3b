"""Compare some settings on one function over many seeds. The laboratory is built on this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algorithm.settings import Settings
from ..algorithm.step import Step
from ..batches import takes_batches
from ..formula import Formula
from ..optimize import Result, minimize
from ..settings_checks import check_whole
from .report import text_table
from .statistics import percent, resampled


@dataclass(frozen=True)
class Comparison:
    """Print it for a table of success rates and median costs, with 95% intervals."""

    results: dict[str, list[Result]]  #: Each setting's runs, seed by seed.
    curves: dict[str, list[list[tuple[int, float]]]]  #: Each run's (calls, best f) by iteration.

    def __repr__(self) -> str:
        rows = []
        for name, results in self.results.items():
            won = [result for result in results if result.success]
            iterations = resampled([result.nit for result in won], np.median)
            calls = resampled([result.nfev for result in won], np.median)
            success = percent(len(won), len(results))
            rows.append([name, f"{success:.0f}", f"{iterations:,.0f}", f"{calls:,.0f}"])
        return text_table(rows, ["", "success %", "iterations", "objective calls"])


def compare(
    fun: Callable[..., Any] | str,
    domain: Any,
    settings: Mapping[str, Settings],
    *,
    target: float,
    runs: int = 10,
    max_iterations: int = 300,
    on_run: Callable[[float], Any] | None = None,
) -> Comparison:
    """Run each of the named settings on seeds 0 to ``runs`` − 1.

    A run succeeds if it reaches ``target``. The costs are medians over the runs that do.

    :param fun: a function, a problem or a formula.
    :param on_run: called after each run with the share of the work that is done.
    """
    check_whole("runs", runs, 1)
    function = Formula(fun) if isinstance(fun, str) else fun
    comparison = Comparison({name: [] for name in settings}, {name: [] for name in settings})
    jobs = [(name, seed) for name in settings for seed in range(runs)]
    curve: list[tuple[int, float]] = []

    def note(step: Step) -> None:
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
            vectorized=takes_batches(function),
            callback=note,
        )
        comparison.results[name].append(result)
        comparison.curves[name].append(curve)
        if on_run:
            on_run(done / len(jobs))
    return comparison
