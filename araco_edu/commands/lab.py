"""Copy the course into a working folder, and open its first chapter in JupyterLab."""

import json
import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .new import add_course


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "araco lab [DIR] [--course DIR] [JupyterLab options]"
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("araco-course"),
        metavar="DIR",
        help="your working folder (default: araco-course). Your files are never overwritten: "
        "an old chapter gets its new edition beside it. Delete a chapter to get a fresh copy",
    )
    add_course(parser)
    parser.epilog = "Options after DIR, such as --no-browser or --port 9000, go to JupyterLab."


def run(args: Namespace) -> int:
    from jupyterlab.labapp import LabApp

    from ..course.files import current_names, trust_unchanged
    from ..course.handout import hand_out
    from ..course.staging import using
    from ..exercises.checking import sealed

    _refuse_late_folder(args.options)
    folder = args.folder.expanduser().resolve()
    print(f"Your course is in {folder}.", flush=True)
    with using(args.course) as course:
        print(hand_out(folder), end="\n\n", flush=True)
        trust_unchanged(folder)
        listed = folder / sealed.FILE
        order = json.loads(listed.read_bytes())["chapters"] if listed.exists() else course.chapters
        first = f"{next(iter(order))}.ipynb"
        first = (
            current_names(folder).get(first, first) if args.course or not listed.exists() else first
        )
    os.chdir(folder)
    hook = {"tornado_settings": {"page_config_hook": _without_jupyterlite}}
    LabApp.serverapp_config = LabApp.serverapp_config | hook
    saving = f"--ContentsManager.pre_save_hook={__name__}.keep_only_stills"
    LabApp.launch_instance(
        [f"--LabApp.default_url=/lab/tree/{quote(first)}", saving, *args.options]
    )
    return 0


def keep_only_stills(model: dict[str, Any], **_: Any) -> None:
    """A saved widget would reopen as "model not found". Each of ours has a still beside it."""
    from ..course.refresh import WIDGET

    for cell in model["content"]["cells"] if model.get("type") == "notebook" else ():
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if data.pop(WIDGET, None) and "text/html" not in data:
                data["text/plain"] = "Run this cell to see its widget."


def _without_jupyterlite(handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """The book's extra installs JupyterLite's kernel, which fails to load in a real JupyterLab."""
    found = page.get("federated_extensions", [])
    kept = [each for each in found if not each["name"].startswith("@jupyterlite/")]
    return page | {"federated_extensions": kept}


def _refuse_late_folder(options: list[str]) -> None:
    for before, word in zip(options, options[1:], strict=False):
        if (before == "--no-browser" or "=" in before) and not word.startswith("-"):
            raise ValueError(f'put the folder before the options: araco lab "{word}" {before}')
