"""Acceleration: a variable that repeats a decision takes a bigger step next time."""

import numpy as np

from .adjustment import SHRINK
from .arrays import Floats, Ints
from .settings import Settings


def starting_deltas(n: int, s: Settings) -> tuple[Floats, Floats]:
    """Δ1 and Δ2 for each variable, before any acceleration."""
    return np.full(n, float(s.delta1)), np.full(n, float(s.delta2))


def accelerate(
    delta1: Floats, delta2: Floats, k: int, r: Ints, moves: Ints, s: Settings
) -> tuple[Floats, Floats]:
    """The next Δ1 and Δ2. The one that was just used grows, and the other resets."""
    outermost = (r == 1) | (r == k + 1)
    central = abs(r - (k + 1) / 2) <= s.centre_radius
    grown1 = delta1 + np.where(outermost, s.delta1_fast, s.delta1_slow)
    grown2 = delta2 + np.where(central, s.delta2_fast, s.delta2_slow)
    grown1 = np.minimum(grown1, max(s.delta1_max, s.delta1))
    grown2 = np.minimum(grown2, max(s.delta2_max, s.delta2))
    shrank = moves == SHRINK
    return np.where(shrank, s.delta1, grown1), np.where(shrank, grown2, s.delta2)
