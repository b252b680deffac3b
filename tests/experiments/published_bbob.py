"""Our rivals' costs on BBOB, beside the costs that others published for them."""

from dataclasses import replace

import numpy as np

from araco_edu.experiments.race.published import Check
from araco_edu.experiments.race.referee import TARGETS
from araco_edu.experiments.race.standings import Standings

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


def against_bbob(standings: Standings | None = None) -> list[Check]:
    """Expected calls to an error of 0.01 on two BBOB functions, beside published runs."""
    records = (standings or Standings.stored("bbob2")).records
    return [
        Check(entrant, task, theirs, _expected(records[entrant][task]))
        for entrant, figures in _BBOB.items()
        for task, theirs in figures.items()
        if task in records.get(entrant, ())
    ]


def _expected(record):
    met = record.hits[:, TARGETS.index(_BBOB_TARGET)]
    outcomes = np.column_stack([np.minimum(met, record.task.budget), np.isfinite(met)])
    return replace(record, outcomes=outcomes).ert
