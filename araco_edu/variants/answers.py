"""What each rule must return, in words and as a test of its result and its arguments."""

import math
from collections.abc import Callable
from numbers import Integral
from typing import Any

_FAR = 1e300


def _numbers(values: Any, count: int, least: float = -_FAR, most: float = _FAR) -> bool:
    return len(values) == count and all(least <= each <= most for each in values)


def _ends(got: Any, *_: Any) -> bool:
    return len(got) == 2 and -math.inf < got[0] <= got[1] < math.inf


def _index(got: Any, least: int, most: int) -> bool:
    return isinstance(got, Integral) and least <= int(got) <= most


def _trail(got: Any, n: int, size: int) -> bool:
    return len(got) == n and all(_numbers(tau, size, 0) for tau in got)


def _grid(got: Any, low: float, high: float, k: int) -> bool:
    hair = 1e-9 * (high - low) + 4 * math.ulp(max(-low, high))
    return _numbers(got, k + 1, low - hair, high + hair)


NEEDS: dict[str, tuple[str, Callable[..., bool]]] = {
    "best_of": (
        "one of the points, and its value",
        lambda got, f, points: len(got) == 2 and got[0] in points and got[1] <= math.inf,
    ),
    "make_points": ("k + 1 numbers from low to high", _grid),
    "spin_wheel": ("an index of tau", lambda got, tau, u: _index(got, 0, len(tau) - 1)),
    "update": (
        "a list as long as tau, with nothing negative",
        lambda got, tau, *_: _numbers(got, len(tau), 0),
    ),
    "reinforce": (
        "a trail of the same shape, with nothing negative",
        lambda got, trail, *_: _trail(got, len(trail), len(trail[0])),
    ),
    "find_q": ("a positive number", lambda got, cost: 0 < got < math.inf),
    "cost_of": ("a positive number", lambda got, *_: 0 < got < math.inf),
    "deposit": ("a number, 0 or more", lambda got, *_: 0 <= got < math.inf),
    "send_ants": (
        "a trail, a point that it tried, and the value there",
        lambda got, f, box, k, rng: (
            len(got) == 3 and _trail(got[0], len(box), k + 1) and _numbers(got[1], len(box))
        ),
    ),
    "peak": ("a position from 1 to k + 1", lambda got, tau: _index(got, 1, len(tau))),
    "next_box": ("(low, high): two finite numbers, in that order", _ends),
    "next_deltas": ("(delta1, delta2): two finite numbers", lambda got, *_: _numbers(got, 2)),
    "is_progress": ("True or False", lambda got, *_: got in (True, False)),
    "reopen": ("(low, high): two finite numbers, in that order", _ends),
    "double_one": (
        "a positive e for each variable",
        lambda got, e, *_: _numbers(got, len(e), 1e-300),
    ),
}
