"""A rival's cost in our race, beside the cost that the paper gives for it."""

from typing import NamedTuple

from .. import tables
from ..statistics import Estimate, median
from .standings import Standings


class Check(NamedTuple):
    entrant: str
    task: str
    theirs: float  #: Objective calls, as published.
    ours: Estimate

    @property
    def ratio(self) -> float:
        return self.ours.value / self.theirs


def against_table2(entrant: str, standings: Standings | None = None) -> list[Check]:
    """Median calls to an error of 1e-10, for ACO_R or CMA-ES, beside the paper's Table 2."""
    records = (standings or Standings.stored("table2")).records[entrant]
    rows = [row for row in tables.paper_rows("2") if row["algorithm"] == entrant]
    theirs = {f"{row['function']} n={row['n']}": float(row["count"]) for row in rows}
    return [
        Check(entrant, task, theirs[task], median(record.hits[:, -1].tolist()))
        for task, record in records.items()
    ]
