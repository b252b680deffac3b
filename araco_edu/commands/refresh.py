"""For authors: rerun each chapter's script, and store the notebook with its outputs."""

import time
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "scripts",
        nargs="*",
        type=Path,
        metavar="SCRIPT",
        help="default: every notebooks/NN_*.py, and the pictures in book/gallery/",
    )


def run(args: Namespace) -> int:
    from nbclient.exceptions import CellExecutionError

    from ..course.reference import draw_gallery
    from ..course.refresh import refresh

    scripts = args.scripts or sorted(Path("notebooks").glob("[0-9][0-9]_*.py"))
    if not scripts:
        raise ValueError("there is no notebooks/ folder with chapters here. Run this in a clone.")
    if not args.scripts and (gallery := Path("book/gallery")).is_dir():
        draw_gallery(gallery)
    for script in scripts:
        began = time.perf_counter()
        try:
            path = refresh(script.with_suffix(".py"))
        except CellExecutionError as error:
            raise ValueError(f"{script} failed, and its notebook is unchanged.\n{error}") from None
        print(f"{path}  {time.perf_counter() - began:.0f} s", flush=True)
    return 0
