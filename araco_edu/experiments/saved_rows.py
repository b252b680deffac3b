"""Turns the lines of a saved table into runs, and keeps what a user wrote beside them."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from . import sheet
from .study import Row

Run = tuple[str, int]  # a cell's key, and a seed
_NUMBERS: dict[object, Callable[[str, str], float]] = {int: sheet.whole, float: sheet.real}


@dataclass
class SavedRows:
    rows: dict[Run, Row] = field(default_factory=dict)
    headings: tuple[str, ...] = ()  # of the columns that the user added
    added: dict[Run, tuple[str, ...]] = field(default_factory=dict)
    rounded: list[str] = field(default_factory=list)  # values that seem to have lost digits


class _BadLine(ValueError):
    def __init__(self, path: Path, line: sheet.Line, problem: str) -> None:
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
        table = sheet.read(self.path, list(self.columns))
        readings, errors = [], []
        for point in ".,":
            try:
                readings.append(self._rows(table, point))
            except _BadLine as error:
                errors.append(error)
            if readings and table.separator == ",":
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

    def _rows(self, table: sheet.Sheet, point: str) -> SavedRows:
        saved = SavedRows(headings=table.added)
        reals = [name for name, convert in self.columns.items() if convert is float]
        for line in table.lines:
            if line.may_be_cut and not any(line.added) and not self._is_whole(line, point):
                continue  # that run is simply made again
            row = self._row(line, point)
            run = row["cell"], row["seed"]
            if (first := saved.rows.setdefault(run, row)) is not row and repr(first) != repr(row):
                raise _BadLine(self.path, line, ": a second result for one run")
            if any(line.added) and saved.added.setdefault(run, line.added) != line.added:
                raise _BadLine(self.path, line, " repeats a run, with other notes. Merge the two.")
            texts = [line.fields[name] for name in reals]
            saved.rounded += [text for text in texts if sheet.looks_rounded(text, point)]
        return saved

    def _is_whole(self, line: sheet.Line, point: str) -> bool:
        """A line was not cut short if it makes sense, and would not with one more digit."""
        *_, last = self.columns
        longer = replace(line, fields=line.fields | {last: line.fields[last] + "0"})
        return self._makes_sense(line, point) and not self._makes_sense(longer, point)

    def _makes_sense(self, line: sheet.Line, point: str) -> bool:
        try:
            self._row(line, point)
        except _BadLine:
            return False
        return True

    def _row(self, line: sheet.Line, point: str) -> Row:
        if not (line.fields["cell"] and (line.fields["seed"] or line.fields["format_version"])):
            problem = " is not a run: it lacks a cell or a seed. Keep totals in another file."
            raise _BadLine(self.path, line, problem)
        row: Row = {}
        for name, convert in self.columns.items():
            text = line.fields[name]
            number = _NUMBERS.get(convert)
            try:
                row[name] = number(text, point) if number else convert(text)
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

    def _damaged(self, line: sheet.Line, cause: str) -> _BadLine:
        problem = f" is damaged: {cause}. Correct it, or delete the line to make that run again."
        return _BadLine(self.path, line, problem)
