"""Whether one entrant's runs beat another's by more than luck. Lower scores are better."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

LEVEL = 0.05  #: How often luck alone may pass for a lead, over all the tests of one report.


class Duel(NamedTuple):
    share: float  #: Of all pairings of a run of each, those that the first wins. A tie is half.
    p: float  #: Two-sided. It is NaN if neither has any randomness, so that there is no luck.


def duel(one: Sequence[float], other: Sequence[float]) -> Duel:
    """Mann and Whitney's test, exact or by 9,999 permutations. One score alone is a constant."""
    from scipy import stats

    wins, losses = np.less.outer(one, other).sum(), np.greater.outer(one, other).sum()
    share = 0.5 + (wins - losses) / (2 * len(one) * len(other))
    if len(one) == len(other) == 1:
        return Duel(share, math.nan)
    if wins == losses:
        return Duel(0.5, 1.0)
    if 1 in (len(one), len(other)):
        return Duel(share, sign_test(wins, losses))
    ranks = np.split(stats.rankdata([*one, *other]), [len(one)])
    test = stats.permutation_test(ranks, lambda a, _, axis: a.sum(axis), random_state=0)
    if test.pvalue < 3e-4:  # the permutations can say no less. Ties only make this one too high
        return Duel(share, min(test.pvalue, stats.mannwhitneyu(one, other, method="exact").pvalue))
    return Duel(share, float(test.pvalue))


def sign_test(wins: int, losses: int) -> float:
    from scipy import stats

    return float(stats.binomtest(wins, wins + losses).pvalue) if wins + losses else 1.0


def holm(ps: Sequence[float]) -> list[float]:
    """Each p, corrected for having made all of these tests. A NaN is no test."""
    order = sorted((i for i, p in enumerate(ps) if not math.isnan(p)), key=ps.__getitem__)
    corrected, floor = list(ps), 0.0
    for place, i in enumerate(order):
        corrected[i] = floor = min(1.0, max(floor, (len(order) - place) * ps[i]))
    return corrected


def levelled(values: Sequence[float], resolution: float) -> dict[float, float]:
    """Each value's stand-in: the lowest that it joins by steps too small to count."""
    ordered = sorted(set(values))
    stand_ins = {ordered[0]: ordered[0]}
    for below, value in zip(ordered, ordered[1:], strict=False):
        stand_ins[value] = stand_ins[below] if value - below <= resolution else value
    return stand_ins


def written(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.2g}"
