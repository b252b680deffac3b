"""Where the course lives, and how a student gets a copy of it."""

import json
import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

_PACKAGE = Path(__file__).parent.parent
#: A wheel carries the course inside the package. In a clone it sits beside the package.
ROOT = _PACKAGE / "_course" if (_PACKAGE / "_course").is_dir() else _PACKAGE.parent
NOTEBOOKS, BOOK = ROOT / "notebooks", ROOT / "book"
FIRST_CHAPTER = "00_tour.ipynb"


def chapters() -> list[Path]:
    return sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))


def is_solution(cell: NotebookNode) -> bool:
    return "solution" in cell.metadata.get("tags", [])


def unpaired(chapter: Path) -> NotebookNode:
    """The chapter as a notebook that stands alone, with no paired script."""
    notebook = nbformat.read(chapter, as_version=4)
    notebook.metadata.pop("jupytext", None)
    return notebook


def working_copy(chapter: Path, solutions: bool = True) -> NotebookNode:
    """The chapter for a folder that has no reference pages to link to."""
    notebook = unpaired(chapter)
    notebook.cells = [cell for cell in notebook.cells if solutions or not is_solution(cell)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\[([^\]]+)\]\(\w+\.md\)", r"\1 (see the book)", cell.source)
    return notebook


def copy_course(folder: Path, solutions: bool = True) -> tuple[list[Path], list[Path]]:
    """Write the chapters that ``folder`` lacks. Returns those written and those left alone."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    written, kept = [], []
    for chapter in chapters():
        path = folder / chapter.name
        text = nbformat.writes(working_copy(chapter, solutions)) + "\n"
        try:
            with path.open("x", encoding="utf-8") as file:  # "x" cannot overwrite
                file.write(text)
            written.append(path)
        except FileExistsError:
            kept.append(path)
    return written, kept


def has_solutions(path: Path) -> bool:
    try:
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        return any(is_solution(nbformat.from_dict(cell)) for cell in cells)
    except (ValueError, KeyError, TypeError, AttributeError):
        return False  # not a notebook


def trust_unchanged(folder: Path) -> None:
    """Let JupyterLab show the stored players, in the chapters that are exactly as we ship them."""
    from nbformat.sign import NotebookNotary

    notary = NotebookNotary()
    Path(notary.data_dir).mkdir(parents=True, exist_ok=True)  # Jupyter may never have run here
    for chapter in chapters():
        present = (folder / chapter.name).read_bytes().replace(b"\r\n", b"\n").strip()
        for solutions in (True, False):
            notebook = working_copy(chapter, solutions)
            if nbformat.writes(notebook).encode() == present:
                notary.sign(notebook)
                break
    notary.store.close()
