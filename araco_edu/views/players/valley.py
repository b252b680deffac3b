"""Real runs of SCOUT for the figure of a valley that tilts. The browser has no SCOUT of its own."""

import math
from functools import cache
from typing import Any

import numpy as np

from ... import SCOUT, iterate
from ...algorithm.arrays import Floats

NARROWNESS = 300  # how many times steeper the valley's sides are than its floor
GOAL, BUDGET = 1e-4, 6000  # a run ends at this value of f, or after this many objective calls
TILTS = range(0, 91, 5)  # degrees


def height(x: Floats, tilt: float) -> float:
    """A V-shaped valley, lowest at the origin. A parabola would fit SCOUT's map exactly."""
    cos, sin = math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    return math.hypot(x[0] * cos + x[1] * sin, NARROWNESS * (x[1] * cos - x[0] * sin))


def first_box(tilt: float) -> Floats:
    """Upright, and always as far up the valley, a little to one side of its floor."""
    cos, sin = math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    centre = np.array([[4 * cos - 0.13 * sin], [4 * sin + 0.13 * cos]])
    return (centre + [-1, 1]).round(2)


def _run(tilt: float) -> list[list[float]]:
    """For each iteration: calls so far, best f, the best point, the box's centre and its sides."""
    rows = []
    for step in iterate(lambda x: height(x, tilt), first_box(tilt), settings=SCOUT, rng=0):
        if step.nfev > BUDGET:
            break
        numbers = step.best_f, *step.best_x, *step.centre, *step.axes.T.ravel()
        rows.append([step.nfev, *(float(f"{number:.3g}") for number in numbers)])
        if step.best_f <= GOAL:
            break
    return rows


@cache
def state() -> dict[str, Any]:
    runs = [{"box": first_box(tilt).tolist(), "scout": _run(tilt)} for tilt in TILTS]
    return {
        "narrowness": NARROWNESS,
        "goal": GOAL,
        "budget": BUDGET,
        "gap": TILTS.step,
        "runs": runs,
    }
