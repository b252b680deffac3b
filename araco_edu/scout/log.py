"""Keeps the count and the best point, and writes each iteration down as a ScoutStep."""

import math

import numpy as np

from ..algorithm.arrays import Floats
from .box import Box
from .descent import Iteration
from .records import ScoutStep


class Log:
    def __init__(self, home: Box, record: bool) -> None:
        self.record = record
        self.best_x, self.best_f = home.centre, math.inf
        self.nit = self.routes = 0
        self._expected = home

    def step(self, now: Iteration, ends_start: bool = False) -> ScoutStep:
        tried = now.rounds + ((now.scout,) if now.scout else ())
        lowest = min(tried, key=lambda each: each.values.min())
        x, f = lowest.points[lowest.values.argmin()].copy(), float(lowest.values.min())
        self.nit += 1
        self.routes += sum(len(each.values) for each in tried)
        if improved := self.nit == 1 or f < self.best_f:
            self.best_x, self.best_f = x.copy(), f
        swept = now.rounds[0].pheromone.size == 0
        restarted = self.nit > 1 and not swept and now.box is not self._expected
        self._expected = now.next_box

        # fmt: off
        return ScoutStep(
            self.nit, self.routes, self.routes, *_outline(now.box),
            now.rounds if self.record else (),
            now.scout and now.scout.points[0].copy(), now.scout and now.scout.values.item(),
            x, f, self.best_x.copy(), self.best_f, improved, now.winner, float(now.growth), swept,
            restarted, ends_start, *_outline(now.next_box),
        )
        # fmt: on


def _outline(box: Box) -> tuple[Floats, Floats, Floats]:
    """The box's centre and half-sides in the user's units, and the upright box around it."""
    with np.errstate(over="ignore"):
        axes = box.units @ box.axes
        around = box.centre[:, None] + np.outer(abs(axes).sum(axis=1), [-1, 1])
    return box.centre.copy(), axes, around.clip(box.bounds[:, :1], box.bounds[:, 1:])
