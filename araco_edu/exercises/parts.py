"""The functions that the exercises ask for, answered by the real algorithm.

Each works on one variable with plain numbers and lists. The checkers compare with these.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ..algorithm import acceleration, adjustment, expansion, grid, pheromone
from ..algorithm.settings import ARACO, Settings


def best_of(f: Callable[[float], float], points: Sequence[float]) -> tuple[float, float]:
    x = min(points, key=f)
    return x, f(x)


def make_points(low: float, high: float, k: int) -> list[float]:
    return grid.make_grid(np.array([[low, high]], dtype=float), k)[0].tolist()


def spin_wheel(tau: Sequence[float], u: float) -> int:
    return int(pheromone.roulette(np.array([tau], dtype=float), np.array([u]))[0])


def update(tau: Sequence[float], rho: float, column: int, amount: float) -> list[float]:
    return [(1 - rho) * old + (amount if j == column else 0) for j, old in enumerate(tau)]


def find_q(cost: float) -> float:
    return pheromone.increment(cost)


def next_box(
    low: float, high: float, tau: Sequence[float], delta1: float, delta2: float
) -> tuple[float, float]:
    k, r = len(tau) - 1, adjustment.peaks(np.array([tau]))
    deltas = np.array([[delta1], [delta2], [ARACO.delta3_ratio * delta2]])
    moves = adjustment.decide(r, k, ARACO.theta)
    low, high = adjustment.adjust(np.array([[low, high]]), k, r, moves, *deltas)[0].tolist()
    return low, high


def next_deltas(delta1: float, delta2: float, r: int, k: int) -> tuple[float, float]:
    peak = np.array([r])
    moves = adjustment.decide(peak, k, ARACO.theta)
    one, two = acceleration.accelerate(
        np.array([delta1]), np.array([delta2]), k, peak, moves, ARACO
    )
    return one.item(), two.item()


def reopen(best: float, h: float, e: float, k: int) -> tuple[float, float]:
    as_given = Settings(grow_first=False)  # the caller has already grown e
    big_h = expansion.limit_spacing(np.array([h]), np.array([h]), as_given)
    boxes, _, _ = expansion.expand(
        np.zeros((1, 2)), np.array([best]), big_h, np.array([e]), k, as_given
    )
    return boxes[0, 0].item(), boxes[0, 1].item()


def summarise(counts: Sequence[int | None]) -> tuple[float, float]:
    won = [count for count in counts if count is not None]
    return 100 * len(won) / len(counts), float(np.median(won))
