"""What each answer is tried on: cases to work by hand, then seeded random ones, then extremes.

The extremes are those that a whole search meets. No case turns on a matter of taste, such as a
pin exactly between two pieces of the wheel, or two equal peaks.
"""

import random
from collections.abc import Iterator
from typing import Any

Cases = Iterator[tuple[Any, ...]]


def bowl(x: float) -> float:
    return (x - 2) ** 2 + 1


def slope(x: float) -> float:
    return -x


def square(x: float) -> float:
    return x * x


def towering(x: float) -> float:
    return 1e300 * bowl(x)


def faint(x: float) -> float:
    return 1e-30 * bowl(x)


def height(route: tuple[int, int]) -> float:
    """As in the search, a point may be several indices."""
    return [5.0, 2.5, 1.0, 4.0][route[0]] + [0.3, 0.0, 0.7][route[1]]


def _number(rng: random.Random, low: float, high: float, places: int = 2) -> float:
    return round(low + (high - low) * rng.random(), places)


def _whole(rng: random.Random, low: int, high: int) -> int:
    return low + int((high + 1 - low) * rng.random())  # only random() is alike in every Python


def _ends(rng: random.Random) -> tuple[float, float]:
    low = _number(rng, -50, 50, 1)
    return low, round(low + _number(rng, 0.2, 40, 1), 1)


def _deltas(rng: random.Random) -> tuple[float, float]:
    return _whole(rng, 50, 70) / 40, _whole(rng, 10, 30) / 200


#: A search makes boxes as small, as far and as vast as these, and some shrink to nothing.
EXTREME_BOXES = [(1e-20, 4e-20), (40.0, 40.000001), (-3e12, 5e12), (7.0, 7.0)]

#: Every peak on the first grid, then on grids whose edges and centres fall differently.
PEAKS = [(r, 11) for r in (6, 12, 1, 2, 3, 9, 10, 11, 4, 5, 7, 8)] + [
    (r, k) for k in (7, 9, 12, 13, 14, 19, 26) for r in range(1, k + 2)
]


def best_of() -> Cases:
    yield bowl, [0.0, 1.0, 2.5, 4.0]
    yield bowl, [5.0, 3.0, 7.0]
    yield slope, [-1.0, 6.0, 2.0]
    yield bowl, [2.0, 4.0, 5.0]
    yield bowl, [5.0, 4.0, 2.0]
    yield bowl, [3.0]
    yield square, [3.0, 0.0, 1.0]
    yield square, [0.0, 2.0]
    yield bowl, [4.0, 1.0, 3.0, 1.0]
    rng = random.Random(1)
    for f in [bowl, slope, square] * 8:
        yield f, [_number(rng, -9, 9) for _ in range(_whole(rng, 2, 16))]
    yield towering, [5.0, 3.0, 7.0]
    yield faint, [5.0, 3.0, 7.0]
    yield slope, [float(j) for j in range(40)]
    yield height, [(0, 1), (2, 0), (3, 2)]
    yield height, [(1, 1), (0, 2), (2, 1), (2, 1)]


def make_points() -> Cases:
    yield from [(0, 10, 5), (-3, 7, 4), (2.5, 3.6, 11), (0, 1, 10), (-8, -2, 2)]
    rng = random.Random(2)
    for _ in range(40):
        yield *_ends(rng), _whole(rng, 2, 30)
    for ends in EXTREME_BOXES:
        yield *ends, 11


def spin_wheel() -> Cases:
    for u in (0.05, 0.25, 0.35, 0.75, 0.95, 0.0, 0.999999, 0.299999, 0.300001):
        yield [1, 2, 5, 2], u
    yield [0, 0.2, 0, 0.2], 0.6
    yield [0, 0.2, 0, 0.2], 0.1
    yield [3, 3, 3, 0], 0.9
    rng = random.Random(3)
    for _ in range(40):
        tau = [_number(rng, 0.1, 9, 1) for _ in range(_whole(rng, 2, 20))]
        yield tau, round(_number(rng, 0, 0.98) + 0.00137, 5)
    for unit in (1e-20, 1e20):
        for u in (0.1, 0.4, 0.9):
            yield [unit, 2 * unit, 3 * unit], u


