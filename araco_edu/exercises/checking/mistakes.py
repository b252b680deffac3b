"""The usual mistakes. Each is a hint, and a function that makes exactly that mistake."""

import math
import statistics
from functools import partial
from itertools import accumulate
from typing import Any

from .. import parts
from .checker import Function

Mistakes = dict[str, Function]


def _unscaled(tau: list[float], u: float, past_the_end: int) -> int:
    reached = (j for j, total in enumerate(accumulate(tau)) if total >= u)
    return next(reached, len(tau) + past_the_end)


def _from_zero(f: Function, points: list[Any]) -> tuple[Any, float]:
    x, value = parts.best_of(f, points)
    return (x, value) if value < 0 else (None, 0)


def _won(counts: list[int | None]) -> list[int]:
    return [count for count in counts if count is not None]


def _bottom(left: float, here: float, right: float, h: float) -> float:
    return h * (left - right) / (2 * (left - 2 * here + right))


def _scaled_step(factor: Function, left: float, here: float, right: float, h: float) -> Any:
    step = parts.lowest_point(left, here, right, h)
    return None if step is None else step * factor(h)


# fmt: off
BEST_OF: Mistakes = {
    "That is the highest value. We want the lowest.":
        lambda f, points: (max(points, key=f), max(map(f, points))),
    "Return two things: the point, then its value.": lambda f, points: min(map(f, points)),
    "Return the value as well as the point.": lambda f, points: min(points, key=f),
    "The point comes first, then its value.": lambda f, points: parts.best_of(f, points)[::-1],
    "That is the smallest x. Compare the values f(x).":
        lambda f, points: (min(points), f(min(points))),
    "Return the point itself, not its index.":
        lambda f, points: (points.index(min(points, key=f)), min(map(f, points))),
    "The first point never gets its turn.": lambda f, points: parts.best_of(f, points[1:]),
    "The last point never gets its turn.": lambda f, points: parts.best_of(f, points[:-1]),
    "That is always the first point. Look at them all before you return.":
        lambda f, points: (points[0], f(points[0])),
    "A value must beat 0 to count. Start the best value at math.inf instead.": _from_zero,
}

