"""Puts the marks into a platform's own gradebook, and changes no grade that it should not."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from .._zips import zipped
from .handing_back import handed_back
from .owners import Student
from .results import UPLOAD
from .rows import Roster, column_called
from .scheme import number
from .table import Table

_POSSIBLE = re.compile(r"(?:Total Pts: (?:up to )?|MaxPoints:)([\d.,]+)")  # Blackboard, Brightspace
_IDENTIFY = re.compile(r"Student|LastName|FirstName|Section|Root Account|.*\bID")  # in Canvas's


class Upload:
    """Making one checks the file and finds each student's rows, before any marking."""

    def __init__(
        self,
        table: Table,
        column: str,
        students: Sequence[Student],
        most: float,
        match: str = "",
        overwrite: bool = False,
    ) -> None:
        self._table, self._students, self._overwrite = table, students, overwrite
        self._column = column_called(column, table)
        self._roster = roster = Roster(table, self._column)
        found = roster.match(students, match)
        self.notes = [f"Rows were found {found.how}."]
        self._factor = 1.0
        if (possible := self._possible()) and most and possible != most:
            self._factor = possible / most
            self.notes.append(f"Marks out of {most:g} were scaled to that column's {possible:g}.")

        claims = Counter(row for rows in found.rows for row in rows)
        self._places = [
            rows
            if (found.is_of_groups or len(rows) == 1) and all(claims[i] == 1 for i in rows)
            else set()
            for rows in found.rows
        ]
        self.notes += [
            f"{student.name} handed in, but {'has no certain' if rows else 'has no'} row"
            " in the gradebook. Enter that mark yourself."
            for student, rows, places in zip(students, found.rows, self._places, strict=True)
            if not places
        ]
        absent = (i for i in roster.rows if i not in claims)
        self.notes += [f"{self._title(i)} has no hand-in, and is left as it was." for i in absent]

    def _possible(self) -> float | None:
        """The most that the column takes, if the gradebook says."""
        heading, roster = self._table.rows[0][self._column], self._roster
        texts = [row[self._column] for row in roster.possible] + _POSSIBLE.findall(heading)
        if texts and "read only" in texts[0]:
            raise ValueError(f"the column {heading!r} is read only")
        if roster.moodles_maximum and self._table.number(roster.moodles_maximum) is None:
            raise ValueError(
                f"the column {heading!r} takes one of Moodle's scales. Grade it in points."
            )
        return self._table.number([*texts, roster.moodles_maximum][0])

    def _title(self, i: int) -> str:
        return " ".join(self._table.rows[i][:2]).strip()

    def _enter(self, row: int, mark: str) -> None:
        there = self._table.rows[row][self._column]
        value = self._table.number(there)
        if there in ("", "-") or self._overwrite and value not in (None, float(mark)):
            self._table.set_number(row, self._column, mark)
        elif value != float(mark):
            advice = " To replace numbers, overwrite." * (value is not None)
            self.notes.append(
                f"{self._title(row)} keeps {there}, though our mark is {mark}.{advice}"
            )

    def files(self, totals: Sequence[float | None], pages: Mapping[str, bytes]) -> dict[str, bytes]:
        """``totals`` and ``pages`` are in the students' order."""
        feedback = {}
        everyone = zip(self._students, self._places, totals, pages, strict=True)
        for student, places, total, path in everyone:
            for place in sorted(places) if total is not None else ():
                self._enter(place, number((total or 0) * self._factor))
            first = self._roster.participants.get(min(places, default=0))
            name, content = handed_back(student, first[2] if first else "", pages[path])
            if not name or name in feedback:
                name, content = path.rpartition("/")[2], pages[path]
            feedback[name] = content
        if self._roster.is_canvas:  # or its other columns would undo grades changed since
            named = [i for i, each in enumerate(self._table.rows[0]) if _IDENTIFY.fullmatch(each)]
            self._table.keep_columns(sorted({*named, self._column}))
        if self._roster.participants:
            self.notes.append(
                "Upload the worksheet before the feedback, or Moodle skips its marks."
            )
        return {
            f"{UPLOAD}/{self._table.name}": self._table.content(),
            f"{UPLOAD}/feedback.zip": zipped(feedback),
        }
