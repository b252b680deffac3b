"""Mark a class's hand-ins, and write a gradebook and a page of feedback for each student."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from .new import add_course


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Their code runs in a sandbox, which needs the optional extra 'mark'."
    parser.add_argument(
        "handins",
        type=Path,
        metavar="HANDINS",
        help="a folder or a zip, with a file of answers, a folder or a zip for each student",
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("araco-marks"),
        metavar="DIR",
        help="where the marks go (default: araco-marks). Those already there move to DIR/earlier",
    )
    parser.add_argument(
        "--students",
        default="",
        metavar="PATTERN",
        help='where each student\'s work lies within HANDINS, such as "submitted/*" or "*/*" '
        "(default: worked out from the whole download, and reported)",
    )
    add_course(parser)
    parser.add_argument(
        "--assignment", default="", metavar="NAME", help="mark only this one, with its points"
    )
    parser.add_argument(
        "--gradebook",
        type=Path,
        metavar="FILE",
        help="your platform's own gradebook, as CSV. DIR/upload gets a copy with the marks in it",
    )
    parser.add_argument("--column", metavar="NAME", help="the gradebook's column for the marks")
    parser.add_argument(
        "--match",
        default="",
        metavar="COLUMN",
        help='the gradebook\'s column that names the students, or two, as in "First+Last" '
        "(default: worked out, and reported)",
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace numbers that the gradebook already has"
    )
    parser.add_argument(
        "--pyodide",
        type=Path,
        metavar="DIR",
        help="an unpacked release of Pyodide, to mark offline (default: download it once)",
    )
    parser.add_argument(
        "--jobs",
        type=int,
        default=min(os.cpu_count() or 1, 4),
        metavar="N",
        help="how many students to mark at once (default: one for each core, up to 4)",
    )


def run(args: Namespace) -> int:
    from tqdm import tqdm

    from ..course.page.marking import sandbox
    from ..course.staging import using
    from ..course.starters import starters
    from ..marking import gradebook, pages, results, scheme, scores, table, upload

    if args.jobs < 1:
        raise ValueError(f"--jobs must be 1 or more, not {args.jobs}")
    if (args.gradebook is None) != (args.column is None):
        raise ValueError("give --gradebook and --column together")
    out = args.out.expanduser()
    results.check_folder(out)
    with using(args.course, run=False) as course:
        marked = scheme.scheme_of(course.for_marking(), args.assignment)
        sheet = out / scores.sheet_name(marked)
        given = sheet.read_bytes() if marked.questions and sheet.exists() else None
        place, shown = args.handins.expanduser(), results.shown_before(out)
        hand_ins = gradebook.HandIns(place, out, args.students, marked, given, shown)
        back = None
        if file := args.gradebook and args.gradebook.expanduser():
            theirs = table.Table(file.name, file.read_bytes())
            how = args.match, args.overwrite
            back = upload.Upload(theirs, args.column, hand_ins.students, marked.most, *how)
        with (
            sandbox(args.pyodide and args.pyodide.expanduser()) as closed,
            tqdm(total=len(hand_ins.students), unit="student", desc="Marking") as bar,
        ):
            logs = closed.examine_all(hand_ins.jobs(), args.jobs, bar.update)
        everyone = hand_ins.marks(logs, starters())
        aside = results.write_results(pages.written(everyone, hand_ins, back), out)

    print(gradebook.summary(everyone, hand_ins))
    print('If the layout is wrong, say where the students are: --students "submitted/*".')
    print(f"  {out / results.CLASS_PAGE}  the class, the notes and those files. Open this first")
    print(f"  {out / results.MARKS}   the gradebook")
    print(f"  {out / results.FEEDBACK}{os.sep}   a page to give to each student")
    if marked.questions:
        print(f"  {out / results.CONCLUSIONS}  every conclusion, to score in {sheet}")
    if back:
        print(f"  {out / results.UPLOAD}{os.sep}     the platform's gradebook, and feedback.zip")
        print(*back.notes, sep="\n")
    if aside:
        print(f"The marks that were there are now in {aside}.")
    return 0
