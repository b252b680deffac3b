"""What a race's rows say: success rates, expected running times and runtime distributions."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ..report import text_table
from ..statistics import Estimate, geometric_mean, percent, resampled, resamples
from ..store import Store
from ..study import Row, by_cell
from . import suites
from .referee import TARGETS
from .suites import RaceCell, Task


def _ert(runs: Floats, axis: int) -> Any:
    """Calls spent ÷ successes, for runs given as (calls, success) pairs."""
    totals = runs.sum(axis=axis)
    with np.errstate(divide="ignore"):
        return totals[..., 0] / totals[..., 1]


@dataclass(frozen=True)
class Record:
    """One entrant's runs on one task."""

    task: Task
    hits: Floats  # (runs, targets): the call that met each target, or inf
    outcomes: Floats  # (runs, 2): calls until success or the end, and 1 for success

    @property
    def success(self) -> Estimate:
        return percent(int(self.outcomes[:, 1].sum()), len(self.outcomes))

    @property
    def ert(self) -> Estimate:
        """Expected running time: all the calls spent, divided by the successes."""
        return resampled(self.outcomes, _ert)


def _record(task: Task, rows: Sequence[Row]) -> Record:
    hits = np.full((len(rows), TARGETS.index(task.last_target) + 1), math.inf)
    for each, row in zip(hits, rows, strict=True):
        met = [int(call) for call in row["hits"].split()]
        each[: len(met)] = met
    goal = hits[:, TARGETS.index(task.goal)]
    spent = np.minimum(goal, [row["calls"] for row in rows])
    return Record(task, hits, np.column_stack([spent, np.isfinite(goal)]))


class Standings:
    """The results of one suite. ``records[entrant][task name]`` is a :class:`Record`."""

    def __init__(self, cells: Iterable[RaceCell], rows: Iterable[Row]) -> None:
        groups = by_cell(rows)
        self.records: dict[str, dict[str, Record]] = {}
        for cell in cells:
            if cell.key in groups:
                record = _record(cell.task, groups[cell.key])
                self.records.setdefault(cell.entrant.name, {})[cell.task.name] = record

    @classmethod
    def stored(cls, suite: str) -> "Standings":
        """The results that ship with the package."""
        return cls(suites.cells(suite), Store(suites.study(suite)).read())

    @property
    def tasks(self) -> list[str]:
        return list(dict.fromkeys(task for each in self.records.values() for task in each))

    def success(self, entrant: str, tasks: Iterable[str] | None = None) -> Estimate:
        records = self.records[entrant]
        won = np.concatenate([records[task].outcomes[:, 1] for task in tasks or records])
        return percent(int(won.sum()), len(won))

    def speedup(self, entrant: str, over: str) -> tuple[Estimate, int]:
        """How many times fewer calls the entrant needs, and on how many tasks that is known.

        It is the geometric mean of the ratio of expected running times, over the tasks that
        both solved at least once. The interval resamples those tasks.
        """
        ours, theirs = self.records[entrant], self.records[over]
        times = [
            (_ert(theirs[task].outcomes, 0), _ert(ours[task].outcomes, 0))
            for task in ours
            if task in theirs
        ]
        ratios = [a / b for a, b in times if max(a, b) < math.inf]
        return geometric_mean(ratios), len(ratios)

    def distribution(self, entrant: str, calls_per_variable: Floats) -> Floats:
        """The share of (run, target) pairs met by each budget, with its 95% band: (3, budgets).

        The band resamples the runs within each task.
        """
        shares, resampled_shares = [], []
        for number, record in enumerate(self.records[entrant].values()):
            budgets = calls_per_variable * len(record.task.boxes[0])
            met = (record.hits[:, :, None] <= budgets).mean(axis=1)
            shares.append(met.mean(axis=0))
            resampled_shares.append(met[resamples(len(met), 400, number)].mean(axis=1))
        band = np.quantile(np.mean(resampled_shares, axis=0), [0.025, 0.975], axis=0)
        return np.vstack([np.mean(shares, axis=0), band])

    def summary(self, against: str = "ARACO") -> str:
        rows = []
        for name in self.records:
            row = [name, f"{self.success(name):.0f}"]
            if against in self.records and name != against:
                gain, count = self.speedup(name, against)
                row += [f"{gain:.2f}", f"{count} of {len(self.records[name])}"]
            rows.append(row + [""] * (4 - len(row)))
        return text_table(rows, ["", "success %", f"{against}'s calls / its calls", "problems"])

    def details(self, tasks: Iterable[str] | None = None) -> str:
        rows = [
            [task, name, f"{records[task].ert:,.0f}", f"{records[task].success:.0f}"]
            for task in tasks or self.tasks
            for name, records in self.records.items()
            if task in records
        ]
        return text_table(rows, ["problem", "entrant", "expected calls", "success %"])
