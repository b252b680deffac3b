"""Builds the book into a folder of static files."""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from ..extras import require
from . import reference
from .contents import write_contents
from .course_file import in_use
from .files import BOOK, beside_the_chapters, chapters, unpaired
from .live.notebooks import install_live
from .markdown import addresses_in, for_sphinx
from .page import assets
from .page.cells import for_the_book
from .page.kernel.beside import working_beside
from .runtime.bytecode import with_bytecode
from .runtime.supply import Supply, find_python
from .wheel import write_wheel
from .written import renew

MATHJAX = "tex-svg-full.js"
MARKER = ".araco-book"  # lists the files of the last build, which the next may replace


def build_book(out: Path, pyodide: Path | None = None) -> None:
    """Write the site to ``out``. ``pyodide`` is an unpacked release to copy Python from."""
    for module in "jupyter_book", "jupyterlite_core", "jupyterlite_pyodide_kernel":
        require(module, "book")
    mathjax = Path(str(require("sphinx-mathjax-offline", "book").__file__)).parent
    if out.exists() and not (out / MARKER).exists() and (out.is_file() or any(out.iterdir())):
        raise ValueError(f"{out} already holds something else. Choose a new or empty folder.")
    python = with_bytecode(find_python(pyodide))

    with tempfile.TemporaryDirectory() as scratch:
        html = _render(Path(scratch), mathjax, python)
        install_live(python, html)
        _publish(html, out)


def _render(scratch: Path, mathjax: Path, python: Supply) -> Path:
    """Run Jupyter Book in ``scratch``, and return the folder of pages."""
    from .slides import write_slides  # it needs the book extra

    source, built = scratch / "source", scratch / "built"
    _gather(source, python)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", str(source), "--path-output", str(built), "-q"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode or _faults_of_ours(done.stdout + done.stderr, source):
        raise ValueError(f"the book did not build:\n{done.stdout}\n{done.stderr}")
    # MathJax goes in afterwards. Jupyter Book loads every script that it finds, and then
    # Sphinx would load this one a second time.
    html = built / "_build" / "html"
    shutil.copyfile(next(mathjax.rglob(MATHJAX)), html / "_static" / MATHJAX)
    assets.write_on_demand(html / "_static", python)
    write_slides(html, MATHJAX)
    for chapter in chapters():  # the download button offers the notebook, not its rewritten cells
        nbformat.write(unpaired(chapter), html / "_sources" / chapter.name)
    write_wheel(html / "_sources", in_use().solutions)
    return html


def _gather(source: Path, python: Supply) -> None:
    """Lay the pages, the chapters and the scripts out in one folder."""
    shutil.copytree(BOOK, source, copy_function=shutil.copyfile)
    write_contents(course := in_use(), source)
    reference.write_pages(source)
    renew(source, beside_the_chapters(front=True))
    pages = {*course.chapters, *(page.stem for page in BOOK.glob("*.md"))}
    for chapter in chapters():
        notebook, read = unpaired(chapter), None
        if chapter.stem in course.theirs:
            _name_broken_addresses(notebook, course.theirs[chapter.stem], source)
            read = for_sphinx(pages)
        try:
            with working_beside(course.listed()):
                nbformat.write(for_the_book(notebook, chapter.stem, read), source / chapter.name)
        except ValueError as error:
            raise ValueError(f"in {chapter.name}, {error}") from error
    assets.write_shared(source / "_static", python)


def _name_broken_addresses(notebook: nbformat.NotebookNode, name: str, source: Path) -> None:
    for cell in (each for each in notebook.cells if each.cell_type == "markdown"):
        for address in *addresses_in(cell.source, True), *addresses_in(cell.source, False):
            if not (source / address).exists() and Path(address).stem not in in_use().chapters:
                where = f"{name}, cell {cell.metadata.get('araco_cell', 1)}"
                print(f"{where}: {address} is missing, or is not among the course's files.")


def _faults_of_ours(said: str, source: Path) -> list[str]:
    """Sphinx's warnings on our own pages. Those on a lecturer's are printed, with their cells."""
    course, ours = in_use(), []
    for warning in re.findall(r".*(?:WARNING|ERROR|CRITICAL).*", said):
        found = re.search(r"([^/\\]+)\.(?:ipynb|md)(?:\.rst)?:(\d*):? *\w+: (.*)", warning)
        if found and found[1] in course.theirs:
            cells = nbformat.read(source / f"{found[1]}.ipynb", 4).cells
            cell = cells[max(int(found[2] or 0) // 10_000 - 1, 0)]  # as MyST-NB counts lines
            print(
                f"{course.theirs[found[1]]}, cell {cell.metadata.get('araco_cell', 1)}: {found[3]}"
            )
        elif found and found[1] == "index" and course.folder != BOOK:
            print(f"index.md, line {found[2]}: {found[3]}")
        else:
            ours.append(warning)
    return ours


def _publish(html: Path, out: Path) -> None:
    """Replace the last build, and leave any other file in the folder alone."""
    (html / ".nojekyll").touch()  # or GitHub Pages hides the folders that start with _
    built = (path for path in html.rglob("*") if path.is_file())
    files = {path.relative_to(html).as_posix(): path.read_bytes() for path in built}
    out.mkdir(parents=True, exist_ok=True)
    if left := renew(out, beside_the_chapters(front=True) | files, MARKER):
        print(left)
