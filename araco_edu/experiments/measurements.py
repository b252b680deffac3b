"""A reader's own measurements: a CSV file whose headings we do not know in advance."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from tabulate import tabulate

from .._tables import SPACES, Row, number_in, rows_of, text_of, tidy
from ..algorithm.arrays import Floats
from .block import Block, as_headings, find_block, first_summary, is_missing, is_number

MOST_BYTES = 2_000_000
_SEPARATORS = "\t;|," + SPACES  # a comma comes late, since it may be a decimal mark
_SHOWN = 4


@dataclass(frozen=True, repr=False)
class Measurements:
    """Print it to see its headings and its first rows."""

    _name: str
    _headings: list[Row]  # one row, or none, or two if the units have a row of their own
    _rows: list[Row]
    _separator: str
    _decimal: str | None

    def __repr__(self) -> str:
        places = range(self._column_count())
        rows = [*self._headings, *self._rows[:_SHOWN]]
        cells = [[*map(row.cell, places)] for row in rows]
        start = tabulate(cells, tablefmt="plain", disable_numparse=True)
        title = f"{self._name}: {len(self._rows):,} rows" + ", no headings" * (not self._headings)
        return f"{title}\n{start}" + "\n…" * (len(self._rows) > _SHOWN)

    def columns(self, *which: str | int) -> tuple[Floats, ...]:
        """An array for each column, named by its heading or by its place, counted from 0.

        A row that lacks a value in any of them is left out, and a printed note says so.
        """
        places = [self._place(each) for each in which]
        cells = {row.line: [*map(row.cell, places)] for row in self._rows}
        gaps = [line for line, texts in cells.items() if any(map(is_missing, texts))]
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
        return max(row.width for row in self._headings or self._rows)

    def _place(self, column: str | int) -> int:
        places = range(self._column_count())
        if not isinstance(column, str):
            if column not in places:
                raise ValueError(f"{self._name} has columns 0 to {places[-1]}, and no {column!r}")
            return int(column)
        wanted = tidy(column)
        named = [(place, row.cell(place)) for row in self._headings for place in places]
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
                "." if number_in(text, ",") is None else ","
                for text in texts
                if (number_in(text, ".") is None) != (number_in(text, ",") is None)
            ]

        marked = {
            text: line
            for line, texts in reversed(cells.items())
            for text in texts
            if "." in text or "," in text
        }
        if sure := marks(marked):
            return max(".,", key=sure.count)
        doubtful = [text for text in marked if number_in(text, ".") != number_in(text, ",")]
        if not doubtful or (self._separator == "," and "," not in "".join(doubtful)):
            return "."
        if len(others := set(marks(text.strip() for row in self._rows for text in row.cells))) == 1:
            return others.pop()
        text = doubtful[-1]
        raise ValueError(
            f"{self._name}, line {marked[text]}: {text} could be {number_in(text, '.'):g} or "
            f'{number_in(text, ","):g}. Give read_csv the decimal mark: decimal="." or decimal=",".'
        )

    def _read(self, text: str, point: str, line: int) -> float:
        if (number := number_in(text, point)) is None:
            cause = f" whose decimal mark is {point!r}" if is_number(text) else ""
            raise ValueError(
                f"{self._name}, line {line}: {text!r} is not a number{cause}. Correct it, delete "
                "that line, or choose another column."
            )
        return number


def _lines(*groups: list[Row]) -> str:
    spans = [dict.fromkeys([str(rows[0].line), str(rows[-1].line)]) for rows in groups if rows]
    listed = " and ".join(map(" to ".join, spans))
    return f"line{'s' * (' ' in listed)} {listed}" if spans else "none"


def _with_headings(block: Block, headings: bool | None, path: Path) -> Block:
    """Settles whether a first row that holds numbers is the headings."""
    if headings is False or block.headings or len(block.data) < 2:
        return block._replace(headings=block.headings * (headings is not False))
    first, *rest = block.data
    cells = [first.cell(i) for i in block.numeric]
    years = [
        all(re.fullmatch(r"(1[89]|20)\d\d", row.cell(i)) for i in block.numeric)
        for row in block.data
    ]
    are_years = years[0] and not any(years[1:]) and all(a < b for a, b in pairwise(cells))
    labels = [first.cell(i) for i in range(first.width) if i not in block.numeric]
    if headings or are_years and labels:
        return block._replace(
            headings=[as_headings(first, block.separator, len(rest[0].cells))], data=rest
        )
    if are_years or labels and not re.search(r"\d", "".join(labels)):
        raise ValueError(
            f"{path}, line {first.line} could be the headings or the first measurement. Give "
            "read_csv headings=True or headings=False."
        )
    return block


def _refuse_split_rows(block: Block, path: Path) -> None:
    """A comma inside a number makes two cells of it."""
    counts = [len(row.cells) for row in block.data]
    usual = max(set(counts), key=lambda count: (counts.count(count), -count))
    room = max((row.width for row in block.headings), default=usual)
    if block.headings and not block.headings[0].cell(room):
        usual = max(usual, len(block.headings[0].cells))
    texts = [i for i in range(1, room) if i not in block.numeric and i - 1 in block.numeric]
    texts = [
        i
        for i in texts
        if 2 * sum(is_number(row.cell(i)) for row in block.data)
        < sum(bool(row.cell(i)) for row in block.data)
    ]
    for row in block.data:
        fault = None
        if (
            row.width > room
            or len(row.cells) > usual
            or block.separator == SPACES
            and row.width < room
        ):
            fault = f"has {len(row.cells)} values, but there are {room} columns"
        elif block.separator == "," and any(
            re.fullmatch(r"-?\d+,[\d.]+", f"{row.cell(i - 1)},{row.cell(i)}") for i in texts
        ):
            fault = "has a number in a column of words"
        if fault:
            raise ValueError(
                f"{path}, line {row.line} {fault}. Give each column a heading, and each row a "
                "value for each. If the numbers have decimal commas, or commas between the "
                "thousands, put semicolons between the columns."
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
    return text_of(path, path.read_bytes()).text  # a wrong guess can spoil a heading, not a digit


def read_csv(
    path: str | os.PathLike[str],
    decimal: str | None = None,
    *,
    headings: bool | None = None,
    lines: tuple[int, int] | None = None,
    separator: str | None = None,
) -> Measurements:
    """Read a table of up to 2 MB, as a spreadsheet or an instrument saved it.

    Commas, semicolons, tabs, bars or spaces may separate the columns. It may have a preamble,
    empty rows and decimal commas. It prints which lines became the headings and the data, and
    which were left out. If a file can be read in two ways, you are asked for one of these:

    :param decimal: ``"."`` or ``","``, where ``1,234`` could mean two things.
    :param headings: whether the table's first row is its headings.
    :param lines: the table's first line and its last, counted from 1, with any headings.
    :param separator: what stands between the columns. ``" "`` is any run of spaces.
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}')
    if lines is not None and np.shape(lines) != (2,):
        raise ValueError(f"lines must be the first and the last, such as (3, 40), not {lines!r}")
    text = _text_of(path := Path(path).expanduser())
    blocks, faults = [], []
    for each in separator or (each for each in _SEPARATORS if each in text):
        try:
            rows = [row for row in rows_of(path, text, each) if row.width]
        except ValueError as fault:
            faults.append(fault)
            continue
        within = [row for row in rows if not lines or lines[0] <= row.line <= lines[1]]
        if block := find_block(within, each, is_all_data=bool(lines)):
            blocks.append((block, rows))
    if not blocks:
        no_table = f"{path} has no table of numbers. It needs two columns or more."
        raise faults[0] if faults else ValueError(no_table)
    longest = max(len(block.data) for block, _ in blocks)
    block, rows = max(blocks, key=lambda each: (len(each[0].data) > longest / 2, each[0].merit()))
    block = _with_headings(block, headings, path)
    top, end = (block.headings + block.data)[0].line, block.data[-1].line
    _refuse_split_rows(block, path)
    if block.others and not lines:
        raise ValueError(
            f"{path} has more than one table: see {_lines(block.others[:2])}. Give read_csv the "
            f"lines of the one that you want, such as lines=({top}, {end})."
        )
    if not lines and (summary := first_summary(block)):
        raise ValueError(
            f"{path}, line {summary.line} looks like a total or an average of the rows above it. "
            f"Give read_csv lines=({top}, {summary.line - 1}) to stop before it, or "
            f"lines=({top}, {end}) if it is a measurement."
        )
    left = [row for row in rows if row.line < top], [row for row in rows if row.line > end]
    print(
        f"{path.name}. Headings: {_lines(block.headings)}. Data: {_lines(block.data)}. "
        f"Left out: {_lines(*left)}."
    )
    return Measurements(path.name, block.headings, block.data, block.separator, decimal)
