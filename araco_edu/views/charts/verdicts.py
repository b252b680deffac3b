"""Our results beside the paper's, as tables with the verdict in sight."""

import math
from collections.abc import Sequence

from ...experiments.report import number, summary
from ...experiments.scorecard import Score
from ...experiments.statistics import Estimate
from .table import table

_INTERVALS = "Small figures are our 95% intervals."


def _beside(ours: Estimate, paper: str, spec: str) -> str:
    """Our figure and the paper's, with our interval to go under it."""
    both = f"{number(ours.value, spec)} / {paper}"
    return both if math.isnan(ours.low) else f"{both} ({ours.low:{spec}} to {ours.high:{spec}})"


def _count_row(s: Score) -> list[str]:
    rate = "<100" if s.paper_success is None else f"{s.paper_success:.0f}"
    iterations = _beside(s.ours, number(s.paper, ".0f"), ".0f")
    return [s.cell.key, s.verdict, iterations, _beside(s.success, rate, ".0f"), number(s.calls)]


def _value_row(s: Score) -> list[str]:
    name = s.cell.function.removeprefix("cec2019_").replace("_", " ")
    spec = ".5g" if s.ours.value < 1e4 else ".2g"
    return [name, s.verdict, f"{s.ours:{spec}}", f"{s.paper:.5g}", number(s.calls)]


def protocol(chosen: Sequence[Score]) -> str:
    """How the cells of one table were run and averaged, as a title."""
    cell, runs = chosen[0].cell, chosen[0].runs
    return (
        f"Table {cell.table}, with {runs} runs of at most {cell.cap:,} iterations. Iterations are "
        f"the {'median' if cell.table == '2' else 'mean'} of the runs that succeeded"
    )


def scores(chosen: Sequence[Score], title: str, *, folded: bool = False) -> None:
    """A row for each cell, under a caption that counts the verdicts."""
    if chosen and "mean_best" in chosen[0].cell.paper:
        rows, headers = map(_value_row, chosen), ["our mean best f", "the paper's"]
    else:
        rows = map(_count_row, chosen)
        headers = ["iterations\nours / paper", "success %\nours / paper"]
    table(
        rows,
        ["cell", "verdict", *headers, "our calls"],
        f"{title}. {summary(chosen)}. {_INTERVALS}",
        fold=f"Show all {len(chosen)} cells" if folded else None,
    )
