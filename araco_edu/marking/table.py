"""A CSV file that somebody else wrote, in which we change some cells and not one other byte."""

import re
from collections.abc import Sequence

from .. import _tables
from .._tables import line_of, number_in, rows_of, separator_of, text_of
from .unpack import MB, readable

LARGEST = 20 * MB


def as_text(words: str) -> str:
    return _tables.as_text(readable(words)[:2000])


class Table:
    """``rows`` has the text of each cell, and ``lines`` each row's line. Headings come first."""

    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        if len(content) > LARGEST:
            raise ValueError(f"{name} is over {LARGEST // MB} MB")
        text, self._encoding = text_of(name, content)
        if self._encoding == "utf_16":
            self._encoding += "_le" if content[0] == 0xFF else "_be"
        self._mark = content[: len(content) - len(text.encode(self._encoding))]
        self._separator = separator_of(text)
        whole = rows_of(name, text, self._separator)
        self._raw = {row.line: row.raw for row in whole}
        if not (filled := [row for row in whole if row.width]):
            raise ValueError(f"{name} is empty")
        self.lines, places = [row.line for row in filled], range(len(filled[0].cells))
        self.rows = [
            ["".join(row.cells[place : place + 1]).strip() for place in places] for row in filled
        ]
        marks = {m[1] for r in self.rows for c in r if (m := re.fullmatch(r"\d+([.,])\d\d?", c))}
        self._point = marks.pop() if len(marks) == 1 else "," if self._separator == ";" else "."

    def number(self, text: str) -> float | None:
        return number_in(text, self._point + ".,")

    def written(self, number: str) -> str:
        return number.replace(".", self._point)

    def _pieces(self, row: int) -> tuple[list[str], str]:
        """Its cells as they stand, quotes and all, and its line's end."""
        raw, between = self._raw[self.lines[row]], re.escape(self._separator)
        body = raw.rstrip("\r\n")
        cells = re.findall(rf'( *"(?:[^"]|"")*"|[^{between}]*){between}', body + self._separator)
        return cells, raw[len(body) :]

    def set_number(self, row: int, column: int, text: str) -> None:
        cells, end = self._pieces(row)
        cells += [""] * (column + 1 - len(cells))
        text = self.written(text)
        is_quoted = cells[column].startswith('"') or self._separator in text
        cells[column] = f'"{text}"' if is_quoted else text
        self._raw[self.lines[row]] = self._separator.join(cells) + end

    def keep_columns(self, places: Sequence[int]) -> None:
        for row, line in enumerate(self.lines):
            cells, end = self._pieces(row)
            self._raw[line] = self._separator.join("".join(cells[i : i + 1]) for i in places) + end

    def add_row(self, cells: Sequence[str]) -> None:
        last, end = max(self._raw), self._pieces(0)[1] or "\r\n"
        self._raw[last] += end * (not self._raw[last].endswith(("\r", "\n")))
        self._raw[last + 1] = line_of(cells, self._separator) + end

    def content(self) -> bytes:
        """A new student's name may lie outside the file's alphabet."""
        return self._mark + "".join(self._raw.values()).encode(self._encoding, "replace")
