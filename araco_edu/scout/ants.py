"""The paper's ants, on a turned grid, and what their random routes say without any map."""

from functools import cache

import numpy as np

from ..algorithm.arrays import Evaluate, Floats
from ..algorithm.colony import run_colony
from ..algorithm.settings import Settings
from ..algorithm.step import Round
from .box import Box

K = 10  # gaps in the grid
SIDE = np.linspace(-1, 1, K + 1)
SPREAD = float(SIDE.std())  # how far a random route typically is from the centre, along one side
ANTS = 2  # follow the trail that the random routes lay
LEARN = 1.3  # how quickly the box takes the better routes' shape, as a multiple of CMA-ES's rate


@cache
def colony(routes: int, pheromone: bool) -> Settings:
    if not pheromone:
        return Settings(k=K, random_routes=routes + ANTS, depositors=1, nc_max=0)
    top = max(1, routes // 3)
    return Settings(
        k=K, random_routes=routes, depositors=top, nc_max=1, delta_m=ANTS - K, always_shift=True
    )


def send_ants(
    evaluate: Evaluate, box: Box, routes: int, pheromone: bool, rng: np.random.Generator
) -> tuple[Round, ...]:
    """Random routes, then one round of ants. They walk in z, and never know the box has turned."""
    grid = np.tile(SIDE, (len(box.axes), 1))
    trail = run_colony(lambda z: evaluate(box.x(z)), grid, colony(routes, pheromone), rng, True)
    return tuple(each._replace(points=box.x(each.points)) for each in trail.rounds)


def consensus(z: Floats, f: Floats) -> tuple[Floats, Floats, float]:
    """The average of the better half, a stretch towards its shape, and how many votes it has."""
    count, n = z.shape
    z = z[f.argsort(kind="stable")]
    z /= np.maximum(1, np.linalg.norm(z, axis=1) / n**0.5)[:, None]  # a bound may push one far out
    say = np.maximum(0, np.log(count // 2 + 0.5) - np.log(np.arange(1, count + 1)))
    say /= say.sum()
    votes = 1 / (say @ say)
    rate = LEARN * min(0.5, 2 * (votes - 1 + 1 / votes) / ((n + 2) ** 2 + votes))
    better_than_most = say - (say[::-1] + 1 / count) / 2
    return say @ z, rate / 2 * (z.T * better_than_most) @ z / SPREAD**2, votes
