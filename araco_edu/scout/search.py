"""The whole search: one start after another, with a sweep along the axes between them."""

from collections.abc import Iterator

import numpy as np

from ..algorithm.arrays import Evaluate, Floats
from ..algorithm.step import Round
from .box import Box
from .cliffs import Cliffs
from .descent import Iteration, descend
from .ending import Ending
from .log import Log
from .records import ScoutSettings, ScoutStep, Winner

FIRST = 0.8  # the first box, as a share of the user's
CROWD = 3  # each crowd is this many times as large as the last
SWEEPS = 1, 0.3, 0.1, 0.03  # their reach, as shares of the user's box
STOPS = 20  # points in a sweep along one axis
TRIES = 2  # sweeping ends after this many in a row have found no lower dip


def search(
    evaluate: Evaluate,
    domain: Floats,
    bounds: Floats,
    s: ScoutSettings,
    rng: np.random.Generator,
    record: bool = False,
) -> Iterator[ScoutStep]:
    """Yield one ScoutStep an iteration, for as long as the caller asks."""
    middle, half = domain.mean(axis=1), (domain[:, 1] - domain[:, 0]) / 2
    free = half > 0 if half.any() else half == 0  # with nothing free, the bounds hold it still
    n = int(free.sum())
    home = Box(middle, np.eye(n), np.diag(np.where(half > 0, half, 1.0))[:, free], bounds)
    log, cliffs = Log(home, record), Cliffs()
    small = crowd = 3 + n // 2
    box, routes, crowd_routes, sweeps = home.upright(middle, FIRST), small, 0, TRIES

    while True:
        # 1. Make one start.
        began, is_over = log.routes, Ending(log.best_x, log.best_f)
        for iteration in descend(evaluate, box, routes, routes == small, cliffs, s, rng):
            yield log.step(iteration, over := is_over(iteration))
            if over:
                break
        crowd_routes += (log.routes - began) * (routes > small)

        # 2. Sweep along the axes. If that finds a lower dip, start again in it.
        bottom = log.best_x
        while s.sweep and sweeps > 0 and log.best_x is bottom:
            sweeps -= 1
            for reach in SWEEPS:
                yield log.step(sweep(evaluate, home.upright(log.best_x, reach), log.best_f, rng))
        if not home.upright(bottom, 1).is_near(log.best_x, 1e-3):
            box, routes, sweeps = home.upright(log.best_x, 0.002), small, TRIES
            continue

        # 3. Or else start somewhere new. Crowds and small colonies share the routes equally.
        anywhere = home.x(rng.uniform(-FIRST, FIRST, n))
        if s.crowds and crowd_routes <= log.routes - crowd_routes:
            routes = crowd = crowd * CROWD
            distance = abs(home.in_units(log.best_x)).max()
            box = home.upright(*((log.best_x, distance) if distance > 1 else (anywhere, FIRST)))
        elif rng.random() < 1 / 3:  # like the paper's expansion, in case the first box was wrong
            box, routes = home.upright(log.best_x, 10 ** rng.uniform(0, 2)), small
        else:
            box, routes = home.upright(anywhere, FIRST / 10 ** rng.random()), small


def sweep(evaluate: Evaluate, box: Box, best_f: float, rng: np.random.Generator) -> Iteration:
    """Change one variable at a time, across the box, and keep each change that helps."""
    here, rounds = box, []
    for side in np.eye(len(box.axes)):
        stops = np.linspace(-1, 1, STOPS) + rng.uniform(-1, 1) / (STOPS - 1)
        points = here.x(np.outer(stops, side))
        rounds.append(Round(points, values := evaluate(points), np.empty((len(side), 0))))
        if values.min() < best_f:
            here, best_f = here._replace(centre=points[values.argmin()]), values.min()
    winner: Winner = "nobody" if here is box else "ant"
    return Iteration(box, tuple(rounds), None, winner, 1.0, here, here.centre, best_f)
