"""The sheet in which an instructor scores written conclusions. Rows are only ever added to it."""

import hashlib
import re
from collections.abc import Sequence
from typing import NamedTuple

from .scheme import Scheme, number
from .table import Table, as_text

HEADINGS = "student", "question", "out_of", "score", "comment", "key"


class GivenScore(NamedTuple):
    points: float | None = None  # None until it is given, which is not the same as 0
    comment: str = ""


def sheet_name(scheme: Scheme) -> str:
    return f"scores-{scheme.assignment}.csv"


def _key(student: str, question: str) -> str:
    """A spreadsheet rewrites names such as 007, and leaves this alone."""
    return "k" + hashlib.sha256(f"{student}/{question}".encode(errors="replace")).hexdigest()[:8]


class Scores:
    def __init__(self, scheme: Scheme, students: Sequence[str], content: bytes | None) -> None:
        name = sheet_name(scheme)
        self._table = Table(name, content or f"{','.join(HEADINGS)}\r\n".encode("utf-8-sig"))
        headings = [each.lower() for each in self._table.rows[0]]
        if missing := [each for each in ("score", "comment", "key") if headings.count(each) != 1]:
            raise ValueError(f"{name} needs one column called {missing[0]}, in its first row")
        wanted = {_key(student, q): (student, q) for student in students for q in scheme.questions}
        self._given: dict[str, GivenScore] = {}
        self.strays: list[str] = []  # a sentence on each row that was filled in, and is nobody's
        for line, cells in enumerate(self._table.rows[1:], start=2):
            row = dict(zip(headings, cells, strict=False))
            key, text = row["key"], row["score"]
            if key not in wanted:
                self.strays += [f"Row {line} of {name} is for nobody here."] * bool(text)
                continue
            most = scheme.points[wanted[key][1]]
            points = float(text.replace(",", ".")) if re.fullmatch(r"\d*[.,]?\d+", text) else None
            if text and (points is None or points > most):
                raise ValueError(
                    f"{name}, row {line}: the score must be from 0 to {most:g}, not {text!r}"
                )
            if self._given.setdefault(key, score := GivenScore(points, row["comment"])) != score:
                raise ValueError(
                    f"{name}, row {line}: {wanted[key][0]} has another row above. Keep one."
                )
        for key, (student, question) in sorted(wanted.items(), key=lambda each: each[1][1]):
            if key not in self._given:
                most = scheme.points[question]
                new = {
                    "student": as_text(student),
                    "question": question,
                    "out_of": number(most),
                    "key": key,
                }
                self._table.add_row([new.get(heading, "") for heading in headings])

    def of(self, student: str, question: str) -> GivenScore:
        return self._given.get(_key(student, question), GivenScore())

    def content(self) -> bytes:
        return self._table.content()
