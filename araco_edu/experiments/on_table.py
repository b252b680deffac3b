"""Some colonies on one of the paper's tables, under that table's own protocol."""

import math
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from tabulate import tabulate

from .._tables import as_text, line_of
from ..algorithm.ranges import check_whole
from ..algorithm.settings import Settings
from ..solver.nearby.judge import ROUNDING
from . import tables
from .duels import LEVEL, duel, holm, levelled, sign_test, written
from .report import text_table, with_notes
from .study import Row, Study, by_cell

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def study(table: str, entrants: Mapping[str, Any], name: str = "") -> Study[tables.TableCell]:
    """Every entrant on each of the table's problems. All of them stop as ARACO does."""
    for each, settings in entrants.items():
        if not isinstance(settings, Settings):
            raise TypeError(f"{each!r} must be a variant, or a preset with a grid, such as ARACO")
    cells = [
        replace(cell, algorithm=each, settings=settings, stops_at_goal=True)
        for cell in tables.cells(table)
        if cell.algorithm == "ARACO"
        for each, settings in entrants.items()
    ]
    return Study(name, cells, tables.COLUMNS, tables.RUNS[table])


class TableComparison:
    """Print it for the table. The first entrant is tested against each of the others."""

    def __init__(self, cells: Sequence[tables.TableCell], rows: Sequence[Row]) -> None:
        self._table, self._names = cells[0].table, list(dict.fromkeys(c.algorithm for c in cells))
        self._has_goal = "mean_best" not in cells[0].paper
        self._units = ["iterations", "calls"] if self._has_goal else ["best"]
        groups = by_cell(rows)
        #: For each problem and entrant, each run's iterations, calls, best value and success.
        self.runs: dict[str, dict[str, list[Row]]] = {}
        for cell in cells:
            self.runs.setdefault(cell.label, {})[cell.algorithm] = groups[cell.key]
        self._paper = {(c.label, c.algorithm): c.paper for c in tables.cells(self._table)}
        keys = [
            (u, label, name) for u in self._units for label in self.runs for name in self._names[1:]
        ]
        duels = [duel(*self._scores(unit, label, name)) for unit, label, name in keys]
        fair = holm([1.0 if math.isnan(each.p) else each.p for each in duels])
        self._duels = {k: d._replace(p=p) for k, d, p in zip(keys, duels, fair, strict=True)}

    def _scores(self, unit: str, label: str, rival: str) -> list[list[float]]:
        """The first entrant's costs and a rival's, with a failure last."""
        pair = [
            [row[unit] if row["success"] or not self._has_goal else math.inf for row in runs]
            for runs in (self.runs[label][self._names[0]], self.runs[label][rival])
        ]
        same = levelled(pair[0] + pair[1], 0 if self._has_goal else ROUNDING * abs(min(pair[0])))
        return [[same[each] for each in scores] for scores in pair]

    def _average(self, runs: Sequence[Row], unit: str) -> float:
        """As the paper takes it: of the successful runs, and in Table 2 the median."""
        values = [row[unit] for row in runs if row["success"] or not self._has_goal]
        return float((np.median if self._table == "2" else np.mean)(values)) if values else math.nan

    def table(self) -> tuple[list[list[str]], list[str]]:
        """The rows and the headings."""
        spec, rows = (".0f" if self._has_goal else ".6g"), []
        for label, entrants in self.runs.items():
            for name, runs in entrants.items():
                paper = self._paper.get((label, name), {})
                success = f"{100 * np.mean([row['success'] for row in runs]):.0f}"
                rows.append([label, name, success, paper.get("success_percent", "")])
                rows[-1] += [f"{self._average(runs, self._units[0]):{spec}}"]
                rows[-1] += [paper.get("count", paper.get("mean_best", ""))]
                rows[-1] += [f"{self._average(runs, 'calls'):.0f}"]
                rows[-1][2:] = [each.replace("nan", "none") for each in rows[-1][2:]]
                for unit in self._units:
                    test = self._duels.get((unit, label, name))
                    rows[-1].append(f"{test.share:.0%} ({written(test.p)})" if test else "")
        first = "iterations" if self._has_goal else "best f"
        headings = ["problem", "", "success %", "paper's", first, "paper's", "calls"]
        return rows, headings + [f"{self._names[0]} wins on {unit}" for unit in self._units]

    def verdict(self) -> str:
        """Wins, ties and losses against each rival, and one test over all the problems."""
        tallies = {
            (name, unit): [self._duels[unit, label, name] for label in self.runs]
            for name in self._names[1:]
            for unit in self._units
        }
        ahead = [
            [sum(side * (d.share - 0.5) > 0 for d in ds) for side in (1, -1)]
            for ds in tallies.values()
        ]
        overall = holm([sign_test(*each) for each in ahead])
        lines = []
        for ((name, unit), duels), (up, down), p in zip(
            tallies.items(), ahead, overall, strict=True
        ):
            clear = [each.share > 0.5 for each in duels if each.p < LEVEL]
            lines.append(
                f"{self._names[0]} against {name}, on {unit}: won {sum(clear)}, tied "
                f"{len(duels) - len(clear)}, lost {len(clear) - sum(clear)}. Counting small gaps "
                f"too, it is ahead on {up} and behind on {down}, which "
                f"{'is more than' if p < LEVEL else 'could be'} luck (sign test, {written(p)})."
            )
        return "\n".join(lines)

    def _notes(self) -> str:
        runs = len(next(iter(self.runs.values()))[self._names[0]])
        other_rule = " The paper's RACO stops by Eq. 18, and ours here by Eq. 16, as ARACO does."
        other_rule *= self._table == "7" and "RACO" in self._names
        return (
            f"Table {self._table}. Runs for each: {runs}. A share of wins counts every pairing of "
            "two runs, with a failure last. Each p has Holm's correction, and a tie is a gap that "
            f"could be luck.{other_rule}\n{self.verdict()}"
        ).rstrip()

    def __repr__(self) -> str:
        return f"{text_table(*self.table())}\n{self._notes()}"

    def _repr_html_(self) -> str:
        """In four columns, so that it fits a phone."""
        plain, titles = self.table()
        headings, *rows = ([*map(escape, row)] for row in (titles, *plain))
        lines = [f"<th>entrant</th><th>success %</th><th>{headings[4]}</th><th>calls</th>"]
        for label, name, success, rate, cost, count, calls, *effects in rows:
            if name == escape(self._names[0]):
                lines.append(f'<th colspan="4" style="text-align:left">{label}</th>')
            ours = (f"{a} (paper: {b})" if b else a for a, b in [(success, rate), (cost, count)])
            lines.append("".join(f"<td>{each}</td>" for each in (name, *ours, calls)))
            if any(effects):
                wins = "; ".join(map("{}: {}".format, headings[7:], effects))
                lines.append(f'<td colspan="4"><em>{wins}</em></td>')
        table = "".join(f"<tr>{line}</tr>" for line in lines)
        table = f'<table style="font-size:12px;line-height:1.2">{table}</table>'
        return with_notes(table, self._notes())

    def save(self, path: str | Path) -> None:
        """Write the table as ``.csv``, or for LaTeX's booktabs package as ``.tex``."""
        path, files = Path(path), self.files()
        if path.suffix.lower() not in files:
            raise ValueError(f"save the table as .csv or .tex, and not as {path.name}")
        path.write_bytes(files[path.suffix.lower()])

    def files(self) -> dict[str, bytes]:
        rows, headings = self.table()
        lines = (line_of([*map(as_text, row)], ",") + "\n" for row in [headings, *rows])
        latex = tabulate(rows, headings, "latex_booktabs", disable_numparse=True)
        return {".csv": "".join(lines).encode("utf-8-sig"), ".tex": f"{latex}\n".encode()}

    def plot(self) -> "Figure":
        """Matplotlib's figure: a dot for each run, on each problem."""
        from .comparison_plot import plot_table

        return plot_table(self.runs, self._units)


