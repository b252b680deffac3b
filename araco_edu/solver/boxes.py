"""The user's domain and bounds, checked and turned into (n, 2) arrays."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats

LIMIT = 1e300  # no box reaches past this, so that widths and steps cannot overflow
HOW_PAIRS_ARE_READ = (
    "Each pair is one variable's (low, high). For a list of lows and a list of highs, "
    "write zip(lows, highs)."
)
NOT_A_POINT = "A domain is not a starting point: around x0, write [(v - 1, v + 1) for v in x0]."


def listed(box: Any) -> Any:
    """The box in a form that can be read twice, which a zip or a generator cannot."""
    return list(box) if isinstance(box, Iterator) else box


def shape_of(box: Any) -> tuple[int, ...]:
    try:
        return np.shape(box)
    except ValueError:  # ragged
        return ()


def _hint(box: Any, name: str) -> str:
    """For a box that was refused: what it may have been meant as."""
    shape = shape_of(box)
    if len(shape) == 2 and shape[0] == 2:
        return f". {HOW_PAIRS_ARE_READ}"
    return f". {NOT_A_POINT}" if len(shape) == 1 and name == "domain" else ""


def _pairs(box: Any, name: str, open_ends: bool = False) -> Floats:
    """Pairs of (low, high) as an array. With ``open_ends``, None means no limit."""
    box = listed(box)
    if hasattr(box, "lb") and hasattr(box, "ub"):  # SciPy's Bounds
        box = np.column_stack(np.broadcast_arrays(box.lb, box.ub))
    shape_error = ValueError(
        f"{name} must be one (low, high) pair of numbers for each variable, "
        f"such as [(0, 1), (0, 1)], not {box!r}{_hint(box, name)}"
    )
    try:
        rows = list(box)
        if len(rows) == 2 and all(np.ndim(end) == 0 for end in rows):
            rows = [rows]  # one variable, written as a bare pair
        rows = [[np.asarray(end).item() for end in row] for row in rows]  # an array of one will do
        if open_ends:
            rows = [
                (-math.inf if low is None else low, math.inf if high is None else high)
                for low, high in rows
            ]
        given = np.asarray(rows)
        if given.dtype.kind not in "iufO":
            raise shape_error
        pairs = np.array([[float(low), float(high)] for low, high in given])
    except (TypeError, ValueError, OverflowError):
        raise shape_error from None
    if not len(pairs):
        raise ValueError(f"{name} is empty ({box!r}): give a (low, high) pair for each variable")
    for i, (low, high) in enumerate(pairs.tolist()):
        where = f"{name} of x{i + 1} is ({low}, {high})"
        if math.isnan(low) or math.isnan(high):
            raise ValueError(f"{where}: NaN is not a limit")
        if low > high:
            raise ValueError(f"{where}: low must not exceed high{_hint(box, name)}")
        if not open_ends and max(abs(low), abs(high)) > LIMIT:
            raise ValueError(f"{where}: both ends must be finite, and within ±{LIMIT:g}")
    is_in_order = (pairs[0] < pairs[-1]).all() and (pairs[:, 0] < pairs[:, 1]).any()
    is_two_lists = isinstance(box, tuple) and all(isinstance(row, list | np.ndarray) for row in box)
    if is_two_lists and len(pairs) == 2 and is_in_order and (pairs != pairs.T).any():
        as_pairs, as_ends = (list(map(tuple, each.tolist())) for each in (pairs, pairs.T))
        raise ValueError(
            f"{name}={box!r} can be read in two ways. If each list is one variable's low and "
            f"high, write {as_pairs}. If they are the lows and then the highs, write {as_ends}"
        )
    return pairs


def check_limits(bounds: Any, n: int) -> Floats:
    """Hard bounds for n variables. An open end becomes ±LIMIT."""
    bounds = listed(bounds)
    limits = _pairs((None, None) if bounds is None else bounds, "bounds", open_ends=True)
    if len(limits) == 1 and (bounds is None or hasattr(bounds, "lb")):
        limits = limits.repeat(n, axis=0)
    if len(limits) != n:
        hint = _hint(bounds, "bounds")
        raise ValueError(f"there are {n} variables, but bounds has {len(limits)} pairs{hint}")
    return limits.clip(-LIMIT, LIMIT)


def check_boxes(domain: Any, bounds: Any = None) -> tuple[Floats, Floats]:
    """The first domain, cut to fit the bounds, and the limits that no domain may cross."""
    start = _pairs(domain, "domain")
    limits = check_limits(bounds, len(start))
    inside = start.clip(limits[:, :1], limits[:, 1:])
    for i, ((low, high), (least, most)) in enumerate(zip(start, limits, strict=True)):
        only_touches = low < high and least < most and inside[i, 0] == inside[i, 1]
        if high < least or low > most or only_touches:
            raise ValueError(
                f"domain of x{i + 1} is ({low}, {high}), "
                f"which lies outside its bounds ({least}, {most})"
                + (f". {HOW_PAIRS_ARE_READ}" if least == most or low == high else "")
            )
    fixed = inside[:, :1] == inside[:, 1:]
    return inside, np.where(fixed, inside, limits)
