"""Each rival's cost in our race, beside a cost that somebody else published for it."""

from typing import NamedTuple

from .. import tables
from ..statistics import Estimate, median
from .standings import Standings

_BBOB_TARGET = 1e-2
#: Expected calls to an error of 0.01 on BBOB's sphere (f1) and rotated discus (f11), in two
#: variables. The sources print a ratio, and the count that it multiplies. The two CMA-ES rows are
#: from the tables for Hansen (2019), in github.com/CMA-ES/lq-cma. The others are from COCO's
#: tables for 2019, in github.com/numbbo/ppdata-archive: Varelas's BFGS-scipy-2019 and
#: DE-scipy-2019, and Brockhoff's RS-5-initIn0. NEWUOA's is Ros's, from the tables for 2009 there.
#: Random search needs more than our budget on f11.
_BBOB = {
    "CMA-ES": {"f01 n=2": 11.77 * 6, "f11 n=2": 4.437 * 62},
    "lq-CMA-ES": {"f01 n=2": 2.678 * 6, "f11 n=2": 0.957 * 62},
    "BFGS": {"f01 n=2": 2.156 * 6, "f11 n=2": 0.824 * 62},
    "NEWUOA": {"f01 n=2": 1.033 * 6, "f11 n=2": 6.030 * 62},
    "DE": {"f01 n=2": 26.07 * 6, "f11 n=2": 13.79 * 62},
    "random": {"f01 n=2": 556.7 * 6},
}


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


def against_bbob(standings: Standings | None = None) -> list[Check]:
    """Expected calls to an error of 0.01 on two BBOB functions, beside published runs."""
    records = (standings or Standings.stored("bbob2")).records
    return [
        Check(entrant, task, theirs, records[entrant][task].ert_to(_BBOB_TARGET))
        for entrant, figures in _BBOB.items()
        for task, theirs in figures.items()
        if task in records.get(entrant, ())
    ]
