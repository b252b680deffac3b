"""Our result beside the paper's for every cell, with a computed verdict."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from . import tables
from .statistics import Estimate, median, percent, resampled
from .store import Store
from .study import Row, Study, by_cell
from .tables import TableCell

VERDICTS = ("reproduced", "better", "worse")
COUNT_FACTOR, SUCCESS_POINTS, ERROR_FACTOR, SMALL_ERROR = 1.5, 15, 2, 0.01
#: Runs, for an interval. Even the whole range of fewer misses their centre over 1 time in 20.
_ENOUGH = 6


def judge_cost(cost: float, paper: float, factor: float = COUNT_FACTOR) -> str:
    """Reproduced if the cost is within 1.5× of the paper's. Less is better."""
    if cost > factor * paper:
        return "worse"
    return "better" if cost < paper / factor else "reproduced"


def judge_rate(rate: float, paper: float, points: float = SUCCESS_POINTS) -> str:
    """Reproduced if the percentage is within 15 points of the paper's. More is better."""
    gain = round(rate - paper, 9)
    if gain < -points:
        return "worse"
    return "better" if gain > points else "reproduced"


def judge_count(
    count: float,
    success: float,
    paper: float,
    paper_success: float | None,
    factor: float = COUNT_FACTOR,
    points: float = SUCCESS_POINTS,
) -> str:
    """Reproduced if the count is within 1.5× and success within 15 points, or the margins given.

    Worse on either makes the cell worse, whatever the other does. A count is NaN where no
    run succeeded. Where the paper says only that some runs failed (None), any rate above
    zero agrees with it.
    """
    if paper_success is None:
        on_success = "reproduced" if success > 0 else "worse"
    else:
        on_success = judge_rate(success, paper_success, points)
    both = on_success, judge_cost(count, paper, factor)
    if "worse" in both:
        return "worse"
    return "better" if "better" in both else "reproduced"


def judge_value(mean_best: float, paper: float) -> str:
    """Reproduced if the error f − 1 is within 2×, or if both errors are under 0.01."""
    ours, theirs = mean_best - 1, paper - 1
    if max(ours, theirs) < SMALL_ERROR or theirs / ERROR_FACTOR <= ours <= theirs * ERROR_FACTOR:
        return "reproduced"
    return "better" if ours < theirs else "worse"


@dataclass(frozen=True)
class Score:
    cell: TableCell
    runs: int
    ours: Estimate  # iterations of the successful runs, or in Tables 9 and 10 the mean best value
    success: Estimate
    calls: float  # mean objective calls of the same runs
    paper: float
    paper_success: float | None
    verdict: str

    @property
    def paper_rate(self) -> str:
        """The paper's success rate, as it is printed."""
        return "<100" if self.paper_success is None else f"{self.paper_success:.0f}"


def score(cell: TableCell, rows: Sequence[Row], *, bootstrap: bool = True) -> Score:
    """Without ``bootstrap`` it is quicker, and ``ours`` has no interval."""

    def mean(values: list[float]) -> Estimate:
        if bootstrap and len(values) >= _ENOUGH:
            return resampled(values, np.mean)
        return Estimate(float(np.mean(values)) if values else math.nan, math.nan, math.nan)

    won = [row for row in rows if row["success"]]
    success = percent(len(won), len(rows))
    if "mean_best" in cell.paper:
        counted, paper, paper_success = rows, float(cell.paper["mean_best"]), None
        ours = mean([row["best"] for row in rows])
        verdict = judge_value(ours.value, paper)
    else:
        counted, paper = won, float(cell.paper["count"] or "nan")
        printed = cell.paper["success_percent"]
        paper_success = None if printed == "<100" else float(printed)
        counts = [row["iterations"] for row in won]
        ours = median(counts) if cell.table == "2" else mean(counts)
        verdict = judge_count(ours.value, success.value, paper, paper_success)
    calls = float(np.mean([row["calls"] for row in counted])) if counted else math.nan
    return Score(cell, len(rows), ours, success, calls, paper, paper_success, verdict)


def score_all(
    cells: Iterable[TableCell], rows: Iterable[Row], *, bootstrap: bool = True
) -> list[Score]:
    groups = by_cell(rows)
    present = [cell for cell in cells if cell.key in groups]
    return [score(cell, groups[cell.key], bootstrap=bootstrap) for cell in present]


def stored_study(
    study: Study[TableCell], runs: int | None = None, *, bootstrap: bool = True
) -> list[Score]:
    """The scores of results that ship with the package: of all their runs, or the first few."""
    rows = [row for row in Store(study).read() if runs is None or row["seed"] < runs]
    return score_all(study.cells, rows, bootstrap=bootstrap)


def stored_scores(*names: str | int) -> list[Score]:
    """The stored scores of these tables."""
    return [each for name in names for each in stored_study(tables.study(str(name)))]


def tally(scores: Iterable[Score]) -> dict[str, int]:
    counts = Counter(each.verdict for each in scores)
    return {verdict: counts[verdict] for verdict in VERDICTS}


def pairs(scores: Iterable[Score]) -> list[tuple[Score, Score]]:
    """(ARACO, RACO) for each problem and box that has both."""
    found = {(s.cell.table, s.cell.label, s.cell.algorithm): s for s in scores}
    return [
        (araco, found[table, label, "RACO"])
        for (table, label, algorithm), araco in found.items()
        if algorithm == "ARACO" and (table, label, "RACO") in found
    ]


def is_ahead(count: float, rival: float) -> bool:
    """Fewer iterations than the rival, or some success where the rival has none."""
    return not math.isnan(count) and (math.isnan(rival) or count < rival)


def rerun(cell: TableCell, runs: int) -> Score:
    """Run a cell now, on its first few seeds, and score it."""
    return score(cell, [cell.run(seed) for seed in range(runs)])
