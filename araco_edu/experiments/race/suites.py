"""The race's problems, and the studies that run entrants on them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cache
from importlib import metadata
from typing import Any

import numpy as np

from ... import __version__, problems
from ...algorithm.arrays import Floats
from ...extras import require
from ...presets import lean_ladder
from ...problems import nist
from .. import tables
from ..study import Row, Study
from .entrants import ENTRANTS, FIELDS, Entrant, colony
from .referee import TARGETS, Referee

Box = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class RaceProblem:
    """A problem with its budget. The seed picks the box, or in BBOB the instance."""

    name: str
    function: str | int  # one of our problems, one of NIST's fits, or a BBOB number
    boxes: tuple[Box, ...]
    budget: int
    goal: float  # the error that counts as success
    last_target: float  # the error at which a run ends

    def setup(self, seed: int) -> tuple[Referee, Floats]:
        box = np.array(self.boxes[seed % len(self.boxes)])
        if self.function in nist.MODELS:
            return Referee(nist.excess(str(self.function)), 1, self.budget, self.last_target), box
        if isinstance(self.function, str):
            fun = problems.get(self.function, len(box))
            minimum = fun.minimum
        else:
            bbob = require("ioh", "peers").get_problem(self.function, seed + 1, len(box))
            fun, minimum = lambda points: bbob(points.tolist()), bbob.optimum.y  # type: ignore
        return Referee(fun, minimum, self.budget, self.last_target), box


@dataclass(frozen=True)
class RaceCell:
    task: RaceProblem
    entrant: Entrant

    @property
    def key(self) -> str:
        return f"{self.task.name} {self.entrant.saved_as or self.entrant.name}"

    def protocol(self) -> dict[str, Any]:
        task = {name: getattr(self.task, name) for name in ("boxes", "budget", "last_target")}
        return task | self.entrant.protocol()

    def run(self, seed: int) -> Row:
        referee, box = self.task.setup(seed)
        referee.run(self.entrant.start, box, seed)
        hits = " ".join(map(str, referee.hits))
        return {"calls": referee.calls, "error": referee.error, "hits": hits}

    def versions(self) -> str:
        """The entrant's package and, on BBOB, the suite's: "cma 4.6.0, ioh 0.4.2"."""
        module = self.entrant.module
        names = _installed(module) if module else f"araco-edu {__version__}"
        return names if isinstance(self.task.function, str) else f"{names}, {_installed('ioh')}"

    def check(self, row: Row) -> None:
        """Refuse hits that no run could have. A spreadsheet may read "12 345" as one number."""
        hits = [int(hit) if hit.isdecimal() else -1 for hit in row["hits"].split()]
        calls = [1, *hits, row["calls"]]
        targets = [target for target in TARGETS if target >= self.task.last_target]
        # The slack allows for an error that was rounded to three digits.
        fewest, most = (sum(row["error"] * x <= t for t in targets) for x in (1.01, 0.99))
        if calls != sorted(calls) or not fewest <= len(hits) <= most:
            raise ValueError(
                f"the hits {row['hits']!r} do not fit an error of {row['error']:g} after "
                f"{row['calls']} calls. A spreadsheet may have changed one of them"
            )


@cache
def _installed(module: str) -> str:
    try:
        return f"{module} {metadata.version(module)}"
    except metadata.PackageNotFoundError:
        return f"{module} {getattr(require(module, 'peers'), '__version__', '(no version)')}"


COLUMNS = {"calls": int, "error": float, "hits": str}
PAPER_BUDGET, BBOB_BUDGET = 5000, 2000  # objective calls for each variable
LEAN_BUDGET = 60_000
_FIT_BUDGET = 20_000

#: LEAN's settings were tuned on these problems. Its chapter tells of one later correction.
TUNING = (
    *("sphere n=10", "cigar n=10", "branin n=2", "b2 n=2", "goldstein_price n=2"),
    *("rosenbrock n=2", "zakharov n=5", "hartmann3 n=3", "hartmann6 n=6", "zakharov box 1"),
    *("shubert box 1", "shubert box 4", "ackley box 1", "ackley box 4", "beale box 1"),
    "six_hump_camel box 4",
)


def _paper_problems(*names: str) -> dict[str, tables.TableCell]:
    return {cell.label: cell for name in names for cell in tables.cells(name)}


def _right_boxes(goal: float, *names: str) -> list[RaceProblem]:
    return [
        RaceProblem(
            label, c.function, (c.domain,), PAPER_BUDGET * len(c.domain), goal, min(goal, 1e-8)
        )
        for label, c in _paper_problems(*names).items()
    ]


def _wrong_boxes(keep: Iterable[str], budget: int, last_target: float) -> list[RaceProblem]:
    cells = _paper_problems("7").values()
    boxes = tuple(dict.fromkeys(cell.domain for cell in cells))
    return [
        RaceProblem(f"{name} wrong box", name, boxes, budget, 1e-4, last_target) for name in keep
    ]


def _bbob(n: int) -> list[RaceProblem]:
    box = ((-5.0, 5.0),) * n
    return [
        RaceProblem(f"f{i:02} n={n}", i, (box,), BBOB_BUDGET * n, 1e-4, 1e-8) for i in range(1, 25)
    ]


def _many_minima() -> list[RaceProblem]:
    """The problems of Table 4 on which the paper's ACO_R sometimes failed, Rosenbrock aside."""
    names = "easom", "shekel5", "shekel7", "shekel10", "griewank"
    return [task for task in _right_boxes(1e-4, "4") if task.function in names]