MAKE_POINTS: Mistakes = {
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
    "Your step is rounded down to a whole number. Divide with /, not //.":
        lambda low, high, k: [low + j * ((high - low) // k) for j in range(k + 1)],
}

SPIN_WHEEL: Mistakes = {
    "You are one too high. Return a Python index, which counts from 0.":
        lambda tau, u: parts.spin_wheel(tau, u) + 1,
    "Scale u by the total pheromone first: tau does not sum to 1.":
        partial(_unscaled, past_the_end=0),
    "The pin lies at u times the total pheromone: tau does not sum to 1.":
        partial(_unscaled, past_the_end=-1),
    "Multiply u by sum(tau) to place the pin: tau does not sum to 1.":
        lambda tau, u: _unscaled(tau, u, 0) if u <= sum(tau) else None,
    "That always picks the largest. The spin u should decide.": lambda tau, u: tau.index(max(tau)),
    "Return the index, not the pheromone there.": lambda tau, u: tau[parts.spin_wheel(tau, u)],
    "That gives every value the same chance. More pheromone should be a bigger target.":
        lambda tau, u: int(u * len(tau)),
}

UPDATE: Mistakes = {
    "Evaporate first, and deposit afterwards. Your new deposit has evaporated too.":
        lambda tau, rho, j, amount: parts.update(tau, rho, j, amount * (1 - rho)),
    "rho is the share that disappears, so keep 1 - rho.":
        lambda tau, rho, j, amount: parts.update(tau, 1 - rho, j, amount),
    "Nothing has evaporated.": lambda tau, rho, j, amount: parts.update(tau, 0, j, amount),
    "Nothing has been deposited.": lambda tau, rho, j, amount: parts.update(tau, rho, j, 0),
    "The entry at `column` fades too, before it gains.":
        lambda tau, rho, j, amount: parts.update(tau, rho, j, amount + rho * tau[j]),
    "Add the amount to what is left at `column`. Yours replaces it.":
        lambda tau, rho, j, amount: [*parts.update(tau, rho, j, 0)[:j], amount,
                                     *parts.update(tau, rho, j, 0)[j + 1:]],
    "Only the entry at `column` gains the amount.":
        lambda tau, rho, j, amount: [(1 - rho) * old + amount for old in tau],
}

FIND_Q: Mistakes = {
    "Add 1 to the exponent: Q lies above the cost.": lambda cost: parts.find_q(cost) / 10,
    "int() rounds towards zero, which is upwards for a cost below 1. Use math.floor.":
        lambda cost: 10.0 ** (int(math.log10(cost)) + 1),
    "round() goes to the nearest whole number, which may be upwards. Use math.floor.":
        lambda cost: 10.0 ** (round(math.log10(cost)) + 1),
    "A cost that is exactly a power of ten gets the next one. Round down, then add 1.":
        lambda cost: 10.0 ** math.ceil(math.log10(cost)),
    "Use the logarithm to base 10, math.log10.":
        lambda cost: 10.0 ** (math.floor(math.log(cost)) + 1),
    "Round the logarithm down to a whole number first.": lambda cost: 10 * cost,
    "The 1 is added to the exponent, so it needs brackets: 10 ** (... + 1).":
        lambda cost: parts.find_q(cost) / 10 + 1,
    "That is the exponent. Q is 10 to that power.": lambda cost: math.floor(math.log10(cost)) + 1,
    "In Python a power is written **, as in 10 ** 3. The sign ^ means something else.":
        lambda cost: 10 ^ (math.floor(math.log10(cost)) + 1),
}

REOPEN: Mistakes = {
    "Keep H between 0.1 and 1, or a collapsed box stays collapsed.":
        lambda best, h, e, k: (best - k / 2 * 1.25 * h * e, best + k / 2 * 1.25 * h * e),
    "H has an upper limit too: 1.":
        lambda best, h, e, k: parts.reopen(best, h, e * max(h, 1), k),
    "H has a lower limit too: 0.1.":
        lambda best, h, e, k: parts.reopen(best, h, e * min(10 * h, 1), k),
    "The box reaches k / 2 steps each way, not k.":
        lambda best, h, e, k: parts.reopen(best, h, e, 2 * k),
    "Half of an odd k is not a whole number. Divide with /, not //.":
        lambda best, h, e, k: parts.reopen(best, h, e, k // 2 * 2),
    "The reach is multiplied by e.": lambda best, h, e, k: parts.reopen(best, h, 1, k),
    "The reach is multiplied by delta1, which is 1.25.":
        lambda best, h, e, k: parts.reopen(best, h, e / 1.25, k),
    "Centre the box on the best point.": lambda best, h, e, k: parts.reopen(0, h, e, k),
    "Use the k that you are given. It is not always 11.":
        lambda best, h, e, k: parts.reopen(best, h, e, 11),
}

SUMMARISE: Mistakes = {
    "Give the rate in percent, from 0 to 100.":
        lambda counts: (parts.summarise(counts)[0] / 100, parts.summarise(counts)[1]),
    "That is the mean. The median is the middle value.":
        lambda counts: (parts.summarise(counts)[0], statistics.fmean(_won(counts))),
    "Leave the failed runs out of the median. Do not count them as 0.":
        lambda counts: (parts.summarise(counts)[0], statistics.median(c or 0 for c in counts)),
    "With an even number of successes, the median is halfway between the middle two.":
        lambda counts: (parts.summarise(counts)[0], statistics.median_high(_won(counts))),
}

LOWEST_POINT: Mistakes = {
    "Your step goes uphill. Check its sign.": partial(_scaled_step, lambda h: -1),
    "That counts in steps of h. Multiply by h to get a distance.":
        partial(_scaled_step, lambda h: 1 / h),
    "Your step is twice too long. From x - h to x + h is a distance of 2h.":
        partial(_scaled_step, lambda h: 2),
    "Your step is half as long as it should be.": partial(_scaled_step, lambda h: 0.5),
    "A hill or a straight line has no bottom. Return None for those.": _bottom,
    "That is the top of a hill. Return None when the curvature is negative too.":
        lambda a, b, c, h: _bottom(a, b, c, h) if a + c != 2 * b else None,
}
# fmt: on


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


_BOX_SLIPS = {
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
NEXT_BOX: Mistakes = {hint: partial(_slipped_box, slip) for slip, hint in _BOX_SLIPS.items()}


def _slipped_deltas(slip: str, delta1: float, delta2: float, r: int, k: int) -> tuple[float, float]:
    """Acceleration with one named slip."""
    k = 11 if slip == "k" else k
    edge = r <= 0.2 * (k + 1) or r >= 0.8 * (k + 1)
    if slip == "strict" and r in (0.2 * (k + 1), 0.8 * (k + 1)):
        edge = False
    outermost = r in ((0, k) if slip == "0-based" else (1, k + 1))
    middle = {"middle": k / 2, "floor": (k + 1) // 2}.get(slip, (k + 1) / 2)
    one = delta1 + (0.25 if outermost else 0.025)
    two = delta2 + (0.05 if abs(r - middle) <= 1 else 0.005)
    one = one if slip in ("no cap", "no cap 1") else min(one, 1.75)
    two = two if slip in ("no cap", "no cap 2") else min(two, 0.15)
    kept1, kept2 = (delta1, delta2) if slip == "no reset" else (1.25, 0.05)
    return (one, kept2) if edge != (slip == "swapped") else (kept1, two)


_DELTA_SLIPS = {
    "no reset": "The delta that was not used goes back to its starting value.",
    "no cap": "Each delta has a cap: 1.75 for delta1, and 0.15 for delta2.",
    "no cap 1": "delta1 has a cap too: 1.75.",
    "no cap 2": "delta2 has a cap too: 0.15.",
    "swapped": "It is the other way round: delta1 grows at an edge, and delta2 inside.",
    "0-based": "r counts from 1, so the outermost points are 1 and k + 1.",
    "middle": "Central means within 1 of (k + 1) / 2.",
    "floor": "The centre (k + 1) / 2 need not be a whole number. Divide with /, not //.",
    "k": "Use the k that you are given. It is not always 11.",
    "strict": "A peak exactly on the border of an edge is in that edge. Use <= and >=.",
}
NEXT_DELTAS: Mistakes = {
    hint: partial(_slipped_deltas, slip) for slip, hint in _DELTA_SLIPS.items()
}
