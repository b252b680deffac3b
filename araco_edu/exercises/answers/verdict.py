"""Whether an answer earns its mark. The page, the live notebook and both markers all ask here."""

import random
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from types import ModuleType
from typing import Any, NamedTuple

from ..checking.checker import NOT_STARTED, Feedback, not_yet
from ..checking.guard import OUT_OF_TIME, CallOutcome, failure, outcome_of
from ..checking.values import Hint
from ..tasks import TASKS
from .borrowing import Watch
from .cells import Answer, Cells, compiled
from .loader import load, names_for
from .originals import Originals

BORROWED = "uses our version"
BY_THE_CLOCK = "was stopped by the clock, and may be right"
_TAMPERS = "changes the checker"
_MINE = "araco_edu.exercises.mine"


class Verdict(NamedTuple):
    feedback: Feedback
    note: str = ""  # for the instructor, as the rest of a sentence about the answer


def versions(read: Cells, name: str, typed: str = "", stubs: bool = False) -> list[Answer | str]:
    """Each answer, in order of choice. One that is only an import comes as its text.

    ``typed`` is the text of the exercise's own editor, which is an attempt whatever it defines.
    """
    if found := list[Answer | str](read.answers(name, stubs=stubs)):
        return found
    if typed and read.unreadable:
        return [Answer(name, name, [], "", read.unreadable[0][1], typed)]
    if read.imports(name, bool(typed)):
        lines = (each.text() for each in read.statements)
        return [typed or "\n".join(line for line in lines if name in line)]
    if typed and not read.defines(name) and (stubs or read.statements):
        advice = Hint("", f"There is no function called {name}. Start with `def {name}(`.")
        return [Answer(name, name, [], "", CallOutcome(error=LookupError(), advice=advice), typed)]
    return []


def judge(name: str, answer: Answer | str, others: Mapping[str, Answer]) -> Verdict:
    if isinstance(answer, str):
        words = f"No mark. This imports a ready-made {name}, and the exercise is to write one."
        return Verdict(Feedback(False, words, mistake=BORROWED), "is only imported")
    originals, state = Originals(), random.getstate()
    try:
        verdict = _judge(answer, others)
    except BaseException as error:  # such as a KeyboardInterrupt of their own
        originals.restore()
        verdict = Verdict(Feedback(False, f"Not yet. Your code {failure(error).trouble()}"))
    changed = ", ".join(originals.restore()[:3])
    random.setstate(state)
    if changed:
        words = f"No mark. Your code replaces {changed}, which the checker relies on."
        return Verdict(Feedback(False, words, mistake=_TAMPERS), f"replaces {changed}")
    return verdict._replace(note=verdict.note or _note_on(verdict.feedback))


def _note_on(feedback: Feedback) -> str:
    """For a failure that may be no fault in the answer itself."""
    match feedback.error:
        case ImportError(name=name):
            return f"imports {name or 'something'}, which is not here"
        case NameError(name=str(name)) if not isinstance(feedback.error, UnboundLocalError):
            return f"uses {name}, which was not handed in"
        case SyntaxError():
            return "cannot be read by this Python"
        case OSError():
            return "uses a file, a program or the network"
    return BY_THE_CLOCK * (feedback.mistake == OUT_OF_TIME.label)


def _judge(answer: Answer, others: Mapping[str, Answer]) -> Verdict:
    watch = Watch(TASKS[answer.name])
    feedback = _check(answer, others, watch)
    if watch.seen and not (feedback and _stands_alone(answer, others, watch)):
        words = "No mark. This calls our own version, and the exercise is to write one."
        return Verdict(Feedback(False, words, mistake=BORROWED), "calls our own version")
    return Verdict(
        replace(feedback, mistake="returns nothing") if feedback is NOT_STARTED else feedback
    )


def right_steps(
    answer: Answer | str, verdict: Verdict, others: Mapping[str, Answer]
) -> dict[str, bool]:
    """For an answer that failed by being wrong, if its exercise has steps."""
    is_refused = verdict.feedback.mistake in (BORROWED, _TAMPERS, OUT_OF_TIME.label)
    if isinstance(answer, str) or verdict.feedback or is_refused:
        return {}
    if not (steps := TASKS[answer.name].steps) or not callable(loop := load(answer, others).value):
        return {}
    watch = Watch(TASKS[answer.name])
    found = outcome_of(steps, watch.around(loop)).value
    return {} if watch.seen or not found else dict(found)


def _stands_alone(answer: Answer, others: Mapping[str, Answer], earlier: Watch) -> bool:
    """An honest answer may call ours only to compare. It then passes without ours."""
    plain = [replace(s, code=compiled(s.node, s.cell, asserts=False)) for s in answer.statements]
    watch = Watch(TASKS[answer.name], without=earlier)
    return _check(replace(answer, statements=plain), others, watch).passed and not watch.seen


def _check(answer: Answer, others: Mapping[str, Answer], watch: Watch) -> Feedback:
    random.seed(0)
    names = names_for(answer.name, answer.text(), others)
    with _as_mine({name: names.get(name, task.ours) for name, task in TASKS.items()}):
        loaded = answer.load(names)
        if loaded.error:
            is_absent = type(loaded.error) is LookupError
            words = loaded.advice.words if is_absent else loaded.report("Your code")
            return not_yet(Hint("", words), loaded)
        attempt = watch.around(loaded.value) if callable(loaded.value) else loaded.value
        return TASKS[answer.name].check(attempt)


@contextmanager
def _as_mine(functions: Mapping[str, Any]) -> Iterator[None]:
    """For an import inside a function. The real ``mine`` would look in the current folder."""
    real = sys.modules.pop(_MINE, None)
    vars(sys.modules.setdefault(_MINE, ModuleType(_MINE))).update(functions)
    try:
        yield
    finally:
        del sys.modules[_MINE]
        sys.modules.update({_MINE: real} if real else {})
