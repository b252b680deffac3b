"""Turns the lines of a saved table into runs, and keeps what a user wrote beside them."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from .._tables import SAVE_IT, as_python, rows_of, separator_of, text_of
from .._text import WESTERN
from .study import Row

Run = tuple[str, int]  # a cell's key, and a seed


@dataclass(frozen=True)
class _Line:
    number: int
    fields: dict[str, str]  # our columns
    added: tuple[str, ...]  # the user's own, exactly as they stand
    may_be_cut: bool  # a kill could have left it half written


def _whole(text: str) -> int:
    number = Decimal(text)
    if not number.is_finite() or number != number.to_integral_value():
        raise ValueError("is not a whole number")
    if number and int(number.as_tuple().exponent) > 0:
        raise ValueError("is a count whose last digits are not shown, so it may have been rounded")
    return int(number)


def _looks_rounded(text: str, point: str) -> bool:
    """Whether a real number has under six digits, in a spelling that is not Python's."""
    text = as_python(text, point)
    if text == repr(float(text)):
        return False
    return len(Decimal(text).as_tuple().digits) < 6 and bool(re.search("[.E]", text))


@dataclass
class SavedRows:
    rows: dict[Run, Row] = field(default_factory=dict)
    headings: tuple[str, ...] = ()  # of the columns that the user added
    added: dict[Run, tuple[str, ...]] = field(default_factory=dict)
    rounded: list[str] = field(default_factory=list)  # values that seem to have lost digits


class _BadLine(ValueError):
    def __init__(self, path: Path, line: _Line, problem: str) -> None:
        super().__init__(f"{path}, line {line.number}{problem}")
        self.number = line.number


@dataclass(frozen=True)
class Reader:
    path: Path
    columns: Mapping[str, Callable[[str], Any]]
    version: int
    keys: Collection[str]  # the cells that a row may belong to
    check: Callable[[Row], None]  # raises ValueError at a row that no run could have made

    def read(self) -> SavedRows:
        """The decimal mark is whichever of . and , makes sense of the whole table."""
        text, encoding = text_of(self.path, self.path.read_bytes())
        if encoding == WESTERN:  # a wrong guess would be written back, and spoil the user's notes
            raise ValueError(
                f"{self.path} is not UTF-8 text, and does not say its alphabet. {SAVE_IT}"
            )
        headings, lines = self._lines(text, separator := separator_of(text))
        readings, errors = [], []
        for point in ".,":
            try:
                readings.append(self._rows(headings, lines, point))
            except _BadLine as error:
                errors.append(error)
            if readings and separator == ",":
                break
        if not readings:
            raise ValueError(str(max(errors, key=lambda error: error.number)))
        if len(readings) == 1:
            return readings[0]
        for one, other in zip(readings[0].rows.values(), readings[1].rows.values(), strict=True):
            if names := [name for name in one if repr(one[name]) != repr(other[name])]:
                raise ValueError(
                    f"{self.path}: {names[0]} of {one['cell']} could be {one[names[0]]} or "
                    f"{other[names[0]]}. Save it without thousands separators, and with commas "
                    "between the columns."
                )
        return readings[0]

    def _lines(self, text: str, separator: str) -> tuple[tuple[str, ...], list[_Line]]:
        """The headings of the user's own columns, and the lines below the headings."""
        if not (rows := [row for row in rows_of(self.path, text, separator) if row.width]):
            return (), []
        (header, *body), lines = rows, []
        ours, places = self._places(header.cells), range(len(header.cells))
        theirs = [i for i in places if i not in ours.values() and any(row.cell(i) for row in rows)]
        # Only a file in the form that we write can have been cut short by a kill.
        cut = text.startswith(",".join(ours)) and "\r" not in text and not text.endswith("\n")
        for row in body:
            if row.width > len(places):
                raise ValueError(
                    f"{self.path}, line {row.line} has {len(row.cells)} values for {len(places)} "
                    "columns. If you added a column, give it a heading."
                )
            added = tuple("".join(row.cells[i : i + 1]) for i in theirs)
            fields = {name: row.cell(i) for name, i in ours.items()}
            lines.append(_Line(row.line, fields, added, cut and row is body[-1]))
        return tuple(header.cells[i] for i in theirs), lines

    def _places(self, headings: list[str]) -> dict[str, int]:
        plain, names = ["_".join(each.lower().split()) for each in headings], list(self.columns)
        if missing := [name for name in names if name not in plain]:
            advice = f"It lacks {', '.join(missing)}."
            if len(missing) == len(names):
                advice = "The headings must come first, so delete anything above them."
            raise ValueError(f"{self.path} has columns {headings}, not {names}. {advice}")
        if twice := [name for name in names if plain.count(name) > 1]:
            raise ValueError(
                f"{self.path} has two columns called {twice[0]}. Rename the one you added."
            )
        return {name: plain.index(name) for name in names}

    def _rows(self, headings: tuple[str, ...], lines: list[_Line], point: str) -> SavedRows:
        saved = SavedRows(headings=headings)
        reals = [name for name, convert in self.columns.items() if convert is float]
        for line in lines:
            if line.may_be_cut and not any(line.added) and not self._is_whole(line, point):
                continue  # that run is simply made again
            row = self._row(line, point)
            run = row["cell"], row["seed"]
            if (first := saved.rows.setdefault(run, row)) is not row and repr(first) != repr(row):
                raise _BadLine(self.path, line, ": a second result for one run")
            if any(line.added) and saved.added.setdefault(run, line.added) != line.added:
                raise _BadLine(self.path, line, " repeats a run, with other notes. Merge the two.")
            texts = [line.fields[name] for name in reals]
            saved.rounded += [text for text in texts if _looks_rounded(text, point)]
        return saved

    def _is_whole(self, line: _Line, point: str) -> bool:
        """A line was not cut short if it makes sense, and would not with one more digit."""
        *_, last = self.columns
        longer = replace(line, fields=line.fields | {last: line.fields[last] + "0"})
        return self._makes_sense(line, point) and not self._makes_sense(longer, point)

    def _makes_sense(self, line: _Line, point: str) -> bool:
        try:
            self._row(line, point)
        except _BadLine:
            return False
        return True

    def _row(self, line: _Line, point: str) -> Row:
        if not (line.fields["cell"] and (line.fields["seed"] or line.fields["format_version"])):
            problem = " is not a run: it lacks a cell or a seed. Keep totals in another file."
            raise _BadLine(self.path, line, problem)
        row: Row = {}
        for name, convert in self.columns.items():
            text = line.fields[name]
            try:
                plain = as_python(text, point) if convert in (int, float) else text
                row[name] = _whole(plain) if convert is int else convert(plain)
            except ValueError as error:
                raise self._damaged(line, f"{name} is {text!r}, which {error}") from None
            if (found := row["format_version"]) != self.version:
                problem = f" has format version {found}, but this release reads {self.version}"
                raise _BadLine(self.path, line, problem)
        if row["cell"] not in self.keys:
            raise self._damaged(line, f"no cell is called {row['cell']!r}")
        if row.get("success", 0) not in (0, 1):
            raise self._damaged(line, f"success is {row['success']}, not 0 or 1")
        try:
            self.check(row)
        except ValueError as error:
            raise self._damaged(line, str(error)) from None
        return row

    def _damaged(self, line: _Line, cause: str) -> _BadLine:
        problem = f" is damaged: {cause}. Correct it, or delete the line to make that run again."
        return _BadLine(self.path, line, problem)
