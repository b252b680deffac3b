"""ACO_R, the continuous ant colony of Socha and Dorigo (2008).

An archive holds the best points so far. Each ant picks one of them as its guide, and draws a
new point near it, about as far away as the rest of the archive is. The first points come from
the box. Nothing keeps later ones inside it.
"""

from collections.abc import Callable

import numpy as np

from ...algorithm.arrays import Floats

ANTS, ARCHIVE = 2, 50
Q = 1e-4  # how far down the ranking the ants look for a guide: at 1e-4, only at the best
XI = 0.85  # a step's size, as a share of the mean distance from the guide to the others
SETTLED = 1e-12  # a start ends once the archive's values agree this closely
_MEAN = np.full(ARCHIVE, XI / (ARCHIVE - 1))  # the guide's distance from itself is not counted


def search(
    fun: Callable[[Floats], Floats],
    box: Floats,
    rng: np.random.Generator,
    *,
    q: float = Q,
    rotate: bool = True,
) -> None:
    """One start. ``fun`` takes a batch of points, and keeps whatever record is wanted."""
    points = rng.uniform(box[:, 0], box[:, 1], (ARCHIVE, len(box)))
    values = fun(points)
    wheel = np.exp(-0.5 * (np.arange(ARCHIVE) / (q * ARCHIVE)) ** 2).cumsum()
    # Fewer points than variables cannot span a full set of axes.
    step = _rotated_step() if rotate and len(box) < ARCHIVE else _plain_step
    while True:
        best = values.argsort(kind="stable")[:ARCHIVE]
        points, values = points[best], values[best]
        if not values[-1] - values[0] > SETTLED * abs(values[0]):
            return
        guides = points[wheel.searchsorted(wheel[-1] * rng.random(ANTS))]
        new = guides + [step(points - guide, rng) for guide in guides]
        points, values = np.concatenate([points, new]), np.concatenate([values, fun(new)])


def _plain_step(offsets: Floats, rng: np.random.Generator) -> Floats:
    """A step from the guide. ``offsets`` lead from it to each point of the archive."""
    return _MEAN.dot(np.abs(offsets)) * rng.standard_normal(offsets.shape[1])


def _rotated_step() -> Callable[[Floats, np.random.Generator], Floats]:
    """The same step, on axes that each ant builds for itself by Gram and Schmidt's method.

    Each axis points at a random member of the archive, and far ones are favoured. Only the
    distance that earlier axes leave unexplained counts. As in Socha's own program, the odds for
    the first axis go as the fourth power of distance. He draws afresh for each later axis. We
    draw each member's luck once, so that one pivoted QR factorisation finds all the axes.
    """
    from scipy.linalg.lapack import dgeqp3, dorgqr

    def step(offsets: Floats, rng: np.random.Generator) -> Floats:
        luck = rng.standard_exponential(ARCHIVE) ** -0.25
        factors, _, scales, *_ = dgeqp3(offsets.T * luck)
        axes = dorgqr(factors[:, : len(factors)], scales)[0]
        return axes.dot(_plain_step(offsets.dot(axes), rng))

    return step
