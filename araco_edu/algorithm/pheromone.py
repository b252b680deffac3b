"""Pheromone: how much a route leaves, and how it steers the ants that follow."""

import math

import numpy as np

from .arrays import Floats, Ints

LEAST, MOST = 1e-100, 1e100  # limits on one deposit, so that tau stays positive and finite


def cost(f: float, best: float, spread: float, always_shift: bool = False) -> float:
    """A positive stand-in for f, because Q / f means nothing once f reaches 0."""
    return f if best > 0 and not always_shift else f - best + spread


def increment(best_cost: float) -> float:
    """Q, the first power of ten above the best random route's cost."""
    if not best_cost < 1e308:  # nothing finite to go by
        return 1.0
    return 10.0 ** (math.floor(math.log10(best_cost)) + 1)  # Eq. 3


def deposit(q: float, route_cost: float, rank: int = 1) -> float:
    """The pheromone that a route leaves on each of its points, whatever its rank."""
    return max(LEAST, min(MOST, q / route_cost))  # Eq. 2


def probabilities(tau: Floats) -> Floats:
    """The chance that an ant picks each point. Every row sums to 1."""
    return tau / tau.sum(axis=1, keepdims=True)  # Eq. 4


def draw_spins(rng: np.random.Generator, rounds: int, ants: int, n: int) -> tuple[Floats, float]:
    """A spin for each round, ant and variable. Variable i's lies between i and i + 1.

    Also the margin: the nearest that any of them comes to one of those ends.
    """
    spins = rng.random((rounds, ants, n))
    margin = float(min(spins.min(initial=0.5), 1 - spins.max(initial=0.5)))
    if margin < 1e-9:
        spins = spins.clip(1e-9, 1 - 1e-9)  # so that rounding cannot reach a neighbour's row
    spins += np.arange(float(n))
    return spins, margin


def roulette(tau: Floats, spins: Floats) -> Ints:
    """The cell of tau that each spin lands on, counting cells row after row.

    Lay every row of tau end to end along one line, each cell as long as its pheromone.
    A route deposits once in every row, so the rows are equally long, and a spin between
    i and i + 1 lands in row i: on each cell with the probability of Eq. 4.
    """
    line = np.add.accumulate(tau.ravel())
    row_length = line[-1] / len(tau)
    return line.searchsorted(spins * row_length)
