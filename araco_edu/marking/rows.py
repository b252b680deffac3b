"""Finds each student's rows in a gradebook. The column that names them is chosen once."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .names import words
from .owners import Student
from .table import Table
from .unpack import readable

_NAMES_A_USER = re.compile(r"\bid\b|id$|user|login|number|^(student|(full )?name|e-?mail)", re.I)
_Columns = tuple[int, ...]  # one, or two side by side, as a first name and a last


class Match(NamedTuple):
    rows: list[set[int]]  # for each student
    how: str  # for the instructor
    is_of_groups: bool = False


def column_called(wanted: str, table: Table) -> int:
    """Platforms add to a column's name, as in "Week 1 (4521)"."""
    headings = table.rows[0]
    added = re.compile(re.escape(wanted.strip()) + r" (\(\d+\)|\[.*|Points Grade.*)", re.IGNORECASE)
    for fits in wanted.__eq__, lambda h: words(h) == words(wanted), added.fullmatch:
        if found := [i for i, heading in enumerate(headings) if heading and fits(heading)]:
            break
    if len(found) != 1:
        how_many = "several columns" if found else "no column"
        known = " | ".join(headings)
        raise ValueError(f"{table.name} has {how_many} called {wanted!r}. It has: {known}")
    return found[0]


def _as_a_person(name: str) -> object:
    return tuple(sorted(words(name)))


def _as_moodle_writes(name: str) -> str:
    """It takes these out of a folder's name."""
    return re.sub(r"""[\s_&<>"`|':\\/*?]""", "", readable(name))


class Roster:
    """The rows of a gradebook that are somebody's, and whose export it is."""

    def __init__(self, table: Table, marked: int) -> None:
        self._table, self._marked, self._headings = table, marked, table.rows[0]
        self.possible = [row for row in table.rows if "Points Possible" in row[0]]
        numbered = list(enumerate(table.rows))[1:]
        self.rows = {i: row for i, row in numbered if row not in self.possible and any(row[:2])}
        has_sis = any(heading.startswith("SIS ") for heading in self._headings)
        self.is_canvas = "ID" in self._headings and bool(self.possible or has_sis)
        # Moodle's first column is "Participant 123", in any language. After its grade comes the
        # maximum or the scale, which is the same for everybody.
        firsts = {i: re.fullmatch(r"(\D{3,}?) ?(\d+)", row[0]) for i, row in self.rows.items()}
        after = {"".join(row[marked + 1 : marked + 2]) for row in self.rows.values()}
        is_moodle = len({each and each[1] for each in firsts.values()}) == 1 == len(after)
        self.moodles_maximum = after.pop() if is_moodle and all(firsts.values()) else ""
        is_maximum = table.number(self.moodles_maximum) is not None
        if not (is_maximum or re.search("[\n,]", self.moodles_maximum)):  # a scale is a list
            self.moodles_maximum = ""
        self.participants = {i: m for i, m in firsts.items() if m and self.moodles_maximum}

    def match(self, students: Sequence[Student], column: str = "") -> Match:
        """``column`` is the instructor's choice, and overrules all else."""
        platforms = {label.platform for each in students for label in each.labels}
        if not column and platforms == {"Canvas"} and self.is_canvas:
            return Match([self._in_canvas(each) for each in students], 'by Canvas\'s "ID"')
        if platforms == {"Moodle"} and self.participants:
            if found := self._in_moodle(students, column):
                return found
        if column:
            parts = [column] if column in self._headings else column.split("+")
            chosen = tuple(column_called(part, self._table) for part in parts)
        else:
            chosen = self._only_choice(students)
        how = f'by the column "{self._title(chosen)}"' if chosen else "by no column"
        return Match(self._named(students, chosen), how)

    def _in_canvas(self, student: Student) -> set[int]:
        """A group's name may end in a number, so any number that another follows may be the ID."""
        numbers = {student.number} - {""}
        for label in student.labels[:1]:
            following = re.sub(r"^((?:[1-9]\d*_)*).*", r"\1", label.rest)
            numbers |= set(f"{label.file_number}_{following}".split("_")[:-2])
        return {i for i, row in self.rows.items() if row[self._headings.index("ID")] in numbers}

    def _in_moodle(self, students: Sequence[Student], column: str) -> Match | None:
        """A folder's number is a participant's or a group's. The name beside it says which."""

        def own_rows(student: Student) -> set[int]:
            names = {student.plain_name, student.plain_name.partition("-")[2]}
            names = set(map(_as_moodle_writes, names)) - {""}  # a group's name once came first
            numbered = ((i, m[1]) for i, m in self.participants.items() if m[2] == student.number)
            return {
                i for i, w in numbered if names & {*map(_as_moodle_writes, [w, self.rows[i][1]])}
            }

        own = Match([*map(own_rows, students)], "by Moodle's number for each participant")
        places = [i for i, h in enumerate(self._headings) if i > 1 or h.lower().startswith("gr")]
        if (
            column
            and (places := [i for i in places if words(self._headings[i]) == words(column)]) == []
        ):
            return None
        groups = [
            Match(
                self._named(students, (i,), _as_moodle_writes),
                f'by the column "{self._title((i,))}"',
                True,
            )
            for i in places
            if i != self._marked
        ]
        return max([own] * (not column) + groups, key=lambda each: sum(map(bool, each.rows)))

    def _title(self, columns: _Columns) -> str:
        return "+".join(self._headings[i] for i in columns)

    def _index(self, columns: _Columns, key: Callable[[str], object]) -> dict[object, set[int]]:
        found: dict[object, set[int]] = {}
        for i, row in self.rows.items():
            if name := key(" ".join(row[place] for place in columns)):
                found.setdefault(name, set()).add(i)
        return found

    def _named(
        self,
        students: Sequence[Student],
        columns: _Columns,
        key: Callable[[str], object] = _as_a_person,
    ) -> list[set[int]]:
        index = self._index(columns, key)
        return [index.get(key(each.plain_name), set()) for each in students]

    def _only_choice(self, students: Sequence[Student]) -> _Columns:
        """The columns that name the most students, unless others could be meant."""
        places = [
            i
            for i, heading in enumerate(self._headings)
            if i != self._marked
            if _NAMES_A_USER.search(heading)
            or any(re.search(r"[^\d.,]", r[i]) for r in self.rows.values())
        ]
        choices: list[_Columns] = [(i,) for i in places] + [
            (i, i + 1) for i in places if i + 1 in places
        ]
        counts = {each: sum(map(bool, self._named(students, each))) for each in choices}
        if not any(counts.values()):
            return ()
        best = max(choices, key=counts.__getitem__)
        ours = self._index(best, _as_a_person)
        rivals = [
            other
            for other in choices
            if not set(other) & set(best)
            if any(
                ours.get(name, rows) != rows
                for name, rows in self._index(other, _as_a_person).items()
            )
        ]
        is_expected = best[0] == places[0] or _NAMES_A_USER.search(self._headings[best[0]])
        if not rivals and not is_expected and len(best) == 1 and 2 * counts[best] <= len(self.rows):
            rivals = [(places[0],)]
        if rivals:
            first, second = sorted([best, rivals[0]])
            raise ValueError(
                f'in {self._table.name}, either "{self._title(first)}" or "{self._title(second)}" '
                "could name the students, and they disagree. Say which column to match, as in "
                f'--match "{self._title(first)}".'
            )
        return best
