"""The arguments of a search, checked under the names that the user typed."""

import math
import warnings
from numbers import Real
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats
from ..algorithm.ranges import check_whole
from .boxes import HOW_PAIRS_ARE_READ, NOT_A_POINT, check_boxes, listed, shape_of


def read_limit(name: str, value: Any) -> int | None:
    """A count as people write one: 1000 or 1e3, with None or infinity for no limit."""
    if value is None or (isinstance(value, Real) and value == math.inf):
        return None
    if isinstance(value, float | np.floating) and float(value).is_integer():
        value = int(value)
    check_whole(name, value, 1)
    return int(value)


def read_seed(name: str, value: Any) -> np.random.Generator:
    try:
        return np.random.default_rng(value)
    except (TypeError, ValueError):
        raise ValueError(
            f"{name} must be a seed: a whole number from 0 up, or a NumPy Generator, not {value!r}"
        ) from None


def read_point(name: str, value: Any, n: int | None = None) -> Floats:
    """A point of finite numbers, n of them if n is given."""
    try:
        point = np.array(value, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        point = np.empty(0)
    if point.ndim != 1 or not point.size or not np.isfinite(point).all():
        raise ValueError(f"{name} must be one finite number for each variable, not {value!r}")
    if n not in (None, point.size):
        raise ValueError(f"there are {n} variables, but {name} has {point.size} numbers")
    return point


def read_boxes(domain: Any, bounds: Any) -> tuple[Floats, Floats, str]:
    """The first box, the limits, and a note on how a bare pair was read, if it was one."""
    domain = listed(domain)
    start, limits = check_boxes(domain, bounds)
    if (start[:, 0] == start[:, 1]).all():
        warnings.warn(
            f"Every variable is fixed, at {start[:, 0].tolist()}, so there is nothing to search: "
            f"the domain or the bounds have low = high. {HOW_PAIRS_ARE_READ}",
            stacklevel=3,
        )
    if shape_of(domain) != (2,):
        return start, limits, ""
    low, high = map(float, domain)
    note = f"The domain was read as one variable, from {low:g} to {high:g}. {NOT_A_POINT}"
    return start, limits, note


class Usual(int):
    """The default limit on iterations, which can be told from the same number typed by a user."""


USUAL = Usual(1000)
