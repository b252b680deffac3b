"""The scripts, styles and Python code that the book's pages load."""

import json
import shutil
from pathlib import Path

from ...exercises.chapter_names import called
from ...exercises.tasks import PARTS
from ...views.players.bundle import WEB, read
from ..course_file import in_use
from ..runtime.supply import Supply
from .checkers import checkers_archive
from .kernel.archive import MATPLOTLIB, write_kernel
from .marking import write_marking


def write_shared(static: Path, python: Supply) -> None:
    """What every page loads. Jupyter Book links each script and style that it finds here."""
    exercises = [{"name": name, "page": page} for name, page in in_use().exercises.items()]
    packages = python.packages
    sizes = {name: len(python.files.get(pin["file"], b"")) for name, pin in packages.items()}
    site = {
        "python": python.url,
        "worker": "_static/page/worker.js",
        "code": "_static/page/checkers.zip",
        "kernel": "_static/page/kernel.zip",
        "numpy": [packages["numpy"]["url"]],
        "matplotlib": [packages[name]["url"] for name in MATPLOTLIB],
        "numpyBytes": sizes["numpy"],
        "matplotlibBytes": sum(sizes[name] for name in MATPLOTLIB),
        "exercises": exercises,
        "chapters": {page: called(page) for page in in_use().chapters},
        "parts": list(PARTS),
        "assignments": in_use().assignments,
    }
    files = {
        "page.js": f"globalThis.ARACO_SITE = {json.dumps(site)};\n{read('page/main.js')}",
        "araco.css": read("style.css") + read("page/page.css") + read("page/experiments.css"),
    }
    for name, text in files.items():
        (static / name).write_text(text, encoding="utf-8")


def write_on_demand(static: Path, python: Supply) -> None:
    """What only some pages load, or only a Run. It goes in after Jupyter Book has looked."""
    folder = static / "page"
    folder.mkdir(exist_ok=True)
    for name in "worker.js", "storage_guard.js", "editor_script.js", "codemirror.LICENSE.txt":
        shutil.copyfile(WEB / "page" / name, folder / name)
    shutil.copyfile(WEB / "playground" / "front_page.js", folder / "playground.js")
    (folder / "checkers.zip").write_bytes(checkers_archive())
    write_kernel(folder, python)
    write_marking(static / "marking", python)
