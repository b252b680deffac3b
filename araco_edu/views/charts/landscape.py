"""Samples a function over a window, for drawing. These calls are no part of any search."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...solver.batches import takes_batches
from ...solver.objective import Objective


def sample(
    fun: Callable[..., Any],
    view: Floats,
    side: int,
    *,
    through: Floats | None = None,
    axes: Sequence[int] | None = None,
    limits: Floats | None = None,
    vectorized: bool = False,
) -> Floats:
    """Values on a lattice of ``side`` points along each of one or two axes, rows going up.

    The other variables keep their values in ``through``. A value is NaN outside the limits,
    and wherever the function has none: the margin of a picture may leave its domain.
    """
    axes = range(len(view)) if axes is None else axes
    mesh = np.meshgrid(*[np.linspace(low, high, side) for low, high in view])
    points = np.tile(np.zeros(len(view)) if through is None else through, (mesh[0].size, 1))
    points[:, list(axes)] = np.column_stack([each.ravel() for each in mesh])
    allowed: Any = np.full(len(points), True)
    if limits is not None:
        allowed = ((limits[:, 0] <= points) & (points <= limits[:, 1])).all(axis=1)

    batched = vectorized or takes_batches(fun)

    def forgiving(x: Floats) -> Any:
        try:
            return fun(x)
        except (ValueError, ArithmeticError):  # math.log(-1), say
            return np.full(x.shape[:-1], np.nan)

    values = np.full(len(points), np.nan)
    if allowed.any():
        with np.errstate(all="ignore"):
            values[allowed] = Objective(forgiving, vectorized=batched, cache=False)(points[allowed])
    return np.where(np.isfinite(values), values, np.nan).reshape(mesh[0].shape)


def ranks(values: Floats) -> Floats:
    """The share of the values that lie below each one. Shading by it suits any scale of f."""
    ordered = np.sort(values[np.isfinite(values)])
    shares = ordered.searchsorted(values) / max(1, len(ordered))
    return np.where(np.isfinite(values), shares, np.nan)
