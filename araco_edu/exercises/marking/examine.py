"""Runs one student's answers through the checkers. Give it a Python of its own.

That Python may be stopped at any moment, so it tells each step before it takes it. Whoever started
it keeps those entries as a log, adds ``{"stopped": why}``, and starts another, which goes on from
the next step. The entries are:

- ``{"step": [exercise, source, version], "code": the answer}``
- ``{"passed": ..., "message": ..., "mistake": ..., "note": ...}``, the verdict on the last step
- ``{"importing": module}``, which earns more time, since NumPy may load slowly
- ``{}``, once a source has been read
- ``{"done": true}``
"""

import io
import os
import random
import re
import sys
import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice, takewhile
from time import monotonic
from types import ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from ..answers.cells import Answer, Cells, compiled
from ..answers.kit import Kit
from ..checking.checker import NOT_STARTED, Feedback
from ..checking.guard import Outcome, failure
from ..checking.swap import textbook_names
from ..tasks import PARTS, TASKS
from .borrowing import Watch
from .fence import Originals, stay_in

Entry = dict[str, Any]
SECONDS = 15  # for one answer. The checkers stop an ordinary endless loop far sooner
MOST_SECONDS = 600  # for one student in all
MOST_VERSIONS = 12  # of one exercise
MOST_SHOWN = 20_000  # characters
BORROWED = "uses our version"
DONE = {"done": True}
_READING = -1  # the version, while a source is being read
_STOPPED = {
    "time": ("never ends", f"It was stopped after {SECONDS} seconds. Look for an endless loop."),
    "memory": ("too much memory", "It was stopped, because it took too much memory."),
    "exit": ("ends Python", "It made Python itself exit or crash."),
}


class Verdict(NamedTuple):
    passed: bool
    message: str
    mistake: str = ""
    note: str = ""  # for the instructor, as the rest of a sentence about the answer
    code: str = ""


def verdicts(log: list[Any]) -> dict[tuple[str, int, int], Verdict]:
    """Each step's verdict. The student's code could have written in the log, so doubt it."""
    found, step, code = {}, None, ""
    for entry in log:
        match entry:
            case {"step": [str(name), int(source), int(version)], "code": str(code)}:
                step = name, source, version
                continue
            case {"importing": _}:
                continue
            case {"stopped": str(why)} if step and why in _STOPPED:
                label, message = _STOPPED[why]
                note = "ended Python" if why == "exit" else f"took too much {why}"
                found[step] = Verdict(False, f"Not yet. {message}", label, note, code)
            case {"passed": bool(passed), "message": str(message)} if step:
                label, note = (str(entry.get(key, ""))[:200] for key in ("mistake", "note"))
                found[step] = Verdict(passed, message[:MOST_SHOWN], label, note, code)
        step = None
    return found


def examine(job: Entry, log: list[Any], tell: Callable[[Entry], None], folder: str) -> None:
    """``job`` has each exercise's ``sources``, and the student's own ``modules``."""
    for name, text in job["modules"].items():
        with open(os.path.join(folder, f"{name}.py"), "w", encoding="utf-8") as file:
            file.write(text)
    sys.path.append(folder)
    stay_in(folder)
    past, examiner = verdicts(log), _Examiner()
    _tell_of_imports(tell)
    threads = threading.active_count()
    for name, sources in job["sources"].items():
        for step, answer in islice(_versions(name, sources, past, tell), MOST_VERSIONS):
            if (verdict := past.get(step)) is None:
                code = answer.text() if isinstance(answer, Answer) else answer
                tell({"step": step, "code": code[:MOST_SHOWN]})
                verdict = examiner.judge(answer) if isinstance(answer, Answer) else _imported(name)
                tell(verdict._asdict() | {"code": ""})
                if threading.active_count() > threads:
                    return  # what it left running would be blamed on the next answer
            if verdict.passed and isinstance(answer, Answer):
                examiner.right[name] = answer
                break
    tell(DONE)


def _tell_of_imports(tell: Callable[[Entry], None]) -> None:
    seen, last = set(), monotonic()

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        nonlocal last
        if event == "import" and arguments[0] not in seen:
            seen.add(arguments[0])
            if monotonic() > last + 1:
                last = monotonic()
                tell({"importing": arguments[0]})

    sys.addaudithook(audit)


_read = cache(Cells)


