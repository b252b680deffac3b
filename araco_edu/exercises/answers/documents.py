"""Reads one file of a student's: a notebook, a file of answers, or a script. It runs nothing.

A file is known by what it holds, because browsers, Colab and file managers all rename files.
"""

import ast
import inspect
import json
import re
from dataclasses import dataclass, field
from functools import cache
from importlib.util import decode_source
from typing import Any, NamedTuple

from ... import textbook
from ..._text import WESTERN, decoded

FORMAT, NEWEST_VERSION = "araco-answers", 2
#: How a notebook's cell for a conclusion starts. In a file of answers, its name has this ending.
NO_CONCLUSION = "*Your conclusion, in words. Double-click here, and write over this line.*"
CONCLUSION = ".conclusion"
_UNTOUCHED = "# Your investigation."
#: What follows an investigation in our chapters. Any other heading is the student's own.
_OUR_NEXT_HEADINGS = "## Summary", "## Finale", "## Are the rivals"
_MOST_OUTPUT = 2000  # characters


class Unreadable(Exception):
    """The message says why, as a sentence about the file."""


class Unrelated(Unreadable):
    """Sound JSON, of some other kind."""


class Passage(NamedTuple):
    kind: str  # "code", "words" or "output"
    text: str


@dataclass
class Document:
    is_notebook: bool
    cells: tuple[str, ...] = ()  # a notebook's code
    title: str = ""  # a notebook's first heading
    typed: dict[str, list[str]] = field(default_factory=dict)  # each exercise's versions
    #: With its chapter, where the file says which.
    investigations: list[tuple[str, list[Passage]]] = field(default_factory=list)
    ticked: frozenset[str] = frozenset()  # the exercises that it says had passed
    signed: str = ""  # the name that the student gave
    remark: str = ""
    conclusions: list[tuple[str, str]] = field(default_factory=list)  # likewise with their chapters


def read_document(content: bytes) -> Document:
    try:
        text, encoding = decoded(content)
    except UnicodeError:
        raise Unreadable("It is cut short, or is not text. Save it as UTF-8.") from None
    if not text.strip():
        raise Unreadable("It is empty.")
    try:
        data = json.loads(text, strict=False)
    except (ValueError, RecursionError):
        if text.lstrip().startswith("<"):
            raise Unreadable("It is a web page, saved under another name.") from None
        raise Unreadable("It is cut short, or is not JSON.") from None
    if isinstance(data, dict) and data.get("format") == FORMAT:
        document = _answers_file(data)
    elif isinstance(data, dict) and "cells" in data:
        try:
            document = _notebook(data["cells"])
        except (AttributeError, KeyError, TypeError):
            raise Unreadable("Its cells are damaged.") from None
    else:
        raise Unrelated("It is neither a notebook nor a file of answers from the book.")
    document.remark = "It is not UTF-8, so it was read as Windows-1252." * (encoding == WESTERN)
    return document


def read_script(content: bytes) -> Document:
    """A ``.py`` file, as a notebook's cells. What it took from the textbook is left out."""
    try:
        text = decode_source(content)
    except (SyntaxError, UnicodeError):
        raise Unreadable("Python cannot read its encoding. Save it as UTF-8.") from None
    kit = re.match(r'"""Your own ARACO.*?Yours:(.*?)The rest', text, re.DOTALL)
    try:
        body = ast.parse(text).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        if kit:
            raise Unreadable("It is a saved kit that Python cannot read.") from None
        body = []
    lines, ours = text.split("\n"), _textbook_functions()
    yours = re.findall(r"\w+", kit[1]) if kit else []
    for node in body:
        if isinstance(node, ast.FunctionDef) and node.name in ours:
            is_theirs = node.name in yours if kit else _lines(lines, node) != ours[node.name]
        else:
            is_theirs = not (kit and lines[node.lineno - 1].startswith("kit = "))
        if not is_theirs:
            lines[node.lineno - 1 : node.end_lineno] = [""] * len(_lines(lines, node))
    cells = re.split(r"(?m)^(?=# %%|# In\[)", "\n".join(lines))
    return Document(True, tuple(cells))


def _lines(lines: list[str], node: ast.stmt) -> list[str]:
    return lines[node.lineno - 1 : node.end_lineno]


@cache
def _textbook_functions() -> dict[str, list[str]]:
    source = inspect.getsource(textbook)
    functions = (node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef))
    return {node.name: _lines(source.split("\n"), node) for node in functions}


