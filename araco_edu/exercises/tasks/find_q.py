"""Chapter 4: the first power of ten above a cost."""

import math
import random

from ...textbook import (
    find_q,
)
from ..checking.cases import Cases, number
from ..checking.task import Mistakes, Needs, by_cases
from ..checking.values import is_number


def cases() -> Cases:
    for cost in (37.0, 0.004, 100.0, 0.5, 8.2e6, 2.0, 1.0, 10.0, 99.9999, 100.0001, 0.0999):
        yield (cost,)
    rng = random.Random(5)
    for exponent in (*range(-12, 13), -25, 25, -290, 290):
        yield (float(f"{number(rng, 1.1, 9.9, 1)}e{exponent}"),)


MISTAKES: Mistakes = [
    ("no + 1", "Add 1 to the exponent: Q lies above the cost.", lambda cost: find_q(cost) / 10),
    ("int for floor",
     "int() rounds towards zero, which is upwards for a cost below 1. Use math.floor.",
     lambda cost: 10.0 ** (int(math.log10(cost)) + 1)),
    ("round for floor",
     "round() goes to the nearest whole number, which may be upwards. Use math.floor.",
     lambda cost: 10.0 ** (round(math.log10(cost)) + 1)),
    ("ceil for floor",
     "A cost that is exactly a power of ten gets the next one. Round down, then add 1.",
     lambda cost: 10.0 ** math.ceil(math.log10(cost))),
    ("natural logarithm", "Use the logarithm to base 10, math.log10.",
     lambda cost: 10.0 ** (math.floor(math.log(cost)) + 1)),
    ("not rounded", "Round the logarithm down to a whole number first.", lambda cost: 10 * cost),
    ("missing brackets", "The 1 is added to the exponent, so it needs brackets: 10 ** (... + 1).",
     lambda cost: find_q(cost) / 10 + 1),
    ("exponent for Q", "That is the exponent. Q is 10 to that power.",
     lambda cost: math.floor(math.log10(cost)) + 1),
    ("^ for **", "In Python a power is written **, as in 10 ** 3. The sign ^ means something else.",
     lambda cost: 10 ^ (math.floor(math.log10(cost)) + 1)),
]  # fmt: skip


NEEDS = Needs("a number", lambda got, cost: is_number(got))
TASK = by_cases(find_q, "04_increment", cases(), MISTAKES, needs=NEEDS)
