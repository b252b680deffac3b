"""What a page asks of its kernel: redraw an experiment, run a cell, or get ready to.

``chapter`` lists the cells that the page needs, of which ``above`` come before the cell ``source``.
``answers`` is the text of each exercise that the reader has typed in. ``tell`` sends the page news.
``files`` holds the reader's own data, by name, in base 64.
"""

import base64
import json
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from .... import textbook
from ....exercises.answers.cells import remember
from ....exercises.answers.ipython import as_python
from ....exercises.answers.loader import load
from ....exercises.answers.saved import typed_answers, typed_cell
from ....exercises.answers.typed import execute, tools
from ....exercises.chapter_names import called
from ....exercises.checking.guard import failure
from ....exercises.tasks import PARTS, TASKS
from ....views.controls.plan import without_widgets
from .beside import working_beside
from .chapter import Chapter
from .outputs import close_figures, display, is_artist, offer, sent_to, show_open_figures

Tell = Callable[..., None]
_COURSE_FILES = Path(__file__).parents[4] / "course-files"  # archive.py puts them there
_PACKAGES = "This page has the standard library, NumPy, SciPy and Matplotlib."


@cache
def _chapter(cells: str) -> Chapter:
    return Chapter(json.loads(cells))


@cache
def _plan(cells: str, source: str) -> Any:
    return _chapter(cells).value_of(source)


def prepare(tell: Tell, chapter: str, above: int, source: str, draws: bool) -> dict[str, Any]:
    """Do ahead of time what makes a first run slow: the imports, and reading the fonts."""
    _chapter(chapter).names(0, {})
    if draws and not (plan := _plan(chapter, source)).on_request:
        plan.draw({}).html()
    return {}


def experiment(
    tell: Tell, chapter: str, above: int, source: str, values: Mapping[str, Any]
) -> dict[str, Any]:
    """Draw it with these values."""
    plan = _plan(chapter, source)
    tell(words="Drawing…")
    return dict(plan.reply(values, lambda share: tell(words=f"Running… {share:.0%}", share=share)))


def _readers_names(answers: Mapping[str, str], used: set[str]) -> tuple[dict[str, Any], list[str]]:
    """Their functions, right or wrong, and a note on each one in use that is not theirs."""
    names, notes = tools(answers) | {"textbook": textbook}, []
    typed, kit = typed_answers(answers), names["kit"]
    for name, task in TASKS.items():
        if name in PARTS:
            function = kit.theirs.get(name)
        else:
            function = name in used & typed.keys() and load(typed[name], typed).value
        if function or name in PARTS:
            names[name] = function or task.ours
        if name in used and not function:
            why = "cannot run yet" if name in typed else "is not written yet"
            instead = ", so the textbook's stood in." if name in PARTS else "."
            notes.append(f"Your {name}, from {called(task.chapter)}, {why}{instead}")
    return names, notes


def _used_in(source: str) -> set[str]:
    return {name for each in typed_cell(source).statements for name in each.reads - each.binds}


def _explained(error: BaseException, filename: str) -> dict[str, Any]:
    """The error in words, and the line of this cell that it passed through last."""
    outcome = failure(error)
    frames = traceback.walk_tb(error.__traceback__)
    here = [line for frame, line in frames if frame.f_code.co_filename == filename]
    words = f"Your code {outcome.trouble()}"
    if type(error) is NameError and error.name in TASKS:
        words = f"Line {outcome.line} needs your {error.name}."  # the note says why there is none
    elif here and _last_file(error) != filename:
        words += f"\nThat line is in one of your exercises. Line {here[-1]} here called it."
    if isinstance(error, ModuleNotFoundError):
        words += f"\n{_PACKAGES}"
    return {"error": words, "line": here[-1] if here else outcome.line}


def _last_file(error: BaseException) -> str:
    files = [frame.f_code.co_filename for frame, _ in traceback.walk_tb(error.__traceback__)]
    return [name for name in files if name.startswith("<your code")][-1]


@contextmanager
def _restored(module: ModuleType) -> Iterator[None]:
    """A cell may try ``textbook.ROUNDS = 5``. That must not reach the next run."""
    before = dict(vars(module))
    try:
        yield
    finally:
        vars(module).clear()
        vars(module).update(before)


@contextmanager
def _style_restored() -> Iterator[None]:
    """Likewise ``plt.style.use``. Matplotlib is a download, so this never imports it."""
    before = dict(sys.modules["matplotlib"].rcParams.copy()) if "matplotlib" in sys.modules else {}
    try:
        yield
    finally:
        if matplotlib := sys.modules.get("matplotlib"):
            matplotlib.rc_file_defaults()
            matplotlib.rcParams.update({key: before[key] for key in before.keys() - {"backend"}})


def _files_here() -> dict[str, bytes]:
    found = (path for path in Path().rglob("*") if "__pycache__" not in path.parts)
    return {path.as_posix(): path.read_bytes() for path in found if path.is_file()}


def cell(
    tell: Tell,
    chapter: str,
    above: int,
    source: str,
    answers: Mapping[str, str],
    files: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """Run it, and send each thing that it shows as an ``output``."""
    source = as_python(source)
    theirs, notes = _readers_names(answers, _used_in(source))
    result: dict[str, Any] = {}
    with sent_to(lambda output: tell(output=output)), _restored(textbook), _style_restored():
        try:
            names = _chapter(chapter).names(above, theirs | {"display": display})
            tell(words="Running…")
            for name, content in (files or {}).items():
                Path(Path(name).name).write_bytes(base64.b64decode(content))
            before = _files_here()
            value = execute(source, names)
            if value is not None and not source.rstrip().endswith(";") and not is_artist(value):
                display(value)
            show_open_figures()
            for name, written in sorted(_files_here().items() - before.items()):
                offer(name, written)
        except BaseException as error:  # even exit() ends only this cell
            result = _explained(error, remember(source))
            close_figures()
    return result | {"note": "\n".join(notes)}


def run_job(job: str, arguments: Mapping[str, Any], tell: Tell) -> dict[str, Any]:
    jobs: dict[str, Any] = {"prepare": prepare, "experiment": experiment, "cell": cell}
    listed = (path for path in _COURSE_FILES.rglob("*") if path.is_file())
    files = {str(path.relative_to(_COURSE_FILES)): path.read_bytes() for path in listed}
    with without_widgets(), working_beside(files):
        return dict(jobs[job](tell, **arguments))
