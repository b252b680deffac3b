"""Serve a book that is already built, to this computer or to a classroom."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..course.server import THIS_COMPUTER, USUAL_PORT, serve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("araco-book"),
        metavar="DIR",
        help="what araco book made (default: araco-book)",
    )
    add_address(parser)


def add_address(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default=THIS_COMPUTER,
        help="0.0.0.0 serves everyone on your network (default: this computer only)",
    )
    parser.add_argument(
        "--port",
        type=int,
        default=0,
        help=f"the port to serve on (default: {USUAL_PORT}, or any free port if that is taken)",
    )


def run(args: Namespace) -> int:
    serve(args.folder.expanduser(), args.host, args.port)
    return 0
