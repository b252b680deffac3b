"""The paper's tables as studies: what each cell runs, when it stops, and what the paper got."""

import csv
import math
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from .. import problems
from ..algorithm.settings import Settings
from ..extras import require
from ..presets import PRESETS
from ..problems import cec2019
from ..solver.optimize import Result, minimize
from .study import Row, Study

TABLES = ("2", "4", "5", "7", "9", "10")
SHIFTED = "9-shifted"  # Table 9 again, on the organisers' suite
RUNS = {"2": 20, "4": 100, "5": 100, "7": 20, "9": 30, "10": 30, SHIFTED: 30}

#: The paper states no caps. Each of ours lies above every count in its table.
CAPS = {"2": 3000, "4": 1000, "5": 1000, "7": 3000, "9": 500, "10": 5000, SHIFTED: 500}
#: Eq. 18's limit on the grid spacing.
EQ18 = 1e-5
#: RACO never reopens its box, so a run whose grid is this fine has failed, and need not wait.
COLLAPSED = 1e-12

COLUMNS = {"iterations": int, "routes": int, "calls": int, "best": float, "success": int}


@cache
def paper_rows(table: str) -> list[dict[str, str]]:
    """The table as the paper prints it, rivals included."""
    name = "table9_10.csv" if table in ("9", "10") else f"table{table}.csv"
    with (Path(__file__).parent / "paper" / name).open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if row.get("table", table) == table]


def tolerance(table: str, minimum: float) -> float:
    """How close to f* counts as success: Eq. 15 in Table 2, and Eq. 16 elsewhere."""
    return 1e-10 if table == "2" else 1e-4 * abs(minimum) + 1e-4


@dataclass(frozen=True)
class TableCell:
    """One algorithm on one problem from one box, under one table's protocol."""

    table: str
    function: str
    domain: tuple[tuple[float, float], ...]
    algorithm: str
    settings: Settings
    cap: int
    box: str = ""  # Table 7's scenario, 1 to 5
    variant: str = ""  # set by an experiment that changes something
    stops_at_goal: bool = False  # even as Table 7's RACO, so that a comparison has one rule
    paper: dict[str, str] = field(default_factory=dict, compare=False, repr=False)

    @property
    def problem(self) -> problems.Problem:
        return problems.get(self.function, len(self.domain))

    @property
    def label(self) -> str:
        where = f"box {self.box}" if self.box else f"n={len(self.domain)}"
        return f"{self.function} {where}"

    @property
    def key(self) -> str:
        return f"{self.label} {self.algorithm} {self.variant}".strip()

    @property
    def goal(self) -> float:
        """A best value below this is a success."""
        minimum = self.problem.minimum
        return minimum + tolerance(self.table, minimum)

    def stop_rules(self) -> dict[str, Any]:
        """The arguments to ``minimize`` that end a run."""
        target, min_spacing = math.nextafter(self.goal, -math.inf), None
        if self.function in cec2019.FAMILIES:
            target = -math.inf  # run to the cap
        elif self.table == "7" and not (self.settings.expansion or self.stops_at_goal):
            target, min_spacing = -math.inf, EQ18
        elif not self.settings.expansion:
            min_spacing = COLLAPSED
        return {"target": target, "min_spacing": min_spacing, "max_iterations": self.cap}

    def protocol(self) -> dict[str, Any]:
        rules = {name: repr(value) for name, value in self.stop_rules().items()}
        settings = {name: value for name, value in vars(self.settings).items() if name != "rules"}
        return {"domain": self.domain, **rules, "settings": settings}

    def search(self, seed: int, **options: Any) -> Result:
        """One run. ``options`` go to ``minimize``, for instance a callback to watch it with."""
        fun = organisers_function(self.function) if self.table == SHIFTED else self.problem
        options = self.stop_rules() | options
        return minimize(
            fun, self.domain, settings=self.settings, rng=seed, vectorized=True, **options
        )

    def run(self, seed: int) -> Row:
        result = self.search(seed)
        values = result.nit, result.routes, result.nfev, result.fun, int(result.fun < self.goal)
        return dict(zip(COLUMNS, values, strict=True))

    def changed(self, variant: str, **settings: Any) -> "TableCell":
        """The same cell with other settings, under another key."""
        return replace(self, variant=variant, settings=replace(self.settings, **settings))


def _minionpy() -> Any:
    # On Python 3.14, Matplotlib's renderer fails to import once minionpy 1.9.1 is loaded.
    import matplotlib.backends.backend_agg  # noqa: F401

    return require("minionpy", "cec")


def organisers_function(name: str) -> Any:
    """A CEC 2019 function from the organisers' code. Numbers 4 to 10 are shifted and rotated."""
    function = _minionpy().CEC2019Functions(list(cec2019.FAMILIES).index(name) + 1)
    return lambda points: np.array(function(points.tolist()))


def _domain(row: dict[str, str]) -> tuple[tuple[float, float], ...]:
    if "scenario" in row:
        return tuple((float(row[f"{x}_low"]), float(row[f"{x}_high"])) for x in ("x1", "x2"))
    return ((float(row["low"]), float(row["high"])),) * int(row["n"])


def cells(table: str) -> list[TableCell]:
    """The table's ARACO and RACO cells, in the paper's order."""
    if table not in RUNS:
        raise ValueError(f"there is no table {table!r} to reproduce: choose from {list(RUNS)}")
    return [
        TableCell(
            table,
            ("cec2019_" if "mean_best" in row else "") + row["function"],
            _domain(row),
            row["algorithm"],
            PRESETS[row["algorithm"]],
            CAPS[table],
            box=row.get("scenario", ""),
            paper=row,
        )
        for row in paper_rows("9" if table == SHIFTED else table)
        if row["algorithm"] in PRESETS
    ]


def cell(table: str | int, key: str) -> TableCell:
    """One cell by its key, such as ``cell(4, "shekel5 n=4 ARACO")``."""
    found = {each.key: each for each in cells(str(table))}
    if key not in found:
        raise ValueError(f"Table {table} has no cell {key!r}. It has {', '.join(found)}")
    return found[key]


def study(table: str) -> Study[TableCell]:
    # Table 5 repeats six of Table 4's problems, as it does in the paper.
    sister = study("4") if table == "5" else None
    return Study(f"table{table}", cells(table), COLUMNS, RUNS[table], shares_with=sister)


def describe(table: str) -> str:
    """The table's protocol in words, to print above its results."""
    cap = f"{CAPS[table]:,} iterations"
    if table in ("9", "10", SHIFTED):
        return f"Each lasts {cap}.\nThe optimum is 1. Brackets hold our 95% intervals."
    stop = {
        "2": "A run stops at |f - f*| < 1e-10 (Eq. 15).",
        "7": "ARACO stops by Eq. 16. RACO stops by Eq. 18, and succeeds if it then meets Eq. 16.\n"
        "(As printed, ARACO often reopens its box before Eq. 18 can stop it.)",
    }.get(table, "A run stops at |f - f*| < 1e-4 |f*| + 1e-4 (Eq. 16).")
    average = "median" if table == "2" else "mean"
    return (
        f"The cap is {cap}.\n{stop}\nIterations are the {average} of the successful runs. "
        "Brackets hold our 95% intervals."
    )
