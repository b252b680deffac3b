"""Rewrites a chapter's tagged cells as the elements that the page's script brings to life.

- ``exercise``: an editor, without the cell's imports from us and its last line.
- ``in-search``: the reader's function in a whole search, which plays after each Run.
- ``colony``: the finale, driven by all of the reader's functions.
- ``salesman``: the salesman's cities, toured with the reader's ``spin_wheel``.
- ``predict``: choices to click, with the ``solution`` that follows.
- ``investigate``: an editor for code of the reader's own. With ``own-data``, a file chooser too.
- ``conclusion``: a box for what they found, in words.
- ``run``: a button under the cell, which runs it again with the reader's functions.
- ``needed``: a cell that runs, whole, before each ``investigate`` or ``run`` cell below it.
- ``setup`` and ``hide-input``: folded code.
- ``gather`` and ``notebook-only``: nothing.

An experiment needs no tag: its stored output shows what it is. Nor does a cell that ends in
``by_hand("NAME")``, which becomes a form.
"""

import base64
import copy
import hashlib
import json
import re
from collections.abc import Callable
from html import escape
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ...exercises.answers.documents import CONCLUSION
from ...exercises.tasks import TASKS
from ...experiments.measurements import MOST_BYTES
from ...views import figure
from ...views.charts.picture import picture, stacked
from ..files import has_slides, is_solution
from ..markdown import raw, with_attachments
from .by_hand import asked_in, question_html
from .experiments import experiment_html, plan_of
from .kernel.chapter import Chapter

_CHECK = re.compile(r"\ncheck_(\w+)\(\1\)\s*\Z")
_STILL = '<div class="araco-still">'
_FOLDS = {"setup": "set-up code", "hide-input": "code"}


def _tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def _panel(attributes: str, inside: str) -> str:
    return raw(f'<div class="araco araco-panel" {attributes}>{inside}</div>')


def exercise_of(cell: NotebookNode) -> tuple[str, str]:
    """An exercise's name, and the code that its editor starts with."""
    check = _CHECK.search(cell.source)
    if not check:
        raise ValueError(f"an exercise cell must end in check_NAME(NAME):\n{cell.source}")
    stub = re.sub(r"(?m)^from araco_edu\b.*\n", "", cell.source[: check.start()])
    return check[1], re.sub(r"\n{4,}", "\n\n\n", stub).strip() + "\n"


def exercises_in(notebook: NotebookNode) -> list[str]:
    return [exercise_of(cell)[0] for cell in notebook.cells if "exercise" in _tags(cell)]


def _prediction(page: str, cell: NotebookNode, solution: NotebookNode | None) -> str:
    letters = re.findall(r"(?m)^- \(([a-z])\) ", cell.source)
    right = solution and is_solution(solution) and re.search(r"\*\*\((\w)\)", solution.source)
    if not (solution and right and right[1] in letters):
        raise ValueError(
            "a predict cell needs choices such as '- (a) ...', and then a solution that names "
            f"one in bold:\n{cell.source}"
        )
    # A reworded question gets a new name, so that a stored choice never answers another one.
    digest = hashlib.sha256(" ".join(cell.source.split()).encode()).hexdigest()[:8]
    opening = f'<div class="araco-predict" data-predict="{page}-{digest}" data-answer="{right[1]}">'
    return f"{opening}\n\n{cell.source}\n\n{solution.source}\n\n</div>"


def _is_investigation(cell: NotebookNode) -> bool:
    return "investigate" in _tags(cell) or cell.source.strip() == "# Your investigation."


def _stills(cell: NotebookNode) -> list[NotebookNode]:
    """Those of its stored outputs that are experiments."""
    outputs = cell.get("outputs", [])
    return [
        each for each in outputs if each.get("data", {}).get("text/html", "").startswith(_STILL)
    ]


def uses_the_kernel(cell: NotebookNode) -> bool:
    return _is_investigation(cell) or "run" in _tags(cell) or bool(_stills(cell))


def _place(cell: NotebookNode, needed: list[dict[str, Any]]) -> str:
    """The attributes from which the page's kernel runs this cell."""
    return f'data-cell="{escape(cell.source)}" data-above="{len(needed)}"'


def _stand_in(cell: NotebookNode, page: str, place: str) -> str | None:
    """The Markdown that takes this cell's place, if any does."""
    tags = _tags(cell)
    if "exercise" in tags:
        name, stub = exercise_of(cell)
        return _panel(f'data-exercise="{name}" id="exercise-{name}"', f"<pre>{escape(stub)}</pre>")
    if "in-search" in tags:
        call = re.search(r"(?:beside_ours|in_search)\((\w+)\)\s*\Z", cell.source)
        if not call:
            raise ValueError(f"an in-search cell must end in beside_ours(NAME):\n{cell.source}")
        return _panel(f'data-in-search="{call[1]}"', "A search here needs JavaScript.")
    if cell.cell_type == "code" and (asked := asked_in(cell.source)):
        return raw(question_html(asked))
    if "conclusion" in tags:
        attributes = f'data-conclusion="{page}{CONCLUSION}" id="conclusion"'
        return _panel(attributes, "A conclusion here needs JavaScript.")
    if "colony" in tags:
        return _panel("data-colony", "Your colony needs JavaScript.")
    if "salesman" in tags:
        return raw(f"<div data-salesman>{figure('salesman')._repr_html_()}</div>")
    if _is_investigation(cell):
        attributes = f'data-investigate="{page}" id="investigation" {place}'
        if "own-data" in tags:
            attributes += f' data-most-bytes="{MOST_BYTES}"'
        return _panel(attributes, "An investigation here needs JavaScript.")
    return None


