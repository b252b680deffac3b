"""Which edition of a chapter a student's file holds, however much they have changed it.

A copy carries its edition in the notebook's metadata, which JupyterLab keeps when it saves:
``"araco": {"version": 1, "edition": "..."}``.
"""

import hashlib
import itertools
import json
from pathlib import Path

import nbformat
from nbformat import NotebookNode


def edition(notebook: NotebookNode) -> str:
    """Changes when a chapter's text or code does, but not when it is only run again."""
    sources = json.dumps([cell.source for cell in notebook.cells])
    return hashlib.sha256(sources.encode()).hexdigest()[:12]


def stamp(notebook: NotebookNode) -> None:
    notebook.metadata["araco"] = {"version": 1, "edition": edition(notebook)}


def read(path: Path) -> NotebookNode | None:
    """The student's file, or None if it is not a notebook that can be read."""
    try:
        content = json.loads(path.read_bytes())
        for cell in content["cells"]:
            cell["source"] = "".join(cell["source"])
            cell["metadata"] = {"tags": list(cell.get("metadata", {}).get("tags", []))}
        return nbformat.from_dict({**content, "metadata": dict(content.get("metadata", {}))})
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def is_current(path: Path, shipped: NotebookNode) -> bool:
    """With no stamp, a file is current only if it has all that a student would leave alone."""
    if (theirs := read(path)) is None:
        return False
    if isinstance(mark := theirs.metadata.get("araco"), dict):
        return mark.get("edition") == edition(shipped)
    present = {cell.source for cell in theirs.cells}
    changeable = {"exercise", "investigate", "solution"}
    fixed = (cell for cell in shipped.cells if not changeable & set(cell.metadata.get("tags", [])))
    return all(cell.source in present for cell in fixed)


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
