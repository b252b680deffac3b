"""Pictures of a failing case, drawn in text narrow enough for a phone."""

from collections.abc import Callable, Mapping
from typing import Any

from ... import textbook
from .values import are_numbers

WIDTH = 27
NO_WIDTH = "In a long search, a box can shrink until its ends meet."


def side(r: int, k: int) -> str:
    """Where a peak lies, in words."""
    if r <= textbook.THETA * (k + 1):
        return "in the left edge"
    return "in the right edge" if r >= (1 - textbook.THETA) * (k + 1) else "inside"


def on_one_scale(rows: Mapping[str, Any], draw: Callable[[list[int]], str]) -> str:
    rows = {name: row for name, row in rows.items() if are_numbers(row) and row}
    low, high = min(map(min, rows.values())), max(map(max, rows.values()))
    if not 0 < high - low < 1e300:
        return ""
    lines = [
        f"{name:7}" + draw([round((x - low) / (high - low) * (WIDTH - 1)) for x in row])
        for name, row in rows.items()
    ]
    return "\n" + "\n".join(lines)


def dots(columns: list[int]) -> str:
    return "".join("o" if column in columns else "-" for column in range(WIDTH))


def _bar(columns: list[int]) -> str:
    left, right = min(columns), max(columns)
    return " " * left + ("[" + "=" * (right - left - 1) + "]" if right > left else "|")


def boxes(rows: Mapping[str, Any]) -> str:
    """Some (low, high) pairs, one under another."""
    return on_one_scale({n: row for n, row in rows.items() if are_numbers(row)}, _bar)


def peak_among_edges(r: int, k: int) -> str:
    line = "".join(
        "^" if j == r else "." if side(j, k) == "inside" else "e" for j in range(1, k + 2)
    )
    return f"\nk = {k}, and the peak r = {r} is {side(r, k)}.\n{line}  (e: edge, ^: peak)"


def sides(r_and_k: Callable[..., tuple[int, int]]) -> dict[str, Callable[..., bool]]:
    """For each place where a peak can lie, a test of whether a case has it there."""

    def is_on(place: str) -> Callable[..., bool]:
        return lambda *case: side(*r_and_k(*case)) == place

    return {place: is_on(place) for place in ("inside", "in the left edge", "in the right edge")}
