"""The scripts, styles and Python code that the book's pages load."""

import json
import shutil
from pathlib import Path

from ..._zips import zipped
from ...exercises.chapter_names import called
from ...exercises.tasks import PARTS
from ...views.players.bundle import WEB, read
from ..course_file import in_use
from ..runtime.supply import Supply
from .kernel.archive import MATPLOTLIB, write_kernel
from .marking import write_marking

_PACKAGE = Path(__file__).parents[2]
#: What the worker imports. All of it runs on the standard library alone.
_PYTHON = (
    "textbook.py",
    "relatives.py",
    "_text.py",
    "exercises/**/*.py",
    "views/yours/*.py",
)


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
        "playground.js": read("playground/front_page.js"),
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
    (folder / "checkers.zip").write_bytes(checkers := checkers_archive())
    write_kernel(folder, python)
    write_marking(static / "marking", checkers, python)


def checkers_archive() -> bytes:
    """``jobs.py`` and its part of the package, without the ``__init__`` files that load NumPy."""
    files = {"jobs.py": Path(__file__).with_name("jobs.py").read_bytes()}
    files |= {"araco_edu/__init__.py": b"", "araco_edu/views/__init__.py": b""}
    for file in sorted(file for pattern in _PYTHON for file in _PACKAGE.glob(pattern)):
        if file.parent.name != "questions":  # no checker needs those
            files[file.relative_to(_PACKAGE.parent).as_posix()] = file.read_bytes()
    return zipped(files | in_use().in_package())
