"""The sheet in which an instructor scores written conclusions. Rows are only ever added to it.

A row's key stands for who wrote, the question, and the words. So a score never passes to another
student, or to other words.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..exercises.answers.work import conclusions
from .names import words
from .owners import Student
from .scheme import Scheme, number
from .table import Table, as_text

HEADINGS = "student", "question", "out_of", "score", "comment", "key"


class GivenScore(NamedTuple):
    points: float | None = None  # None until it is given, which is not the same as 0
    comment: str = ""
    note: str = ""  # for the instructor


class _Wanted(NamedTuple):
    student: Student
    question: str
    texts: list[str]
    who: str  # how its key starts

    @property
    def key(self) -> str:
        return f"{self.who}-{_digest(' '.join(sorted(' '.join(t.split()) for t in self.texts)))}"

    @property
    def label(self) -> str:
        student = self.student
        return f"{student.plain_name} ({student.number})" if student.number else student.name

    @property
    def names(self) -> set[str]:
        return {self.label, self.student.name, self.student.plain_name}


def sheet_name(scheme: Scheme) -> str:
    return f"scores-{scheme.assignment}.csv"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:8]


def _wanted(scheme: Scheme, students: Sequence[Student]) -> list[_Wanted]:
    found = [
        _Wanted(each, q, conclusions(each.files).get(q[:2], []), f"p{_digest(each.identity + q)}")
        for q in sorted(scheme.questions)
        for each in students
    ]
    twins = Counter(each.key for each in found)  # namesakes with no number and the same words
    return [
        each._replace(who=f"p{_digest(each.student.name + each.question)}")
        if twins[each.key] > 1
        else each
        for each in found
    ]


class Scores:
    def __init__(
        self, scheme: Scheme, students: Sequence[Student], content: bytes | None, shown: str = ""
    ) -> None:
        """``shown`` is the text of earlier results, which says what a row of version 1 scored."""
        self._name = name = sheet_name(scheme)
        self._table = Table(name, content or f"{','.join(HEADINGS)}\r\n".encode("utf-8-sig"))
        headings = [each.lower() for each in self._table.rows[0]]
        if missing := [each for each in ("score", "comment", "key") if headings.count(each) != 1]:
            raise ValueError(f"{name} needs one column called {missing[0]}, in its first row")
        lines = zip(self._table.lines[1:], self._table.rows[1:], strict=True)
        self._rows = {line: dict(zip(headings, cells, strict=True)) for line, cells in lines}
        self._scheme, self._wanted = scheme, _wanted(scheme, students)
        self._given: dict[tuple[str, str], GivenScore] = {}
        self._used: set[int] = set()
        for each in self._wanted:
            own = self._lines(each.key)
            old_key = "" if own else self._key_of_version_1(each, shown)
            score = self._score(each, own or self._lines(old_key))
            scored = any(self._rows[line]["score"] for line in self._lines(each.who))
            if score.points is None and scored:
                score = score._replace(note=f"{each.question} has changed since you scored it.")
            elif old_key and score.points is not None and not shown:
                score = score._replace(note=f"The score for {each.question} was found by name.")
            self._given[each.student.name, each.question] = score
            if not own:
                new = {"student": as_text(each.label), "question": each.question}
                new |= {"out_of": number(scheme.points[each.question]), "comment": score.comment}
                new |= {"score": self._table.written(number(score.points))}
                new["key"] = f"{each.key}-{old_key}".rstrip("-")
                self._table.add_row([new.get(heading, "") for heading in headings])
        known = {part for each in self._wanted for part in self._parts(each)}
        #: A sentence on each row that was filled in, and is nobody's.
        self.strays = [
            f"Row {line} of {name} is for nobody here."
            for line, row in self._rows.items()
            if row["score"] and line not in self._used and row["key"].split("-")[0] not in known
        ]

    def _parts(self, wanted: _Wanted) -> set[str]:
        """How the keys of all their rows start."""
        keys = (self._rows[line]["key"] for line in self._lines(wanted.who))
        return {part for key in keys for part in key.split("-")}

    def _lines(self, start: str) -> list[int]:
        return [n for n, row in self._rows.items() if start and row["key"].startswith(start)]

    def _key_of_version_1(self, wanted: _Wanted, shown: str) -> str:
        """It stood for a name alone. Such a row is copied once, if nothing speaks against that."""

        def keys(each: _Wanted) -> set[str]:
            is_known = re.search(rf"(?<!\d){each.student.number}[_-]|^$", shown)
            if each.student.number and not is_known:
                return set()
            return {f"k{_digest(f'{name}/{each.question}')}" for name in each.names}

        present = [row["key"] for row in self._rows.values()]
        for key in keys(wanted).intersection(present):
            is_taken = any(each.endswith(f"-{key}") for each in present)
            is_shared = sum(key in keys(each) for each in self._wanted) > 1
            is_changed = shown and not all(text[:1000] in shown for text in wanted.texts)
            if not (is_taken or is_shared or is_changed or self._lines(wanted.who)):
                return key
        return ""

    def _score(self, wanted: _Wanted, lines: list[int]) -> GivenScore:
        most, found = self._scheme.points[wanted.question], set()
        for line in lines:
            row, where = self._rows[line], f"{self._name}, row {line}"
            if self._contradicts(row, wanted):
                raise ValueError(
                    f"{where}: its key is that of {wanted.label}, for {wanted.question}, but the "
                    "row says otherwise. Were only some columns sorted?"
                )
            text = row["score"]
            points = float(text.replace(",", ".")) if re.fullmatch(r"\d*[.,]?\d+", text) else None
            if text and (points is None or points > most):
                raise ValueError(f"{where}: the score must be from 0 to {most:g}, not {text!r}")
            found.add(GivenScore(points, row["comment"]))
            if len(found) > 1:
                raise ValueError(f"{where}: {wanted.label} has another row above. Keep one.")
        self._used.update(lines)
        return found.pop() if found else GivenScore()

    def _contradicts(self, row: dict[str, str], wanted: _Wanted) -> bool:
        """A spreadsheet rewrites names such as 007, so only another row's name is evidence."""
        if row.get("question") in set(self._scheme.questions) - {wanted.question}:
            return True
        said, own = words(row.get("student", "")), [words(name) for name in wanted.names]
        if not said or said in own:
            return False
        others = (words(name) for each in self._wanted for name in each.names)
        on_rows = (words(each["student"]) for each in self._rows.values())
        return said in others or any(name in own for name in on_rows)

    def of(self, student: str, question: str) -> GivenScore:
        return self._given[student, question]

    def content(self) -> bytes:
        return self._table.content()
