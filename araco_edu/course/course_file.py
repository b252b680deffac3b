"""Reads and checks ``course.toml``, ours or a lecturer's. This module is internal."""

import difflib
import json
import math
import re
import tomllib
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from importlib.util import decode_source, module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any

from .._text import decoded
from ..exercises import tasks
from ..exercises.checking import sealed
from .published import check_tags, listed_files

_PACKAGE = Path(__file__).parent.parent
#: A wheel carries the course inside the package. In a clone it sits beside the package.
ROOT = _PACKAGE / "_course" if (_PACKAGE / "_course").is_dir() else _PACKAGE.parent
NOTEBOOKS, BOOK = ROOT / "notebooks", ROOT / "book"
NAME = "course.toml"
_NUMBERED = re.compile(r"\d\d_\w+", re.ASCII)
_KEYS = {
    "format_version": (int, "a whole number"),
    "title": (str, "text in quotes"),
    "chapters": (list, 'a list, such as ["00_tour", "02_grid"]'),
    "solutions": (bool, "true or false"),
    "files": (list, 'a list, such as ["tea.csv"]'),
    "parts": (dict, 'a table, such as { 00_tour = "The ants" }'),
    "assignments": (dict, "tables, such as [assignments.week1]"),
}
_ASSIGNMENT = {"title": _KEYS["title"], "points": (dict, "a table, such as { update = 3 }")}


@dataclass(frozen=True)
class Course:
    folder: Path
    title: str
    chapters: dict[str, Path]  # in the book's order
    solutions: bool
    parts: dict[str, str]  # each heading of the contents, by the chapter that it starts at
    assignments: dict[str, dict[str, Any]]  # each has a title and points
    own: list[dict[str, Any]]  # the lecturer's exercises, sealed
    exercises: dict[str, str] = field(default_factory=dict)  # each one's chapter
    files: dict[str, Path] = field(default_factory=dict)  # those that it lists, by their paths
    theirs: dict[str, str] = field(default_factory=dict)  # the name of each own chapter's file

    def listed(self, ending: str = "") -> dict[str, bytes]:
        return {n: path.read_bytes() for n, path in self.files.items() if n.endswith(ending)}

    @property
    def modules(self) -> list[str]:
        """The names by which its listed scripts are imported."""
        return sorted({re.split(r"/|\.py$", n)[0] for n in self.files if n.endswith(".py")})

    def for_marking(self) -> dict[str, Any]:
        given = {"exercises": self.exercises, "assignments": self.assignments, "own": self.own}
        scripts = {n[:-3]: decode_source(each) for n, each in self.listed(".py").items()}
        return given | {"chapters": list(self.chapters), "modules": scripts}

    def sealed(self) -> bytes:
        """What students are given of it."""
        data = {"format_version": 1, "chapters": list(self.chapters), "exercises": self.own}
        return json.dumps(data | {"modules": self.modules}, indent=1).encode()

    def in_package(self) -> dict[str, bytes]:
        """What to add to any archive of the package."""
        is_needed = self.own or self.modules
        return {f"araco_edu/exercises/tasks/{sealed.FILE}": self.sealed()} if is_needed else {}


CHOSEN: ContextVar[Course] = ContextVar("course")  # staging.py sets it


def in_use() -> Course:
    return CHOSEN.get(None) or _ours()


@cache
def _ours() -> Course:
    return read_course(BOOK)


