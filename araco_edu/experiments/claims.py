"""The paper's three headline claims, judged by the same margins as its cells."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from .scorecard import Score, is_ahead, judge_cost, judge_rate, pairs
from .statistics import Estimate, geometric_mean, percent


class Claim(NamedTuple):
    measure: str
    ours: Estimate
    paper: float
    verdict: str


def twice_as_fast(table2: Sequence[Score]) -> Claim:
    """RACO's iterations ÷ ARACO's: a geometric mean over the problems where ours both succeed."""
    both = [(a, r) for a, r in pairs(table2) if a.success.value and r.success.value]
    ours = geometric_mean(r.ours.value / a.ours.value for a, r in both)
    paper = geometric_mean(r.paper / a.paper for a, r in both).value
    verdict = judge_cost(1 / ours.value, 1 / paper)
    return Claim(f"times as fast, on {len(both)} of Table 2", ours, paper, verdict)


def ahead_in_table7(table7: Sequence[Score], claimed: float = 87) -> Claim:
    """The share of Table 7's problems and boxes in which ARACO is ahead of RACO."""
    ahead = [is_ahead(a.ours.value, r.ours.value) for a, r in pairs(table7)]
    ours = percent(sum(ahead), len(ahead))
    return Claim("% of Table 7 ahead", ours, claimed, judge_rate(ours.value, claimed))


def less_reliable(scores: Sequence[Score]) -> list[tuple[Score, Score]]:
    """The (ARACO, RACO) pairs in which ARACO has the lower success rate, each once."""
    found = {a.cell.label: (a, r) for a, r in pairs(scores) if a.success.value < r.success.value}
    return list(found.values())


def as_reliable_everywhere(scores: Sequence[Score]) -> Claim:
    """ARACO's success rate less RACO's, where that is lowest. The claim is that it is never < 0."""
    a, r = min(pairs(scores), key=lambda pair: pair[0].success.value - pair[1].success.value)
    lead = a.success.value - r.success.value
    # Newcombe's interval for a difference, from the two Wilson intervals.
    low = lead - math.hypot(a.success.value - a.success.low, r.success.high - r.success.value)
    high = lead + math.hypot(a.success.high - a.success.value, r.success.value - r.success.low)
    return Claim("least lead in success %", Estimate(lead, low, high), 0, judge_rate(lead, 0))
