"""What a page of the book calls, in Pyodide. Arguments and results are plain JSON data.

``answers`` always maps the name of an exercise to the text that the reader typed for it.
"""

import ast
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from ..checking.checker import Function
from ..checking.guard import OUT_OF_TIME, Endless, outcome_of
from ..tasks import PARTS, TASKS
from .cells import is_supplied, remember, without_import
from .colony import in_search, stand_in
from .ipython import as_python
from .kit import Kit, assemble
from .loader import load, names_for
from .portable import why_not_portable
from .saved import typed_answers, typed_cell
from .verdict import judge, versions

_ONLY_STANDARD = (
    "This editor has only the standard library, such as math and statistics, so it cannot say "
    "whether this is right. The live notebook has NumPy."
)


def execute(source: str, names: dict[str, Any]) -> Any:
    """Run a cell, and return the value of its last line as a notebook would."""
    filename, body = remember(source), []
    for node in ast.parse(source, filename).body:
        body += without_import(node) if is_supplied(node) else [node]
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), filename, "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), filename, "eval"), names)
    return None


def function_of(name: str, answers: Mapping[str, str]) -> Function:
    """The reader's function, right or wrong, or else a stand-in that knows why there is none."""
    found = typed_answers(answers)
    if name not in found:
        return stand_in(name)
    loaded = load(found[name], found)
    return stand_in(name, loaded) if loaded.error else loaded.value


@lru_cache(maxsize=1)
def _kit(answers: tuple[tuple[str, str], ...]) -> Kit:
    """A reader tries their loop many times on the same parts, so check those once."""
    return assemble(typed_answers(dict(answers)), {})


def kit_of(answers: Mapping[str, str]) -> Kit:
    return _kit(tuple((name, answers[name]) for name in PARTS if name in answers))


def tools(answers: Mapping[str, str]) -> dict[str, Any]:
    """What a chapter's cells expect to find, besides the reader's functions."""
    kit, checkers = kit_of(answers), {f"check_{name}": task.check for name, task in TASKS.items()}
    return checkers | {"in_search": in_search, "kit": kit, "gather": lambda *_: kit}


def check_source(name: str, source: str, answers: Mapping[str, str]) -> dict[str, Any]:
    """The verdict that marking would give. ``has_more`` says that ``try_source`` has work to do."""
    if name not in TASKS:
        raise ValueError(f"there is no exercise {name!r}: there are {', '.join(TASKS)}")
    read, others, judged = typed_cell(source), typed_answers(answers), []
    typed = source or " "
    for answer in versions(read, name, typed) or versions(read, name, typed, stubs=True):
        judged.append((answer, judge(name, answer, others).feedback))
        if judged[-1][1]:
            break
    answer, feedback = judged[-1 if judged[-1][1] else 0]
    lacks_module = isinstance(feedback.error, ModuleNotFoundError)
    said = {key: getattr(feedback, key) for key in ("passed", "line", "printed", "mistake")}
    said["message"] = feedback.message + f"\n{_ONLY_STANDARD}" * lacks_module
    said["is_sure"] = not lacks_module and feedback.mistake != OUT_OF_TIME.label
    said["has_more"] = False
    if isinstance(answer, str) or answer.broken:
        return said
    if feedback and (why := why_not_portable(answer)):
        said |= {"passed": False, "message": f"Right here, but not finished. {why}"}
    rest = [each for each in read.statements if not each.is_definition]
    has_more = read.unreadable or any(each not in answer.statements for each in rest)
    return said | {"has_more": bool(has_more) and not isinstance(feedback.error, Endless)}


def try_source(name: str, source: str, answers: Mapping[str, str]) -> dict[str, Any]:
    """Run all that the reader typed, their own trials too. No verdict depends on it."""
    names = {"__name__": "__main__"} | tools(answers)
    names |= names_for(name, source, typed_answers(answers))
    outcome = outcome_of(execute, as_python(source), names)
    error = outcome.report("Your own trial") if outcome.error else ""
    return {"printed": outcome.printed, "error": error, "line": outcome.line}


def one_file(answers: Mapping[str, str]) -> str:
    """The reader's colony as one Python program."""
    wanted = {name: answers[name] for name in (*PARTS, "my_araco") if name in answers}
    return assemble(typed_answers(wanted), {}).source()
