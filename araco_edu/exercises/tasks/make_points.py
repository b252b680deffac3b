"""Chapter 2: one variable's grid."""

import random
from typing import Any

from ...textbook import make_points
from ..checking.cases import EXTREME_BOXES, Cases, ends, whole
from ..checking.pictures import NO_WIDTH, WIDTH, dots, on_one_scale
from ..checking.task import Mistakes, Needs, by_cases
from ..checking.values import are_numbers, same_places


def cases() -> Cases:
    yield from [(0, 10, 5), (-3, 7, 4), (2.5, 3.6, 11), (0, 1, 10), (-8, -2, 2)]
    rng = random.Random(2)
    for _ in range(40):
        yield *ends(rng), whole(rng, 2, 30)
    for box in EXTREME_BOXES:
        yield *box, 11


MISTAKES: Mistakes = [
    ("high end missing",
     "You have k points, but k gaps need k + 1 points. The high end is missing.",
     lambda low, high, k: make_points(low, high, k)[:-1]),
    ("low end missing", "You have k points, but k gaps need k + 1 points. The low end is missing.",
     lambda low, high, k: make_points(low, high, k)[1:]),
    ("k points", "You have k points, but k counts the gaps. There are k + 1 points.",
     lambda low, high, k: make_points(low, high, k - 1)),
    ("divided by k + 1", "Divide the width by k, the number of gaps, and not by k + 1.",
     lambda low, high, k: make_points(low, high, k + 1)[:-1]),
    ("starts at 0", "The points must start at low, not at 0.",
     lambda low, high, k: make_points(0, high - low, k)),
    ("// for /", "Your step is rounded down to a whole number. Divide with /, not //.",
     lambda low, high, k: [low + j * ((high - low) // k) for j in range(k + 1)]),
]  # fmt: skip


def picture(got: Any, low: float, high: float, k: int) -> str:
    if low == high:
        return NO_WIDTH + " It still has k + 1 points."
    if k > (WIDTH - 1) / 2:
        return ""
    return on_one_scale({"wanted": make_points(low, high, k), "yours": got}, dots)


NEEDS = Needs("k + 1 numbers", lambda got, low, high, k: are_numbers(got) and len(got) > k)
TASK = by_cases(make_points, "02_grid", cases(), MISTAKES, picture, NEEDS, accepts=same_places)
