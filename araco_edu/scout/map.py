"""The map, a bowl fitted to the latest points, and the scout, who tries its lowest point."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ..algorithm.arrays import Floats, Ints
from .box import FEW_VARIABLES, Box

FAR = 3.0  # how quickly a high point loses its say in the fit
TURN = 1.2  # one iteration stretches the box TURN / (n + 2) of the way, in logarithms


class Map(NamedTuple):
    slope: Floats  # along each direction, at the centre of the box
    curvatures: Floats  # along each direction, made positive
    directions: Floats  # the bowl's own axes, one a column
    trust: float  # from 0 to 1

    def stretch(self) -> Floats:
        """Longer where the bowl is gentle, and shorter where it is steep."""
        logs = np.log(self.curvatures)
        logs = (TURN / (len(logs) + 2) * self.trust * (logs.mean() - logs)).clip(-0.7, 0.7)
        return (self.directions * logs) @ self.directions.T


@cache
def products(n: int, full: bool) -> tuple[Ints, ...]:
    """The pairs (i, j) for which the map has a term z_i·z_j: all, or only the squares."""
    return np.triu_indices(n) if full and n <= FEW_VARIABLES else (np.arange(n),) * 2


def terms(n: int, full: bool = True) -> int:
    return 1 + n + len(products(n, full)[0])


def draw_map(z: Floats, f: Floats) -> Map | None:
    """Fit f ≈ a + b·z + z·Cz by least squares. None if that says nothing to be trusted."""
    count, n = z.shape
    if count < terms(n, full=False) + 2:
        return None
    i, j = products(n, full=count >= 1.1 * terms(n) + 1)
    with np.errstate(all="ignore"):  # flat or wild values end as NaN, which is not trusted
        order = f.argsort(kind="stable")
        z, height = z[order], f[order] / 2 - f[order[0]] / 2
        height = np.minimum(height / height[count // 2], 1e30)  # so the units of f drop out
        weight = np.linspace(1, 0.05, count) ** 2 / (1 + FAR * height)  # low points matter most
        rows = np.column_stack([np.ones(count), z, z[:, i] * z[:, j]]) * weight[:, None]
        wanted = height * weight
        normal = rows.T @ rows
        normal.flat[:: len(normal) + 1] = normal.diagonal() * (1 + 1e-12) + 1e-300  # solvable
        fit = np.linalg.solve(normal, rows.T @ wanted)
        level = weight * (wanted @ weight) / (weight @ weight)  # the best that a flat map could do
        miss = np.sum((wanted - rows @ fit) ** 2) / np.sum((wanted - level) ** 2)
        trust = 1 - n * miss * (count - 1) / (count - len(fit))  # 0 if it misses 1/n of the relief
    if not trust > 0:
        return None
    bowl = np.zeros((n, n))
    bowl[i, j] = fit[n + 1 :]
    curvatures, directions = np.linalg.eigh(bowl + bowl.T)
    slope = fit[1 : n + 1] @ directions
    least = 1e-9 * abs(curvatures).max() + 1e-6 * abs(slope).max()  # below this is rounding
    return Map(slope, np.maximum(abs(curvatures), least), directions, trust)


def aim_scout(chart: Map, box: Box, reach: float) -> Floats:
    """The lowest z on the map that is within reach of the centre, and within the hard bounds."""
    sides = box.axes @ chart.directions
    low, high = box.in_units(box.bounds.T)

    def bottom(stiffening: float) -> Floats:
        """A stiffer bowl has its bottom nearer the centre."""
        give = 1 / (chart.curvatures + stiffening)
        step = free = -chart.slope * give  # the bottom of a parabola, in each direction
        held: dict[int, float] = {}
        for _ in sides:  # hold the worst offender against its bound, and slide along that
            beyond = np.maximum(low - sides @ step, sides @ step - high)
            beyond[list(held)] = 0
            if beyond[worst := int(beyond.argmax())] <= 0:
                break
            held[worst] = np.clip(sides[worst] @ step, low[worst], high[worst])
            walls = sides[list(held)]
            push = np.linalg.lstsq(walls * give**0.5, [*held.values()] - walls @ free)[0]
            step = free + give**0.5 * push
        return step

    step = bottom(0)
    if step @ step > reach**2:  # halve the range of stiffenings, until one just fits
        enough = float(np.linalg.norm(chart.slope)) / reach
        for power in 16, 8, 4, 2, 1, 0.5, 0.25:
            if np.linalg.norm(bottom(enough / 2**power)) <= reach:
                enough /= 2**power
        step = bottom(enough)
    return chart.directions @ step
