"""A short BFGS descent on differences, which can follow a slanted valley.

Its line search asks only for the weak Wolfe conditions, so it steps across a crease rather
than into it. Everything is in the judge's terms: offsets from the best point, and rises.
"""

import math
from collections.abc import Iterator

import numpy as np

from ...algorithm.arrays import Floats, Ints
from .judge import Judge

BATCH = 64  # variables probed in one batch, which limits memory
LONGEST = 30.0  # tolerances in one step


def along_axes(judge: Judge, at: Floats, step: float, axes: Floats | None = None) -> Floats:
    """The rises a step below and above ``at`` on each axis, (2, axes). +inf past a limit."""
    chosen = np.arange(len(at)) if axes is None else np.flatnonzero(axes)
    rises = np.full((2, len(at)), math.inf)
    for batch in _batches(chosen):
        for side, room in enumerate([at > judge.low, at < judge.high]):
            if len(moved := batch[room[batch]]):
                offsets = np.tile(at, (len(moved), 1))
                offsets[np.arange(len(moved)), moved] += step if side else -step
                rises[side, moved] = judge(offsets)
    return rises


def _batches(axes: Ints) -> Iterator[Ints]:
    return (axes[i : i + BATCH] for i in range(0, len(axes), BATCH))


def descend(
    judge: Judge, at: Floats, h: float, stiffness: Floats, iterations: int
) -> tuple[Floats, float]:
    """Go downhill from ``at``, with differences over h. Returns the last offset and its rise.

    ``stiffness`` is each axis's curvature.
    """
    at = at.clip(judge.low, judge.high)
    unit = float(stiffness.max())  # so that products of slopes neither overflow nor vanish
    stiffness = np.maximum(stiffness / unit, 1e-30)
    rise = judge(at[None]).item()
    if not math.isfinite(rise):
        return at, rise
    slope, blocked = _slope(judge, at, rise, h, unit)
    history: list[tuple[Floats, Floats]] = []
    for _ in range(iterations):
        with np.errstate(all="ignore"):
            direction = np.where(blocked, 0, -_newton_step(slope, history, stiffness))
            length, fall = float(np.linalg.norm(direction)), float(slope @ direction) * unit
        if not (0 < length < math.inf and -math.inf < fall < 0):
            break
        found = _line_search(judge, at, rise, direction / length, fall / length, length, h)
        if found is None:
            break
        new_slope, new_blocked = _slope(judge, *found, h, unit)
        moved, turned = found[0] - at, new_slope - slope
        if (new_blocked != blocked).any():
            history.clear()
        elif moved @ turned > 0:
            history.append((moved, turned))
        (at, rise), slope, blocked = found, new_slope, new_blocked
    return at, rise


def _slope(judge: Judge, at: Floats, rise: float, h: float, unit: float) -> tuple[Floats, Floats]:
    """The gradient, and the axes on which a limit or a NaN blocks the way down."""
    below, above = along_axes(judge, at, h)
    down, up = np.isfinite(below), np.isfinite(above)
    span = down * np.minimum(h, at - judge.low) + up * np.minimum(h, judge.high - at)
    with np.errstate(all="ignore"):
        slope = (np.where(up, above, rise) - np.where(down, below, rise)) / unit / span
    blocked = ~(abs(slope) < 1e100) | (~down & (slope > 0)) | (~up & (slope < 0))
    return np.where(blocked, 0, slope), blocked


def _newton_step(slope: Floats, history: list[tuple[Floats, Floats]], stiffness: Floats) -> Floats:
    """The slope times BFGS's inverse Hessian, which is never formed."""
    step, shares = slope.copy(), []
    for moved, turned in reversed(history):
        shares.append(moved @ step / (moved @ turned))
        step -= shares[-1] * turned
    step /= stiffness
    for moved, turned in history:
        step += (shares.pop() - turned @ step / (moved @ turned)) * moved
    return step


def _line_search(
    judge: Judge, at: Floats, rise: float, direction: Floats, fall: float, length: float, h: float
) -> tuple[Floats, float] | None:
    """A lower point along a unit direction, far enough on that the slope has eased."""
    short, long, found = 0.0, math.inf, None
    length = min(max(length, h), LONGEST)
    for _ in range(20):
        there = (at + length * direction).clip(judge.low, judge.high)
        new, beyond = judge(np.array([there, there + h * direction])).tolist()
        if new < rise + 1e-4 * length * fall:
            short, found = length, (there, new)
            if (beyond - new) / h > 0.5 * fall or length == LONGEST:
                break
        else:
            long = length
        if long - short < 2 * h:
            break
        if long == math.inf:
            length = min(4 * length, LONGEST)
        else:
            length = (short + long) / 2 if short else length / 4
    return found
