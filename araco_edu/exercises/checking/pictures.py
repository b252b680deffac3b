"""Pictures of a failing case, drawn in text narrow enough for a phone.

Each takes what the attempt gave, which may be anything at all, and then the case.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any

from ... import textbook
from .values import are_numbers, shown

WIDTH = 27
_NO_WIDTH = "In a long search, a box can shrink until its ends meet."


def side(r: int, k: int) -> str:
    """Where a peak lies, in words."""
    if r <= textbook.THETA * (k + 1):
        return "in the left edge"
    return "in the right edge" if r >= (1 - textbook.THETA) * (k + 1) else "inside"


def _on_one_scale(rows: Mapping[str, Any], draw: Callable[[list[int]], str]) -> str:
    rows = {name: row for name, row in rows.items() if are_numbers(row) and row}
    low, high = min(map(min, rows.values())), max(map(max, rows.values()))
    if not 0 < high - low < 1e300:
        return ""
    lines = [
        f"{name:7}" + draw([round((x - low) / (high - low) * (WIDTH - 1)) for x in row])
        for name, row in rows.items()
    ]
    return "\n" + "\n".join(lines)


def _dots(columns: list[int]) -> str:
    return "".join("o" if column in columns else "-" for column in range(WIDTH))


def _bar(columns: list[int]) -> str:
    left, right = min(columns), max(columns)
    return " " * left + ("[" + "=" * (right - left - 1) + "]" if right > left else "|")


def boxes(rows: Mapping[str, Any]) -> str:
    """Some (low, high) pairs, one under another."""
    return _on_one_scale({n: row for n, row in rows.items() if are_numbers(row)}, _bar)


def best_of(got: Any, f: textbook.Function, points: list[Any]) -> str:
    if isinstance(points[0], tuple):
        return "In the search a point is several numbers. Give f one whole point at a time."
    lowest = min(map(f, points))
    rows = [f"{shown(x):>6}  {f(x):<9.6g}{'<- lowest' * (f(x) == lowest)}" for x in points]
    return "\n     x  f(x)\n" + "\n".join(row.rstrip() for row in rows) if len(rows) < 17 else ""


def make_points(got: Any, low: float, high: float, k: int) -> str:
    if low == high:
        return _NO_WIDTH + " It still has k + 1 points."
    if k > (WIDTH - 1) / 2:
        return ""
    return _on_one_scale({"wanted": textbook.make_points(low, high, k), "yours": got}, _dots)


def spin_wheel(got: Any, tau: Sequence[float], u: float) -> str:
    if isinstance(got, float) and got == textbook.spin_wheel(list(tau), u):
        return "An index must be an int, not a float."
    pin = u * sum(tau)
    rows = [
        f"{j:5}  {end - tau[j]:.6g} to {end:.6g}" + "  <- pin" * (end - tau[j] <= pin < end)
        for j, end in enumerate(accumulate(tau))
    ]
    return f"\nThe pin falls at {pin:.6g} of {sum(tau):.6g}.\nindex  its piece\n" + "\n".join(rows)


def _peak(r: int, k: int) -> str:
    line = "".join(
        "^" if j == r else "." if side(j, k) == "inside" else "e" for j in range(1, k + 2)
    )
    return f"\nk = {k}, and the peak r = {r} is {side(r, k)}.\n{line}  (e: edge, ^: peak)"


def next_box(got: Any, low: float, high: float, tau: list[float], *deltas: float) -> str:
    if low == high:
        return _NO_WIDTH
    rows = {"before": (low, high), "wanted": textbook.next_box(low, high, tau, *deltas)}
    return _peak(textbook.peak(tau), len(tau) - 1) + "\n" + boxes(rows | {"yours": got})


def next_deltas(got: Any, delta1: float, delta2: float, r: int, k: int) -> str:
    return _peak(r, k)


def reopen(got: Any, best: float, h: float, e: float, k: int) -> str:
    return boxes({"best": [best], "wanted": textbook.reopen(best, h, e, k), "yours": got})


def lowest_point(got: Any, left: float, here: float, right: float, h: float) -> str:
    bend = left - 2 * here + right
    shape = "a bowl" if bend > 0 else "a hill" if bend < 0 else "a straight line"
    return f"These three values lie on {shape}."
