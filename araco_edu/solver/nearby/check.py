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
POLISHES = 4
VISIBLE = 1e-6  # a gain in f that is worth a few more calls, however steep every variable is
PLATEAU_STEPS = (100.0, 300.0, 1000.0, 3000.0)  # further, on an axis that is still level


class Look(NamedTuple):
    """What the check found. Values are the objective's own: lower is better."""

    outcome: Literal["converged", "stalled", "spent", "blurred"]
    x: Floats  #: The lowest seen, unless that gains next to nothing on a point that has converged.
    f: float  #: The value there.
    repeats: Floats | None  #: Fresh values at the checked point, if the objective is noisy.


def tolerances(x: Floats, start: Floats, xtol: float | None = None, least: float = 1e-6) -> Floats:
    """How far each variable of x may be from a minimum, given the first box.

    A variable's size is |x|, but at most the box's width, so that moving a problem far from 0
    excuses nothing. Near 0 it is 1, kept between ``least`` and a tenth of the width.
    """
    width = start[:, 1] - start[:, 0]
    size = np.maximum(np.minimum(abs(x), width), np.clip(1.0, least * width, 0.1 * width))
    travelled = abs(x - x.clip(*start.T))  # a box that was far too small says little of the size
    floor = np.maximum(1e-7 * travelled, 16 * np.spacing(abs(x)))
    return np.maximum(np.maximum(SHARE * size, floor), xtol or 0.0)


def check_answer(
    objective: Objective,
    x: Floats,
    f: float,
    start: Floats,
    limits: Floats,
    xtol: float | None = None,
) -> Look:
    """Look near x, at the scale of the answer, however wide the first box was."""
    coarse, fine = tolerances(x, start, xtol), tolerances(x, start, xtol, least=1e-12)
    look = look_nearby(objective, x, f, coarse, limits)
    # In a huge box, a small variable may be at 0 in large units, or in ordinary ones. Ask both.
    fine = np.where(abs(x) > 1e-12 * (start[:, 1] - start[:, 0]), fine, coarse)
    if look.outcome == "converged" and (fine < coarse / 3).any():
        return look_nearby(objective, look.x, look.f, fine, limits)
    return look


def look_nearby(
    objective: Objective, x: Floats, f: float, tolerance: Floats, limits: Floats
) -> Look:
    """Look for a point clearly better than x, whose value f is finite.

    The calls count towards the objective's budget, and stay within ``limits``.
    """
    for polishes_left in reversed(range(POLISHES + 1)):
        judge = Judge(objective, x, f, tolerance, limits)
        try:
            if len(judge.low):
                judge.listen_for_noise()
                _explore(judge, may_polish=polishes_left > 0)
            break
        except _Polished:
            x, f = judge.best_x, judge.best_f
        except Better:
            return Look("stalled", judge.best_x, judge.best_f, judge.repeats)
        except crease.Blurred:
            return Look("blurred", judge.best_x, judge.best_f, judge.repeats)
        except Spent:
            return Look("spent", judge.best_x, judge.best_f, judge.repeats)
    if judge.repeats is None and f - judge.best_f > judge.worth_keeping:
        x, f = judge.best_x, judge.best_f
    return Look("converged", x, f, judge.repeats)


class _Polished(Exception):
    """A much lower point lies within the tolerance, so the check starts again from there."""


def _slopes_away(judge: Judge, rises: Floats) -> bool:
    """Does some axis fall steadily on one side, and rise on the other? Each is judged alone."""
    far, near = rises[1], rises[2]
    falls = (near < -judge.rounding) & (far < 2 * near)
    climbs = (near > 0) & (far >= 2 * near)
    return bool((falls & climbs[::-1]).any())


def _polish(judge: Judge, longer: Floats, rises: Floats) -> None:
    """A stiff variable can hide a large gain within its shortest step. A parabola shows where."""
    below, above = np.where(np.isfinite(rises), rises, np.nan)
    with np.errstate(all="ignore"):
        bottom = (below - above) / (2 * (below + above))  # in steps
        gains = bottom * (below - above) / 4
    # Against a limit there is no parabola. But a rise as steep as one may hide a dip.
    walled = np.isnan(gains) & (np.fmin(below, above) > judge.worth_keeping)
    walled &= np.fmin(*longer) > 10 * STEPS[-2] / STEPS[-1] * np.fmin(below, above)
    bottom = np.where(walled, np.where(np.isnan(below), 1e-3, -1e-3), bottom.clip(-30, 30))
    at = np.zeros(len(gains))
    for axis in np.flatnonzero((gains > judge.worth_keeping) | walled):
        crease.slide(judge, at, np.array([axis]), bottom * STEPS[-1], judge.last_digits())
        at = judge.best_offset()
    if judge.near_gain > judge.worth_keeping and at.any():
        raise _Polished


def _explore(judge: Judge, may_polish: bool) -> None:
    n = len(judge.low)
    here = np.zeros(n)
    rises = np.array([along_axes(judge, here, step) for step in STEPS])
    changes = np.where(np.isfinite(rises), abs(rises), 0).max(axis=1)  # (steps, n)
    widest, stiffness = changes[0], changes[2]
    judge.least_gain = 1e-6 * float(stiffness.max())
    judge.sure_gain = 0.1 * float(widest.max()) or np.inf
    judge.decide()
    if judge.repeats is None:  # one stiff variable must not excuse the others
        if _slopes_away(judge, rises):
            raise Better
        softest = float(widest[widest > judge.rounding].min(initial=np.inf))
        judge.worth_keeping = max(min(0.1 * softest, VISIBLE), judge.rounding)
        if may_polish:
            _polish(judge, *rises[-2:])

    level = (rises[0] == 0).any(axis=0)
    for step in PLATEAU_STEPS:
        level &= (along_axes(judge, here, step, level) == 0).any(axis=0)

    if n == 1:
        return
    ends = _go_downhill(judge, rises[2], stiffness)
    # Following a crease takes many calls, so it waits for a sign of one.
    power = crease.power_of(stiffness, changes[1], STEPS[1] / STEPS[2])
    signs = [crease.is_floor(*end, stiffness, power) for end in ends]
    signs.append(crease.is_wall(judge, rises[1]))
    signs.append(judge.near_gain > max(100 * judge.least_gain, judge.rounding))  # up its side
    if any(signs) and judge.repeats is None:
        crease.follow(judge, rises[1], power)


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