def _lean_tasks(tuning: bool) -> list[RaceProblem]:
    """The tuning problems, or else every function of the paper that is not among them."""
    seen = {label.split()[0] for label in TUNING}
    cells = _paper_problems("2", "4", "5", "7")
    unseen = [label for label, c in cells.items() if c.function not in seen and not c.box]
    tasks = []
    for cell in (cells[label] for label in (TUNING if tuning else unseen)):
        goal = 1e-10 if cell.table == "2" else 1e-4
        tasks.append(
            RaceProblem(cell.label, cell.function, (cell.domain,), LEAN_BUDGET, goal, goal)
        )
    far = dict.fromkeys(c.function for c in cells.values() if c.box and c.function not in seen)
    return tasks if tuning else tasks + _wrong_boxes(far, LEAN_BUDGET, 1e-4)


#: Each suite's title and its number of runs.
SUITES = {
    "table2": ("Table 2's problems", 10),
    "right": ("Tables 4 and 5, from the right box", 10),
    "wrong": ("Table 7, from its five wrong boxes in turn", 10),
    "bbob2": ("BBOB in 2 variables", 15),
    "bbob5": ("BBOB in 5 variables", 15),
    "bbob10": ("BBOB in 10 variables", 15),
    "tuning": ("From ARACO to LEAN, on the tuning problems", 10),
    "held-out": ("LEAN on functions it was not tuned on", 20),
    "aco-axes": ("ACO_R with and without rotated axes, on Table 2's problems", 10),
    "aco-q": ("ACO_R with two values of q, on functions with many minima", 10),
    "fits": ("NIST's eight hardest curve fits", 10),
    "scout-parts": ("SCOUT with one part taken away", 10),
}
#: lq-CMA-ES fits a model at every step, which takes about twenty times CMA-ES's computer time for
#: each call. Unless a number of runs is asked for, it has only these seeds.
_LQ_SEEDS = {"bbob2": range(5, 10), "bbob5": range(5, 10), "bbob10": range(5, 8), "fits": range(4)}
#: SCOUT was tuned on BBOB's first five instances, so its parts are judged on the next ten.
_UNSEEN_SEEDS = range(5, 15)


def tasks(suite: str) -> list[RaceProblem]:
    match suite:
        case "table2" | "aco-axes":
            return _right_boxes(1e-10, "2")
        case "right":
            return _right_boxes(1e-4, "4", "5")
        case "wrong":
            functions = dict.fromkeys(cell.function for cell in tables.cells("7"))
            return _wrong_boxes(functions, 2 * PAPER_BUDGET, 1e-8)
        case "bbob2" | "bbob5" | "bbob10":
            return _bbob(int(suite.removeprefix("bbob")))
        case "aco-q":
            return _many_minima()
        case "fits":
            return [RaceProblem(m, m, nist.boxes(m), _FIT_BUDGET, 1e-6, 1e-6) for m in nist.MODELS]
        case "scout-parts":
            return [replace(task, last_target=task.goal) for task in _bbob(5)]
        case "tuning" | "held-out":
            return _lean_tasks(tuning=suite == "tuning")
    raise ValueError(f"there is no suite {suite!r}: choose from {list(SUITES)}")


def cells(suite: str, only: Collection[str] | None = None) -> list[RaceCell]:
    """The suite's cells, for every entrant or only the named ones."""
    entrants = FIELDS.get(suite, list(ENTRANTS.values()))
    if suite == "tuning":
        entrants = [colony(name, settings) for name, settings in lean_ladder().items()]
    return [
        RaceCell(task, entrant)
        for task in tasks(suite)
        for entrant in entrants
        if only is None or entrant.name in only
        if suite != "held-out" or entrant.leaves_box or len(task.boxes) == 1
    ]


def study(suite: str, only: Collection[str] | None = None) -> Study[RaceCell]:
    chosen = cells(suite, only)
    sister = {"aco-axes": "table2", "aco-q": "right"}.get(suite)
    slow = [cell.key for cell in chosen if cell.entrant.name == "lq-CMA-ES"]
    fewer = dict.fromkeys(slow, _LQ_SEEDS.get(suite, range(0)))
    if suite == "scout-parts":
        fewer = {cell.key: _UNSEEN_SEEDS for cell in chosen}
    return Study(
        f"race-{suite}",
        chosen,
        COLUMNS,
        SUITES[suite][1],
        shares_with=study(sister, ["ACO_R"]) if sister else None,
        fewer=fewer,
        versions=RaceCell.versions,
        check=RaceCell.check,
    )
