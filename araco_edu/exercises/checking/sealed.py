"""A lecturer's own exercise as plain data: its cases and their results, and never its answer."""

import ast
import inspect
from types import FunctionType
from typing import Any

from .checker import Checker
from .guard import outcome_of
from .known_mistakes import Slip
from .task import Task
from .values import Hint, plain, same_places

#: It lies beside a hand-out's notebooks, and inside the package that a course's book serves.
FILE = "araco-course.json"


def _literal(value: Any, what: str) -> str:
    try:
        ast.literal_eval(text := repr(plain(value)))
    except (ValueError, SyntaxError):
        raise ValueError(
            f"{what} must be plain numbers, text, lists or tuples, not {value!r}"
        ) from None
    return text


def seal(task: Task) -> dict[str, Any]:
    checker = task.check
    if not isinstance(checker, Checker) or not checker.cases or task.needs:
        raise ValueError("its TASK must come from by_cases, with at least one case and no `needs`")
    if checker.accepts not in (Checker.accepts, same_places):
        raise ValueError("it cannot have its own `accepts`, since students get none of its code")

    def results(function: Any) -> list[str | None]:
        outcomes = (outcome_of(function, *plain(case)) for case in checker.cases)
        return [None if each.error else _literal(each.value, "a result") for each in outcomes]

    cases = [_literal(tuple(case), "a case") for case in checker.cases]
    if None in (right := results(task.ours)):
        raise ValueError(f"its own answer raises an error on the case {cases[right.index(None)]}")
    return {
        "name": task.name,
        "chapter": task.chapter,
        "arguments": list(inspect.signature(task.ours).parameters),
        "cases": cases,
        "results": right,
        "mistakes": [[*slip.hint[:2], results(slip)] for slip in checker.slips],
        "same_places": checker.accepts is same_places,
    }


def _look_up(*case: Any) -> Any:
    """``unseal`` makes a copy of this for each table of results."""
    if (result := globals()["results"].get(repr(case))) is None:
        raise LookupError("This exercise's answer is not handed out, so write your own first.")
    return ast.literal_eval(result)


def unseal(data: dict[str, Any]) -> Task:
    def function(results: list[str | None]) -> Any:
        names = {"ast": ast, "results": dict(zip(data["cases"], results, strict=True))}
        made: Any = FunctionType(
            _look_up.__code__.replace(co_name=data["name"]), names, data["name"]
        )
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        made.__signature__ = inspect.Signature(
            [inspect.Parameter(n, kind) for n in data["arguments"]]
        )
        return made

    ours, cases = function(data["results"]), list(map(ast.literal_eval, data["cases"]))
    slips = [Slip(Hint(label, words), ours, function(r)) for label, words, r in data["mistakes"]]
    options: dict[str, Any] = {"accepts": same_places} if data["same_places"] else {}
    return Task(data["name"], data["chapter"], ours, Checker(ours, cases, slips, **options))
