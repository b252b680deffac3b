"""A class's hand-ins, the jobs that examine them, and the marks that follow from the logs."""

import csv
import io
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from ..exercises.answers.work import (
    AnswerSource,
    Investigation,
    conclusions,
    helper_files,
    investigations,
    sources,
)
from ..exercises.tasks import TASKS
from .examine import DONE, Entry, LoggedVerdict, verdicts
from .layout import decide
from .owners import Student, students_of
from .scheme import Scheme, number
from .scores import GivenScore, Scores, sheet_name
from .table import as_text
from .unpack import Item, unpack

Unused = list[tuple[str, str]]  # a path, and why


class CountedAnswer(NamedTuple):
    """The answer that counted."""

    origin: str
    verdict: LoggedVerdict


@dataclass
class Marks:
    """One student's."""

    student: str
    handed_in: list[str]
    results: dict[str, CountedAnswer]  # only for the exercises that they answered
    investigations: list[Investigation]
    unused: Unused
    notes: list[str]  # for the instructor
    scheme: Scheme
    conclusions: dict[str, list[str]]  # by each chapter's two digits
    scores: dict[str, GivenScore]  # for each question of the scheme

    def passed(self, name: str) -> bool:
        return name in self.results and self.results[name].verdict.passed

    def state(self, name: str) -> tuple[str, str]:
        """A class for the style sheet, and the words."""
        if name in self.scores:
            return "absent", "Not scored yet" if self.points(name) is None else "Scored"
        if name not in self.results:
            return "absent", "No answer"
        return ("right", "Passed") if self.passed(name) else ("wrong", "Not passed")

    @property
    def comments(self) -> dict[str, str]:
        """The instructor's, by each chapter's two digits."""
        return {name[:2]: score.comment for name, score in self.scores.items() if score.comment}

    def points(self, name: str) -> float | None:
        if name in self.scores:
            return self.scores[name].points
        share = self.results[name].verdict.share if name in self.results else 0
        return round(share * self.scheme.points[name], 2)

    @property
    def so_far(self) -> float:
        return sum(self.points(name) or 0 for name in self.scheme.points)

    @property
    def total(self) -> float | None:
        """None while a conclusion waits for its score."""
        return None if None in map(self.points, self.scores) else self.so_far


class HandIns:
    """Everything is read before any of it is run, so no answer can change another's file."""

    def __init__(
        self,
        place: Path,
        leave: Path | None = None,
        pattern: str = "",
        scheme: Scheme | None = None,
        scores: bytes | None = None,
        shown: str = "",
    ) -> None:
        """``pattern`` says where each student's work lies. The last two are for ``Scores``."""
        self.scheme = scheme or Scheme(dict.fromkeys(TASKS, 1))
        top = unpack(place, leave)
        if not any(item.is_work for item in top.inside or ()):
            raise ValueError("That holds no hand-ins: no notebook, file of answers or zip.")
        self.layout, rows = decide(top, pattern)
        self.students = students_of(rows)
        owned = {item for student in self.students for item in student.everything()}
        self.strays: Unused = [
            (item.path, item.why or "It lies outside the pattern.")
            for item in top.walk()
            if item.inside is None and item not in owned
        ]
        self.scores = Scores(self.scheme, self.students, scores, shown)
        # An answer may use an earlier one, even if that earns nothing this time.
        last = max(map([*TASKS].index, self.scheme.exercises), default=-1)
        self._sources = [
            {name: sources(files, name, handed_in=True) for name in [*TASKS][: last + 1]}
            for files in (student.files for student in self.students)
        ]

    def jobs(self) -> list[Entry]:
        """For each student, what ``examine`` needs. It holds nothing of anyone else's."""
        return [
            {
                "sources": {name: [each[1:] for each in found[name]] for name in found},
                "modules": {**self.scheme.modules, **_modules(student)},
                "own": self.scheme.own,
                "shares": bool(self.scheme.assignment),
            }
            for student, found in zip(self.students, self._sources, strict=True)
        ]

    def marks(self, logs: Sequence[list[Any]], starters: Collection[str] = ()) -> list[Marks]:
        """``starters`` are the investigations as they were handed out."""
        everyone = zip(self.students, self._sources, logs, strict=True)
        return [_marks(*each, starters, self) for each in everyone]


