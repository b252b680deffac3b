"""Expansion: a stalled search reopens its box around the best point, wider each time."""

import math

import numpy as np

from .arrays import Floats
from .settings import Settings


def is_progress(f: float, reference: float, s: Settings) -> bool:
    """Is the best value f far enough below the one at which progress was last made?"""
    enough = math.inf if reference == math.inf else reference - s.progress * abs(reference)
    return f < reference and f <= enough


def limit_spacing(h: Floats, first_h: Floats, s: Settings) -> Floats:
    """H: the grid step at which the best point was found, kept within limits."""
    unit = np.where(first_h > 0, first_h, 1.0) if s.h_relative else 1.0
    return h.clip(s.h_min * unit, s.h_max * unit)


def expand(
    domain: Floats, best_x: Floats, big_h: Floats, e: Floats, k: int, s: Settings
) -> tuple[Floats, Floats, int]:
    """The reopened domain, the next e, and the variable that was singled out."""
    unit = k / 2 * s.delta1 * big_h

    # Single out the variable whose width would grow least, in proportion.
    chosen = int(((domain[:, 1] - domain[:, 0]) / (unit * e)).argmax())
    is_chosen = np.arange(len(e)) == chosen
    widens = is_chosen | (s.reading == "all_widen")
    next_e = np.where(widens, e * s.e_growth, e)
    next_e = np.where(next_e > s.e_max, next_e / s.e_max, next_e)

    reach = unit * (next_e if s.grow_first else e)
    reopened = np.array([best_x - reach, best_x + reach]).T  # Eqs. 13, 14
    if s.reading == "one_moves":
        reopened = np.where(is_chosen[:, None], reopened, domain)
    return reopened, next_e, chosen
