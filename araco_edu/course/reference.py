"""The reference pages that are written from the code itself: commands and functions."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from .. import problems
from .course_file import BOOK
from .links import side_by_side

_NO_VERSION = {"Software": None}  # or each release of Matplotlib would change every picture


@cache
def commands_text() -> str:
    """Every command's help. The commands import the course, so they are run, not imported."""
    return subprocess.check_output(
        [sys.executable, "-m", "araco_edu.commands.manual"],
        cwd=Path(__file__).parents[2],  # so that it is this copy of the package
        env=os.environ | {"PYTHONIOENCODING": "utf-8", "PYTHON_COLORS": "0"},
        encoding="utf-8",
    )


def draw_gallery(folder: Path) -> None:
    """The pictures are stored with the book, since drawing them would delay every hand-out."""
    from ..views.charts.plots import portrait

    for name in problems.names():
        portrait(problems.get(name)).savefig(folder / f"{name}.png", dpi=100, metadata=_NO_VERSION)


def gallery_text(source: Path) -> str:
    (source / "gallery").mkdir(exist_ok=True)
    parts = []
    for name in problems.names():
        problem = problems.get(name)
        if not (picture := source / "gallery" / f"{name}.png").exists():
            picture.write_bytes((BOOK / "gallery" / picture.name).read_bytes())
        low, high = problem.domain[0]
        coordinates = [f"{value:.6g}" for value in problem.optimum]
        if len(set(coordinates)) == 1 and problem.n > 2:
            coordinates = [coordinates[0], "…", coordinates[0]]
        parts += [
            f"## {problem.title}",
            f'`problems.get("{name}")` has {problem.n} variables, each from {low:g} to {high:g}. '
            f"Its minimum is {problem.minimum:.8g}, at ({', '.join(coordinates)}).",
            f"$$\n{problem.latex}\n$$",
            f"![Map of the {problem.title} function over x1 and x2, with its optimum marked]"
            f"(gallery/{name}.png)",
        ]
    return "\n\n".join(parts)


def generated(page: str, source: Path) -> str:
    """What follows a page's introduction, if anything. Its pictures are saved in ``source``."""
    if page == "commands.md":
        return f"\n{commands_text()}\n"
    return f"\n{gallery_text(source)}\n" if page == "gallery.md" else ""


def write_pages(source: Path) -> None:
    """Finish the pages in ``source``, which has the chapters beside them."""
    for page in source.glob("*.md"):
        text = side_by_side(page.read_text(encoding="utf-8")) + generated(page.name, source)
        page.write_text(text, encoding="utf-8")
