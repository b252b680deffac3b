"""Puts a course in use, so that the book, the hand-out and the marking follow it. Internal."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from ..exercises import tasks
from ..exercises.checking import sealed
from .course_file import CHOSEN, NOTEBOOKS, Course, in_use, read_chapter, read_course
from .published import surviving
from .written import renew


@contextmanager
def using(folder: Path | None, run: bool = True, solutions: bool = True) -> Iterator[Course]:
    """The course in that folder, or else ours. Its own chapters are ``run``, in a copy."""
    course = read_course(folder.expanduser()) if folder else in_use()
    course, before = replace(course, solutions=course.solutions and solutions), dict(tasks.TASKS)
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, sealed.FILE).write_bytes(course.sealed())  # where their kernels look
        renew(Path(scratch), course.listed())
        staged = {
            name: path if path.parent == NOTEBOOKS else _stage(path, Path(scratch), course, run)
            for name, path in course.chapters.items()
        }
        token = CHOSEN.set(replace(course, chapters=staged))
        tasks.set_own(course.own)
        try:
            yield CHOSEN.get()
        finally:
            CHOSEN.reset(token)
            tasks.TASKS.clear()
            tasks.TASKS.update(before)


def _stage(path: Path, scratch: Path, course: Course, run: bool) -> Path:
    import nbformat
    from nbclient.exceptions import CellExecutionError

    from . import refresh

    notebook, staged = read_chapter(path), scratch / f"{path.stem}.ipynb"
    notebook.metadata.clear()
    for number, cell in enumerate(notebook.cells, start=1):
        cell.metadata = nbformat.from_dict(
            {"tags": cell.metadata.get("tags", []), "araco_cell": number}
        )
        cell |= {"outputs": [], "execution_count": None} if cell.cell_type == "code" else {}
    try:
        if run:
            refresh.run(notebook, staged)
    except CellExecutionError as error:
        failed = [
            c for c in notebook.cells if any("ename" in each for each in c.get("outputs", []))
        ]
        is_absent = error.ename in ("FileNotFoundError", "ModuleNotFoundError", "OSError")
        advice = ' If it needs a file of yours, list that in course.toml: files = ["tea.csv"].'
        raise ValueError(
            f"{path}, cell {failed[-1].metadata.araco_cell} stopped with {error.ename}: "
            f"{error.evalue}.{advice * is_absent}"
        ) from None
    # The solution to an exercise of their own is never published, whatever the course's setting.
    for cell, following in list(pairwise(notebook.cells)):
        is_own = any(f"check_{each['name']}(" in cell.source for each in course.own)
        if is_own and "solution" in following.metadata.tags:
            notebook.cells.remove(following)
    notebook.cells = cells = surviving(notebook.cells)
    if not (cells and cells[0].cell_type == "markdown" and cells[0].source.startswith("# ")):
        title = f"# {path.stem}"
        for cell in (each for each in cells if each.cell_type == "markdown"):
            if found := re.search(r"(?m)^# .+", cell.source.partition("```")[0]):
                title, cell.source = found[0], cell.source.replace(found[0], "", 1)  # it moves up
                break
        cells.insert(0, nbformat.v4.new_markdown_cell(title, id="title"))
    notebook.nbformat_minor = 5
    for number, cell in enumerate(cells):
        cell.setdefault("id", f"cell-{number}")
    nbformat.write(notebook, staged)
    return staged
