"""Which edition of a chapter a student's file holds, however much they have changed it.

A copy carries its edition in the notebook's metadata, as ``"araco": {"version": 1, "edition":
"..."}``. Some editors drop that, so its first cell's metadata has the same.
"""

import hashlib
import itertools
import json
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

#: What a copy without solutions has in place of a cell that shows ours.
LEFT_OUT = "*This copy of the course leaves out our version. Your instructor can show it to you.*"


def edition(notebook: NotebookNode) -> str:
    """Changes when a chapter's text or code does, but not when it is only run again."""
    if mark := notebook.metadata.get("araco"):  # it came without its solutions
        return str(mark["edition"])
    sources = json.dumps([cell.source for cell in notebook.cells])
    return hashlib.sha256(sources.encode()).hexdigest()[:12]


def stamp(notebook: NotebookNode) -> None:
    for marked in notebook, *notebook.cells[:1]:
        marked.metadata["araco"] = {"version": 1, "edition": edition(notebook)}


def read(path: Path) -> NotebookNode | None:
    """The student's file, or None if it is not a notebook that can be read."""
    try:
        content = json.loads(path.read_bytes())
        for cell in content["cells"]:
            cell["source"] = "".join(cell["source"])
            given = cell.get("metadata") or {}
            cell["metadata"] = {"tags": list(given.get("tags", [])), "araco": given.get("araco")}
        return nbformat.from_dict({**content, "metadata": dict(content.get("metadata") or {})})
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def _gist(cell: NotebookNode) -> str:
    """Without spacing, which editors change, or where links lead, which a working folder does."""
    text = cell.source
    if cell.cell_type == "markdown":
        text = re.sub(r"\[([^\]]+)\]\([^)]*\)", r"\1", text)
    return "".join(text.split())


def is_current(path: Path, shipped: NotebookNode) -> bool:
    """With no stamp, a file is current only if it has all that a student would leave alone."""
    if (theirs := read(path)) is None:
        return False
    for marked in theirs, *theirs.cells:
        if isinstance(mark := marked.metadata.get("araco"), dict):
            return mark.get("edition") == edition(shipped)
    present = {_gist(cell) for cell in theirs.cells if "cell_type" in cell}
    is_handout = any(cell.source.strip() == LEFT_OUT for cell in theirs.cells)
    changeable = {"exercise", "investigate", "solution"}
    fixed = (cell for cell in shipped.cells if not changeable & set(cell.metadata.get("tags", [])))
    return all(
        _gist(cell) in present or (is_handout and "show_source(" in cell.source) for cell in fixed
    )


def current_name(folder: Path, name: str, shipped: NotebookNode) -> str:
    """The file in ``folder`` that holds this edition of a chapter, or else a free name for it."""
    first, stem = folder / name, Path(name).stem
    if not _taken(first) or is_current(first, shipped):
        return name
    for path in sorted(folder.glob(f"{stem}-new*.ipynb")):
        if is_current(path, shipped):
            return path.name
    names = (f"{stem}-new{f'-{i}' if i > 1 else ''}.ipynb" for i in itertools.count(1))
    return next(each for each in names if not _taken(folder / each))


def _taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()
