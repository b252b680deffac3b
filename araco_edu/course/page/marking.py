"""The files that only the marking page loads."""

import json
import shutil
from pathlib import Path

from ..._zips import zipped
from ...views.players.bundle import WEB
from ..course_file import in_use
from ..runtime import ON_IMPORT_SOURCE, wheels
from ..runtime.supply import Supply
from ..starters import starters


def write_marking(folder: Path, checkers: bytes, python: Supply) -> None:
    """``code.zip`` is the archive of ``checkers``, with the marking added."""
    folder.mkdir(exist_ok=True)
    for name in "panel.js", "worker.js", "marking.css":
        shutil.copyfile(WEB / "marking" / name, folder / name)
    package = WEB.parent
    ours = [*package.glob("marking/*.py"), *package.glob("marking/templates/*")]
    ours += [package / "_zips.py", package / "_templates.py", WEB / "marking" / "results.css"]
    contents = {
        path.relative_to(package.parent).as_posix(): path.read_bytes() for path in sorted(ours)
    }
    for name in wheels.needed_by(["charset-normalizer", "jinja2"], ()):
        contents[f"libraries/{name}.zip"] = wheels.pack(name)
    contents["on_import.py"] = ON_IMPORT_SOURCE.read_bytes()
    course = in_use().for_marking()
    contents["book.json"] = json.dumps(
        [list(python.packages.values()), starters(), course]
    ).encode()
    (folder / "code.zip").write_bytes(zipped(contents, onto=checkers))
