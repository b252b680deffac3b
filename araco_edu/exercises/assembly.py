"""A whole search made of a student's own functions, in plain Python."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..algorithm.expansion import is_progress
from ..algorithm.pheromone import cost, deposit
from ..algorithm.settings import ARACO as S
from .checker import NOT_STARTED, Function
from .checks import PARTS

Box = Sequence[tuple[float, float]]
Point = list[float]


@dataclass(frozen=True)
class Kit:
    """The seven parts, yours where you have written them: ``kit.next_box`` and so on."""

    parts: SimpleNamespace
    notes: dict[str, str]

    def __getattr__(self, name: str) -> Function:
        if name not in PARTS:
            raise AttributeError(f"the kit has no {name}: it has {', '.join(PARTS)}")
        return getattr(self.parts, name)

    def __repr__(self) -> str:
        return "\n".join(f"{name:12} {note}" for name, note in self.notes.items())

    def send_ants(
        self, f: Callable[[Point], float], box: Box, k: int, rng: np.random.Generator
    ) -> tuple[list[list[float]], Point, float]:
        """Steps 1 to 3. Returns each variable's pheromone, the best point and its value."""
        grid = [self.make_points(low, high, k) for low, high in box]

        def point(route: Sequence[int]) -> Point:
            return [row[j] for row, j in zip(grid, route, strict=True)]

        def walk(routes: Any) -> list[tuple[float, Any]]:
            return sorted(((f(point(route)), route) for route in routes), key=lambda pair: pair[0])

        def reinforced(rho: float, value: float, route: Sequence[int]) -> list[list[float]]:
            amount = deposit(q, cost(value, best_f, spread))
            return [self.update(row, rho, j, amount) for row, j in zip(tau, route, strict=True)]

        ranked = walk((rng.random((S.random_routes, len(box))) * (k + 1)).astype(int).tolist())
        best_f, best = ranked[0]
        spread = ranked[S.depositors - 1][0] - best_f or 1.0
        q, tau = self.find_q(cost(best_f, best_f, spread)), [[0.0] * (k + 1) for _ in box]
        for value, route in ranked[: S.depositors]:
            tau = reinforced(0, value, route)
        for spins in rng.random((S.nc_max, k + S.delta_m, len(box))).tolist():
            value, route = walk([*map(self.spin_wheel, tau, ant)] for ant in spins)[0]
            if value < best_f:
                best_f, best = value, route
            tau = reinforced(S.rho, best_f, best)
        return tau, point(best), best_f

    def search(
        self, f: Callable[[Point], float], box: Box, iterations: int, seed: int = 0
    ) -> tuple[Point, float]:
        """All nine steps. Returns the best point and its value, as ``iterate`` would find them."""
        rng, n, k = np.random.default_rng(seed), len(box), S.k
        deltas, e = [(S.delta1, S.delta2)] * n, [1.0] * n
        best_f = reference = math.inf
        best_x, best_h, t, stall = [], [], 0, 0
        for _ in range(iterations):
            tau, x, value = self.send_ants(f, box, k, rng)
            t, stall = t + 1, stall + 1
            if value < best_f:
                best_x, best_f, best_h, t = x, value, [(b - a) / k for a, b in box], 0
                if is_progress(value, reference, S):
                    reference, stall, e = value, 0, [1.0] * n
            box = [self.next_box(*box[i], tau[i], *deltas[i]) for i in range(n)]
            deltas = [self.next_deltas(*deltas[i], int(np.argmax(tau[i])) + 1, k) for i in range(n)]
            if t == S.refine_after:
                k, t = k + 1, 0
            if stall == S.expand_after:
                trial = [self.reopen(best_x[i], best_h[i], e[i], k) for i in range(n)]
                e[(np.diff(box) / np.diff(trial)).argmax()] *= S.e_growth
                box = [self.reopen(best_x[i], best_h[i], e[i], k) for i in range(n)]
                deltas, stall = [(S.delta1, S.delta2)] * n, 0
        return best_x, best_f


def gather(namespace: dict[str, Any]) -> Kit:
    """Collect your functions from ``globals()``. Ours fill in for any that are not right."""
    chosen, notes = {}, {}
    for name, checker in PARTS.items():
        feedback = checker(namespace[name]) if name in namespace else NOT_STARTED
        chosen[name] = namespace[name] if feedback else checker.answer
        why = "until you paste yours" if feedback is NOT_STARTED else f"for now. {feedback}"
        notes[name] = "yours" if feedback else f"ours, {why}"
    return Kit(SimpleNamespace(**chosen), notes)
