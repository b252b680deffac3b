"""What ``compare`` found: its table, and what that does and does not show."""

import math
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np
from tabulate import tabulate

from ..solver.optimize import Result
from .duels import LEVEL, Duel, duel, holm, levelled, written
from .report import text_table, with_notes
from .statistics import median, percent

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Comparison:
    """Print it for a table of success rates and median costs, with 95% intervals.

    A median of fewer than six runs has no such interval.
    """

    results: dict[str, list[Result]]  #: Each entrant's runs, seed by seed.
    #: Each run's (calls, best f), at each new best.
    curves: dict[str, list[list[tuple[int, float]]]]
    #: False if the entrants are of different kinds, so that only their calls can be compared.
    same_iterations: bool = True
    #: The calls that the referee allowed each run. None if their iterations ended them all.
    budget: int | None = None
    cautions: tuple[str, ...] = ()  #: What a reader should know about particular entrants.
    #: If not, a run's ``success`` says only that it found a feasible point.
    has_target: bool = True
    resolution: float = 0.0  #: Best values that differ by less than this count as equal.

    def plot(self) -> "Figure":
        """Matplotlib's figure: the best value against calls, and the spread of the final values."""
        from .comparison_plot import plot

        return plot(self.curves)

    def __repr__(self) -> str:
        return f"{text_table(*summary(self))}\n{_notes(self)}".rstrip("\n")

    def _repr_html_(self) -> str:
        """A real table can wrap, and so fits a phone."""
        rows, headers = summary(self)
        return with_notes(tabulate(rows, headers, "html", disable_numparse=True), _notes(self))


def summary(comparison: Comparison) -> tuple[list[list[str]], list[str]]:
    """The rows and the headings of a comparison's table."""
    rows, results = [], comparison.results
    if not comparison.has_target:
        medians = {np.median(each) for each in _scores(comparison, "best f").values()}
        digits = next(
            d for d in range(6, 18) if len({f"{m:.{d}g}" for m in medians}) == len(medians)
        )
        for name, runs in results.items():
            bests = [run.fun for run in runs]
            cells = (
                f"{each:.{digits}g}".replace("inf", "none") for each in (median(bests), min(bests))
            )
            rows.append([name, *cells, f"{sum(run.success for run in runs)} of {len(runs)}"])
        return rows, ["", "median best f", "lowest", "feasible runs"]
    costs = {"iterations": "nit"} if any(runs[0].nit for runs in results.values()) else {}
    costs["objective calls"] = "nfev"
    for name, runs in results.items():
        won = [run for run in runs if run.success]
        rows.append([name, f"{percent(len(won), len(runs)):.0f}"])
        for cost in costs.values():
            middle = median([getattr(run, cost) for run in won])
            rows[-1].append(f"{middle:,.0f}" if getattr(runs[0], cost) else "–")
    return rows, ["", "success %", *costs]


def caution(comparison: Comparison) -> str:
    """What a reader must know to read that table rightly, if anything."""
    lines = list(comparison.cautions)
    if comparison.budget is not None:
        lines.insert(0, f"One referee counted the calls, up to {comparison.budget:,} in each run.")
    if late := _late(comparison):
        lines.insert(
            1,
            f"{' and '.join(late)} went past that, to finish {'its' if len(late) == 1 else 'their'}"
            " iterations. The table counts those runs, but a lead counts only the calls that "
            "everybody had. Give max_evaluations to allow more.",
        )
    iterating = sum(runs[0].nit > 0 for runs in comparison.results.values())
    if comparison.has_target and iterating > 1 and not comparison.same_iterations:
        lines.append("Their iterations differ in size: compare the calls.")
    return "\n".join(lines)


def _late(comparison: Comparison) -> list[str]:
    """The entrants with a success that came after the budget of calls."""
    horizon, results = comparison.budget or math.inf, comparison.results
    return [n for n in results if any(run.success and run.nfev > horizon for run in results[n])]


def _scores(comparison: Comparison, unit: str) -> dict[str, list[float]]:
    """Each run's cost, with a failure last. An entrant with no randomness has only one."""
    horizon = comparison.budget or math.inf

    def score(run: Result) -> float:
        if unit == "best f":
            return run.fun
        is_won = run.success and run.nfev <= horizon
        return (run.nfev if unit == "calls" else run.nit) if is_won else math.inf

    scores = {}
    for name, runs in comparison.results.items():
        first, *curves = comparison.curves[name]
        is_fixed = runs[0].fun < math.inf and all(each == first for each in curves)
        scores[name] = [score(run) for run in (runs[:1] if is_fixed else runs)]
    step = comparison.resolution if unit == "best f" else 0
    same = levelled([each for row in scores.values() for each in row], step)
    return {name: [same[each] for each in row] for name, row in scores.items()}


def lead(comparison: Comparison) -> str:
    """For each unit, whether the leader beats the runner-up by more than luck."""
    results = comparison.results
    if len(results) < 2:
        return ""
    in_time = f" within {comparison.budget:,} calls" if _late(comparison) else ""
    if all(min(each) == math.inf for each in _scores(comparison, "calls").values()):
        goal = "reached the target" if comparison.has_target else "was feasible"
        return f"No run {goal}{in_time}, so nobody leads."
    if min(map(len, results.values())) < 2:
        return "One run each cannot tell a lead from luck."
    units = (
        ["iterations"] * comparison.same_iterations + ["calls"]
        if comparison.has_target
        else ["best f"]
    )
    scores = {unit: _scores(comparison, unit) for unit in units}
    duels = {
        (unit, a, b): duel(scores[unit][a], scores[unit][b])
        for unit in units
        for a, b in combinations(results, 2)
    }
    corrected = dict(zip(duels, holm([each.p for each in duels.values()]), strict=True))
    for (unit, a, b), (share, p) in list(duels.items()):
        duels[unit, b, a], corrected[unit, b, a] = Duel(1 - share, p), corrected[unit, a, b]
    lines = []
    for unit in units:
        wins = {a: sum(duels[unit, a, b].share for b in results if b != a) for a in results}
        a, b, *_ = sorted(results, key=lambda name: -wins[name])
        a, b = (a, b) if duels[unit, a, b].share >= 0.5 else (b, a)
        (share, p), fair_p = duels[unit, a, b], corrected[unit, a, b]
        middles = {np.median(scores[unit][name]) for name in (a, b)}
        fails = any(math.inf in scores[unit][name] for name in (a, b))
        what = f"success{in_time}, then {unit}" if fails and comparison.has_target else unit
        test = written(p) + f"; corrected, {written(fair_p)}" * (written(fair_p) != written(p))
        if share == 0.5 or (len(middles) == 1 and not fails):
            within = f", to within {comparison.resolution:.1g}" * (unit == "best f")
            lines.append(f"{a} and {b} are level on {what} in the median run{within}.")
        elif math.isnan(p):
            lines.append(f"{a} beats {b} on {what}. Neither uses chance, so there is no test.")
        elif fair_p < LEVEL:
            lines.append(
                f"{a} leads {b} on {what}. It wins {share:.0%} of pairings of their runs, "
                f"which is more than luck ({test})."
            )
        else:
            lines.append(
                f"On {what}, {a} wins {share:.0%} of pairings with {b}'s runs, "
                f"which could be luck ({test})."
            )
    return "\n".join(lines)


def _notes(comparison: Comparison) -> str:
    return "\n".join(filter(None, [lead(comparison), caution(comparison)]))
