"""Constraints, by an augmented Lagrangian: a loop around any search. Start with ``one_attempt``.

The search sees f plus a price on each constraint. After each round, a broken one's price rises.
At the right prices, the lowest point of that sum is the constrained optimum itself.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats
from .constrained import Constrained

FIRST_WEIGHT = 10
GROWTH = 5  # of the weight, after a round that has not cut the error to a quarter
MOST_ROUNDS = 20
SETTLED = 1e-7  # an error this small, in typical sizes, ends an attempt

Search = Callable[[Floats], Iterator[Any]]  # searches from a box until it gains no more
Sample = Callable[[Floats], Floats]  # gives a few random points of a box


def around(x: Floats, reach: Floats) -> Floats:
    return np.column_stack([x - reach, x + reach])


def one_attempt(
    problem: Constrained, search: Search, sample: Sample, home: Floats
) -> Generator[Any, None, bool]:
    """Yield the steps of every round, and return whether the prices settled."""
    problem.measure(sample(home))
    prices, weight = np.zeros(len(problem.is_equality)), FIRST_WEIGHT
    floor = np.where(problem.is_equality, -np.inf, 0)  # an inequality's price is never below 0

    def next_prices(g: Floats) -> Floats:
        return np.maximum(prices + weight * g, floor)

    def lagrangian(f: Floats, g: Floats) -> Floats:
        """For one constraint that binds, this is f + price * g + weight / 2 * g²."""
        return f + (next_prices(g) ** 2 - prices**2).sum(axis=1) / (2 * weight)

    box, last_error = home, np.inf
    measured = width = home[:, 1] - home[:, 0]  # how far around the sizes were measured

    for turn in range(MOST_ROUNDS):
        # 1. Search, at today's prices.
        problem.show(lagrangian)
        yield from search(box)
        x, g = problem.leader
        # 2. The error is how far the prices are from resting. It is 0 only at a feasible point.
        error = abs(next_prices(g) - prices).max(initial=0) / weight
        reach = problem.judge.reach(x)
        is_local = (measured <= 100 * reach).all()  # or "small" is no judgement of this answer
        if error < SETTLED and is_local and problem.obeys(x, g):
            return True
        if not np.isfinite(error):
            break
        # 3. Set the new prices, and press harder if the error is falling slowly.
        prices = next_prices(g)
        if error > last_error / 4:
            weight *= GROWTH
        last_error = error
        # 4. The next round starts in a box around this answer. Early on, measure the sizes there.
        size = np.maximum(reach, np.minimum(width / 1000, 1))
        if error > 1e-3 or turn == 0 or not is_local:
            prices *= problem.measure(sample(around(x, reach / 5)))
            measured = reach
        box = around(x, size * np.clip(3 * error, 1e-7, 0.5))
    return False
