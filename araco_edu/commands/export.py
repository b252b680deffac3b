"""Write the notebooks to a folder, to hand out."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        type=Path,
        metavar="DIR",
        help="your files in it are never overwritten. An old chapter gets a new one beside it",
    )
    parser.add_argument(
        "--student", action="store_true", help="leave out the solutions; the checkers still work"
    )


def run(args: Namespace) -> int:
    from ..course.handout import hand_out

    print(hand_out(args.folder.expanduser(), student=args.student))
    return 0
