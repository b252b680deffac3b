"""A CSV file that somebody else wrote, in which we change some cells and not one other byte."""

import re
from collections.abc import Sequence

from .._text import decoded
from .unpack import MB, readable

LARGEST = 20 * MB


def as_text(words: str) -> str:
    """A spreadsheet takes = + - and @ to start a formula. Some also start a cell after a ;."""
    return re.sub(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", readable(words)[:2000])


class Table:
    """``rows`` has the text of each cell. The first row is the headings."""

    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        if content.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")) or len(content) > LARGEST:
            raise ValueError(
                f"{name} is a workbook, or is over {LARGEST // MB} MB. Save it as CSV."
            )
        try:
            text, self._encoding = decoded(content)
        except UnicodeError as error:
            raise ValueError(f"{name} cannot be read: {error}") from None
        self._mark = content[: len(content) - len(text.encode(self._encoding))]
        self._opening = re.match(r'("?sep=."?[\r\n]+)?([,;\t]*[\r\n]+)*', text)[0]  # type: ignore[index]
        text = text[len(self._opening) :]
        headings = re.sub(r'"[^"]*"', "", text).partition("\n")[0].partition("\r")[0]
        self._separator = max(",;\t", key=headings.count)
        cell = re.compile(
            rf'( *"(?:[^"]|"")*" *|[^\r\n{self._separator}]*)({self._separator}|\r\n?|\n|\Z)'
        )
        self._cells: list[list[str]] = [[]]  # as they stand, quotes and all
        self._ends: list[str] = []
        for found in cell.finditer(text):
            self._cells[-1].append(found[1])
            if found[2] != self._separator:
                self._ends.append(found[2])
                if found.end() == len(text):
                    break
                self._cells.append([])
        self.rows = [[_unquoted(each) for each in row] for row in self._cells]
        self.rows = [row + [""] * (len(self.rows[0]) - len(row)) for row in self.rows]
        points = {
            m[1] for row in self.rows for c in row if (m := re.fullmatch(r"\d+([.,])\d\d?", c))
        }
        self._point = points.pop() if len(points) == 1 else "," if self._separator == ";" else "."

    def set_number(self, row: int, column: int, text: str) -> None:
        cells = self._cells[row]
        cells += [""] * (column + 1 - len(cells))
        text = text.replace(".", self._point)
        cells[column] = self._quoted(text, cells[column].startswith('"'))

    def add_row(self, cells: Sequence[str]) -> None:
        self._ends[-1] = self._ends[-1] or self._ends[0] or "\r\n"
        self._cells.append([self._quoted(each) for each in cells])
        self._ends.append(self._ends[-1])

    def _quoted(self, text: str, always: bool = False) -> str:
        is_plain = not (always or re.search(f'["\r\n{self._separator}]', text))
        return text if is_plain else '"{}"'.format(text.replace('"', '""'))

    def content(self) -> bytes:
        lines = (
            self._separator.join(row) + end
            for row, end in zip(self._cells, self._ends, strict=True)
        )
        text = self._opening + "".join(lines)
        return self._mark + text.encode(self._encoding, "replace")


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"').strip() if re.fullmatch(r'(?s)".*"', cell) else cell
