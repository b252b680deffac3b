"""Chapter 6: acceleration."""

import random
from functools import partial
from typing import Any

from ...textbook import next_deltas
from ..checking.cases import PEAKS, Cases, deltas
from ..checking.pictures import peak_among_edges, sides
from ..checking.task import PAIR, Mistakes, by_cases


def cases() -> Cases:
    for r, k in PEAKS[:12]:
        yield 1.3, 0.06, r, k
    yield from [(1.7, 0.05, 12, 11), (1.25, 0.14, 6, 11), (1.75, 0.15, 2, 11), (1.75, 0.15, 3, 11)]
    for r, k in PEAKS:
        yield 1.25, 0.05, r, k
    rng = random.Random(7)
    for r, k in PEAKS[::3]:
        yield *deltas(rng), r, k
    for r, k in PEAKS[:5]:
        yield 4 / 3, 1 / 13, r, k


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


_SLIPS = {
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
MISTAKES: Mistakes = [(slip, hint, partial(_slipped_deltas, slip)) for slip, hint in _SLIPS.items()]


def picture(got: Any, delta1: float, delta2: float, r: int, k: int) -> str:
    return peak_among_edges(r, k)


KINDS = sides(lambda delta1, delta2, r, k: (r, k))
TASK = by_cases(next_deltas, "06_acceleration", cases(), MISTAKES, picture, PAIR, kinds=KINDS)
