"""The two readings side by side: their scores, the first clue, and the paper's claims."""

import math
from collections.abc import Sequence
from functools import cache

from .. import claims, scorecard, stop_rules, tables
from ..claims import Claim
from ..gaps import COUNTED
from ..scorecard import Score, pairs
from ..statistics import Estimate, geometric_mean
from ..tables import TableCell
from . import reading

PRINTED, INFERRED = READINGS = "as printed", "inferred"
#: The same cells in the same order, under each of ``READINGS``.
Both = dict[str, list[Score]]


@cache
def _stored(table: str) -> Both:
    return {PRINTED: scorecard.stored_scores(table), INFERRED: reading.stored_scores(table)}


def stored_scores(*names: str | int) -> Both:
    """The stored scores of these tables, or else of all that count iterations."""
    chosen = [_stored(str(name)) for name in names or COUNTED]
    return {key: [each for both in chosen for each in both[key]] for key in READINGS}


def fewest_iterations(cell: TableCell) -> int:
    """How soon Eq. 18 could hold, if the box shrank at full speed from the first iteration."""
    h = max(high - low for low, high in cell.domain) / cell.settings.k
    return math.ceil(math.log(tables.EQ18 / h, 1 - 2 * cell.settings.delta2_max))


def too_quick() -> list[TableCell]:
    """ARACO's cells in Table 7 whose published count is below that."""
    araco = [cell for cell in tables.cells("7") if cell.algorithm == "ARACO"]
    return [cell for cell in araco if float(cell.paper["count"]) < fewest_iterations(cell)]


@cache
def finishing_lines() -> dict[str, Both]:
    """Table 7 as the scorecard stops it, and then with one rule for both colonies."""
    printed = stop_rules.scores_by_threshold()
    thresholds = {"eq16": math.inf, "eq16_and_18": tables.EQ18}
    return {"each by its own": stored_scores(7)} | {
        f"both by {words}": {PRINTED: printed[thresholds[rule]], INFERRED: reading.under_rule(rule)}
        for rule, words in reading.RULES.items()
    }


def lead(scores: Sequence[Score]) -> Estimate:
    """RACO's iterations ÷ ARACO's: a geometric mean over the pairs in which both ever succeed."""
    solved = [(a, r) for a, r in pairs(scores) if a.success.value and r.success.value]
    return geometric_mean(r.ours.value / a.ours.value for a, r in solved)


def judged_claims(name: str) -> list[Claim]:
    """The paper's claims about ARACO against RACO, under one of ``READINGS``."""
    ahead = [
        claims.ahead_in_table7(both[name])._replace(measure=f"% of Table 7 ahead, {line}")
        for line, both in finishing_lines().items()
    ]
    return [
        claims.twice_as_fast(stored_scores(2)[name]),
        *ahead,
        claims.as_reliable_everywhere(stored_scores()[name]),
    ]
