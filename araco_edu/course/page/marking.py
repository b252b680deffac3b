"""The files that only the marking page loads."""

import json
import shutil
import zipfile
from pathlib import Path

from ...exercises import marking
from ...views.players.bundle import WEB
from ..live.notebooks import BROWSER
from ..live.supply import Supply
from ..starters import starters


def write_marking(folder: Path, script: str, checkers: Path, python: Supply) -> None:
    """``code.zip`` is the archive of ``checkers``, with the marking added."""
    folder.mkdir(exist_ok=True)
    (folder / "marking.js").write_text(script, encoding="utf-8")
    for name in "worker.js", "marking.css":
        shutil.copyfile(WEB / "marking" / name, folder / name)
    ours = sorted(path for path in Path(marking.__path__[0]).iterdir() if path.is_file())
    contents = {f"araco_edu/exercises/marking/{path.name}": path.read_bytes() for path in ours}
    contents["on_import.py"] = (BROWSER / "on_import.py").read_bytes()
    contents["book.json"] = json.dumps([list(python.packages.values()), starters()]).encode()
    with zipfile.ZipFile(shutil.copyfile(checkers, folder / "code.zip"), "a") as archive:
        for name, content in contents.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
