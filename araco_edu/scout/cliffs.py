"""Tells a penalty, such as 1e20 for a forbidden point, from the ground that the map should fit.

A bowl fitted across a cliff points away from it, and the box closes long before the bottom.
A penalty of ``inf`` never does that, because it is left off the map. So is any other, once seen.
"""

import math
from collections.abc import Iterable

# A cliff is a gap in the values, this many times as tall as all the ground beneath it.
SHEER = 1e4  # enough to suspect a penalty
STEEP = 1e2  # enough once the function is known to have one
SIGHTINGS = 12  # iterations in a row. Steep but smooth ground shows such a gap only in passing
LEVEL = 1e2  # most penalties are within this factor of the least. An exponential's values are not


class Cliffs:
    """What a whole search has learnt of its function: whether it has cliffs."""

    def __init__(self) -> None:
        self._sightings = 0

    def watch(self, values: Iterable[float]) -> None:
        """Call it once an iteration, with the latest finite values."""
        if self._sightings < SIGHTINGS:
            f = sorted(values)
            above = [each / 2 - f[0] / 2 for each in f[_beneath(f, SHEER) :]]
            seen = len(above) > 1 and above[len(above) // 2] / LEVEL < above[0]
            self._sightings = self._sightings + 1 if seen else 0

    def top(self, values: Iterable[float]) -> float:
        """The lowest of these values that is a penalty, or else infinity."""
        if self._sightings < SIGHTINGS:
            return math.inf
        f = sorted(values)
        return min(f[_beneath(f, STEEP) :], default=math.inf)


def _beneath(f: list[float], times: float) -> int:
    """How many of these sorted values lie beneath the first cliff. All of them, if none does."""
    for count in range(max(3, len(f) // 3), len(f)):  # fewer than that may just be lucky
        if 0 < f[count - 1] - f[0] < f[count] / times - f[count - 1] / times:
            return count
    return len(f)
