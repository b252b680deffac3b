"""A function with its constraints: scaled for a search, with the best feasible point kept."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats
from .constraints import Constraints
from .feasibility import Feasibility
from .objective import Objective

MARGIN = 1e-7  # a search aims this far inside an inequality, in typical sizes, so that it gets in
WALL = 1e30  # where f may not be called, a search sees this times (1 + the violation)


class Constrained(Objective):
    """``best`` is the lowest feasible point so far, or else the nearest to feasible."""

    def __init__(
        self, fun: Callable[..., Any], constraints: Constraints, judge: Feasibility, **options: Any
    ) -> None:
        super().__init__(fun, **options)
        self.constraints, self.judge, self.is_feasible = constraints, judge, False
        self.broken = np.zeros(0)  #: Each row's violation at the best point.
        self._rank = math.inf, math.inf
        self._sample: list[Floats] = []
        self._merit: Callable[[Floats, Floats], Floats] | None = None
        self.lowest = math.inf  #: The lowest merit since ``show``.
        self.sizes = np.ones(1)  #: What is typical of f, and then of each row.

    @property
    def is_equality(self) -> Any:
        return self.constraints.is_equality

    def measure(self, points: Floats) -> Floats:
        """Learn from a sample how much f and each row vary, so that their units do not matter.

        Returns what to multiply each row's price by, for it to mean the same in the new sizes.
        """
        self._merit, self._sample, before = None, [], self.sizes
        self.afresh(points)
        self.sizes = before = before * np.ones(1 + len(self.is_equality))
        if self._sample:  # or the budget is spent, or f may be called at none of them
            columns = (each[np.isfinite(each)] for each in np.concatenate(self._sample).T)
            sizes = np.array(
                [abs(each - each.mean()).mean() if len(each) else 0 for each in columns]
            )
            self.sizes = np.where((sizes > 0) & (sizes < math.inf), sizes, before)
        return (self.sizes / before)[1:] / (self.sizes / before)[0]

    def show(self, merit: Callable[[Floats, Floats], Floats]) -> None:
        """From now on a search sees ``merit(f, g)``, with both in typical sizes."""
        self._merit, self.lowest = merit, math.inf
        #: The point of lowest merit since then, and its g.
        self.leader = self.best[0], np.full(len(self.is_equality), math.inf)
        self.forget()

    def obeys(self, x: Floats, g: Floats) -> bool:
        """Is x feasible, given its g in typical sizes?"""
        return self.judge.holds(x, (g - self._margins()) * self.sizes[1:])

    def _margins(self) -> Floats:
        return MARGIN * ~(self.is_equality | self.constraints.is_kept)

    def _evaluate(self, points: Floats) -> Floats:
        if not self.constraints.keeps_any:
            return self.within_budget(points)
        rows = np.array([self.constraints(x) for x in points])
        trespass = self.constraints.trespass(rows)
        merits = WALL * (1 + np.minimum(trespass, 1e100))
        if self.lowest < WALL:  # the search has found its way in, and needs no more guidance
            merits[:] = math.inf
        if (allowed := trespass == 0).any():
            merits[allowed] = self.within_budget(points[allowed])
        elif not self.nfev:
            self._keep_best(points, np.full(len(points), math.inf), rows)
        self.lowest = min(self.lowest, float(merits.min()))
        return merits

    def _keep_best(self, points: Floats, values: Floats, rows: Floats) -> None:
        broken = self.constraints.violations(rows)
        worst = broken.max(axis=1, initial=0)
        shortfall = np.where(values < math.inf, worst, math.inf)
        for i in np.argsort(values):
            if shortfall[i] == math.inf or (0, values[i]) >= self._rank:
                break
            if self.judge.holds(points[i], rows[i]):
                shortfall[i] = 0
                break
        i = np.lexsort((worst, values, shortfall))[0]
        if (shortfall[i], values[i]) < self._rank or not len(self.best[0]):
            self._rank, self.best = (shortfall[i], values[i]), (points[i].copy(), float(values[i]))
            self.broken, self.violation = broken[i], float(worst[i])
            self.is_feasible = shortfall[i] == 0 or worst[i] == 0

    def seen(self, points: Floats, values: Floats) -> Floats:
        if not len(values):
            return values
        rows = np.array([self.constraints(x) for x in points[: len(values)]])
        self._keep_best(points, values, rows)
        if self._merit is None:
            self._sample.append(np.column_stack([values, rows]))
            return values
        with np.errstate(all="ignore"):
            g = rows / self.sizes[1:] + self._margins()
            merits = np.fmin(self._merit(values / self.sizes[0], g), math.inf)
        if merits[i := merits.argmin()] < self.lowest:
            self.lowest, self.leader = float(merits[i]), (points[i].copy(), g[i])
        return merits
