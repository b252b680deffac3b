"""Rerun the paper's tables, and print our results beside the paper's."""

from argparse import ArgumentParser, Namespace

from .studies import add_runner_arguments, run_from_arguments

CHOICES = ("2", "4", "5", "7", "9", "10", "all", "9-shifted", "readings", "gaps")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--table",
        nargs="+",
        action="extend",
        choices=CHOICES,
        metavar="TABLE",
        help="2, 4, 5, 7, 9, 10, or all six (the default, which takes hours). Also 9-shifted, "
        "for the organisers' CEC suite, and the scorecard's experiments: readings and gaps",
    )
    add_runner_arguments(parser)


def run(args: Namespace) -> int:
    from ..experiments import tables
    from ..extras import require

    asked = args.table or ["all"]
    names = dict.fromkeys(n for each in asked for n in (tables.TABLES if each == "all" else [each]))
    if tables.SHIFTED in names:
        require("minionpy", "cec")
    for name in names:
        print(_report(name, args), end="\n\n", flush=True)
    print(f"Every run is saved in {args.out}.")
    return 0


def _report(name: str, args: Namespace) -> str:
    from ..experiments import gaps, report, scorecard, tables

    is_table = name in tables.RUNS
    study = tables.study(name) if is_table else gaps.study(name)
    rows = run_from_arguments(study, args, f"araco reproduce --table {name}")
    scores = scorecard.score_all(study.cells, rows)
    protocol = tables.describe(name) if is_table else "Each cell follows its own table's protocol."
    heading = (
        f"{'Table' if is_table else 'Experiment:'} {name}. Runs for each cell: {scores[0].runs}."
    )
    return "\n\n".join(
        [f"{heading} {protocol}", report.score_table(scores), report.summary(scores)]
    )