def _versions(
    name: str, sources: list[Any], past: dict[Any, Verdict], tell: Callable[[Entry], None]
) -> Iterator[tuple[tuple[str, int, int], Answer | str]]:
    """Each different answer. One that is only an import comes as its text."""
    seen = set()
    for number, (cells, is_typed) in enumerate(sources):
        if (name, number, _READING) in past:
            continue
        tell({"step": (name, number, _READING), "code": ""})
        read = _read(tuple(cells))
        found: list[Answer | str] = list(islice(read.answers(name), MOST_VERSIONS))
        if not found and is_typed and read.unreadable:
            found = [Answer(name, name, [], "", read.unreadable[0][1], cells[0])]
        elif not found and read.imports(name, is_typed):
            lines = (line for cell in cells for line in cell.split("\n"))
            found = [cells[0] if is_typed else "\n".join(line for line in lines if name in line)]
        elif not found and is_typed and not read.defines(name) and read.statements:
            lack = Outcome(error=NameError(f"there is no function called {name}"))
            found = [Answer(name, name, [], "", lack, cells[0])]
        texts = [each.text() if isinstance(each, Answer) else each for each in found]
        tell({})  # it has been read
        for version, (answer, text) in enumerate(zip(found, texts, strict=True)):
            if text not in seen:
                seen.add(text)
                yield (name, number, version), answer


def _imported(name: str) -> Verdict:
    message = f"No mark. This imports a ready-made {name}, and the exercise is to write one."
    return Verdict(False, message, BORROWED, "is only imported")


class _Examiner:
    def __init__(self) -> None:
        self.right: dict[str, Answer] = {}
        self._originals, self._folder = Originals(), os.getcwd()

    def judge(self, answer: Answer) -> Verdict:
        try:
            verdict = self._judge(answer)
        except BaseException as error:  # such as a KeyboardInterrupt of their own
            self._originals.restore()
            verdict = Verdict(False, f"Not yet. Your code {failure(error).trouble()}")
        if changed := ", ".join(self._originals.restore()[:3]):
            message = f"No mark. Your code replaces {changed}, which the checker relies on."
            return Verdict(False, message, "changes the checker", f"replaces {changed}")
        if failed := re.search(r"(?:ModuleNotFound|Import)Error: ([^(\n]{1,120})", verdict.message):
            return verdict._replace(note=f"imports something that is not here: {failed[1].strip()}")
        return verdict

    def _judge(self, answer: Answer) -> Verdict:
        watch = Watch(TASKS[answer.name])
        feedback = self._check(answer, watch)
        if watch.seen and not (feedback and self._stands_alone(answer, watch)):
            message = "No mark. This calls our own version, and the exercise is to write one."
            return Verdict(False, message, BORROWED, "calls our own version")
        label = "returns nothing" if feedback is NOT_STARTED else feedback.mistake
        return Verdict(feedback.passed, repr(feedback)[:MOST_SHOWN], label)

    def _stands_alone(self, answer: Answer, earlier: Watch) -> bool:
        """An honest answer may call ours only to compare. It then passes without ours."""
        plain = [
            replace(s, code=compiled(s.node, s.cell, asserts=False)) for s in answer.statements
        ]
        watch = Watch(TASKS[answer.name], without=earlier)
        return self._check(replace(answer, statements=plain), watch).passed and not watch.seen

    def _check(self, answer: Answer, watch: Watch) -> Feedback:
        os.chdir(self._folder)
        random.seed(0)
        sys.stdin = io.StringIO()
        loaded = answer.load(self._supplies(answer))
        if loaded.error:
            label = getattr(loaded, "mistake", "")
            return Feedback(False, f"Not yet. Your code {loaded.trouble()}", mistake=label)
        attempt = watch.around(loaded.value) if callable(loaded.value) else loaded.value
        return TASKS[answer.name].check(attempt)

    def _supplies(self, answer: Answer) -> dict[str, Any]:
        """As in a kit: their own parts where those are right, and ours for the rest."""
        names, text = textbook_names(), answer.text()
        parts = SimpleNamespace(**{name: names[name] for name in PARTS})
        for name, other in takewhile(lambda pair: pair[1] is not answer, self.right.items()):
            if name in PARTS and name in text:
                names[name] = other.load(self._supplies(other)).value
                setattr(parts, name, names[name])
        kit = Kit(parts, {})
        mine = sys.modules["araco_edu.exercises.mine"] = ModuleType("mine")
        vars(mine).update(vars(parts))
        vars(sys.modules["araco_edu.exercises"])["mine"] = mine
        names = kit.loop_names() if answer.name == "my_araco" else names | {"kit": kit}
        names |= {f"check_{name}": task.check for name, task in TASKS.items()}
        return {name: value for name, value in names.items() if name != answer.name}
