"""Constraints in SciPy's forms, read without SciPy. Each becomes rows of g(x) ≤ 0 or h(x) = 0."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..algorithm.arrays import Floats

_FORMS = (
    "Give SciPy's NonlinearConstraint or LinearConstraint, or a dict such as "
    '{"type": "ineq", "fun": g}, which asks for g(x) >= 0. "eq" asks for g(x) == 0'
)


class _Range(NamedTuple):
    """low ≤ fun(x) ≤ high."""

    name: str
    fun: Callable[[Floats], Any]
    low: Any
    high: Any
    kept: Any = False  # SciPy's keep_feasible


def _read(given: Any, name: str, n: int) -> _Range:
    if isinstance(given, Mapping):
        fun: Any = given.get("fun")
        kind, args = str(given.get("type")).lower(), given.get("args", ())
        if kind not in ("eq", "ineq") or not callable(fun):
            raise ValueError(f'{name} needs a "type" of "ineq" or "eq", and a "fun". {_FORMS}')
        return _Range(_titled(name, fun), lambda x: fun(x, *args), 0, 0 if kind == "eq" else np.inf)
    kept = getattr(given, "keep_feasible", False)
    if hasattr(given, "A"):
        matrix = given.A if hasattr(given.A, "toarray") else np.atleast_2d(given.A)
        if matrix.shape[1] != n:
            raise ValueError(f"{name} has {matrix.shape[1]} columns, but there are {n} variables")
        return _Range(name, lambda x: matrix @ x, given.lb, given.ub, kept)
    if hasattr(given, "lb"):  # SciPy's Bounds has no function
        fun = getattr(given, "fun", np.asarray)
        return _Range(_titled(name, getattr(given, "fun", None)), fun, given.lb, given.ub, kept)
    raise TypeError(f"{name} is {reprlib.repr(given)}, which is no constraint. {_FORMS}")


def _titled(name: str, fun: Any) -> str:
    own = getattr(fun, "__name__", "")
    return f"{name} ({own})" if own.isidentifier() else name


class Constraints:
    """Call it with a point, to get each row's value. It is false if there are no constraints."""

    def __init__(self, given: Any, n: int) -> None:
        is_many = isinstance(given, Iterable) and not isinstance(given, Mapping | str)
        listed = [] if given is None else list(given) if is_many else [given]
        self._ranges = [_read(each, f"constraints[{i}]", n) for i, each in enumerate(listed)]
        self._sizes: list[int] = []
        #: For each row, once a point has been given.
        self.names: list[str] = []
        self.is_equality = self.is_kept = np.zeros(0, bool)
        self.keeps_any = any(np.any(each.kept) for each in self._ranges)

    def __bool__(self) -> bool:
        return bool(self._ranges)

    def __call__(self, x: Floats) -> Floats:
        values = [self._value(each, x) for each in self._ranges]
        if not self._sizes:
            self._lay_out([len(each) for each in values])
        if [len(each) for each in values] != self._sizes:
            raise ValueError(
                "a constraint must give as many numbers at every point as at the first"
            )
        return self._signs * (np.concatenate(values)[self._places] - self._ends)

    def violations(self, rows: Floats) -> Floats:
        """By how much each row is broken. A NaN breaks it without limit."""
        return np.fmin(np.where(self.is_equality, abs(rows), np.maximum(rows, 0)), np.inf)

    def trespass(self, rows: Floats) -> Floats:
        """By how much each point breaks the rows that f must never be called beyond."""
        return self.violations(rows)[..., self.is_kept].sum(axis=-1)

    @staticmethod
    def _value(constraint: _Range, x: Floats) -> Floats:
        returned = constraint.fun(x.copy())
        value = np.asarray(returned)
        if value.dtype.kind not in "fiu":  # True and False say nothing of how far off a point is
            raise TypeError(
                f"{constraint.name} must return numbers, such as limit - x[0], but it returned "
                f"{reprlib.repr(returned)}"
            )
        return value.ravel()

    def _lay_out(self, sizes: list[int]) -> None:
        rows: list[tuple[Any, ...]] = []
        for i, ((name, _, *given), size) in enumerate(zip(self._ranges, sizes, strict=True)):
            if set(map(np.size, given)) - {1, size}:
                raise ValueError(f"{name} gives {size} numbers, which do not match its lb and ub")
            ends = np.broadcast_arrays(np.zeros(size), *map(np.ravel, given))[1:]
            for j, (low, high, kept) in enumerate(zip(*ends, strict=True)):
                if not low <= high:
                    raise ValueError(f"{name} asks for a value from {low} up to {high}")
                title, place = f"{name}, entry {j}" if size > 1 else name, sum(sizes[:i]) + j
                rows += [(title, place, 1, high, low == high, kept)] * bool(high < np.inf)
                rows += [(title, place, -1, low, False, kept)] * bool(-np.inf < low < high)
        columns = [[row[k] for row in rows] for k in range(6)]
        self.names, self._places, self._sizes = columns[0], np.array(columns[1], int), sizes
        self._signs, self._ends = np.array(columns[2], float), np.array(columns[3], float)
        self.is_equality = np.array(columns[4], bool)
        self.is_kept = np.array(columns[5], bool) & ~self.is_equality  # as in SciPy
