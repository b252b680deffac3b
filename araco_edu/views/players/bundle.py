"""Joins the plain JavaScript modules in ``web/`` into one script, and likewise the styles.

A widget, an iframe and a page opened from disk cannot import modules from files. So a
module's imports are pasted in ahead of it, which works as their top-level names all differ.
"""

import re
from functools import cache
from pathlib import Path

WEB = Path(__file__).parent.parent / "web"
_IMPORT = re.compile(r'^import \{[^}]*\} from "(\.[\w./-]+)";\n', re.MULTILINE)
_STYLE_IMPORT = re.compile(r'^@import "(\.[\w./-]+)";\n', re.MULTILINE)
_ROOMS = (".", "drawing", "hosts", "player", "playground")  # where a bare name is looked for


def _find(name: str) -> Path:
    places = (WEB / room / name for room in _ROOMS)
    return next((place for place in places if place.is_file()), WEB / name).resolve()


def read(name: str) -> str:
    """A file's text, by its path under ``web/``. A style sheet comes with those it imports."""
    path = _find(name)
    text = path.read_text(encoding="utf-8")
    return _STYLE_IMPORT.sub(lambda found: read(str(path.parent / found[1])), text)


@cache
def bundle(*names: str) -> str:
    """These modules in order, each after the modules that it imports."""
    sources: dict[Path, str] = {}

    def add(path: Path) -> None:
        if path not in sources:
            source = path.read_text(encoding="utf-8")
            for imported in _IMPORT.findall(source):
                add((path.parent / imported).resolve())
            sources[path] = re.sub(r"(?m)^export (?!default)", "", _IMPORT.sub("", source))

    for name in names:
        add(_find(name))
    return "\n".join(sources.values())


def script(*names: str) -> str:
    """The bundle as a classic script, which leaves no names behind."""
    return f'(() => {{\n"use strict";\n{bundle(*names)}}})();\n'
