"""One start: ants, a map, a scout and a turn, over and over."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..algorithm.arrays import Evaluate, Floats
from ..algorithm.step import Round
from .ants import SPREAD, consensus, send_ants
from .box import Box, turn
from .cliffs import Cliffs
from .map import aim_scout, draw_map, terms
from .records import ScoutSettings, Winner

MEMORY = 1.9  # points remembered for each number in the map
REACH = 3.0  # the scout goes at most this many times as far as a typical ant


class Iteration(NamedTuple):
    box: Box
    rounds: tuple[Round, ...]
    scout: Round | None
    winner: Winner
    growth: float
    next_box: Box
    best_x: Floats  # of this start
    best_f: float


class Memory:
    """The latest points that had a value, penalties aside, and the best of all."""

    def __init__(self, size: int, centre: Floats, cliffs: Cliffs) -> None:
        self.size, self.best_x, self.best_f, self.cliffs = size, centre, math.inf, cliffs
        self.penalty = math.inf  # of the points just added, those this high were left out
        self.seen: dict[bytes, tuple[Floats, float]] = {}

    def add(self, *rounds: Round) -> bool:
        """True if one of these is a new best."""
        before = self.best_f
        for points, values, _ in rounds:
            for x, f in zip(points, values.tolist(), strict=True):
                if f < math.inf:
                    self.seen[x.tobytes()] = x, f
                if f < self.best_f:
                    self.best_x, self.best_f = x, f
        self.penalty = self.cliffs.top(self.values())
        ground = [each for each in self.seen.items() if each[1][1] < self.penalty]
        self.seen = dict(ground[-self.size :])
        return self.best_f < before

    def values(self) -> Iterator[float]:
        return (f for _, f in self.seen.values())

    def latest(self, box: Box) -> tuple[Floats, Floats]:
        points, values = zip(*self.seen.values() or [(box.centre, math.inf)], strict=True)
        return box.z(np.array(points)), np.array(values)


def descend(
    evaluate: Evaluate,
    box: Box,
    routes: int,
    hasty: bool,
    cliffs: Cliffs,
    s: ScoutSettings,
    rng: np.random.Generator,
) -> Iterator[Iteration]:
    """A hasty colony leans on its map. A crowd keeps its numbers, and averages out the bumps."""
    n = len(box.axes)
    typical = SPREAD * n**0.5  # an ant's distance from the centre
    memory = Memory(max(int(MEMORY * terms(n)), 2 * routes) + 4, box.centre, cliffs)
    path, sent = np.zeros(n), routes

    while True:
        # 1. The ants walk the box.
        rounds = send_ants(evaluate, box, sent, s.pheromone, rng)
        winner: Winner = "ant" if memory.add(*rounds) else "nobody"
        lost = rounds[0].values.min() >= memory.penalty > memory.best_f
        cliffs.watch(memory.values())

        # 2. Draw a map from the latest points.
        chart, scout = draw_map(*memory.latest(box)), None

        # 3. The scout tries the map's lowest point.
        if chart and s.scout:
            step = aim_scout(chart, box, REACH * typical)
            scout = Round(box.x(step[None]), evaluate(box.x(step[None])), np.empty((n, 0)))
            if memory.add(scout):
                winner = "scout"
            elif scout.values[0] >= memory.penalty:
                chart = None  # it leads over a cliff

        # 4. Move the box, and grow or shrink it.
        average, stretch, votes = consensus(box.z(rounds[0].points), rounds[0].values)
        centre, trust = box.x(average), chart.trust if chart else 0.0
        if winner == "scout":  # a long step asks for a larger box, and a short one for a smaller
            length = np.linalg.norm(step) / (1.1 * typical)
            centre, growth = memory.best_x, min(max(length**0.5, 0.3), 1.6) ** trust
        else:  # so does a path of moves that add up, or that cancel out
            fade = (votes + 2) / (n + votes + 5)
            path = (1 - fade) * path + math.sqrt(fade * (2 - fade) * votes) * average / SPREAD
            length = math.sqrt(path @ path / (n - 0.5))
            growth = math.exp(min(0.7, fade / (1 + fade) * (length - 1)))
            growth *= 0.65**trust if hasty and winner == "nobody" else 1
            centre = memory.best_x if hasty and trust > 0.5 else centre
        lowest, middle = np.sort(rounds[0].values)[[0, sent // 2]]
        if lost:  # nothing but NaN or penalties here: go back
            centre, growth = memory.best_x, 0.65
        elif lowest == middle and sent > 2:  # flat ground: look further afield
            growth = 1.3
        next_box = box._replace(centre=centre, axes=box.axes * growth)

        # 5. Turn it.
        if s.turn:
            next_box, rotation = turn(next_box, stretch + (chart.stretch() if chart else 0))
            path = rotation @ path

        yield Iteration(box, rounds, scout, winner, growth, next_box, memory.best_x, memory.best_f)
        box, sent = next_box, 2 + n // 10 if hasty and winner == "scout" else routes
