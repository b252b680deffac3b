"""Chapter 17: the step to the bottom of a parabola."""

import random
from functools import partial
from typing import Any

from ..checking.cases import Cases, number
from ..checking.checker import Function
from ..checking.task import Mistakes, by_cases
from ..checking.values import close


def lowest_point(left: float, here: float, right: float, h: float) -> float | None:
    """The step from x to the bottom of the parabola through f(x - h), f(x) and f(x + h)."""
    slope = (right - left) / (2 * h)
    curvature = (right - 2 * here + left) / h**2
    if curvature <= 0:
        return None  # a straight line or a hill has no bottom
    return -slope / curvature


def cases() -> Cases:
    yield from [(9, 4, 1, 1), (1, 0, 3, 1), (5, 2, 3, 0.5), (4, 1, 4, 2)]
    yield from [(1, 3, 2, 1), (1, 2, 3, 1), (7, 7, 7, 0.5), (6, 4, 2, 2)]
    rng = random.Random(10)
    for _ in range(40):
        left, right, bend = number(rng, -9, 9), number(rng, -9, 9), number(rng, 0.1, 5)
        here = round((left + right) / 2 + (bend if rng.random() < 0.3 else -bend), 2)
        yield left, here, right, number(rng, 0.05, 4)
    yield from [(9e-20, 4e-20, 1e-20, 1), (5, 2, 3, 1e-9), (5e12, 2e12, 3e12, 1e6)]


def _bottom(left: float, here: float, right: float, h: float) -> float:
    return h * (left - right) / (2 * (left - 2 * here + right))


def _scaled_step(factor: Function, left: float, here: float, right: float, h: float) -> Any:
    step = lowest_point(left, here, right, h)
    return None if step is None else step * factor(h)


MISTAKES: Mistakes = [
    ("wrong sign", "Your step goes uphill. Check its sign.", partial(_scaled_step, lambda h: -1)),
    ("counts in steps of h", "That counts in steps of h. Multiply by h to get a distance.",
     partial(_scaled_step, lambda h: 1 / h)),
    ("twice too long", "Your step is twice too long. From x - h to x + h is a distance of 2h.",
     partial(_scaled_step, lambda h: 2)),
    ("half as long", "Your step is half as long as it should be.",
     partial(_scaled_step, lambda h: 0.5)),
    ("never None", "A hill or a straight line has no bottom. Return None for those.", _bottom),
    ("top of a hill", "That is the top of a hill. Return None when the curvature is negative too.",
     lambda a, b, c, h: _bottom(a, b, c, h) if a + c != 2 * b else None),
]  # fmt: skip


def picture(got: Any, left: float, here: float, right: float, h: float) -> str:
    bend = left - 2 * here + right
    shape = "a bowl" if bend > 0 else "a hill" if bend < 0 else "a straight line"
    return f"These three values lie on {shape}."


def _is_that_step(got: Any, wanted: float | None, case: tuple[Any, ...]) -> bool:
    return close(got, wanted, slack=1e-9 * case[3])


TASK = by_cases(lowest_point, "17_scout", cases(), MISTAKES, picture, accepts=_is_that_step)
