"""The step to the bottom of a parabola."""

import random
from typing import Any

from ..checking.cases import Cases, number
from ..checking.known_mistakes import Mistakes
from ..checking.task import by_cases
from ..checking.values import Hint, close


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


MISTAKES: Mistakes = [
    ("wrong sign", "Your step goes uphill. Check its sign, and the slope's.", "-slope => slope"),
    ("counts in steps of h",
     "That counts in steps of h. Multiply by h to get a distance: the slope is divided by 2h, "
     "and the curvature by h squared.", "h**2 => h"),
    ("missing brackets", "Python works from left to right, so / 2 * h multiplies by h. "
     "The 2 * h under the slope needs brackets.", "(2 * h) => 2 * h"),
    ("missing brackets", "Python works from left to right, so / h * h undoes itself, and the "
     "curvature is never divided by h squared. Or an h is missing.", "/ h**2 =>"),
    ("2h for h squared", "The curvature is divided by h squared, which is not 2 times h.",
     "h**2 => (h * 2)", "h**2 => h * 2"),
    ("twice too long", "Your step is twice too long. From x - h to x + h is a distance of 2h.",
     "(2 * h) => h"),
    ("half as long", "Your step is half as long as it should be.", "(2 * h) => (4 * h)"),
    ("upside down", "The slope is divided by the curvature, and not the other way round.",
     "slope / curvature => curvature / slope"),
    ("never None", "A hill or a straight line has no bottom. Return None for those.",
     "curvature <= 0 => False"),
    ("top of a hill", "That is the top of a hill. Return None when the curvature is negative too.",
     "<= 0 => == 0"),
    ("straight line", "A straight line has a curvature of exactly 0, and no bottom. "
     "Return None for that too, before you divide.", "<= 0 => < 0"),
    ("test backwards", "You return None for a bowl, and a step for a hill. It is the other way.",
     "<= 0 => >= 0", "<= 0 => > 0"),
    ("slope tested", "It is the curvature that says whether there is a bottom, not the slope.",
     "curvature <= => slope <="),
    ("0 for None", "With no bottom, return None. 0 or False would pass for a step of 0.",
     "return None => return 0", "return None => return False"),
]  # fmt: skip


def working(left: float, here: float, right: float, h: float) -> dict[str, Any]:
    bend = right - 2 * here + left
    return {
        "slope: the slope, as in the first equation": (right - left) / (2 * h),
        "curvature: the curvature, as in the second equation": bend / h**2,
        "test: the test for a curvature of 0 or less": bend <= 0,
        "step: the step, as in the third equation": lowest_point(left, here, right, h),
    }


def clue(got: Any, wanted: float | None, *case: float) -> Hint | None:
    if (got is None) == (wanted is None):
        return None
    truth = "0 or less, so there is no step" if wanted is None else "above 0, so there is a step"
    return Hint("wrong curvature or test", f"Here the curvature is {truth}.")


def picture(got: Any, left: float, here: float, right: float, h: float) -> str:
    bend = left - 2 * here + right
    shape = "a bowl" if bend > 0 else "a hill" if bend < 0 else "a straight line"
    return f"These three values lie on {shape}."


def _is_that_step(got: Any, wanted: float | None, case: tuple[Any, ...]) -> bool:
    return close(got, wanted, slack=1e-9 * case[3])


TASK = by_cases(
    lowest_point,
    "17_scout",
    cases(),
    MISTAKES,
    picture,
    accepts=_is_that_step,
    working=working,
    clue=clue,
)