def _text(source: Any) -> str:
    return re.sub(r"\r\n?", "\n", "".join(source))


def _is_written(source: str) -> bool:
    return source.strip() not in ("", _UNTOUCHED)


def _sources(table: Any, what: str) -> dict[str, list[str]]:
    if not isinstance(table, dict):
        raise Unreadable(f"Its list of {what} is missing or damaged.")
    for name, entry in table.items():
        if not (isinstance(entry, dict) and isinstance(entry.get("source"), str)):
            raise Unreadable(f"Its answer to {name[:40]} has no code.")
    return {name: [_text(entry["source"])] for name, entry in table.items()}


def _answers_file(data: dict[str, Any]) -> Document:
    """``passed`` earns no mark: only a checker can give that."""
    version = data.get("format_version")
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise Unreadable("Its format_version is missing or damaged.")
    if version not in range(1, NEWEST_VERSION + 1):
        raise Unreadable(
            f"It is in version {version} of the format, and this edition reads up to "
            f"{NEWEST_VERSION}."
        )
    typed = _sources(data.get("exercises"), "exercises")
    investigated = _sources(data.get("investigations", {}), "investigations")
    aside = data.get("set_aside", {})
    for name, others in aside.items() if isinstance(aside, dict) else ():
        versions = (investigated if name[:2].isdigit() else typed).setdefault(name, [])
        if isinstance(others, list):
            versions += [_text(other) for other in others if isinstance(other, str)]
    concluded = [name for name in investigated if name.endswith(CONCLUSION)]
    words = [(name, text.strip()) for name in concluded for text in investigated.pop(name)]
    investigations = [
        (chapter, [Passage("code", source)])
        for chapter, versions in investigated.items()
        for source in filter(_is_written, versions)
    ]
    signed = data["name"] if isinstance(data.get("name"), str) else ""
    ticked = frozenset(n for n, each in data["exercises"].items() if each.get("passed") is True)
    return Document(
        False, (), "", typed, investigations, ticked, signed, "", [w for w in words if w[1]]
    )


def _tags(cell: dict[str, Any]) -> list[str]:
    return (cell.get("metadata") or {}).get("tags") or []


def _printed(cell: dict[str, Any]) -> str:
    texts = [
        output.get("text") or output.get("data", {}).get("text/plain", "")
        for output in cell.get("outputs") or []
    ]
    text = "\n".join(_text(each).rstrip() for each in texts).strip("\n")
    return text if len(text) <= _MOST_OUTPUT else f"{text[:_MOST_OUTPUT]}\n... and more"


def _is_conclusion(cell: dict[str, Any]) -> bool:
    return "conclusion" in _tags(cell) or NO_CONCLUSION in _text(cell.get("source", ""))


def _investigation(cells: list[dict[str, Any]]) -> list[Passage]:
    """Whatever stands between a chapter's "Investigate" and its next heading, but our solution."""
    passages, inside = [], False
    for cell in cells:
        source = _text(cell.get("source", ""))
        is_code = cell["cell_type"] == "code"
        if _is_conclusion(cell):
            continue
        if not is_code and source.startswith(("**Investigate", *_OUR_NEXT_HEADINGS)):
            inside = source.startswith("**")
        elif inside or "investigate" in _tags(cell) or source.startswith(_UNTOUCHED):
            inside = True
            if _is_written(source) and "<summary>Solution" not in source:
                passages.append(Passage("code" if is_code else "words", source))
                if printed := _printed(cell):
                    passages.append(Passage("output", printed))
    return passages


def _notebook(cells: list[dict[str, Any]]) -> Document:
    if not isinstance(cells, list):
        raise TypeError
    # One key turns a code cell into another kind. Such cells go first, so that they count last.
    turned = [cell for cell in cells if cell["cell_type"] == "raw" or "exercise" in _tags(cell)]
    turned = [cell for cell in turned if cell["cell_type"] != "code"]
    runnable = (cell for cell in cells if cell["cell_type"] == "code")
    code = tuple(_text(cell.get("source", "")) for cell in (*turned, *runnable))
    words = (_text(cell.get("source", "")) for cell in cells if cell["cell_type"] == "markdown")
    title = next((text.partition("\n")[0] for text in words if text.startswith("# ")), "")
    passages = _investigation(cells)
    document = Document(True, code, title, investigations=[("", passages)] if passages else [])
    for cell in filter(_is_conclusion, cells):
        if text := _text(cell.get("source", "")).replace(NO_CONCLUSION, "").strip():
            document.conclusions.append(("", text))
    return document