def _run_label(cell: NotebookNode) -> str:
    is_theirs = {"kit", *TASKS} & set(re.findall(r"\w+", cell.source))
    return "Run with my code" if is_theirs else "Run this cell"


def _bring_to_life(cell: NotebookNode, page: str, needed: list[dict[str, Any]]) -> None:
    """Put the page's own element in place of an experiment's still."""
    for output in _stills(cell):
        plan, still = plan_of(Chapter(needed), cell.source), output.data["text/html"]
        output.data["text/html"] = experiment_html(plan, still, page, _place(cell, needed))


def _stack_panels(cell: NotebookNode) -> None:
    """Give a stored chart of several panels its other form, for a phone."""
    for output in cell.get("outputs", []):
        alt = output.get("metadata", {}).get("image/png", {}).get("alt")
        if alt and stacked(png := base64.b64decode(output.data["image/png"])):
            output.data["text/html"] = picture(png, alt)


def _fold(cell: NotebookNode) -> None:
    if what := next((what for tag, what in _FOLDS.items() if tag in _tags(cell)), None):
        # Above folded source, a second fold that holds only show_source would mislead.
        shows_source = re.search(r"(?m)^show_source\(.*folded=True", cell.source)
        cell.metadata.tags = ["remove-input" if shows_source else "hide-input"]
        prompts = {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}
        cell.metadata.setdefault("mystnb", {}).update(prompts)


def for_the_book(
    chapter: NotebookNode, page: str, read: Callable[[str], str] | None = None
) -> NotebookNode:
    """The chapter as Sphinx should read it. ``page`` is its file's name without the suffix.

    ``read`` translates the Markdown of a lecturer's own.
    """
    link = (
        f'<a class="araco-live" href="lite/notebooks/index.html?path={page}.ipynb" '
        'target="_blank">Open as a live notebook</a>'
    )
    if has_slides(page):
        link += f' <a class="araco-slides" href="slides/{page}.html">Slides</a>'
    notebook = copy.deepcopy(chapter)
    for cell in (each for each in notebook.cells if each.cell_type == "markdown"):
        cell.source = with_attachments(cell)
    waiting, cells = notebook.cells, []
    if sum(map(_is_investigation, waiting)) > 1:
        raise ValueError("only one investigate cell is allowed, since it is kept under its chapter")
    needed: list[dict[str, Any]] = []  # the code cells that those below them may rely on
    while waiting:
        cell = waiting.pop(0)
        if {"gather", "notebook-only"} & set(_tags(cell)):
            continue
        if "predict" in _tags(cell):
            asked = _prediction(page, cell, waiting.pop(0) if waiting else None)
            cell = new_markdown_cell(read(asked) if read else asked)
        elif text := _stand_in(cell, page, _place(cell, needed)):
            cell = new_markdown_cell(text)
        elif cell.cell_type == "markdown" and read:
            cell.source = read(cell.source)
        elif cell.cell_type == "code":
            _stack_panels(cell)
            _bring_to_life(cell, page, needed)
            tags, place = _tags(cell), _place(cell, needed)
            if {"setup", "needed"} & set(tags):
                needed.append({"source": cell.source, "setup": "setup" in tags})
            _fold(cell)
            if "run" in tags:
                cells.append(cell)
                cell = new_markdown_cell(_panel(f'data-run="{_run_label(cell)}" {place}', ""))
        cells.append(cell)

    title, _, rest = cells[0].source.partition("\n")
    button = raw(f'<p class="araco-notebook">{link}</p>')
    cells[0].source = f"{title}\n\n{button}\n{rest}"
    if any(map(uses_the_kernel, chapter.cells)):
        listed = f'<div id="araco-cells" data-cells="{escape(json.dumps(needed))}"></div>'
        cells.append(new_markdown_cell(raw(listed)))
    if exercises_in(chapter) or any(map(_is_investigation, chapter.cells)):
        editor = '<script defer src="_static/page/editor_script.js"></script>'
        cells.append(new_markdown_cell(raw(f'<div id="araco-progress"></div>{editor}')))
    if read:  # Sphinx loads MathJax only where it has seen a formula itself
        cells.append(new_markdown_cell(f"{raw('<div hidden>')}\n\n$x$\n\n{raw('</div>')}"))
    notebook.cells = cells
    return notebook