def _modules(student: Student) -> dict[str, str]:
    """Their own ``.py`` files that their code imports."""
    files, imported = student.files, set()
    for file in files:
        for code in chain(file.document.cells, *file.document.typed.values()):
            imported |= set(re.findall(r"(?m)^[ \t]*(?:from|import) +(\w{1,60})", code))
    return {name: text for name, text in helper_files(files).items() if name in imported}


def _marks(
    student: Student,
    found: dict[str, list[AnswerSource]],
    log: list[Any],
    starters: Collection[str],
    hand_ins: HandIns,
) -> Marks:
    results: dict[str, CountedAnswer] = {}
    for (name, source, _), verdict in verdicts(log).items():
        if 0 <= source < len(found.get(name, ())):
            if name not in results or verdict.share > results[name].verdict.share:
                results[name] = CountedAnswer(found[name][source].origin, verdict)
    results = {name: results[name] for name in hand_ins.scheme.exercises if name in results}
    studies = investigations(student.files, starters)
    used = {each.origin for each in results.values()} | {each.origin for each in studies}
    used |= {file.path for file in student.files if file.document.conclusions}
    helpers = {*_modules(student), *(name for file in student.files for name in file.runs)}
    used |= {file.path for file in student.files if file.module in helpers}
    unused = [
        (item.path, item.why or _why_not(item, results))
        for item in student.everything()
        if item.inside is None and item.path not in used
    ]
    notes = list(student.notes)
    for item in student.everything():
        if item.is_damaged or item.why and not (item.is_junk or results):
            notes.append(f"{item.name} could not be used. {item.why}")
        remarks = item.remark, item.document and item.document.remark
        notes += [f"{item.name}: {remark}" for remark in remarks if remark]
    ticked = {name for file in student.files for name in file.document.ticked}
    for name, (_, verdict) in results.items():
        if verdict.note:
            notes.append(f"{name} {verdict.note}.")
        elif name in ticked and not verdict.passed:
            notes.append(f"{name} fails here, though its file says that it passed.")
    if DONE not in log:
        notes.append("Its code ran so long that some answers were never checked.")
    elif found and not results and not any(item.is_damaged for item in student.everything()):
        notes.append("No answer was found.")
    handed_in = [item.path or item.name for item in student.items]
    scores = {name: hand_ins.scores.of(student.name, name) for name in hand_ins.scheme.questions}
    notes += [score.note for score in scores.values() if score.note]
    written = hand_ins.scheme, conclusions(student.files), scores
    return Marks(
        student.name, handed_in, results, studies, unused, [*dict.fromkeys(notes)], *written
    )


def _why_not(item: Item, results: dict[str, CountedAnswer]) -> str:
    assert item.document
    code = "\n".join(item.document.cells)
    if any(name in item.document.typed or f"def {name}(" in code for name in results):
        return "It has no better answer than another file's."
    return "No answer that is being marked, and no investigation, was found in it."


def summary(everyone: Sequence[Marks], hand_ins: HandIns) -> str:
    noted = sum(bool(marks.notes) for marks in everyone)
    unused = len(hand_ins.strays) + sum(len(marks.unused) for marks in everyone)
    counts = f"Students marked: {len(everyone)}. With notes: {noted}. Files not used: {unused}."
    lines = [counts, f"Layout taken: {hand_ins.layout}", *hand_ins.scores.strays]
    if waiting := sum(marks.total is None for marks in everyone):
        sheet = sheet_name(hand_ins.scheme)
        lines.append(
            f"Totals that wait for your scores in {sheet}: {waiting}. They are left empty."
        )
    return "\n".join(lines)


def marks_csv(everyone: Sequence[Marks]) -> bytes:
    """It starts with a byte-order mark, without which Excel garbles accents."""
    text = io.StringIO()
    table = csv.writer(text)
    names = list(everyone[0].scheme.points)
    table.writerow(["student", *names, "total", "notes"])
    for marks in everyone:
        points = map(number, [*map(marks.points, names), marks.total])
        table.writerow([as_text(marks.student), *points, as_text(" ".join(marks.notes))])
    return text.getvalue().encode("utf-8-sig")
