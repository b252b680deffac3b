"""A benchmark function together with what is known about it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats
from ..algorithm.ranges import check_whole


@dataclass(frozen=True)
class Problem:
    """Call it with one point to get a number, or with (points, n) to get an array."""

    name: str  #: Its name for :func:`get`.
    title: str  #: Its name in prose.
    n: int  #: The number of variables.
    domain: tuple[tuple[float, float], ...]  #: The paper's box, or else the usual one.
    minimum: float  #: The lowest value, f*.
    optimum: tuple[float, ...] = field(repr=False)  #: One point that has it.
    latex: str = field(repr=False)  #: The formula.
    function: Callable[[Floats], Floats] = field(repr=False)

    def __call__(self, x: Any) -> Any:
        points = np.asarray(x, dtype=float)
        if points.ndim == 0 or points.shape[-1] != self.n:
            raise ValueError(
                f"{self.name} takes points of {self.n} variables, not shape {points.shape}"
            )
        if points.ndim == 2:
            return self.function(points)
        values = self.function(points.reshape(-1, self.n))
        return float(values[0]) if points.ndim == 1 else values.reshape(points.shape[:-1])


@dataclass(frozen=True)
class Family:
    """A function at every size that it allows."""

    title: str
    function: Callable[[Floats], Floats]  # (points, n) -> (points,)
    n: int  # the default size
    box: tuple[float, float]
    minimum: float
    optimum: float | tuple[float, ...]  # one number, repeated, if any n will do
    latex: str
    least_n: int = 1
    other_boxes: dict[int, tuple[float, float]] = field(default_factory=dict)  # by n

    def at(self, name: str, n: int | None) -> Problem:
        n = self.n if n is None else n
        check_whole(f"n for {name}", n, self.least_n)
        optimum = self.optimum if isinstance(self.optimum, tuple) else (self.optimum,) * n
        if len(optimum) != n:
            raise ValueError(f"{name} has {len(optimum)} variables, so n cannot be {n}")
        low, high = self.other_boxes.get(n, self.box)
        domain = ((float(low), float(high)),) * n
        return Problem(
            name, self.title, n, domain, float(self.minimum), optimum, self.latex, self.function
        )
