"""Runs one student's answers through the checkers. Only a sandbox may call ``examine``.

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
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice
from time import monotonic
from typing import Any, NamedTuple

from ..exercises.answers.cells import Answer, Cells
from ..exercises.answers.verdict import BY_THE_CLOCK, judge, right_steps, versions
from ..exercises.checking.guard import OUT_OF_TIME
from ..exercises.tasks import set_own

Entry = dict[str, Any]
SECONDS = 30  # for one answer. It is the last resort: the checkers count an answer's work
MOST_SECONDS = 600  # for one student in all
MOST_ENTRIES = 5000  # in one log
MOST_VERSIONS = 12  # of one exercise
MOST_SHOWN = 20_000  # characters
DONE = {"done": True}
_READING = -1  # the version, while a source is being read
_STOPPED = {
    "time": (*OUT_OF_TIME[:2], BY_THE_CLOCK),
    "memory": (
        "too much memory",
        "It was stopped: it took too much memory.",
        "took too much memory",
    ),
    "exit": ("ends Python", "It made Python itself exit or crash.", "ended Python"),
}


class LoggedVerdict(NamedTuple):
    passed: bool
    message: str
    mistake: str = ""
    note: str = ""  # for the instructor, as the rest of a sentence about the answer
    code: str = ""
    steps: dict[str, bool] = {}  # which are right, in an assignment's failed answer

    @property
    def share(self) -> float:
        return 1 if self.passed else sum(self.steps.values()) / (len(self.steps) or 1)


def entries(texts: Iterable[str | bytes]) -> list[Any]:
    """A log, from the lines that a sandbox sent."""
    log = []
    for text in texts:
        with suppress(ValueError, RecursionError):
            log.append(json.loads(text))
    return log


def verdicts(log: list[Any]) -> dict[tuple[str, int, int], LoggedVerdict]:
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
                label, message, note = _STOPPED[why]
                found[step] = LoggedVerdict(False, f"Not yet. {message}", label, note, code)
            case {"passed": bool(passed), "message": str(message)} if step:
                label, note = (str(entry.get(key, ""))[:200] for key in ("mistake", "note"))
                told = entry["steps"] if isinstance(entry.get("steps"), dict) else {}
                steps = {key[:20]: value is True for key, value in islice(told.items(), 20)}
                found[step] = LoggedVerdict(passed, message[:MOST_SHOWN], label, note, code, steps)
        step = None
    return found


def examine(job: Entry, log: list[Any], tell: Callable[[Entry], None], folder: str) -> None:
    """``job`` has each exercise's ``sources``, the student's own ``modules``, the course's ``own``
    exercises, and whether it gives ``shares``.
    """
    set_own(job["own"])
    for name, text in job["modules"].items():
        os.makedirs(os.path.dirname(os.path.join(folder, name)), exist_ok=True)
        with open(os.path.join(folder, f"{name}.py"), "w", encoding="utf-8") as file:
            file.write(text)
    sys.path.append(folder)
    past, right = verdicts(log), dict[str, Answer]()
    _tell_of_imports(tell)
    for name, sources in job["sources"].items():
        for step, answer in islice(_versions(name, sources, past, tell), MOST_VERSIONS):
            if (verdict := past.get(step)) is None:
                code = answer.text() if isinstance(answer, Answer) else answer
                tell({"step": step, "code": code[:MOST_SHOWN]})
                os.chdir(folder)
                sys.stdin = io.StringIO()
                feedback, note = judged = judge(name, answer, right)
                steps = right_steps(answer, judged, right) if job["shares"] else {}
                said = repr(feedback)[:MOST_SHOWN]
                verdict = LoggedVerdict(feedback.passed, said, feedback.mistake, note, "", steps)
                tell(verdict._asdict())
            if verdict.passed and isinstance(answer, Answer):
                right[name] = replace(answer, has_passed=True)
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
    name: str, sources: list[Any], past: dict[Any, LoggedVerdict], tell: Callable[[Entry], None]
) -> Iterator[tuple[tuple[str, int, int], Answer | str]]:
    """Each different answer."""
    seen = set()
    for number, (cells, is_typed) in enumerate(sources):
        if (name, number, _READING) in past:
            continue
        tell({"step": (name, number, _READING), "code": ""})
        found = versions(_read(tuple(cells)), name, cells[0] if is_typed else "")[:MOST_VERSIONS]
        texts = [each.text() if isinstance(each, Answer) else each for each in found]
        tell({})  # it has been read
        for version, (answer, text) in enumerate(zip(found, texts, strict=True)):
            if text not in seen:
                seen.add(text)
                yield (name, number, version), answer
