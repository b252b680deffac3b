"""What a race's rows say: success rates, expected running times and runtime distributions."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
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
from .suites import RaceCell, RaceProblem


def _ert(runs: Floats, axis: int) -> Any:
    """Calls spent ÷ successes, for runs given as (calls, success) pairs."""
    totals = runs.sum(axis=axis)
    with np.errstate(divide="ignore"):
        return totals[..., 0] / totals[..., 1]


@dataclass(frozen=True)
class RaceRecord:
    """One entrant's runs on one task."""

    task: RaceProblem
    hits: Floats  # (runs, targets): the call that met each target, or inf
    outcomes: Floats  # (runs, 2): calls until success or the end, and 1 for success
    seeds: tuple[Any, ...] = ()  # one for each run

    @property
    def success(self) -> Estimate:
        return percent(int(self.outcomes[:, 1].sum()), len(self.outcomes))

    @property
    def ert(self) -> Estimate:
        """Expected running time: all the calls spent, divided by the successes."""
        return resampled(self.outcomes, _ert)


def _record(task: RaceProblem, rows: Sequence[Row]) -> RaceRecord:
    hits = np.full((len(rows), TARGETS.index(task.last_target) + 1), math.inf)
    for each, row in zip(hits, rows, strict=True):
        met = [int(call) for call in row["hits"].split()]
        each[: len(met)] = met
    goal = hits[:, TARGETS.index(task.goal)]
    spent = np.minimum(goal, [row["calls"] for row in rows])
    seeds = tuple(row.get("seed") for row in rows)
    return RaceRecord(task, hits, np.column_stack([spent, np.isfinite(goal)]), seeds)


def _paired(ours: RaceRecord, theirs: RaceRecord) -> tuple[Floats, Floats]:
    """Each record's outcomes on the seeds that both have, in the same order."""

    def outcomes(record: RaceRecord, other: RaceRecord) -> Floats:
        shared = [i for i, seed in enumerate(record.seeds) if seed in other.seeds]
        return record.outcomes[sorted(shared, key=lambda i: record.seeds[i] or 0)]

    return outcomes(ours, theirs), outcomes(theirs, ours)


class Standings:
    """The results of one suite. ``records[entrant][task name]`` is a :class:`RaceRecord`."""

    def __init__(
        self,
        cells: Iterable[RaceCell],
        rows: Iterable[Row],
        versions: Mapping[tuple[str, int], str] | None = None,
    ) -> None:
        self._cells, self._rows, self._versions = list(cells), list(rows), versions or {}
        groups = by_cell(self._rows)
        self.records: dict[str, dict[str, RaceRecord]] = {}
        for cell in self._cells:
            if cell.key in groups:
                record = _record(cell.task, groups[cell.key])
                self.records.setdefault(cell.entrant.name, {})[cell.task.name] = record

    @classmethod
    def stored(cls, suite: str) -> "Standings":
        """The results that ship with the package."""
        store = Store(suites.study(suite))
        return cls(store.study.cells, store.read(), store.versions())

    def only(self, *entrants: str, seeds: Iterable[int] | None = None) -> "Standings":
        """The named entrants (or all) on the given seeds (or all). A BBOB instance is seed + 1."""
        if absent := [name for name in entrants if name not in self.records]:
            raise ValueError(f"no runs of {', '.join(absent)}: choose from {list(self.records)}")
        names, rows = entrants or self.records, self._rows
        cells = [cell for name in names for cell in self._cells if cell.entrant.name == name]
        if seeds is not None:
            wanted = set(seeds)
            rows = [row for row in rows if row["seed"] in wanted]
        return Standings(cells, rows, self._versions)

    def shared(self, *entrants: str) -> "Standings":
        """The named entrants (or all), on just the seeds that every one of them has."""
        chosen = self.only(*entrants)
        return chosen.only(seeds=set.intersection(*(set(chosen.seeds(n)) for n in chosen.records)))

    def seeds(self, entrant: str) -> list[int]:
        """The seeds that the entrant has on every one of its tasks."""
        return sorted(set.intersection(*(set(r.seeds) for r in self.records[entrant].values())))

    def versions(self, entrant: str) -> Counter[str]:
        """How many of the entrant's runs each version of its software made."""
        keys = {cell.key for cell in self._cells if cell.entrant.name == entrant}
        runs = [(row["cell"], row["seed"]) for row in self._rows if row["cell"] in keys]
        return Counter(self._versions.get(run, "not recorded") for run in runs)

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
        both solved at least once. Only seeds that both have count. The interval resamples those
        tasks.
        """
        pairs = self._pairs(entrant, over)
        solved = [(a, b) for a, b in pairs if a[:, 1].any() and b[:, 1].any()]
        ratios = [_ert(theirs, 0) / _ert(ours, 0) for ours, theirs in solved]
        return geometric_mean(ratios), len(ratios)

    def fewer_calls(
        self, entrant: str, than: str, tasks: Iterable[str] | None = None
    ) -> tuple[Estimate, int]:
        """How many times fewer calls on the runs that both solve, and how many runs those are.

        It is the geometric mean over runs, paired by task and seed. Failures cost nothing here,
        so read it beside :meth:`success`. Runs on one task are alike, so the interval resamples
        whole tasks.
        """
        totals = []
        for ours, theirs in self._pairs(entrant, than, tasks):
            both = ours[:, 1] * theirs[:, 1] > 0
            if both.any():
                totals.append((np.log(theirs[both, 0] / ours[both, 0]).sum(), int(both.sum())))
        return Estimate(*map(math.exp, resampled(totals, _ert))), sum(runs for _, runs in totals)

    def _pairs(
        self, entrant: str, other: str, tasks: Iterable[str] | None = None
    ) -> list[tuple[Floats, Floats]]:
        ours, theirs = self.records[entrant], self.records[other]
        return [_paired(ours[task], theirs[task]) for task in tasks or ours if task in theirs]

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
        text = text_table(rows, ["", "success %", f"{against}'s calls / its calls", "problems"])
        most = max((len(self.seeds(name)) for name in self.records), default=0)
        for name in self.records:
            if len(seeds := self.seeds(name)) < most:
                text += f"\n{name} has only seeds {seeds}. Its ratio compares just those."
        return text

    def details(self, tasks: Iterable[str] | None = None) -> str:
        rows = [
            [task, name, f"{records[task].ert:,.0f}", f"{records[task].success:.0f}"]
            for task in tasks or self.tasks
            for name, records in self.records.items()
            if task in records
        ]
        return text_table(rows, ["problem", "entrant", "expected calls", "success %"])
