"""Our results beside the paper's, as tables with the verdict in sight."""

from collections.abc import Sequence

from ...experiments.report import score_rows, summary
from ...experiments.scorecard import Score
from .table import table

_INTERVALS = "Small figures are our 95% intervals."


def protocol(chosen: Sequence[Score]) -> str:
    """How the cells of one table were run and averaged, as a title."""
    cell, runs = chosen[0].cell, chosen[0].runs
    return (
        f"Table {cell.table}, with {runs} runs of at most {cell.cap:,} iterations. Iterations are "
        f"the {'median' if cell.table == '2' else 'mean'} of the runs that succeeded"
    )


def scores(chosen: Sequence[Score], title: str, *, folded: bool = False) -> None:
    """A row for each cell, under a caption that counts the verdicts."""
    table(
        *score_rows(chosen),
        f"{title}. {summary(chosen)}. {_INTERVALS}",
        fold=f"Show all {len(chosen)} cells" if folded else None,
    )
