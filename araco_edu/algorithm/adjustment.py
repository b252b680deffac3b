"""Domain adjustment: follow the pheromone off an edge, or close in on it."""

import numpy as np

from .arrays import Floats, Ints
from .grid import spacing

LEFT, SHRINK, RIGHT = -1, 0, 1


def peaks(tau: Floats) -> Ints:
    """r, the position of each variable's largest pheromone, counted from 1 as in the paper."""
    return tau.argmax(axis=1) + 1


def edge_zones(k: int, theta: float) -> tuple[int, int]:
    """The last position of the left edge, and the first position of the right edge."""
    zone = int(theta * (k + 1) + 1e-9)  # 1e-9: a whole θ(k + 1) may be computed a hair short
    return zone, k + 1 - zone  # r ≤ θ(k + 1), and r ≥ (1 − θ)(k + 1)


def decide(r: Ints, k: int, theta: float) -> Ints:
    """LEFT or RIGHT for a variable that peaks in an edge, SHRINK for the others."""
    left, right = edge_zones(k, theta)
    return np.where(r <= left, LEFT, np.where(r >= right, RIGHT, SHRINK))


def adjust(
    domain: Floats, k: int, r: Ints, moves: Ints, delta1: Floats, delta2: Floats, delta3: Floats
) -> Floats:
    """The next domain."""
    low, high = domain[:, 0], domain[:, 1]
    h = spacing(domain, k)

    centre = low + (r - 1) * h
    reach = (k / 2 + delta1) * h
    tail = 2 * reach * delta3
    moved_low = centre - reach + tail * (moves == RIGHT)  # Eqs. 6, 11
    moved_high = centre + reach - tail * (moves == LEFT)  # Eqs. 7, 10

    cut = (high - low) * delta2
    shrunk_low = low + cut  # Eq. 8
    shrunk_high = high - cut  # Eq. 9

    return np.where(moves == SHRINK, [shrunk_low, shrunk_high], [moved_low, moved_high]).T


def pull(domain: Floats, peak_x: Floats, moves: Ints, share: float) -> Floats:
    """Ours, for LEAN: slide each shrunken box part of the way towards its peak."""
    middle = (domain[:, 0] + domain[:, 1]) / 2
    return domain + (share * (peak_x - middle) * (moves == SHRINK))[:, None]
