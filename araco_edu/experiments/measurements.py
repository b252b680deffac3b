"""A reader's own measurements: a CSV file whose headings we do not know in advance."""

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from tabulate import tabulate

from ..algorithm.arrays import Floats
from . import sheet

MOST_BYTES = 2_000_000
_SEPARATORS = "\t;|,"  # a comma comes last, since it may be a decimal mark
_MISSING = {"", "-", "na", "n/a", "#n/a", "nan", "null"}
_TOTALS = {"total", "totals", "sum", "mean", "average"}
_SAMPLE = 200  # rows, which are enough to show how a file is laid out
_SHOWN = 4


def _number(text: str, point: str) -> float | None:
    try:
        number = sheet.real(text, point)
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def _is_number(text: str) -> bool:
    return any(_number(text, point) is not None for point in ".,")


def _cell(row: Sequence[str], place: int) -> str:
    return " ".join(row[place].split()) if place < len(row) else ""


def _width(row: Sequence[str]) -> int:
    return max(place for place, text in enumerate(row) if text.strip()) + 1


@dataclass(frozen=True, repr=False)
class Measurements:
    """Print it to see its headings and its first rows."""

    _name: str
    _headings: list[list[str]]  # one row, or none, or two if the units have a row of their own
    _rows: sheet.Rows
    _separator: str
    _decimal: str | None

    def __repr__(self) -> str:
        places = range(self._column_count())
        rows = [*self._headings, *(row for _, row in self._rows[:_SHOWN])]
        cells = [[_cell(row, place) for place in places] for row in rows]
        start = tabulate(cells, tablefmt="plain", disable_numparse=True)
        title = f"{self._name}: {len(self._rows):,} rows" + ", no headings" * (not self._headings)
        return f"{title}\n{start}" + "\n…" * (len(self._rows) > _SHOWN)

    def columns(self, *which: str | int) -> tuple[Floats, ...]:
        """An array for each column, named by its heading or by its place, counted from 0.

        A row that lacks a value in any of them is left out, and a printed note says so.
        """
        places = [self._place(each) for each in which]
        cells = {line: [_cell(row, place) for place in places] for line, row in self._rows}
        gaps = [line for line, texts in cells.items() if any(map(_is_missing, texts))]
        for line in gaps:
            del cells[line]
        if not cells:
            raise ValueError(f"no row of {self._name} has a value in each of {list(which)}")
        point = self._decimal or self._decimal_mark(cells)
        table = [[self._read(text, point, line) for text in texts] for line, texts in cells.items()]
        if gaps:
            lines = ", ".join(map(str, gaps[:5])) + ", …" * (len(gaps) > 5)
            print(f"Rows left out, for a missing value: {len(gaps):,} (line {lines}).")
        return tuple(np.array(table).T.copy())

    def _column_count(self) -> int:
        return max(map(_width, self._headings or (row for _, row in self._rows)))

    def _place(self, column: str | int) -> int:
        places = range(self._column_count())
        if not isinstance(column, str):
            if column not in places:
                raise ValueError(f"{self._name} has columns 0 to {places[-1]}, and no {column!r}")
            return int(column)
        wanted = " ".join(column.split())
        named = [(place, _cell(row, place)) for row in self._headings for place in places]
        found = {place for place, heading in named if heading == wanted}
        found = found or {place for place, heading in named if heading.lower() == wanted.lower()}
        if len(found) == 1:
            return found.pop()
        headings = [heading for _, heading in named if heading]
        raise ValueError(
            f"{self._name} has {'more than one' if found else 'no'} column called {column!r}. "
            f"{f'Its headings are {headings}' if headings else 'It has no headings'}. You can also "
            "give each column's place, as in columns(0, 1)."
        )

    def _decimal_mark(self, cells: dict[int, list[str]]) -> str:
        """The mark that makes sense of these cells, or failing that, of the other columns."""

        def marks(texts: Iterable[str]) -> list[str]:
            return [
                "." if _number(text, ",") is None else ","
                for text in texts
                if (_number(text, ".") is None) != (_number(text, ",") is None)
            ]

        marked = {
            text: line
            for line, texts in reversed(cells.items())
            for text in texts
            if "." in text or "," in text
        }
        if sure := marks(marked):
            return max(".,", key=sure.count)
        doubtful = [text for text in marked if _number(text, ".") != _number(text, ",")]
        if not doubtful or (self._separator == "," and "," not in "".join(doubtful)):
            return "."
        if len(others := set(marks(text.strip() for _, row in self._rows for text in row))) == 1:
            return others.pop()
        text = doubtful[-1]
        raise ValueError(
            f"{self._name}, line {marked[text]}: {text} could be {_number(text, '.'):g} or "
            f'{_number(text, ","):g}. Give read_csv the decimal mark: decimal="." or decimal=",".'
        )

    def _read(self, text: str, point: str, line: int) -> float:
        if (number := _number(text, point)) is None:
            cause = f" whose decimal mark is {point!r}" if _is_number(text) else ""
            raise ValueError(
                f"{self._name}, line {line}: {text!r} is not a number{cause}. Correct it, delete "
                "that line, or choose another column."
            )
        return number


