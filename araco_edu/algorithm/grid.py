"""The grid: a few evenly spaced points stand in for each continuous variable."""

import numpy as np

from .arrays import Floats


def spacing(domain: Floats, k: int) -> Floats:
    """The distance h between neighbouring points, for each variable."""
    return (domain[:, 1] - domain[:, 0]) / k  # Eq. 1


def make_grid(domain: Floats, k: int) -> Floats:
    """k + 1 points for each variable, from its low end to its high end."""
    low, high = domain[:, :1], domain[:, 1:]
    grid = low + spacing(domain, k)[:, None] * np.arange(k + 1)
    grid[:, -1:] = high
    return np.minimum(grid, high)  # rounding must not put a point outside the box
