"""The user's function: checked, counted and remembered."""

import math
import reprlib
from collections.abc import Callable
from decimal import Decimal
from itertools import filterfalse
from numbers import Real
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats


def _as_values(returned: Any, count: int) -> Floats:
    """What the function returned, as ``count`` floats, or an error that shows it."""
    if np.ma.isMaskedArray(returned):
        returned = np.ma.filled(returned.astype(float), math.nan)
    try:
        values = np.asarray(returned)
    except ValueError:  # ragged
        values = np.asarray(None)
    exact = values.dtype.kind == "O" and all(isinstance(v, Real | Decimal) for v in values.flat)
    if values.dtype.kind not in "fiub" and not exact:
        raise TypeError(
            f"the objective must return real numbers, but it returned "
            f"{reprlib.repr(returned)} ({type(returned).__name__})"
            + (". Is a return statement missing?" if returned is None else "")
        )
    if values.size != count or (count > 1 and count not in values.shape):
        wanted = "one number" if count == 1 else f"one number for each of its {count} points"
        raise ValueError(
            f"the objective must return {wanted}, but it returned shape {values.shape}: "
            f"{reprlib.repr(returned)}"
        )
    return values.astype(float).reshape(count)


class Escape(Exception):
    """Carries a StopIteration that the function raised past the generators in between."""


class Objective:
    """Gives the search what it expects: a value for each row, lower better, never NaN.

    Once the budget is spent, further points get +inf without reaching the function. They
    rank last, so the iteration ends normally with the best point that was really tried.
    """

    def __init__(
        self,
        fun: Callable[..., Any],
        *,
        maximize: bool = False,
        vectorized: bool = False,
        cache: bool = True,
        budget: int | None = None,
    ) -> None:
        if not callable(fun):
            raise TypeError(f"the objective must be a function, not {reprlib.repr(fun)}")
        self.fun, self.maximize, self.vectorized, self.cache = fun, maximize, vectorized, cache
        self.budget = math.inf if budget is None else budget
        self.nfev = 0
        self.best: tuple[Floats, float] = np.empty(0), math.inf  #: Of all calls. Lower is better.
        self.violation = 0.0  #: Of any constraints, at that point.
        self.is_feasible = True
        self.progress = 0, 0  #: The iterations and routes that the search has finished.
        self._values_seen: set[float] = set()  # until there are two
        self._note = ""
        self.forget()

    def explain_shape(self, note: str) -> None:
        """Add this note to an error which suggests that the function wanted more variables."""
        self._note = note

    def is_flat(self) -> bool:
        """Has the function given one finite value, and nothing else but NaN?"""
        return len(self._values_seen) == 1 and math.isfinite(self.best[1])

    def forget(self) -> None:
        """Empty the cache. Each iteration has a new grid, so old points rarely return."""
        self._known: dict[bytes, float] = {}
        self._last_batch, self._last_values = b"", np.empty(0)

    def __call__(self, points: Floats) -> Floats:
        if not self.cache:
            return self._evaluate(points)
        batch = points.tobytes()
        if batch != self._last_batch:  # late rounds repeat whole, once the ants agree
            self._last_batch, self._last_values = batch, self._look_up(batch, points.shape[1])
        return self._last_values

    def afresh(self, points: Floats) -> Floats:
        """The values from new calls, whatever the cache holds."""
        return self._evaluate(points)

    def _look_up(self, batch: bytes, n: int) -> Floats:
        known = self._known
        keys = np.frombuffer(batch, f"V{8 * n}").tolist()
        new = dict.fromkeys(filterfalse(known.__contains__, keys))  # in order, each once
        if new:
            values = self._evaluate(np.frombuffer(b"".join(new)).reshape(-1, n))
            known.update(zip(new, values.tolist(), strict=True))
            if len(new) == len(keys):
                return values
        return np.fromiter(map(known.__getitem__, keys), float, len(keys))

    def _evaluate(self, points: Floats) -> Floats:
        return self.within_budget(points)

    def within_budget(self, points: Floats) -> Floats:
        count = len(points)
        if self.nfev + count > self.budget:
            tried = np.full(count, math.inf)
            if left := int(self.budget) - self.nfev:
                tried[:left] = self.within_budget(points[:left])
            return tried

        try:
            return self._together(points) if self.vectorized else self._one_by_one(points)
        except StopIteration as error:
            raise Escape from error
        except (IndexError, ValueError) as error:
            about_shape = isinstance(error, IndexError) or "unpack" in str(error)
            if self._note and about_shape and self._note not in getattr(error, "__notes__", ()):
                error.add_note(self._note)
            raise

    def _together(self, points: Floats) -> Floats:
        self.nfev += len(points)
        values = self.fun(points.copy())  # the function may change what it is given
        plain = type(values) is np.ndarray and values.dtype == float
        if not (plain and values.shape == (len(points),)):
            values = _as_values(values, len(points))
        return self._keep(points, values)

    def _one_by_one(self, points: Floats) -> Floats:
        fun, values = self.fun, []
        try:
            for x in points.copy():
                value = fun(x)
                values.append(value if isinstance(value, float) else _as_values(value, 1).item())
        finally:  # a batch that is cut short may hold the best point yet
            self.nfev += min(len(values) + 1, len(points))
            kept = self._keep(points, np.array(values))
        return kept

    def _keep(self, points: Floats, values: Floats) -> Floats:
        """Note what these values show, and return them as the search wants them."""
        if len(self._values_seen) < 2:
            self._values_seen.update(values[~np.isnan(values)].tolist())
        if self.maximize:
            values = np.negative(values)
        values = np.fmin(values, math.inf)  # a copy, in which NaN has become +inf
        return self.seen(points, values)

    def seen(self, points: Floats, values: Floats) -> Floats:
        """Keep the best point. Returns what the search is to see."""
        if len(values) and (f := values.item(lowest := values.argmin())) < self.best[1]:
            self.best = points[lowest].copy(), f
        return values