def _headings_and_body(rows: sheet.Rows) -> tuple[list[list[str]], sheet.Rows]:
    """The headings are the row, above the numbers, that has words over the most of them."""
    sample = [row for _, row in rows[:: len(rows) // _SAMPLE + 1]]
    places = range(max(map(len, sample), default=0))
    counts = [sum(_is_number(_cell(row, place)) for row in sample) for place in places]
    numeric = [place for place in places if counts[place] > max(counts) / 2]
    if not numeric:
        return [], []
    words: list[int] = []
    for _, row in rows[:_SAMPLE]:
        texts = [_cell(row, place) for place in numeric]
        if all(map(_is_number, texts)) and (len(texts) > 1 or any(words)):
            break
        words.append(sum(not _is_number(text) and not _is_missing(text) for text in texts))
    if not any(words):
        return [], rows
    last = max(range(len(words)), key=lambda i: (words[i], i))
    first = last - (last > 0 and words[last - 1] == words[last] > 1)
    headings, body = [row for _, row in rows[first : last + 1]], rows[last + 1 :]
    while body and not any(map(_is_number, body[0][1])) and _width(body[0][1]) > 1:
        body = body[1:]  # units under only some of the headings
    while body and _width(body[-1][1]) == 1 and not body[-1][1][0].lstrip("-+ ")[:1].isdigit():
        body.pop()  # a footnote
    return headings, body


def _refuse_totals(body: sheet.Rows, path: Path) -> None:
    """A fit would take a total for one more measurement."""
    labelled = [line for line, row in body if _TOTALS & {text.strip(" :").lower() for text in row}]
    if labelled and labelled == [line for line, _ in body[1:][-len(labelled) :]]:
        raise ValueError(
            f"{path}, line {labelled[0]} looks like a total or an average, and not a measurement. "
            "Delete that line."
        )


def _text_of(path: Path) -> str:
    if not path.is_file():
        raise FileNotFoundError(
            f"there is no file called {str(path)!r}. On the book's page, choose it first, and "
            "again after a reload. In a notebook, put it in the same folder, or give its full path."
        )
    if path.stat().st_size > MOST_BYTES:
        raise ValueError(
            f"{path} is over the limit of {MOST_BYTES / 1e6:g} MB. Save fewer rows or columns."
        )
    return sheet.decode(path).text  # a wrong guess can spoil a heading, not a digit


def read_csv(path: str | os.PathLike[str], decimal: str | None = None) -> Measurements:
    """Read a table of up to 2 MB, as a spreadsheet or an instrument saved it.

    Commas, semicolons, tabs or bars may separate the columns. It may have a title, empty rows and
    decimal commas, and be in UTF-8, UTF-16 or Windows' Western encoding.

    :param decimal: ``"."`` or ``","``. You are asked for it if ``1,234`` could mean two things.
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}')
    text = _text_of(path := Path(path).expanduser())
    readings, faults = [], []
    for separator in (each for each in _SEPARATORS if each in text):
        try:
            headings, body = _headings_and_body(sheet.rows_of(text, separator, path))
        except ValueError as fault:
            faults.append(fault)
            continue
        room = max(map(_width, headings), default=math.inf)
        widths = {line: _width(row) for line, row in body}
        if wide := [line for line, width in widths.items() if width > room]:
            faults.append(
                ValueError(
                    f"{path}, line {wide[0]} has {widths[wide[0]]} values, but the headings stop "
                    f"at {room}. Give each column a heading. If the numbers have decimal commas, "
                    "put semicolons between the columns."
                )
            )
        fitting = sum(1 < width <= room for width in widths.values())
        if fitting:
            score = bool(headings), fitting
            readings.append((score, separator, headings, body, faults[-1] if wide else None))
    if not readings:
        raise (
            faults[0]
            if faults
            else ValueError(
                f"{path} has no table of numbers. It needs two columns or more, with commas, "
                "semicolons or tabs between them."
            )
        )
    _, separator, headings, body, too_wide = max(readings, key=lambda each: each[0])
    if too_wide:
        raise too_wide
    _refuse_totals(body, path)
    return Measurements(path.name, headings, body, separator, decimal)
