"""The one reader of tables that people have saved: their rows, and the numbers in their cells.

Saved runs, measurements and gradebooks each add what is particular to them.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ._text import Decoded, decoded

SAVE_IT = "Save it as 'CSV UTF-8'."
SEPARATORS = ",;\t|"
SPACES = " "  # as a separator, any run of spaces and tabs
_EXCELS_NOTE = re.compile(r'"?sep=."?[\r\n]*')  # of the separator
_AS_PYTHON_WRITES = re.compile(r"-?[0-9]+\.[0-9]+(e[-+][0-9]+)?")


class Row(NamedTuple):
    line: int  # on which it starts, counted from 1
    cells: list[str]
    raw: str  # exactly as it stands, with its line's end

    @property
    def width(self) -> int:
        """As far as its last cell that holds anything."""
        return max((i + 1 for i, text in enumerate(self.cells) if text.strip()), default=0)

    def cell(self, place: int) -> str:
        return tidy(self.cells[place]) if place < len(self.cells) else ""


def tidy(text: str) -> str:
    """With single spaces, and each accent joined to its letter."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def text_of(name: object, content: bytes) -> Decoded:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{name} is a workbook, not text. {SAVE_IT}")
    try:
        return decoded(content)
    except UnicodeError:
        raise ValueError(f"{name} is not text. {SAVE_IT}") from None


def separator_of(text: str) -> str:
    """For a table whose first row is its headings."""
    lines = re.sub(r'"[^"]*"', "x", _EXCELS_NOTE.sub("", text[:100_000], count=1)).splitlines()
    first = next((line for line in lines if line.strip(SEPARATORS + " ")), "")
    return max(SEPARATORS, key=first.count)


def rows_of(name: object, text: str, separator: str) -> list[Row]:
    """Every row, even an empty one. Together their ``raw`` is the whole text."""
    lines = io.StringIO(text, newline="").readlines()
    read = ["" if i == 0 and _EXCELS_NOTE.fullmatch(x) else x for i, x in enumerate(lines)]
    if separator == SPACES:
        return [Row(i + 1, line.split(), lines[i]) for i, line in enumerate(read)]
    # Being strict stops a stray quotation mark from swallowing the rows after it.
    reader = csv.reader(read, delimiter=separator, skipinitialspace=True, strict=True)
    rows, done = [], 0
    try:
        for cells in reader:
            rows.append(Row(done + 1, cells, "".join(lines[done : reader.line_num])))
            done = reader.line_num
    except csv.Error as error:
        raise ValueError(
            f"{name}, line {done + 1} has unmatched quotation marks ({error})"
        ) from None
    return rows


def line_of(cells: Sequence[str], separator: str) -> str:
    """As a file holds them, without the line's end."""
    csv.writer(text := io.StringIO(), delimiter=separator).writerow(cells)
    return text.getvalue().removesuffix("\r\n")


def as_python(text: str, point: str) -> str:
    """A number whose decimal mark is ``point``, as Python spells it."""
    if point == "." and _AS_PYTHON_WRITES.fullmatch(text):
        return text
    other = "," if point == "." else "."
    text = text.replace("−", "-")
    if grouped := re.match(rf"[-+]?[1-9]\d{{0,2}}([{other} '’]\d{{3}})+(?!\d)", text):
        text = re.sub(rf"[{other} '’]", "", grouped[0]) + text[grouped.end() :]
    if other in text:
        raise ValueError(f"is not a number whose decimal mark is {point!r}")
    text = text.replace(point, ".")
    try:
        float(text)
    except ValueError:
        raise ValueError("is not a number") from None
    return text


def number_in(text: str, points: str = ".,") -> float | None:
    """The finite number that it is, by the first of those decimal marks that makes it one."""
    for point in points:
        try:
            value = float(as_python(text, point))
        except ValueError:
            continue
        return value if value - value == 0 else None
    return None


def as_text(words: str) -> str:
    """A spreadsheet takes = + - and @ to start a formula. Some also start a cell after a ;."""
    return re.sub(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", words)
