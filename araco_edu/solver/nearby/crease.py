"""Looks along a crease: the sharp, perhaps curved valley or wall that a heavy penalty makes.

Every straight step leaves a curved crease, and so goes uphill. Here one variable takes a step,
and then others slide back down to the floor. The slide only compares values, so neither the
penalty's shape nor its weight matters. Offsets and rises are the judge's.
"""

import math

import numpy as np

from ...algorithm.arrays import Floats, Ints
from .descent import LONGEST, along_axes
from .judge import Better, Judge

SOFT = 0.02  # a floor this many times as steep as the valley's sides suggests a crease
LOPSIDED = 30.0  # and so does an axis that rises this many times as much on one side
SLIDERS = 8  # the most variables that slide together
TRIES = 4  # variables that take a step, where several creases may meet


class Blurred(Exception):
    """The floor is not level, but rounding hides which way it slopes."""


def is_wall(judge: Judge, rises: Floats) -> bool:
    """Do the rises on each side of each axis show a wall that slants across the axes?"""
    room = np.array([judge.low < 0, judge.high > 0]).all(axis=0)
    gentle, steep = np.sort(abs(rises), axis=0)
    return int((room & ((steep / LOPSIDED > gentle) | (steep == math.inf))).sum()) > 1


def is_floor(at: Floats, rise: float, near: Floats, power: float) -> bool:
    """Is ``at`` on a level with the best point, although steps along the axes are steeply uphill?

    ``near`` is each axis's rise at about one tolerance.
    """
    if abs(at[near > 0]).max(initial=0) < 1e-3:
        return False
    with np.errstate(all="ignore"):
        return bool(abs(rise) < near @ (SOFT * abs(at)) ** power)


def power_of(near: Floats, far: Floats, ratio: float) -> float:
    """How the sides rise: 1 for a V, and 2 for a parabola. ``far`` is ``ratio`` times as far."""
    with np.errstate(all="ignore"):
        return float(np.clip(np.log(far.max() / near.max()) / math.log(ratio), 0.5, 2))


def follow(judge: Judge, rises: Floats, power: float) -> None:
    """Try the floor on each side of the best point. ``rises`` are those of a short step."""
    n = len(judge.low)
    sides = np.where([judge.low < -1, judge.high > 1], rises, 0)
    order = np.lexsort((sides.min(axis=0), -sides.max(axis=0)))  # most across the crease first
    downhill = np.where(rises[0] < rises[1], -1.0, 1.0)
    finest = judge.last_digits()

    def step_and_slide(axis: int, step: float, sliders: Ints) -> list[float]:
        there = np.zeros((2, n))
        there[:, axis] = -step, step
        there = there[[judge.low[axis] < -1, judge.high[axis] > 1]]
        return [slide(judge, at, sliders, 3 * step * downhill, finest) for at in there]

    # 1. Find the floor beside the best point.
    judge.ask_only(math.inf)
    for count in (1, SLIDERS) if n > 2 else (1,):
        slide(judge, np.zeros(n), order[:count], 0.1 * downhill, finest)

    # 2. On a level floor only rounding tells points apart, so a gain must be more than that.
    blurs = abs(along_axes(judge, np.zeros(n), 16 * finest)), 1e-14 ** max(1.0, power) * abs(rises)
    blur = np.concatenate([each.min(axis=0) for each in blurs])
    margin = blur[np.isfinite(blur)].max(initial=0) + 1e-6 * judge.near_gain + judge.rounding
    judge.ask_only(margin)

    # 3. Follow one crease.
    floors = [rise for axis in order[1:] for rise in step_and_slide(axis, LONGEST, order[:1])]
    relief = max((abs(rise + judge.near_gain) for rise in floors if rise < math.inf), default=0)
    if 10 * margin < relief < 10 * judge.near_gain:  # the best point is well up the side
        raise Better
    for axis in order[1:]:
        floors += step_and_slide(axis, 5.0, order[:1])
    gaps = [abs(rise + judge.near_gain) for rise in floors if rise < math.inf]
    if (
        gaps
        and relief < 10 * margin
        and min(gaps) > max(judge.rounding, 1e-9 * margin)
        and power < 1.5
    ):
        raise Blurred

    # 4. Follow the line along which several meet.
    if n > 2:
        for axis in order[np.unique(np.linspace(0, n - 1, TRIES).astype(int))]:
            step_and_slide(axis, 10.0, order[order != axis][:SLIDERS])


def slide(judge: Judge, at: Floats, axes: Ints, edges: Floats, finest: float) -> float:
    """The lowest rise that Nelder and Mead's simplex finds from ``at``, along these axes only."""
    m = len(axes)
    corners = np.tile(at, (m + 1, 1))
    corners[np.arange(1, m + 1), axes] += edges[axes]
    corners = corners.clip(judge.low, judge.high)
    rises, level = judge(corners), 0

    def beyond(share: float) -> tuple[Floats, float]:
        """A point on the line from the highest corner through the middle of the others."""
        middle = corners[:-1].mean(axis=0)
        point = (middle + share * (middle - corners[-1])).clip(judge.low, judge.high)
        return point, judge(point[None]).item()

    for _ in range(200 * m):
        order = rises.argsort(kind="stable")
        corners, rises = corners[order], rises[order]
        lowest, highest = rises.item(0), rises.item(-1)
        level = 0 if highest - lowest > 1e-3 * abs(lowest + judge.near_gain) else level + 1
        if level > 2 * m or lowest == math.inf or np.ptp(corners, axis=0).max() < finest:
            break
        point, rise = beyond(1)
        if rise < lowest:
            point, rise = min((point, rise), beyond(2), key=lambda each: each[1])
        elif rise >= rises[-2]:
            to_beat = min(rise, highest)
            point, rise = beyond(0.5 if rise < highest else -0.5)
            if rise >= to_beat:
                corners[1:] = (corners[1:] + corners[0]) / 2
                rises[1:] = judge(corners[1:])
                continue
        corners[-1], rises[-1] = point, rise
    return float(rises.min())