def update() -> Cases:
    yield from [([1, 2, 5, 2], 0.25, 1, 3), ([4, 0, 8], 0.1, 2, 0.5), ([1, 1], 0.5, 0, 2)]
    yield from [([0.0, 0.0, 0.0], 0, 1, 2.5), ([2, 2, 2], 0, 2, 1.5), ([3, 1], 1, 0, 2)]
    rng = random.Random(4)
    for _ in range(30):
        tau = [_number(rng, 0, 9) for _ in range(_whole(rng, 2, 20))]
        yield tau, _number(rng, 0, 1), _whole(rng, 0, len(tau) - 1), _number(rng, 0.1, 20)
    yield [1e-18, 6.0, 3e-15], 0.5, 1, 3.0
    yield [2e9, 6.0], 0.5, 1, 4e12
    yield [0.0, 0.0], 0.5, 1, 4e-12
    yield [1 / 7, 2 / 7], 1 / 3, 0, 1 / 9


def find_q() -> Cases:
    for cost in (37.0, 0.004, 100.0, 0.5, 8.2e6, 2.0, 1.0, 10.0, 99.9999, 100.0001, 0.0999):
        yield (cost,)
    rng = random.Random(5)
    for exponent in (*range(-12, 13), -25, 25, -290, 290):
        yield (float(f"{_number(rng, 1.1, 9.9, 1)}e{exponent}"),)


def next_box() -> Cases:
    for r, k in PEAKS[:12]:
        yield 10.0, 32.0, [9 if j == r else 1 for j in range(1, k + 2)], 1.25, 0.05
    rng = random.Random(6)
    for r, k in PEAKS:
        top = (0.5, 9, 400)[_whole(rng, 0, 2)]
        tau = [top if j == r else _number(rng, 0, 0.9 * top, 1) for j in range(1, k + 2)]
        yield *_ends(rng), tau, *_deltas(rng)
    for ends in EXTREME_BOXES:
        for r in (1, 6, 12):
            yield *ends, [9 if j == r else 0 for j in range(1, 13)], 4 / 3, 1 / 13


def next_deltas() -> Cases:
    for r, k in PEAKS[:12]:
        yield 1.3, 0.06, r, k
    yield from [(1.7, 0.05, 12, 11), (1.25, 0.14, 6, 11), (1.75, 0.15, 2, 11), (1.75, 0.15, 3, 11)]
    for r, k in PEAKS:
        yield 1.25, 0.05, r, k
    rng = random.Random(7)
    for r, k in PEAKS[::3]:
        yield *_deltas(rng), r, k
    for r, k in PEAKS[:5]:
        yield 4 / 3, 1 / 13, r, k


def reopen() -> Cases:
    yield from [(3.0, 0.4, 2, 11), (-1.0, 1e-7, 4, 13), (50.0, 20.0, 1, 12), (0, 0.0, 1, 11)]
    rng = random.Random(8)
    for low, high in [(0, 0.1), (0.1, 1), (1, 2)] * 12:
        e = 2 ** _whole(rng, 0, 8)
        yield _number(rng, -50, 50), _number(rng, low, high, 3), e, _whole(rng, 5, 30)
    yield 1.23456789012, 0.5, 2.0**40, 40
    yield 1.23456789012, 1 / 3, 1.0, 11


def summarise() -> Cases:
    for counts in [[10, None, 20, 90], [40, 7, None, None, 9, 12], [5, 30, 6], [None, 8], [4]]:
        yield (counts,)
    yield ([3, 3, 3, None, 9, 20],)
    rng = random.Random(9)
    for _ in range(25):
        runs = range(_whole(rng, 1, 14))
        some = [_whole(rng, 1, 500) if rng.random() < 0.7 else None for _ in runs]
        yield ([*some, _whole(rng, 1, 500)],)


def lowest_point() -> Cases:
    yield from [(9, 4, 1, 1), (1, 0, 3, 1), (5, 2, 3, 0.5), (4, 1, 4, 2)]
    yield from [(1, 3, 2, 1), (1, 2, 3, 1), (7, 7, 7, 0.5), (6, 4, 2, 2)]
    rng = random.Random(10)
    for _ in range(40):
        left, right, bend = _number(rng, -9, 9), _number(rng, -9, 9), _number(rng, 0.1, 5)
        here = round((left + right) / 2 + (bend if rng.random() < 0.3 else -bend), 2)
        yield left, here, right, _number(rng, 0.05, 4)
    yield from [(9e-20, 4e-20, 1e-20, 1), (5, 2, 3, 1e-9), (5e12, 2e12, 3e12, 1e6)]