def compare_on_table(
    table: int | str, settings: Mapping[str, Any], *, runs: int | None = None, jobs: int = -1
) -> TableComparison:
    """Run variants or presets on a table's problems and boxes, with its stop rule for ARACO.

    :param table: 2, 4, 5, 7, 9 or 10.
    :param settings: a name for each entrant. The first is tested against each of the others.
        One called ``"ARACO"`` or ``"RACO"`` has the paper's figures beside it.
    :param runs: seeds for each problem. The default is the paper's number.
    :param jobs: processes, or -1 for one a core. A browser has only one.
    """
    if not isinstance(settings, Mapping) or not settings:
        raise TypeError('give each entrant a name, as in {"mine": mine, "ARACO": ARACO}')
    whole = study(str(table), settings)
    check_whole("runs", whole.runs if runs is None else runs, 1)
    todo = [(cell, seed) for seed in range(runs or whole.runs) for cell in whole.cells]
    if sys.platform == "emscripten":
        rows = []
        for done, (cell, seed) in enumerate(todo, 1):
            rows.append({"cell": cell.key, **cell.run(seed)})
            if done % len(whole.cells) == 0:
                print(f"{done} of {len(todo)} runs")
    else:
        from .runner import run_all

        rows = run_all(todo, jobs, f"Table {table}")
    return TableComparison(whole.cells, rows)
