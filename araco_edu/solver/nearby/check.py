"""The check itself: listen for noise, try each axis, go downhill, follow a crease."""

from typing import Literal, NamedTuple

import numpy as np

from ...algorithm.arrays import Floats
from ..objective import Objective
from . import crease
from .descent import LONGEST, along_axes, descend
from .judge import Better, Judge, Spent

SHARE = 1e-3  # a variable's tolerance, as a share of its size
STEPS = (LONGEST, 5.0, 0.9, 0.03)  # along each axis, in tolerances
PLATEAU_STEPS = (100.0, 300.0, 1000.0, 3000.0)  # further, on an axis that is still level


class Look(NamedTuple):
    """What the check found. Values are the objective's own: lower is better."""

    outcome: Literal["converged", "stalled", "spent"]
    x: Floats  #: The point that was checked if it has converged, or else the lowest seen.
    f: float  #: The value there.
    repeats: Floats | None  #: Fresh values at the checked point, if the objective is noisy.


def tolerances(x: Floats, start: Floats, xtol: float | None = None) -> Floats:
    """How far each variable of x may be from a minimum, given the first box.

    A variable's size is |x|, but at most the box's width, so that moving a problem far from 0
    excuses nothing. Near 0 it is 1, kept between a millionth and a tenth of the width.
    """
    width = start[:, 1] - start[:, 0]
    size = np.maximum(np.minimum(abs(x), width), np.clip(1.0, 1e-6 * width, 0.1 * width))
    travelled = abs(x - x.clip(*start.T))  # a box that was far too small says little of the size
    least = np.maximum(1e-7 * travelled, 16 * np.spacing(abs(x)))
    return np.maximum(np.maximum(SHARE * size, least), xtol or 0.0)


def look_nearby(
    objective: Objective, x: Floats, f: float, tolerance: Floats, limits: Floats
) -> Look:
    """Look for a point clearly better than x, whose value f is finite.

    The calls count towards the objective's budget, and stay within ``limits``.
    """
    judge = Judge(objective, x, f, tolerance, limits)
    try:
        if len(judge.low):
            judge.listen_for_noise()
            _explore(judge)
    except Better:
        return Look("stalled", judge.best_x, judge.best_f, judge.repeats)
    except Spent:
        return Look("spent", judge.best_x, judge.best_f, judge.repeats)
    return Look("converged", x, f, judge.repeats)


def _explore(judge: Judge) -> None:
    n = len(judge.low)
    here = np.zeros(n)
    rises = np.array([along_axes(judge, here, step) for step in STEPS])
    changes = np.where(np.isfinite(rises), abs(rises), 0).max(axis=1)  # (steps, n)
    widest, stiffness = changes[0], changes[2]
    judge.least_gain = 1e-6 * float(stiffness.max())
    judge.sure_gain = 0.1 * float(widest.max()) or np.inf
    judge.decide()

    level = (rises[0] == 0).any(axis=0)
    for step in PLATEAU_STEPS:
        level &= (along_axes(judge, here, step, level) == 0).any(axis=0)

    if n == 1:
        return
    ends = _go_downhill(judge, rises[2], stiffness)
    # Following a crease takes many calls, so it waits for a sign of one.
    signs = [crease.is_floor(*end, stiffness, changes[1], STEPS[1] / STEPS[2]) for end in ends]
    signs.append(crease.is_wall(judge, rises[1]))
    signs.append(judge.near_gain > max(100 * judge.least_gain, judge.rounding))  # up its side
    if any(signs) and judge.repeats is None:
        crease.follow(judge, rises[1])


def _go_downhill(judge: Judge, rises: Floats, stiffness: Floats) -> list[tuple[Floats, float]]:
    """Where each of two descents ends, and the rise there."""
    n = len(judge.low)
    # Start a little to one side, in no special direction: on a saddle or a crease itself,
    # differences show no way down. Wide differences see through rounding in f, and narrow ones
    # see the sides of a crease.
    inside = (judge.low < -1) & (judge.high > 1) & np.isfinite(rises).all(axis=0)
    aside = inside * np.sin(np.arange(1, n + 1) ** 2) / np.sqrt(n)
    stiffest = stiffness.max() or abs(judge(aside[None]).item())  # every axis may be level
    if not 0 < stiffest < np.inf:
        return []
    stiffness = np.where(stiffness > 0, stiffness, stiffest)
    widths = 0.03, judge.finest_step(float(np.median(stiffness)))
    return [descend(judge, 0.9 * aside, h, stiffness, min(15 + 5 * n, 60)) for h in widths]
