"""What a page of the book calls, in Pyodide. Arguments and results are plain JSON data.

``answers`` always maps the name of an exercise to the text that the reader typed for it.
"""

import ast
import math
from collections.abc import Mapping
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

from ..checking.checker import Function
from ..checking.colony import in_search, stand_in
from ..checking.guard import Guard
from ..checking.swap import textbook_names
from ..tasks import PARTS, TASKS
from .cells import is_supplied, remember, without_import
from .kit import Kit, assemble
from .saved import load_parts, typed_answers

CHECKERS = {name: task.check for name, task in TASKS.items()}
_TOOLS = {f"check_{name}": checker for name, checker in CHECKERS.items()} | {"in_search": in_search}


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


def _functions(answers: Mapping[str, str]) -> dict[str, Function]:
    loaded = load_parts(typed_answers(answers))
    return {name: outcome.value for name, outcome in loaded.items() if outcome.error is None}


def function_of(name: str, answers: Mapping[str, str]) -> Function:
    """The reader's function, right or wrong, or else a stand-in that knows why there is none."""
    found = typed_answers({each: answers[each] for each in (*PARTS, name) if each in answers})
    if name not in found:
        return stand_in(name)
    if name in PARTS:
        loaded = load_parts(found)[name]
    else:
        loaded = found[name].load(kit_of(answers).loop_names() if name == "my_araco" else {})
    return stand_in(name, loaded) if loaded.error else loaded.value


@lru_cache(maxsize=1)
def _kit(answers: tuple[tuple[str, str], ...]) -> Kit:
    """A reader tries their loop many times on the same parts, so check those once."""
    return assemble(typed_answers(dict(answers)), {})


def kit_of(answers: Mapping[str, str]) -> Kit:
    return _kit(tuple((name, answers[name]) for name in PARTS if name in answers))


def namespace(answers: Mapping[str, str]) -> dict[str, Any]:
    """What a chapter's cells expect to find: the kit, and the reader's functions."""
    kit = kit_of(answers)
    names = *PARTS, "lowest_point"
    theirs = {name: kit.theirs.get(name) or function_of(name, answers) for name in names}
    return {"__name__": "__main__", **_TOOLS, **theirs, "kit": kit, "gather": lambda *_: kit}


def check_source(name: str, source: str, answers: Mapping[str, str]) -> dict[str, Any]:
    """Run what the reader typed for an exercise, and check the function that it defines."""
    if name not in CHECKERS:
        raise ValueError(f"there is no exercise {name!r}: there are {', '.join(CHECKERS)}")
    others = {each: text for each, text in answers.items() if each != name}
    if name == "my_araco":
        names = namespace(others)
        names |= names["kit"].loop_names()
    else:
        names = {"__name__": "__main__", **_TOOLS, **textbook_names(), **_functions(others)}
        names.pop(name, None)
        kit = names["kit"] = SimpleNamespace(**names)
        names["gather"] = lambda *_: kit

    outcome = Guard(lines=math.inf).run(execute, source, names)
    passed, line, printed, mistake = False, outcome.line, outcome.printed, outcome.mistake
    if outcome.error:
        message = f"Not yet. {outcome.report('Your code')}"
    elif name not in names:
        message = f"Not yet. There is no function called {name}. Start with `def {name}(`."
    else:
        feedback = CHECKERS[name](names[name])
        passed, message, line = feedback.passed, feedback.message, feedback.line
        printed, mistake = printed + feedback.printed, feedback.mistake
    if "ModuleNotFoundError" in message or "name 'np' is not" in message:
        message += "\nThis page has only the standard library, such as math and statistics."
    return {
        "passed": passed,
        "message": message,
        "line": line,
        "printed": printed,
        "mistake": mistake,
    }


def one_file(answers: Mapping[str, str]) -> str:
    """The reader's colony as one Python program."""
    wanted = {name: answers[name] for name in (*PARTS, "my_araco") if name in answers}
    return assemble(typed_answers(wanted), {}).source()
