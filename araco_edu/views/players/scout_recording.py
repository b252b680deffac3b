"""What the player shows of a SCOUT step, beyond what ``recording.py`` takes from any step."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...scout import ScoutStep
from ..charts.landscape import window

_MAP_SHAPE = np.array([1.28, 1.0])  # the player's map is this much wider than it is tall


def shadow(sides: Floats) -> Floats:
    """The corners, in order, of all the points ``sides @ z`` for z in [-1, 1]^m. Two rows."""
    upward = np.where((sides[1] < 0) | ((sides[1] == 0) & (sides[0] < 0)), -sides, sides).T
    upward = upward[np.argsort(np.arctan2(abs(upward[:, 1]), upward[:, 0]))]
    half = 2 * upward.cumsum(axis=0) - upward.sum(axis=0)
    return np.vstack([half, -half])


def _shares(points: Floats, domain: Floats) -> list[list[float]]:
    """Points as shares of a box's sides, which need few digits however small the box is."""
    widths = domain[:, 1] - domain[:, 0]
    return ((points - domain[:, 0]) / np.where(widths > 0, widths, 1)).round(3).tolist()


def _corners(centre: Floats, sides: Floats, domain: Floats, axes: Sequence[int]) -> Any:
    if len(axes) < 2 or not sides.size:
        return None
    drawn = list(axes)
    return _shares(centre[drawn] + shadow(sides[drawn]), domain[drawn])


def _turned(sides: Floats, next_sides: Floats) -> bool:
    """Whether some side of the next box is over a degree from every side of this one."""
    if sides.shape[1] < 2:
        return False
    unit = np.abs(sides).max(axis=1, keepdims=True).clip(1e-300)
    with np.errstate(all="ignore"):
        old, new = (
            each / unit / np.linalg.norm(each / unit, axis=0) for each in (sides, next_sides)
        )
        return bool((abs(old.T @ new).max(axis=0) < np.cos(np.radians(1))).any())


def outline(step: ScoutStep, axes: Sequence[int]) -> dict[str, Any]:
    return {"corners": _corners(step.centre, step.axes, step.domain, axes)}


def close_up(step: ScoutStep, axes: Sequence[int], first: Floats) -> Floats:
    """A window on both boxes and the scout. It keeps one shape, so that a turn looks like one."""
    boxes = [step.domain, step.next_domain]
    if step.scout is not None:
        boxes.append(np.column_stack([step.scout, step.scout]))
    view = window(boxes, 0.1)[list(axes)]
    shape = np.ptp(first, axis=1)[list(axes)] * _MAP_SHAPE[: len(axes)]
    if not shape.all():
        return view
    half = shape * (np.ptp(view, axis=1) / shape).max() / 2
    return view.mean(axis=1, keepdims=True) + np.column_stack([-half, half])


def detail(step: ScoutStep, axes: Sequence[int]) -> dict[str, Any]:
    drawn = list(axes)
    with np.errstate(all="ignore"):
        shares = [
            each.pheromone / each.pheromone.sum(axis=1, keepdims=True) for each in step.rounds
        ]
    scout_f = step.scout_f if step.scout_f is not None and np.isfinite(step.scout_f) else None
    return {
        "next": step.next_domain.tolist(),
        "nextCorners": _corners(step.next_centre, step.next_axes, step.next_domain, axes),
        "routes": [_shares(each.points[:, drawn], step.domain[drawn]) for each in step.rounds],
        "percent": [np.rint(100 * np.nan_to_num(each)).astype(int).tolist() for each in shares],
        "scout": None if step.scout is None else step.scout.tolist(),
        "scoutF": scout_f,
        "winner": step.winner,
        "growth": float(step.growth),
        "turned": _turned(step.axes, step.next_axes),
        "moved": bool((step.next_centre != step.centre).any()),
        "last": bool(step.ends_start),
        "swept": bool(step.swept),
        "restarted": bool(step.restarted),
    }
