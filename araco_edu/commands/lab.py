"""Copy the course into a working folder, and open its first chapter in JupyterLab."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "araco lab [DIR] [JupyterLab options]"
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("araco-course"),
        metavar="DIR",
        help="your working folder (default: araco-course). Files in it are never overwritten: "
        "delete a chapter to get a fresh copy",
    )
    parser.epilog = "Options after DIR, such as --no-browser or --port 9000, go to JupyterLab."


def run(args: Namespace) -> int:
    from jupyterlab.labapp import LabApp

    from ..course.files import FIRST_CHAPTER, copy_course, trust_unchanged

    _refuse_late_folder(args.options)
    folder = args.folder.expanduser().resolve()
    written, kept = copy_course(folder)
    trust_unchanged(folder)
    print(
        f"Your course is in {folder}: {len(written)} chapters copied, {len(kept)} kept.", flush=True
    )
    os.chdir(folder)
    LabApp.launch_instance([f"--LabApp.default_url=/lab/tree/{FIRST_CHAPTER}", *args.options])
    return 0


def _refuse_late_folder(options: list[str]) -> None:
    for before, word in zip(options, options[1:], strict=False):
        if (before == "--no-browser" or "=" in before) and not word.startswith("-"):
            raise ValueError(f'put the folder before the options: araco lab "{word}" {before}')
