"""Chapter 5: the box moves or shrinks."""

import random
from functools import partial
from typing import Any

from ...textbook import next_box, peak
from ..checking.cases import EXTREME_BOXES, PEAKS, Cases, deltas, ends, number, whole
from ..checking.pictures import NO_WIDTH, boxes, peak_among_edges, sides
from ..checking.task import BOX, Mistakes, by_cases
from ..checking.values import same_places


def cases() -> Cases:
    for r, k in PEAKS[:12]:
        yield 10.0, 32.0, [9 if j == r else 1 for j in range(1, k + 2)], 1.25, 0.05
    rng = random.Random(6)
    for r, k in PEAKS:
        top = (0.5, 9, 400)[whole(rng, 0, 2)]
        tau = [top if j == r else number(rng, 0, 0.9 * top, 1) for j in range(1, k + 2)]
        yield *ends(rng), tau, *deltas(rng)
    for box in EXTREME_BOXES:
        for r in (1, 6, 12):
            yield *box, [9 if j == r else 0 for j in range(1, 13)], 4 / 3, 1 / 13


def _slipped_box(
    slip: str, low: float, high: float, tau: list[float], delta1: float, delta2: float
) -> tuple[float, float]:
    """Eqs. 6 to 11 with one named slip."""
    peak = tau.index(max(tau))
    r = peak + (slip not in ("0-based", "0-based throughout"))
    k = len(tau) - (slip != "k")
    h = (high - low) / k
    way = -1 if r <= 0.2 * (k + 1) else int(r >= 0.8 * (k + 1))
    if slip == "strict" and r in (0.2 * (k + 1), 0.8 * (k + 1)):
        way = 0
    if not way:
        cut = {"fixed cut": (high - low) * 0.05, "bare cut": delta2}.get(
            slip, (high - low) * delta2
        )
        return low + cut, high - cut * (1 - delta2 if slip == "in turn" else 1)
    offset = {"past": 1, "0-based throughout": -1}.get(slip, 0)
    centre = r if slip == "position" else low + (peak + offset) * h
    reach = ((k // 2 if slip == "floor" else k / 2) + (1.25 if slip == "fixed" else delta1)) * h
    tail = 2 * delta2 * {"no trim": 0, "old width": high - low}.get(slip, 2 * reach)
    way = -way if slip == "side" else way
    return centre - reach + tail * (way > 0), centre + reach - tail * (way < 0)


_SLIPS = {
    "0-based": "Your r counts from 0. In the edge test it counts from 1, so add 1 to the index.",
    "0-based throughout": "Your r counts from 0, in the edge test and in the centre. Add 1 to it.",
    "side": "You trimmed the wrong side. Cut the trailing side, which the box is leaving behind.",
    "no trim": "After a move, cut delta3 = 2 * delta2 of the width from the trailing side.",
    "old width": "The trim is a share of the new width, not of the old one.",
    "position": "Centre the box on the peak's coordinate, not on its position r.",
    "past": "The centre is one step too far. Point r lies at low + (r - 1) * h.",
    "k": "tau has k + 1 entries, so k is len(tau) - 1.",
    "in turn": "Work out the cut once, from the old width, and take it off both ends.",
    "fixed cut": "Shrink by the delta2 that you are given. It is not always 0.05.",
    "bare cut": "delta2 is a share of the width, so multiply it by high - low.",
    "fixed": "Use the delta1 that you are given. It is not always 1.25.",
    "floor": "Half of an odd k is not a whole number. Divide with /, not //.",
    "strict": "A peak exactly on the border of an edge is in that edge. Use <= and >=.",
}
MISTAKES: Mistakes = [(slip, hint, partial(_slipped_box, slip)) for slip, hint in _SLIPS.items()]


def picture(got: Any, low: float, high: float, tau: list[float], *both: float) -> str:
    if low == high:
        return NO_WIDTH
    rows = {"before": (low, high), "wanted": next_box(low, high, tau, *both)}
    return peak_among_edges(peak(tau), len(tau) - 1) + "\n" + boxes(rows | {"yours": got})


KINDS = sides(lambda low, high, tau, *_: (peak(tau), len(tau) - 1))
TASK = by_cases(
    next_box, "05_adjustment", cases(), MISTAKES, picture, BOX, accepts=same_places, kinds=KINDS
)
