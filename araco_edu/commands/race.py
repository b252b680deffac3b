"""Race ARACO against other optimisers, counting objective calls."""

import io
from argparse import ArgumentParser, Namespace
from collections import Counter
from typing import Any

from .studies import add_runner_arguments, run_from_arguments

RACE = ("table2", "right", "wrong", "bbob2", "bbob5", "bbob10")
STUDIES = ("tuning", "held-out", "aco-axes", "aco-q", "fits", "scout-parts")
ENTRANTS = (
    "ARACO",
    "RACO",
    "LEAN",
    "SCOUT",
    "CMA-ES",
    "lq-CMA-ES",
    "BFGS",
    "NEWUOA",
    "DE",
    "ACO_R",
    "random",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--suite",
        nargs="+",
        action="extend",
        choices=[*RACE, *STUDIES],
        metavar="SUITE",
        help=f"any of {', '.join(RACE)} (default: all six). Also {', '.join(STUDIES)}",
    )
    parser.add_argument(
        "--only", nargs="+", choices=ENTRANTS, metavar="NAME", help=f"any of {', '.join(ENTRANTS)}"
    )
    add_runner_arguments(parser)


def _superseded(cells: list[Any], rows: list[dict[str, Any]]) -> Counter[str]:
    """How many saved runs each entrant has from before its set-up, and so its label, changed."""
    old = {f"{c.task.name} {c.entrant.name}": c.entrant.name for c in cells if c.entrant.saved_as}
    names = [old[row["cell"]] for row in rows if row["cell"] in old]
    return Counter(
        "mealpy's ACO_R" if name == "ACO_R" else f"{name} with an earlier set-up" for name in names
    )


def run(args: Namespace) -> int:
    from ..course.written import renew
    from ..experiments.race import suites
    from ..experiments.race.standings import Standings
    from ..experiments.store import Store
    from ..extras import require
    from ..views.charts.race import distribution_figure

    chosen = {name: suites.study(name, args.only) for name in args.suite or RACE}
    for name, study in chosen.items():
        if not study.cells:
            raise ValueError(f"the suite {name} has none of {', '.join(args.only)}")
        if args.runs is None and not any(map(study.seeds, study.cells)):
            raise ValueError(f"{args.only[0]} is slow, so say how many --runs it has on {name}")
        modules = {cell.entrant.module for cell in study.cells}
        modules |= {"ioh" for cell in study.cells if isinstance(cell.task.function, int)}
        for module in sorted(filter(None, modules)):
            require(module, "peers")

    for name, study in chosen.items():
        cells = study.cells
        command = f"araco race --suite {name}" + (
            f" --only {' '.join(args.only)}" if args.only else ""
        )
        rows = run_from_arguments(study, args, command)
        store = Store(study, args.out)
        standings = Standings(cells, rows, store.versions())
        picture = args.out / f"race-{name}.png"
        figure, drawn = distribution_figure({suites.SUITES[name][0]: standings}), io.BytesIO()
        figure.savefig(drawn, dpi=150)
        if left := renew(args.out, {picture.name: drawn.getvalue()}, f".{picture.stem}-picture"):
            print(left)
        goals = dict.fromkeys(f"{cell.task.goal:g}" for cell in cells)
        confined = dict.fromkeys(c.entrant.name for c in cells if not c.entrant.leaves_box)
        print(f"{suites.SUITES[name][0]}. Success is f - f* <= {' or '.join(goals)}.")
        print(
            f"Brackets hold 95% intervals. Cannot leave the box: {', '.join(confined) or 'none'}."
        )
        print("", standings.details(), "", standings.summary(), "", sep="\n")
        for entrant in standings.records:
            made = [f"{names} ({n} runs)" for names, n in standings.versions(entrant).items()]
            print(f"Version of {entrant}: {'; '.join(made)}")
        for what, count in _superseded(suites.cells(name), store.read()).items():
            print(f"{store.table} keeps {count} runs of {what}. They are not counted here.")
        print(f"The runtime distributions are drawn in {picture}\n", flush=True)
    return 0
