"""Packs what the kernel's worker unpacks: the whole package, and where to find the others."""

import io
import json
import zipfile
from pathlib import Path

from ...live import wheels
from ...live.bytecode import ours_with_bytecode
from ...live.notebooks import BROWSER, ON_IMPORT
from ...live.supply import Supply

FOLDER = "_static/page/"
#: With all that it imports. An experiment fetches these side by side, while Python starts.
MATPLOTLIB = (
    *("matplotlib", "contourpy", "cycler", "kiwisolver"),
    *("packaging", "pillow", "pyparsing", "python-dateutil", "six"),
)


def write_kernel(folder: Path, python: Supply) -> None:
    """Write ``kernel.zip``, and beside it the pure-Python packages that it may import."""
    packages = list(python.packages.values())
    for name in wheels.needed_by(ON_IMPORT, python.packages):
        entry = wheels.publish(name, wheels.pack(name), folder)
        packages.append(entry | {"name": name, "url": f"{FOLDER}{entry['file']}"})

    buffer = io.BytesIO(wheels.pack("araco-edu"))
    with zipfile.ZipFile(buffer, "a") as archive:
        for name, content in {
            "start.py": Path(__file__).with_name("start.py").read_bytes(),
            "on_import.py": (BROWSER / "on_import.py").read_bytes(),
            "packages.json": json.dumps(packages).encode(),
        }.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    (folder / "kernel.zip").write_bytes(ours_with_bytecode(buffer.getvalue(), python))
