"""Table 7 with one stop rule for both colonies, so that neither has a nearer finishing line.

Each rule stops a run once it is close to f* (Eq. 16) *and* every grid spacing is below some
threshold. A stop rule changes no step, so one run records when each of them would have fired.
"""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from itertools import islice
from typing import Any

from ..algorithm.grid import spacing
from ..solver.optimize import iterate
from . import tables
from .scorecard import Score, score
from .store import Store
from .study import Row, Study, by_cell
from .tables import TableCell

NAME = "stop-rules"
#: With an infinite threshold the rule is Eq. 16 alone. The last is Eq. 18's.
THRESHOLDS = (math.inf, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5)
#: ARACO may never meet a fine threshold. After Eq. 16 it gets the time of five expansions.
WAIT = 150


_COLUMNS = {
    threshold: "eq16" if threshold == math.inf else f"eq16_and_{threshold:.0e}"
    for threshold in THRESHOLDS
}


@dataclass(frozen=True)
class _WatchedCell:
    """A cell of Table 7. Its row holds the iteration at which each rule fired, or 0 for never."""

    cell: TableCell

    @property
    def key(self) -> str:
        return self.cell.key

    def protocol(self) -> dict[str, Any]:
        cell = self.cell
        limits = {"max_iterations": cell.cap, "wait": WAIT, "collapsed": tables.COLLAPSED}
        return {
            "domain": cell.domain,
            "goal": f"{cell.goal:.10g}",
            **limits,
            "settings": asdict(cell.settings),
        }

    def run(self, seed: int) -> Row:
        cell, goal = self.cell, self.cell.goal
        steps = iterate(
            cell.problem, cell.domain, settings=cell.settings, rng=seed, vectorized=True
        )
        fired: dict[float, int] = {}
        for step in islice(steps, cell.cap):
            h = spacing(step.next_domain, step.k + step.refined).max()
            if step.best_f < goal:
                fired = {threshold: step.nit for threshold in THRESHOLDS if h < threshold} | fired
            if cell.settings.expansion:
                hopeless = step.nit - fired.get(math.inf, math.inf) >= WAIT
            else:
                hopeless = h < tables.COLLAPSED
            if hopeless or len(fired) == len(THRESHOLDS):
                break
        return {column: fired.get(threshold, 0) for threshold, column in _COLUMNS.items()}


def study() -> Study[_WatchedCell]:
    cells = [_WatchedCell(cell) for cell in tables.cells("7")]
    return Study(NAME, cells, dict.fromkeys(_COLUMNS.values(), int), tables.RUNS["7"])


def scores_by_threshold(rows: Iterable[Row] | None = None) -> dict[float, list[Score]]:
    """Every cell of Table 7 scored under each rule, from these runs or else the stored ones.

    A run on which a rule never fired is a failure under that rule.
    """
    groups = by_cell(Store(study()).read() if rows is None else rows)

    def under(column: str, cell: TableCell) -> Score:
        stops = [row[column] for row in groups[cell.key]]
        return score(cell, [{"iterations": n, "success": n > 0, "calls": math.nan} for n in stops])

    cells = tables.cells("7")
    return {t: [under(column, cell) for cell in cells] for t, column in _COLUMNS.items()}


def describe(threshold: float) -> str:
    """A rule in a few words."""
    if threshold == math.inf:
        return "Eq. 16 alone"
    return f"Eq. 16 and h < {threshold:.5f}".rstrip("0")
