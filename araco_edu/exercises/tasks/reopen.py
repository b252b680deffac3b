"""Chapter 7: a box reopens around the best point."""

import random
from typing import Any

from ...textbook import reopen
from ..checking.cases import Cases, number, whole
from ..checking.pictures import boxes
from ..checking.task import BOX, Mistakes, by_cases
from ..checking.values import same_places


def cases() -> Cases:
    yield from [(3.0, 0.4, 2, 11), (-1.0, 1e-7, 4, 13), (50.0, 20.0, 1, 12), (0, 0.0, 1, 11)]
    rng = random.Random(8)
    for low, high in [(0, 0.1), (0.1, 1), (1, 2)] * 12:
        e = 2 ** whole(rng, 0, 8)
        yield number(rng, -50, 50), number(rng, low, high, 3), e, whole(rng, 5, 30)
    yield 1.23456789012, 0.5, 2.0**40, 40
    yield 1.23456789012, 1 / 3, 1.0, 11


MISTAKES: Mistakes = [
    ("H has no limits", "Keep H between 0.1 and 1, or a collapsed box stays collapsed.",
     lambda best, h, e, k: (best - k / 2 * 1.25 * h * e, best + k / 2 * 1.25 * h * e)),
    ("H has no upper limit", "H has an upper limit too: 1.",
     lambda best, h, e, k: reopen(best, h, e * max(h, 1), k)),
    ("H has no lower limit", "H has a lower limit too: 0.1.",
     lambda best, h, e, k: reopen(best, h, e * min(10 * h, 1), k)),
    ("k for k / 2", "The box reaches k / 2 steps each way, not k.",
     lambda best, h, e, k: reopen(best, h, e, 2 * k)),
    ("// for /", "Half of an odd k is not a whole number. Divide with /, not //.",
     lambda best, h, e, k: reopen(best, h, e, k // 2 * 2)),
    ("no e", "The reach is multiplied by e.", lambda best, h, e, k: reopen(best, h, 1, k)),
    ("no delta1", "The reach is multiplied by delta1, which is 1.25.",
     lambda best, h, e, k: reopen(best, h, e / 1.25, k)),
    ("not centred", "Centre the box on the best point.", lambda best, h, e, k: reopen(0, h, e, k)),
    ("k fixed at 11", "Use the k that you are given. It is not always 11.",
     lambda best, h, e, k: reopen(best, h, e, 11)),
]  # fmt: skip


def picture(got: Any, best: float, h: float, e: float, k: int) -> str:
    return boxes({"best": [best], "wanted": reopen(best, h, e, k), "yours": got})


TASK = by_cases(reopen, "07_expansion", cases(), MISTAKES, picture, BOX, accepts=same_places)
