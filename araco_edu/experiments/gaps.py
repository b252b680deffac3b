"""Where our results fall short of the paper's: the families of cells, and experiments on each."""

from dataclasses import replace
from typing import Any

from ..algorithm.settings import ARACO
from . import tables
from .scorecard import Score, score, stored_scores
from .store import Store
from .study import Study, by_cell
from .tables import TableCell

#: The other way to read two sentences of the paper. Its stored runs are keyed "first reading".
FIRST_READING: dict[str, Any] = {"reinforce": "round", "grow_first": False}
#: The paper's expansion to the letter: only the chosen variable gets a new domain.
LITERAL = replace(ARACO, reading="one_moves")
COUNTED = ("2", "4", "5", "7")  # the tables that count iterations


def family(cell: TableCell) -> str:
    """The likely cause, if this cell is worse than the paper's."""
    if cell.function in ("rosenbrock", "goldstein_price"):
        return "valleys"
    if cell.function in ("zakharov", "martin_gaddy"):
        return "lucky grids"
    return "traps" if cell.algorithm == "RACO" else "slow escapes"


#: For each family: some of its cells, and the changes to try on each.
# fmt: off
EXPERIMENTS: dict[str, tuple[list[tuple[int, str]], dict[str, dict[str, Any]]]] = {
    "valleys": (
        [(2, "rosenbrock n=10 ARACO")],
        {"no expansion": {"expansion": False}, "no acceleration": {"acceleration": False}},
    ),
    "traps": (
        [(4, "shekel5 n=4 RACO"), (4, "shekel10 n=4 RACO"), (7, "ackley box 1 RACO"),
         (7, "hansen box 4 RACO"), (7, "griewank box 1 RACO")],
        {"with expansion": {"expansion": True}},
    ),
    "slow escapes": (
        [(4, "hartmann6 n=6 ARACO"), (4, "griewank n=10 ARACO"), (7, "griewank box 5 ARACO"),
         (7, "levy box 3 ARACO"), (7, "shubert box 4 ARACO"), (7, "six_hump_camel box 4 ARACO")],
        {"all widen": {"reading": "all_widen"}, "half the wait": {"expand_after": 15}},
    ),
    "lucky grids": (
        [(4, "zakharov n=2 RACO"), (5, "martin_gaddy n=2 RACO")],
        {f"k = {k}": {"k": k} for k in (8, 10, 12)},
    ),
}
# fmt: on


def gap_cells(name: str | None = None) -> list[TableCell]:
    """One family's experiment, or all of them."""
    return [
        tables.cell(table, key).changed(variant, **changes)
        for each, (chosen, variants) in EXPERIMENTS.items()
        if name in (None, each)
        for table, key in chosen
        for variant, changes in variants.items()
    ]


def reading_cells() -> list[TableCell]:
    """Every counted cell under the other reading. Table 5's repeats of Table 4 appear once."""
    cells: dict[str, TableCell] = {}
    for cell in (cell for table in COUNTED for cell in tables.cells(table)):
        cells.setdefault(cell.key, cell.changed("first reading", **FIRST_READING))
    return list(cells.values())


def literal_study() -> Study[TableCell]:
    """ARACO's counted cells, on their tables' seeds, when an expansion reopens one variable."""
    cells: dict[str, TableCell] = {}
    for cell in (cell for table in COUNTED for cell in tables.cells(table)):
        if cell.settings.expansion:
            cells.setdefault(cell.key, replace(cell, settings=LITERAL))
    seeds = {key: range(tables.RUNS[cell.table]) for key, cell in cells.items()}
    return Study("literal", list(cells.values()), tables.COLUMNS, runs=100, fewer=seeds)


def literal_scores() -> list[Score]:
    """Every counted cell under the literal reading. RACO never expands, so it keeps its scores."""
    runs = by_cell(Store(literal_study()).read())
    return [
        score(replace(each.cell, settings=LITERAL), runs[each.cell.key])
        if each.cell.settings.expansion
        else each
        for each in stored_scores(*COUNTED)
    ]


def study(name: str) -> Study[TableCell]:
    if name == "literal":
        return literal_study()
    cells = {"gaps": gap_cells, "readings": reading_cells}[name]()
    return Study(name, cells, tables.COLUMNS, runs=20 if name == "gaps" else 10)
