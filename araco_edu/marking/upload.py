"""Puts the marks into a platform's own gradebook, and names the feedback as it takes that back."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from .._zips import zipped
from .names import words
from .owners import Student
from .results import UPLOAD
from .scheme import number
from .table import Table

_HOLDS_A_USER = re.compile(r"\bid\b|id$|user|login|number", re.IGNORECASE)
_POSSIBLE = re.compile(r"(?:Total Pts: (?:up to )?|MaxPoints:)([\d.,]+)")  # Blackboard, Brightspace


class Upload:
    """Making one checks the file and finds each student's row, before any marking."""

    def __init__(self, table: Table, column: str, students: Sequence[Student], most: float) -> None:
        self._table, self._students = table, students
        self._headings = headings = table.rows[0]
        self._column = _column(headings, column, table.name)
        possible = [row[self._column] for row in table.rows if "Points Possible" in row[0]]
        possible += _POSSIBLE.findall(headings[self._column])
        if possible and re.search("read only", possible[0]):
            raise ValueError(f"the column {headings[self._column]!r} is read only")
        self._rows = {
            i: row
            for i, row in enumerate(table.rows)
            if i and "Points Possible" not in row[0] and any(row[:2])
        }
        # Moodle's first column is "Participant 123", in any language.
        firsts = {i: re.fullmatch(r"(\D{3,})(\d+)", row[0]) for i, row in self._rows.items()}
        is_moodles = len({found and found[1] for found in firsts.values()}) == 1
        self._participants = {i: found[2] for i, found in firsts.items() if found and is_moodles}
        self._by_name: dict[tuple[str, ...], set[int]] = {}
        for i, row in self._rows.items():
            cells = zip(headings, row, strict=False)
            texts = [
                c for h, c in cells if not re.fullmatch(r"[\d.,]*", c) or _HOLDS_A_USER.search(h)
            ]
            for text in *texts, *map(" ".join, zip(texts, texts[1:], strict=False)):
                self._by_name.setdefault(tuple(sorted(words(text))), set()).add(i)

        found = [self._rows_of(student) for student in students]
        claims = Counter(row for rows in found for row in rows)
        self._places = [
            min(rows) if len(rows) == claims[min(rows, default=0)] == 1 else None for rows in found
        ]
        self.notes = [
            f"{student.name} handed in, but {'has no certain' if rows else 'has no'} row"
            " in the gradebook. Enter that mark yourself."
            for student, rows, place in zip(students, found, self._places, strict=True)
            if place is None
        ]
        self.notes += [
            f"{self._title(i)} has no hand-in, and is left as it was."
            for i in self._rows
            if i not in claims
        ]
        if possible and re.fullmatch(r"\d+([.,]\d+)?", possible[0]):
            if float(possible[0].replace(",", ".")) != most:
                self.notes.insert(
                    0, f"That column is out of {possible[0]}, but these marks are out of {most:g}."
                )

    def _rows_of(self, student: Student) -> set[int]:
        """A platform's number decides, wherever both sides have one."""
        for label in student.labels[:1]:
            if label.platform == "Canvas" and "ID" in self._headings:
                column = self._headings.index("ID")
                return {i for i, row in self._rows.items() if row[column] == label.number}
            if label.platform == "Moodle" and self._participants and label.number:
                return {i for i, each in self._participants.items() if each == label.number}
        return self._by_name.get(tuple(sorted(words(student.name))) or ("",), set())

    def _title(self, i: int) -> str:
        return " ".join(self._rows[i][:2]).strip()

    def files(self, totals: Sequence[float | None], pages: Mapping[str, bytes]) -> dict[str, bytes]:
        """``totals`` and ``pages`` are in the students' order."""
        feedback = {}
        for student, place, total, path in zip(
            self._students, self._places, totals, pages, strict=True
        ):
            if place and total is not None:
                self._table.set_number(place, self._column, number(total))
            name = _feedback_name(student, self._participants.get(place or 0, ""))
            feedback[name if name and name not in feedback else path.rpartition("/")[2]] = pages[
                path
            ]
        return {
            f"{UPLOAD}/{self._table.name}": self._table.content(),
            f"{UPLOAD}/feedback.zip": zipped(feedback),
        }


def _column(headings: list[str], wanted: str, file: str) -> int:
    """Platforms add to a column's name, as in "Week 1 (4521)"."""
    added = re.compile(re.escape(wanted.strip()) + r" (\(\d+\)|\[.*|Points Grade.*)", re.IGNORECASE)
    for fits in wanted.__eq__, lambda h: h.casefold() == wanted.strip().casefold(), added.fullmatch:
        if found := [i for i, heading in enumerate(headings) if heading and fits(heading)]:
            break
    if len(found) != 1:
        how_many = "several columns" if found else "no column"
        raise ValueError(f"{file} has {how_many} called {wanted!r}. It has: {' | '.join(headings)}")
    return found[0]


def _feedback_name(student: Student, participant: str) -> str:
    plain = " ".join(re.sub(r"[\W_]", " ", student.name).split()) or "student"  # both split at _
    for label, item in zip(student.labels, student.items, strict=False):
        if label.platform == "Canvas" and label.file_number:
            letters = re.sub(r"[\d ]", "", plain).lower() or "student"
            who = label.name if label.is_anonymous else f"{letters}_{label.number}"
            return f"{who}_{label.file_number}_feedback.html"
        if label.platform == "Brightspace":
            return f"{item.name.removesuffix(label.rest).removesuffix(' - ')}/feedback.html"
        participant = label.number if label.platform == "Moodle" else participant
    return participant and f"{plain}_{participant}_assignsubmission_file_feedback.html"
