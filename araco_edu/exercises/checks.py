"""A checker for each "implement" exercise: its cases, and the mistakes that it knows."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from . import parts
from .checker import Checker


def bowl(x: float) -> float:
    return (x - 2) ** 2 + 1


def slope(x: float) -> float:
    return -x


# fmt: off
check_best_of = Checker(
    parts.best_of,
    [(bowl, [0.0, 1.0, 2.5, 4.0]), (bowl, [5.0, 3.0, 7.0]), (slope, [-1.0, 6.0, 2.0])],
    {
        "That is the highest value. We want the lowest.":
            lambda f, points: (max(points, key=f), max(map(f, points))),
        "Return two things: the point, then its value.": lambda f, points: min(map(f, points)),
        "Return the value as well as the point.": lambda f, points: min(points, key=f),
        "The point comes first, then its value.": lambda f, points: parts.best_of(f, points)[::-1],
        "That is the smallest x. Compare the values f(x).":
            lambda f, points: (min(points), f(min(points))),
    },
)

check_make_points = Checker(
    parts.make_points,
    [(0, 10, 5), (-3, 7, 4), (2.5, 3.6, 11)],
    {
        "You have k points, but k gaps need k + 1 points. The high end is missing.":
            lambda low, high, k: parts.make_points(low, high, k)[:-1],
        "You have k points, but k gaps need k + 1 points. The low end is missing.":
            lambda low, high, k: parts.make_points(low, high, k)[1:],
        "You have k points, but k counts the gaps. There are k + 1 points.":
            lambda low, high, k: parts.make_points(low, high, k - 1),
        "Divide the width by k, the number of gaps, and not by k + 1.":
            lambda low, high, k: parts.make_points(low, high, k + 1)[:-1],
        "The points must start at low, not at 0.":
            lambda low, high, k: parts.make_points(0, high - low, k),
    },
)

check_spin_wheel = Checker(
    parts.spin_wheel,
    [([1, 2, 5, 2], u) for u in (0.05, 0.25, 0.35, 0.75, 0.95)] + [([0, 0.2, 0, 0.2], 0.6)],
    {
        "You are one too high. Return a Python index, which counts from 0.":
            lambda tau, u: parts.spin_wheel(tau, u) + 1,
        "Scale u by the total pheromone first: tau does not sum to 1.":
            lambda tau, u: int(np.cumsum(tau).searchsorted(u)),
        "That always picks the largest. The spin u should decide.":
            lambda tau, u: int(np.argmax(tau)),
        "Return the index, not the pheromone there.": lambda tau, u: tau[parts.spin_wheel(tau, u)],
    },
)

check_update = Checker(
    parts.update,
    [([1, 2, 5, 2], 0.25, 1, 3), ([4, 0, 8], 0.1, 2, 0.5), ([1, 1], 0.5, 0, 2)],
    {
        "Evaporate first, and deposit afterwards. Your new deposit has evaporated too.":
            lambda tau, rho, j, amount: parts.update(tau, rho, j, amount * (1 - rho)),
        "rho is the share that disappears, so keep 1 - rho.":
            lambda tau, rho, j, amount: parts.update(tau, 1 - rho, j, amount),
        "Nothing has evaporated.": lambda tau, rho, j, amount: parts.update(tau, 0, j, amount),
        "Nothing has been deposited.": lambda tau, rho, j, amount: parts.update(tau, rho, j, 0),
    },
)

check_find_q = Checker(
    parts.find_q,
    [(37.0,), (0.004,), (100.0,), (0.5,), (8.2e6,)],
    {
        "Add 1 to the exponent: Q lies above the cost.": lambda cost: parts.find_q(cost) / 10,
        "int() rounds towards zero, which is upwards for a cost below 1. Use math.floor.":
            lambda cost: 10.0 ** (int(math.log10(cost)) + 1),
        "A cost that is exactly a power of ten gets the next one. Round down, then add 1.":
            lambda cost: 10.0 ** math.ceil(math.log10(cost)),
        "Use the logarithm to base 10, math.log10.":
            lambda cost: 10.0 ** (math.floor(math.log(cost)) + 1),
        "Round the logarithm down to a whole number first.": lambda cost: 10 * cost,
    },
)
# fmt: on


def _slipped_box(
    slip: str, low: float, high: float, tau: Sequence[float], delta1: float, delta2: float
) -> tuple[float, float]:
    """Eqs. 6 to 11 with one named slip."""
    peak = int(np.argmax(tau))
    r = peak + (slip not in ("0-based", "0-based throughout"))
    k = len(tau) - (slip != "k")
    h = (high - low) / k
    way = -1 if r <= 0.2 * (k + 1) else int(r >= 0.8 * (k + 1))
    if not way:
        cut = (high - low) * delta2
        return low + cut, high - cut * (1 - delta2 if slip == "in turn" else 1)
    offset = {"past": 1, "0-based throughout": -1}.get(slip, 0)
    centre = r if slip == "position" else low + (peak + offset) * h
    reach = (k / 2 + delta1) * h
    tail = 2 * delta2 * {"no trim": 0, "old width": high - low}.get(slip, 2 * reach)
    way = -way if slip == "side" else way
    return centre - reach + tail * (way > 0), centre + reach - tail * (way < 0)


_ZERO_BASED = "Your r counts from 0. In the edge test it counts from 1, so add 1 to the index."
_BOX_SLIPS = {
    "0-based": _ZERO_BASED,
    "0-based throughout": _ZERO_BASED + " The centre is off by one step for the same reason.",
    "side": "You trimmed the wrong side. Cut the trailing side, which the box is leaving behind.",
    "no trim": "After a move, cut delta3 = 2 * delta2 of the width from the trailing side.",
    "old width": "The trim is a share of the new width, not of the old one.",
    "position": "Centre the box on the peak's coordinate, not on its position r.",
    "past": "The centre is one step too far. Point r lies at low + (r - 1) * h.",
    "k": "tau has k + 1 entries, so k is len(tau) - 1.",
    "in turn": "Work out the cut once, from the old width, and take it off both ends.",
}

check_next_box = Checker(
    parts.next_box,
    [
        (10.0, 32.0, [9 if j == r else 1 for j in range(1, 13)], 1.25, 0.05)
        for r in (12, 1, 6, 2, 3, 9, 10)
    ]
    + [(-4.0, 3.0, [0, 0, 0, 1, 0, 2, 0, 5], 1.5, 0.1)],
    {hint: partial(_slipped_box, slip) for slip, hint in _BOX_SLIPS.items()},
)


def _slipped_deltas(slip: str, delta1: float, delta2: float, r: int, k: int) -> tuple[float, float]:
    edge = r <= 0.2 * (k + 1) or r >= 0.8 * (k + 1)
    if slip == "0-based":
        fast1, fast2 = r in (0, k), abs(r - (k + 1) / 2) <= 1
    else:
        fast1, fast2 = r in (1, k + 1), abs(r - (k + (slip != "middle")) / 2) <= 1
    one, two = delta1 + (0.25 if fast1 else 0.025), delta2 + (0.05 if fast2 else 0.005)
    if slip != "no cap":
        one, two = min(one, 1.75), min(two, 0.15)
    kept1, kept2 = (delta1, delta2) if slip == "no reset" else (1.25, 0.05)
    return (one, kept2) if edge != (slip == "swapped") else (kept1, two)


_DELTA_SLIPS = {
    "no reset": "The delta that was not used goes back to its starting value.",
    "no cap": "Each delta has a cap: 1.75 for delta1, and 0.15 for delta2.",
    "swapped": "It is the other way round: delta1 grows at an edge, and delta2 inside.",
    "0-based": "r counts from 1, so the outermost points are 1 and k + 1.",
    "middle": "Central means within 1 of (k + 1) / 2.",
}

check_next_deltas = Checker(
    parts.next_deltas,
    [(1.3, 0.06, r, 11) for r in (12, 1, 2, 10, 4, 5, 7, 8)]
    + [(1.7, 0.05, 12, 11), (1.25, 0.14, 6, 11)],
    {hint: partial(_slipped_deltas, slip) for slip, hint in _DELTA_SLIPS.items()},
)

# fmt: off
check_reopen = Checker(
    parts.reopen,
    [(3.0, 0.4, 2, 11), (-1.0, 1e-7, 4, 13), (50.0, 20.0, 1, 12)],
    {
        "Keep H between 0.1 and 1, or a collapsed box stays collapsed.":
            lambda best, h, e, k: (best - k / 2 * 1.25 * h * e, best + k / 2 * 1.25 * h * e),
        "The box reaches k / 2 steps each way, not k.":
            lambda best, h, e, k: parts.reopen(best, h, e, 2 * k),
        "The reach is multiplied by e.": lambda best, h, e, k: parts.reopen(best, h, 1, k),
        "The reach is multiplied by delta1, which is 1.25.":
            lambda best, h, e, k: parts.reopen(best, h, e / 1.25, k),
        "Centre the box on the best point.": lambda best, h, e, k: parts.reopen(0, h, e, k),
    },
)

check_summarise = Checker(
    parts.summarise,
    [([10, None, 20, 90],), ([40, 7, None, None, 9, 12],), ([5, 30, 6],)],
    {
        "Give the rate in percent, from 0 to 100.":
            lambda counts: np.divide(parts.summarise(counts), [100, 1]),
        "That is the mean. The median is the middle value.":
            lambda counts: (parts.summarise(counts)[0], np.mean([c for c in counts if c])),
        "Leave the failed runs out of the median. Do not count them as 0.":
            lambda counts: (parts.summarise(counts)[0], np.median([c or 0 for c in counts])),
    },
)
# fmt: on

#: The parts of a whole search, each with its checker.
PARTS = {
    checker.answer.__name__: checker
    for checker in (
        *(check_make_points, check_spin_wheel, check_update, check_find_q),
        *(check_next_box, check_next_deltas, check_reopen),
    )
}
