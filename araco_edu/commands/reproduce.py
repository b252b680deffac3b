"""Rerun the paper's tables, and print our results beside the paper's."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from .studies import add_runner_arguments, run_from_arguments

_INFERRED = ("inferred-2", "inferred-4", "inferred-5", "inferred-7")
CHOICES = (
    *("2", "4", "5", "7", "9", "10", "all", "9-shifted", "readings", "gaps", "stop-rules"),
    *("inferred", *_INFERRED, "switches", "literal"),
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--table",
        nargs="+",
        action="extend",
        choices=CHOICES,
        metavar="TABLE",
        help="2, 4, 5, 7, 9, 10, or all six (the default, which takes hours). inferred runs "
        "Tables 2, 4, 5 and 7 under the inferred reading, and inferred-7 and the like run one. "
        "switches tries that reading's changes one by one. Also 9-shifted, for the organisers' "
        "CEC suite, stop-rules, for Table 7 under other stop rules, and the scorecard's "
        "experiments: literal, readings and gaps",
    )
    parser.add_argument(
        "--variant",
        type=Path,
        metavar="FILE",
        help="a Python file whose functions and constants replace the textbook's of the same "
        "name. It is run beside ARACO, and tested against it",
    )
    add_runner_arguments(parser)


def run(args: Namespace) -> int:
    from ..experiments import tables

    several = {"all": tables.TABLES, "inferred": _INFERRED}
    names = dict.fromkeys(n for each in args.table or ["all"] for n in several.get(each, [each]))
    if tables.SHIFTED in names:
        tables.organisers_function("cec2019_rastrigin")  # report a missing extra before any run
    special = {"stop-rules": _stop_rules_report, "switches": _switches_report}
    if args.variant and (others := [name for name in names if name not in tables.RUNS]):
        raise ValueError(f"a variant runs on the paper's tables, and {others[0]} is not one")
    for name in names:
        if args.variant:
            report = _variant_report(name, args)
        else:
            report = special[name](args) if name in special else _report(name, args)
        print(report, end="\n\n", flush=True)
    print(f"Every run is saved in {args.out}.")
    return 0


def _report(name: str, args: Namespace) -> str:
    from ..experiments import gaps, report, scorecard, tables
    from ..experiments.inferred import reading

    if name in tables.RUNS:
        title, study, protocol = f"Table {name}", tables.study(name), tables.describe(name)
    elif name in _INFERRED:
        table = name.removeprefix("inferred-")
        title = f"Table {table}, under the inferred reading"
        study, protocol = reading.study(table), reading.describe(table)
    else:
        title, study = f"Experiment: {name}", gaps.study(name)
        protocol = "Each cell follows its own table's protocol."
    rows = run_from_arguments(study, args, f"araco reproduce --table {name}")
    scores = scorecard.score_all(study.cells, rows)
    runs = " or ".join(map(str, sorted({each.runs for each in scores})))
    heading = f"{title}. Runs for each cell: {runs}. {protocol}"
    return "\n\n".join(
        [heading, report.text_table(*report.score_rows(scores)), report.summary(scores)]
    )


def _variant_report(table: str, args: Namespace) -> str:
    from ..course.written import renew
    from ..experiments import on_table, tables
    from ..presets import ARACO
    from ..variants import variant_in

    # The files are named for the variant's text, so an edit starts new ones.
    mark = sha256(b"\n".join(args.variant.read_bytes().splitlines())).hexdigest()[:8]
    mine = on_table.study(
        table, {"variant": variant_in(args.variant)}, f"table{table}-variant-{mark}"
    )
    ours = replace(
        on_table.study(table, {"ARACO": ARACO}, f"table{table}-ARACO"),
        shares_with=tables.study(table),
    )
    command = f"araco reproduce --table {table} --variant {args.variant.name}"
    rows = [row for study in (mine, ours) for row in run_from_arguments(study, args, command)]
    comparison = on_table.TableComparison([*mine.cells, *ours.cells], rows)
    files = {f"{mine.name}-summary{end}": each for end, each in comparison.files().items()}
    return f"{comparison!r}\n{renew(args.out, files, f'.{mine.name}-summary')}".rstrip()


def _switches_report(args: Namespace) -> str:
    from ..experiments import report
    from ..experiments.inferred import switches

    runs = run_from_arguments(switches.study(), args, f"araco reproduce --table {switches.NAME}")
    rows = [
        [switches.describe(on), *(f"{switches.factor(each):.2f}" for each in groups.values())]
        for on, groups in switches.counts(runs).items()
    ]
    return (
        "ARACO on smooth functions: the typical factor between our iterations and the paper's.\n"
        "A perfect fit is 1. Table 7's runs stop once Eqs. 16 and 18 both hold.\n\n"
        + report.text_table(rows, ["changes", *switches.groups()])
    )


def _stop_rules_report(args: Namespace) -> str:
    from ..experiments import claims, report, stop_rules

    command = f"araco reproduce --table {stop_rules.NAME}"
    rows = run_from_arguments(stop_rules.study(), args, command)
    lines = []
    for threshold, scores in stop_rules.scores_by_threshold(rows).items():
        ahead = claims.ahead_in_table7(scores)
        lines.append([stop_rules.describe(threshold), report.summary(scores), f"{ahead.ours:.3g}"])
    return (
        f"Table 7 with one stop rule for both colonies. Runs for each cell: {scores[0].runs}. "
        f"The paper has ARACO ahead in {ahead.paper:g}%.\n\n"
        + report.text_table(lines, ["stop rule", "verdicts", "% with ARACO ahead"])
    )