def read_course(folder: Path) -> Course:
    path = folder if folder.suffix == ".toml" else folder / NAME
    if not path.is_file():
        raise ValueError(f"there is no {path}. `araco new DIR` writes one to start from.")
    try:
        text = decoded(path.read_bytes()).text
        return _course(path.parent, tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n")))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _choices(given: Any, known: Any) -> str:
    near = difflib.get_close_matches(str(given), known, 1)
    return f"Did you mean {near[0]}?" if near else f"There are: {', '.join(known) or 'none'}."


def _check_keys(table: Any, keys: dict[str, Any], required: list[str], where: str = "") -> None:
    if not isinstance(table, dict):
        raise ValueError(f"{where[:-1]} must be a table, with {' and '.join(required)}")
    for key in *table, *required:
        if key not in keys:
            raise ValueError(f"{where}{key} is not a key that belongs there. {_choices(key, keys)}")
        if (
            type(value := table.get(key)) is not keys[key][0]
            or value in ("", [], {})
            and key in required
        ):
            found = f"not {value!r}" if key in table else "and is missing"
            raise ValueError(f"{where}{key} must be {keys[key][1]}, {found}")


def _course(folder: Path, data: dict[str, Any]) -> Course:
    if (version := data.get("format_version", 1)) != 1:
        raise ValueError(f"format_version is {version!r}, and this edition reads only 1")
    _check_keys(data, _KEYS, ["title", "chapters"])
    chapters = _chapters(folder, data["chapters"])
    own = [_own_exercise(path) for path in sorted(folder.glob("exercises/[!_.]*.py"))]
    known = {task.name: task.chapter for task in tasks.OURS} | {
        e["name"]: e["chapter"] for e in own
    }
    exercises, questions = {}, []
    for name, path in chapters.items():
        for tags, source in _cells(path):
            if {"investigate", "exercise"} & set(tags) and not _NUMBERED.fullmatch(name):
                raise ValueError(
                    f"students' answers are kept under a chapter's number, so {path.name} needs a "
                    f"name such as 30_mine{path.suffix}"
                )
            questions += [name] * ("investigate" in tags)
            if "exercise" in tags:
                if not (found := re.search(r"\ncheck_(\w+)\(\1\)\s*\Z", source)):
                    raise ValueError(
                        f"an exercise cell of {path.name} must end in check_NAME(NAME)"
                    )
                if found[1] not in known:
                    raise ValueError(
                        f"{path.name} sets {found[1]}, so it needs exercises/{found[1]}.py"
                    )
                exercises[found[1]] = name
    own = [each | {"chapter": exercises[each["name"]]} for each in own if each["name"] in exercises]
    for start, heading in (parts := data.get("parts", {})).items():
        if start not in chapters or not isinstance(heading, str):
            raise ValueError(
                f"parts.{start} must be one of the chapters, and its heading in quotes"
            )
    assignments = {
        name: _assignment(name, given, [*exercises, *questions])
        for name, given in data.get("assignments", {}).items()
    }
    title, solutions = " ".join(data["title"].split()), data.get("solutions", True)
    private = [*chapters.values(), *folder.glob("exercises/*.py")]
    files = listed_files(folder, data.get("files", []), private)
    theirs = {name: path.name for name, path in chapters.items() if path.parent != NOTEBOOKS}
    given = chapters, solutions, parts, assignments, own, exercises, files, theirs
    return Course(folder, title, *given)


def _chapters(folder: Path, names: list[Any]) -> dict[str, Path]:
    """A file in the folder takes the place of ours. Its script counts before its notebook."""
    files = (*NOTEBOOKS.glob("*.ipynb"), *folder.glob("*.ipynb"), *folder.glob("*.py"))
    known, found = {path.stem: path for path in files}, dict[str, Path]()
    for given in names:
        if (name := re.sub(r"\.(py|ipynb)$", "", str(given))) not in known:
            hint = _choices(name, sorted(known))
            raise ValueError(f"chapters has {given!r}, which is not ours or a file here. {hint}")
        if name in ("index", "search", "genindex") or (BOOK / f"{name}.md").exists():
            raise ValueError(f"chapters has {name}, which is a page of the book. Rename the file")
        twins = (
            each for each in found if each == name or _NUMBERED.match(each) and each[:3] == name[:3]
        )
        if twin := next(twins, None):
            raise ValueError(f"chapters has {twin} and {name}, but each needs a number of its own")
        found[name] = known[name]
    return found


def _cells(path: Path) -> list[tuple[list[str], str]]:
    cells = (json.loads(path.read_bytes()) if path.parent == NOTEBOOKS else read_chapter(path))[
        "cells"
    ]
    return [(cell["metadata"].get("tags", []), "".join(cell["source"])) for cell in cells]


def read_chapter(path: Path) -> Any:
    """A lecturer's, as a notebook."""
    import jupytext

    try:
        if path.suffix == ".py":
            notebook = jupytext.reads(decode_source(path.read_bytes()), "py:percent")
        else:
            notebook = jupytext.reads(decoded(path.read_bytes()).text, "ipynb")
    except Exception as error:  # its readers raise many kinds
        raise ValueError(f"{path.name} cannot be read: {error}") from None
    check_tags(path.name, notebook.cells)
    return notebook


def _own_exercise(path: Path) -> dict[str, Any]:
    """It is run as if it lay among ours, so it may import as they do."""
    try:
        spec: Any = spec_from_file_location(f"{tasks.__name__}.{path.stem}", path)
        spec.loader.exec_module(module := module_from_spec(spec))
        if module.TASK.name in (task.name for task in tasks.OURS):
            raise ValueError(f"one of our exercises is called {module.TASK.name}. Rename yours")
        return sealed.seal(module.TASK)
    except Exception as error:
        kind = "" if type(error) is ValueError else f"{type(error).__name__}: "
        raise ValueError(f"exercises/{path.name}: {kind}{error}") from None


def _assignment(name: str, given: Any, known: list[str]) -> dict[str, Any]:
    where = f"assignments.{name}."
    if not re.fullmatch(r"[\w-]+", name):
        raise ValueError(
            f"assignments has {name!r}. Use only letters, digits, _ and -, and give it a title"
        )
    _check_keys(given, _ASSIGNMENT, ["points"], where)
    for item, points in given["points"].items():
        if item not in known:
            raise ValueError(
                f"{where}points has {item}, which is no exercise of these chapters, nor a chapter "
                f"with an investigation. {_choices(item, known)}"
            )
        if type(points) not in (int, float) or not 0 < points < math.inf:
            raise ValueError(f"{where}points.{item} must be a number above 0, not {points!r}")
    return {"title": given.get("title") or name, "points": given["points"]}
