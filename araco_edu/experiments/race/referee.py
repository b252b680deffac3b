"""The one referee, who runs every entrant and counts its objective calls."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats

#: The errors f − f* at which a run is timed.
TARGETS = tuple(float(f"1e{power}") for power in range(2, -11, -1))


class Finished(Exception):
    """The run has reached its last target or spent its budget."""


class Referee:
    """Evaluates one point or a batch, and notes the call at which each target was first met.

    ``fun`` takes an array with a point in each row.
    """

    def __init__(
        self, fun: Callable[[Floats], Any], minimum: float, budget: int, last_target: float
    ) -> None:
        self.fun, self.minimum, self.budget = fun, minimum, budget
        self.targets = [target for target in TARGETS if target >= last_target]
        self.calls = 0
        self.error = math.inf  # the least so far
        self.hits: list[int] = []  # one for each target met, in order

    def run(self, start: Callable[..., None], box: Floats, seed: int) -> None:
        """Start an entrant again and again, until it meets its last target or a limit."""
        rng = np.random.default_rng(seed)
        with suppress(Finished):
            while True:
                start(self, box, rng)

    def iterated(self, record: Any) -> None:
        """An entrant says that it has finished an iteration."""

    def __call__(self, x: Any) -> Any:
        given = np.asarray(x, dtype=float)
        points = np.atleast_2d(given)[: self.budget - self.calls]
        values = self.values(points)
        errors = values - self.minimum
        self.error = float(np.fmin.reduce(errors, initial=self.error))
        for target in self.targets[len(self.hits) :]:
            if self.error > target:
                break
            self.hits.append(self.calls + int((errors <= target).argmax()) + 1)
        self.calls += len(points)
        if self.calls == self.budget or len(self.hits) == len(self.targets):
            raise Finished
        return values if given.ndim == 2 else float(values[0])

    def values(self, points: Floats) -> Floats:
        return np.asarray(self.fun(points), dtype=float)
