"""Where the course lives, and how a student gets a copy of it."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from ..exercises.answers.documents import NO_CONCLUSION
from ..exercises.checking import sealed
from . import editions, stored_scripts
from .contents import FOR_STUDENTS, contents_page, front_page
from .course_file import BOOK, NOTEBOOKS, in_use
from .links import relink, side_by_side
from .markdown import addresses_in
from .published import found_in
from .written import renew

_REFERENCE = "reference"  # the folder of reference pages, within a working folder
_IN_REFERENCE = {f"{name}.md": f"{_REFERENCE}/{name}.md" for name in FOR_STUDENTS}
_MARKUP = "text/html", "text/markdown"
CONTENTS = "00-contents.md"  # so named that it comes first


def chapters() -> list[Path]:
    """Those of the course in use, by their numbers."""
    return sorted(in_use().chapters.values(), key=lambda path: path.name)


def has_slides(page: str) -> bool:
    """The tour and chapters 1 to 8, which a class is taught from, and a lecturer's own."""
    return page[:2] <= "08" or not (NOTEBOOKS / f"{page}.ipynb").exists()


def is_solution(cell: NotebookNode) -> bool:
    return "solution" in cell.metadata.get("tags", [])


def unpaired(chapter: Path) -> NotebookNode:
    """The chapter as a notebook that stands alone, with no paired script or ``book/`` folder."""
    notebook = nbformat.read(chapter, as_version=4)
    notebook.metadata.pop("jupytext", None)
    stored_scripts.put_back(notebook)
    _ask_for_a_conclusion(notebook.cells)
    if not in_use().solutions:
        notebook.cells = _without_answers(notebook.cells, keep_predictions=True)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = side_by_side(cell.source)
    return notebook


def _ask_for_a_conclusion(cells: list[NotebookNode]) -> None:
    tags = [cell.metadata.get("tags", []) for cell in cells]
    if not any("conclusion" in each for each in tags):
        for place in [i for i, each in enumerate(tags) if "investigate" in each][:1]:
            made = nbformat.v4.new_markdown_cell(NO_CONCLUSION, id="conclusion")
            made.metadata["tags"] = ["conclusion"]
            cells.insert(place + 1, made)


def working_copy(chapter: Path, solutions: bool = True) -> NotebookNode:
    """The chapter for a working folder: marked with its edition, and linked to ``reference/``."""
    return _copy(chapter, solutions, {})


def _copy(chapter: Path, solutions: bool, names: dict[str, str]) -> NotebookNode:
    notebook = unpaired(chapter)
    editions.stamp(notebook)
    if not solutions:
        notebook.cells = _without_answers(notebook.cells)
    targets = names | _IN_REFERENCE
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relink(cell.source, targets)
    return notebook


def _without_answers(
    cells: list[NotebookNode], keep_predictions: bool = False
) -> list[NotebookNode]:
    """Drop the solutions, and replace the cells that show our own version of an exercise."""
    stubs = "\n".join(cell.source for cell in cells if "exercise" in cell.metadata.get("tags", []))
    answers = [*re.findall(r"^def (\w+)", stubs, re.MULTILINE), r"textbook\.search"]
    shows_one = re.compile(rf"show_source\([^)]*\b({'|'.join(answers)})\b")
    for cell in cells:  # a player's script holds the textbook, for its working
        if "araco-frame" in str(cell.get("outputs")):
            cell.outputs, cell.execution_count = [], None
    return [
        nbformat.v4.new_markdown_cell(editions.LEFT_OUT, id=cell.id)
        if shows_one.search(cell.source)
        else cell
        for before, cell in zip([cells[0], *cells], cells, strict=False)
        if not is_solution(cell)
        or keep_predictions
        and "predict" in before.metadata.get("tags", [])
    ]


def beside_the_chapters(solutions: bool = True, front: bool = False) -> dict[str, bytes]:
    """The files that the course lists, and the pictures that its surviving cells show."""
    course, shown = in_use(), {}
    texts = [front_page(course)] * (front and course.folder != BOOK)
    for name in course.theirs:
        cells = working_copy(course.chapters[name], solutions).cells
        texts += [cell.source for cell in cells if cell.cell_type == "markdown"]
        outputs = (each for cell in cells for each in cell.get("outputs", []))
        texts += [each.get("data", {}).get(kind, "") for each in outputs for kind in _MARKUP]
    for name in (each for text in texts for each in addresses_in(text, pictures=True)):
        if (path := found_in(course.folder, name)) and path.is_file():
            shown[name] = path.read_bytes()
    return shown | course.listed()


def without_solutions(chapter: Path) -> NotebookNode:
    """One of ours as it is stored, for a student's package. It is of the same edition."""
    notebook, edition = nbformat.read(chapter, as_version=4), editions.edition(unpaired(chapter))
    notebook.cells = _without_answers(notebook.cells)
    notebook.metadata["araco"] = {"version": 1, "edition": edition}
    return notebook


def current_names(folder: Path) -> dict[str, str]:
    """For each chapter, the name under which ``folder`` has, or will get, the current edition."""
    return {
        chapter.name: editions.current_name(folder, chapter.name, unpaired(chapter))
        for chapter in chapters()
    }


def copy_course(folder: Path, solutions: bool = True) -> tuple[list[Path], list[Path]]:
    """Write the chapters that ``folder`` lacks. Returns those written and those left alone.

    A chapter that is out of date is left alone too, and gets its new edition beside it, as
    ``03_ants-new.ipynb``. The reference pages go in ``reference/``.
    """
    from .plain_pages import write_reference, write_sealed

    for needed in folder, folder / _REFERENCE:
        if needed.exists() and not needed.is_dir():
            raise ValueError(f"{needed} is a file, not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    names = current_names(folder)
    kept = [folder / name for name in names if (folder / name).exists()]
    written = []
    for chapter in chapters():
        if not (path := folder / names[chapter.name]).exists():
            text = nbformat.writes(_copy(chapter, solutions, names)) + "\n"
            with path.open("x", encoding="utf-8") as file:  # "x" cannot overwrite
                file.write(text)
            written.append(path)

    if (course := in_use()).folder != BOOK:
        (folder / sealed.FILE).write_bytes(course.sealed())
        if left := renew(folder, beside_the_chapters(solutions)):
            print(left)
    write_sealed(folder / CONTENTS, relink(contents_page(course), names | _IN_REFERENCE))
    targets = {name: f"../{new}" for name, new in names.items()}
    targets |= {page: page for page in _IN_REFERENCE}
    pages = [BOOK / page for page in _IN_REFERENCE]
    write_reference(pages, folder / _REFERENCE, lambda text: relink(text, targets))
    return written, kept


def has_solutions(path: Path) -> bool:
    notebook = editions.read(path)
    return notebook is not None and any(map(is_solution, notebook.cells))


def trust_unchanged(folder: Path) -> None:
    """Let JupyterLab show the stored players, in the chapters that are exactly as we ship them."""
    from nbformat.sign import NotebookNotary

    notary = NotebookNotary()
    Path(notary.data_dir).mkdir(parents=True, exist_ok=True)  # Jupyter may never have run here
    names = current_names(folder)
    for chapter in chapters():
        if not (path := folder / names[chapter.name]).exists():
            continue
        present = path.read_bytes().replace(b"\r\n", b"\n").strip()
        for solutions in (True, False):
            notebook = _copy(chapter, solutions, names)
            if nbformat.writes(notebook).encode() == present:
                notary.sign(notebook)
                break
    notary.store.close()
