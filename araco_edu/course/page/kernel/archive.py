"""Packs what the kernel's worker unpacks: the whole package, and where to find the others."""

import json
from pathlib import Path

from ...._zips import zipped
from ...course_file import in_use
from ...runtime import ON_IMPORT_SOURCE, wheels
from ...runtime.bytecode import ours_with_bytecode
from ...runtime.supply import Supply

FOLDER = "_static/page/"
#: With all that it imports. An experiment fetches these side by side, while Python starts.
MATPLOTLIB = (
    *("matplotlib", "contourpy", "cycler", "kiwisolver"),
    *("packaging", "pillow", "pyparsing", "python-dateutil", "six"),
)


def write_kernel(folder: Path, python: Supply) -> None:
    """Write ``kernel.zip``, and beside it the pure-Python packages that it may import."""
    packages = list(python.packages.values())
    for name in wheels.needed_by(wheels.ON_IMPORT, python.packages):
        entry = wheels.publish(name, wheels.pack(name), folder)
        packages.append(entry | {"name": name, "url": f"{FOLDER}{entry['file']}"})

    start = {
        "start.py": Path(__file__).with_name("start.py").read_bytes(),
        "on_import.py": ON_IMPORT_SOURCE.read_bytes(),
        "packages.json": json.dumps(packages).encode(),
    }
    start |= {f"course-files/{name}": each for name, each in in_use().listed().items()}
    archive = zipped(start, onto=wheels.pack("araco-edu"))
    (folder / "kernel.zip").write_bytes(ours_with_bytecode(archive, python))
