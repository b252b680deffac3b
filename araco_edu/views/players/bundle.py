"""The scripts and styles that are built from ``frontend/``, by their paths there.

A widget, an iframe and a page opened from disk cannot import modules from files. So each built
script holds all that it imports, and declares only what it exports.
"""

from functools import cache
from pathlib import Path

WEB = Path(__file__).parents[2] / "_built"


def read(name: str) -> str:
    """A built file's text."""
    return (WEB / name).read_text(encoding="utf-8")


@cache
def bundle(*names: str) -> str:
    """These scripts in order."""
    return "".join(map(read, dict.fromkeys(names)))
