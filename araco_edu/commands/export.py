"""Write the notebooks to a folder, to hand out."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, metavar="DIR", help="files in it are never overwritten"
    )
    parser.add_argument(
        "--student", action="store_true", help="leave out the solutions; the checkers still work"
    )


def run(args: Namespace) -> int:
    from ..course.files import chapters, copy_course, has_solutions

    folder = args.folder.expanduser()
    if args.student:
        for path in (folder / chapter.name for chapter in chapters()):
            if path.exists() and has_solutions(path):
                raise ValueError(f"{path} is already there, with solutions. Use another folder.")
    written, kept = copy_course(folder, solutions=not args.student)
    print(f"Wrote {len(written)} notebooks to {folder}.")
    if kept:
        print(f"Left {len(kept)} that were already there.")
    return 0
