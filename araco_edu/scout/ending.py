"""When a start has nothing more to give."""

import math
from collections import deque

import numpy as np

from ..algorithm.arrays import Floats
from .descent import Iteration


class Ending:
    """Call it with each iteration of one start. It is true when that start should end."""

    def __init__(self, known_x: Floats, known_f: float) -> None:
        self.known_x, self.known_f = known_x, known_f  # the best of the earlier starts
        self.recent: deque[tuple[float, float]] = deque(maxlen=6)
        self.best = self.middle = math.inf
        self.waited = 0

    def __call__(self, now: Iteration) -> bool:
        box, best, values = now.next_box, now.best_f, np.sort(now.rounds[0].values)
        middle = values.item(len(values) // 2)
        self.waited = 0 if best < self.best or middle < self.middle else self.waited + 1
        self.best, self.middle = best, min(middle, self.middle)
        self.recent.append((best, middle))
        # How much is left to gain here, going by the last few iterations.
        left = max(self.recent[0][0], middle) - best if len(self.recent) == 6 else math.inf

        known_place = box._replace(centre=self.known_x)
        sides = abs(box.axes).max(axis=0)
        digits = abs(box.in_units(0 * box.centre))
        collapsed = (abs(box.axes).max(axis=1) < 1e-14 * np.maximum(digits, 1)).all()
        return bool(
            collapsed
            or not sides.max() < min(1e100, 1e14 * sides.min())  # too vast or thin for floats
            or self.waited >= 15 + 3 * len(sides)
            or left <= 1e-13 * abs(best) < math.inf  # only rounding
            or left < 1e-3 * (best - self.known_f)  # too little to catch up
            or (best >= self.known_f and known_place.is_near(now.best_x, 1e-7))  # found it again
        )
