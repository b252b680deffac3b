"""Builds JupyterLite, with every chapter in it."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path

from ...extras import install_command
from ...views.players.bundle import WEB
from ..course_file import in_use
from ..editions import edition, stamp
from ..files import beside_the_chapters, chapters, unpaired
from ..runtime import ON_IMPORT_SOURCE, wheels
from ..runtime.supply import CDN, PINS, Supply
from ..written import renew
from .shared import shared_pieces

#: The REPL is left out, because it runs code that a link gives it.
APPS = "notebooks", "tree", "edit"
KERNEL = "@jupyterlite/pyodide-kernel-extension"
EXTENSIONS = KERNEL, "@jupyter-widgets/jupyterlab-manager", "anywidget"
#: The kernel would fetch these itself, unless it is told that they are there.
KERNEL_PACKAGES = "micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython"
#: What the chapters import besides Pyodide's packages, and what only some of them reach.
AT_START = "ipython", "ipywidgets", "anywidget", "charset-normalizer"
PYODIDE_ON_IMPORT = "scipy", "fonttools", "pytz"
#: ipywidgets requires these for their JavaScript alone.
FRONT_ENDS = "jupyterlab-widgets", "widgetsnbextension"
SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 2},
    # Draw every cell, so that a figure keeps its state when it scrolls out of sight.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
}


def install_live(python: Supply, html: Path) -> None:
    """Add ``pyodide/`` and ``lite/`` to the built book."""
    python.write(html)
    lite = html / "lite"
    with tempfile.TemporaryDirectory() as scratch:
        editions = _write_chapters(Path(scratch, "files"))
        _run_jupyterlite(Path(scratch), lite)
    ours = lite / "araco"
    write_scripts(ours)
    _write_json(ours / "editions.json", editions)
    shared = {each.name: shared_pieces(unpaired(each), each.stem) for each in chapters()}
    _write_json(ours / "shared.json", {name: pieces for name, pieces in shared.items() if pieces})
    _write_json(ours / "python.json", manifest(python, ours))
    for app in APPS:
        page = lite / app / "index.html"
        head = '<link rel="stylesheet" href="../araco/bar.css">'
        head += '<script src="../araco/page.js"></script></head>'
        text = page.read_text(encoding="utf-8").replace("<html>", '<html lang="en">')
        page.write_text(text.replace("</head>", head), encoding="utf-8")


def write_scripts(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for path in ON_IMPORT_SOURCE, *(WEB / "notebook").iterdir():
        shutil.copyfile(path, folder / path.name)


def _write_json(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, indent=1), encoding="utf-8")


def _write_chapters(folder: Path) -> dict[str, str]:
    """Returns each chapter's edition, which changes when its text or code does."""
    folder.mkdir()
    renew(folder, beside_the_chapters())
    editions = {}
    for chapter in chapters():
        notebook = unpaired(chapter)
        editions[chapter.name] = edition(notebook)
        stamp(notebook)
        notebook.metadata["kernelspec"] = {
            "name": "python",
            "display_name": "Python (Pyodide)",
            "language": "python",
        }
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.metadata["trusted"] = True  # or the stored figures stay blank until it is run
                cell.execution_count = None  # the outputs are a preview: this kernel ran nothing
        # nbformat would split each text into lines, which JupyterLite does not always rejoin.
        _write_json(folder / chapter.name, notebook)
    return editions


def _extension(name: str) -> Path:
    for folder in jupyter_path("labextensions"):
        if Path(folder, name, "package.json").is_file():
            return Path(folder, name)
    raise ValueError(
        f"the live notebooks need the JupyterLab extension {name}, which is not installed. Run:\n"
        f"  {install_command('book')}"
    )


def _run_jupyterlite(scratch: Path, lite: Path) -> None:
    build = {
        "apps": APPS,
        "contents": ["files"],
        "ignore_sys_prefix": True,  # leave out whichever other extensions are installed
        "federated_extensions": [str(_extension(name)) for name in EXTENSIONS],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(lite.resolve()),
    }
    kernel = {
        "pyodideUrl": "./araco/kernel.js",
        "loadPyodideOptions": {"packages": KERNEL_PACKAGES},
    }
    site = {
        "appName": in_use().title,
        "appUrl": "./tree",
        "faviconUrl": "./tree/favicon.ico",
        "disabledExtensions": ["@jupyter-notebook/notebook-extension:tab-icon"],  # it has no icons
        "exposeAppInBrowser": True,
        "litePluginSettings": {f"{KERNEL}:kernel": kernel},
        "settingsOverrides": SETTINGS,
    }
    _write_json(scratch / "jupyter_lite_config.json", {"LiteBuildConfig": build})
    _write_json(
        scratch / "jupyter-lite.json",
        {"jupyter-lite-schema-version": 0, "jupyter-config-data": site},
    )
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(
        command, cwd=scratch, capture_output=True, encoding="utf-8", errors="replace"
    )
    if done.returncode:
        raise ValueError(f"the live notebooks did not build:\n{done.stdout}\n{done.stderr}")


def manifest(python: Supply, folder: Path) -> dict[str, Any]:
    """Publish our archives, and list everything that the kernel loads, for ``kernel.js``.

    A relative address starts from the site's root.
    """
    supplied = [*PINS["packages"], *FRONT_ENDS]
    at_start = ["araco-edu", *wheels.needed_by(AT_START, supplied)]
    on_import = wheels.needed_by(wheels.ON_IMPORT, supplied + at_start)
    archives = {name: wheels.pack(name) for name in at_start + on_import}
    for name in "piplite", "ipykernel", "pyodide_kernel":
        [wheel] = (_extension(KERNEL) / "static" / "pypi").glob(f"{name}-*.whl")
        archives[name] = wheel.read_bytes()

    packages = {
        name: wheels.publish(name, archive, folder) | {"folder": "lite/araco/"}
        for name, archive in archives.items()
    }
    for name, pin in python.packages.items():
        packages[name] = pin | {"folder": python.folder_of(pin["file"])}
    lazy = {*on_import, *PYODIDE_ON_IMPORT}
    return {
        "runtime": {"folder": python.url, "files": python.runtime},
        "cdn": CDN,
        "listed": list(in_use().files),
        "packages": [{"name": name, "lazy": name in lazy} | pin for name, pin in packages.items()],
    }
