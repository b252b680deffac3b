"""ARACO on smooth functions, with every combination of the three inferred changes."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import fmean, geometric_mean
from typing import Any

from ...algorithm.settings import ARACO
from ...presets import INFERRED_CHANGES
from .. import tables
from ..store import Store
from ..study import Row, Study, by_cell
from ..tables import TableCell
from .reading import with_settings

NAME = "switches"
CHANGES = tuple(INFERRED_CHANGES)
COMBINATIONS = [on for count in range(len(CHANGES) + 1) for on in combinations(CHANGES, count)]

#: The cells that chose the first two changes, and those that had no say in that.
SMALL, WRONG_BOX = "Tables 4 and 5", "Table 7"
_SMALL = {
    "4": ("branin n=2", "b2 n=2", "goldstein_price n=2", "zakharov n=2", "sphere n=3",
          "hartmann3 n=3"),
    "5": ("martin_gaddy n=2",),
}  # fmt: skip
_WRONG_BOX = "zakharov", "martin_gaddy", "b2", "beale"
#: As many runs as the paper made, on seeds that no other study uses.
SEEDS = {SMALL: range(1000, 1100), WRONG_BOX: range(1000, 1020)}


def groups() -> dict[str, list[TableCell]]:
    small = [tables.cell(t, f"{label} ARACO") for t, labels in _SMALL.items() for label in labels]
    wrong = [c for c in tables.cells("7") if c.function in _WRONG_BOX and c.algorithm == "ARACO"]
    return {SMALL: small, WRONG_BOX: wrong}


def describe(on: Collection[str]) -> str:
    return " + ".join(change for change in CHANGES if change in on) or "as printed"


def switched(cell: TableCell, on: Collection[str]) -> TableCell:
    """The cell with these changes. In Table 7 it stops once Eqs. 16 and 18 both hold."""
    changes: dict[str, Any] = {k: v for name in on for k, v in INFERRED_CHANGES[name].items()}
    return with_settings(cell, replace(ARACO, **changes), describe(on))


def study() -> Study[TableCell]:
    cells, seeds = [], {}
    for group, members in groups().items():
        for cell in (switched(member, on) for member in members for on in COMBINATIONS):
            cells.append(cell)
            seeds[cell.key] = SEEDS[group]
    columns = {"iterations": int, "calls": int, "success": int}
    return Study(NAME, cells, columns, len(SEEDS[SMALL]), fewer=seeds)


@dataclass(frozen=True)
class Count:
    """One cell's mean iterations, over the runs that succeeded, beside the paper's."""

    cell: TableCell
    ours: float
    paper: float


def count(cell: TableCell, rows: Iterable[Row]) -> Count:
    won = [row["iterations"] for row in rows if row["success"]]
    return Count(cell, fmean(won) if won else math.inf, float(cell.paper["count"]))


def factor(counts: Iterable[Count]) -> float:
    """The typical factor between the two: the geometric mean of the larger ÷ the smaller."""
    return geometric_mean(max(c.ours / c.paper, c.paper / c.ours) for c in counts)


def counts(rows: Iterable[Row] | None = None) -> dict[tuple[str, ...], dict[str, list[Count]]]:
    """For each combination, each group's counts, from these runs or else the stored ones."""
    runs, members = by_cell(Store(study()).read() if rows is None else rows), groups()

    def of(cells: Sequence[TableCell], on: Collection[str]) -> list[Count]:
        return [count(each, runs[each.key]) for each in (switched(cell, on) for cell in cells)]

    return {on: {group: of(cells, on) for group, cells in members.items()} for on in COMBINATIONS}
