"""This copy of the package as a wheel. It needs no clone, build tool or network."""

import base64
import hashlib
import re
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import nbformat

from .. import __version__
from .._zips import zipped
from .course_file import BOOK, NOTEBOOKS, in_use
from .files import without_solutions

NAME = f"araco_edu-{__version__}-py3-none-any.whl"
_INFO = f"araco_edu-{__version__}.dist-info"
_TAGS = "Wheel-Version: 1.0\nGenerator: araco-edu\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def write_wheel(folder: Path, solutions: bool) -> Path:
    """Write the wheel, with the course in it. Equal files give equal bytes."""
    try:
        installed = metadata.distribution("araco-edu")
    except metadata.PackageNotFoundError:
        raise ValueError("araco-edu is not installed. In a clone, use python run.py") from None
    contents = {f"{_INFO}/WHEEL": _TAGS.encode()}
    for name in "METADATA", "entry_points.txt":
        # An editable install keeps the version that it was made with.
        text = re.sub(
            r"(?m)^Version: .*", f"Version: {__version__}", installed.read_text(name) or ""
        )
        contents[f"{_INFO}/{name}"] = text.encode()
    contents.update(_files(Path(__file__).parents[1], "araco_edu"))
    contents.update(_files(NOTEBOOKS, "araco_edu/_course/notebooks", "[0-9][0-9]_*"))
    contents.update(_files(BOOK, "araco_edu/_course/book"))
    if not solutions:
        for name in [each for each in contents if "/notebooks/" in each or "/example/" in each]:
            del contents[name]
        for path in sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")):
            text = nbformat.writes(without_solutions(path))
            contents[f"araco_edu/_course/notebooks/{path.name}"] = text.encode()
    contents.update(in_use().in_package())
    record = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in contents.items()]
    contents[f"{_INFO}/RECORD"] = "".join([*record, f"{_INFO}/RECORD,,\n"]).encode()

    (folder / NAME).write_bytes(zipped(contents))
    return folder / NAME


def _files(root: Path, inside: str, pattern: str = "**/*") -> Iterator[tuple[str, bytes]]:
    for path in sorted(root.glob(pattern)):
        parts = path.relative_to(root).parts
        if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in parts):
            yield "/".join([inside, *parts]), path.read_bytes()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
