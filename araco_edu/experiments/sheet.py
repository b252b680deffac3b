"""Reads a table as a spreadsheet may have saved it, and refuses what could mean two things."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from .._text import WESTERN, Decoded, decoded

_SEPARATORS = ",;\t|"
_EXCELS_NOTE = re.compile(r'\A"?sep=."?(?=[\r\n])')  # of the separator
_AS_WE_WRITE = re.compile(r"-?[0-9]+\.[0-9]+(e[-+][0-9]+)?")
_SAVE = "Save it as 'CSV UTF-8'."
Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class Line:
    number: int
    fields: dict[str, str]  # the columns that were asked for
    added: tuple[str, ...]  # the user's own, exactly as they stand
    may_be_cut: bool = False  # a kill could have left it half written


@dataclass(frozen=True)
class Sheet:
    added: tuple[str, ...]  # the headings of the user's own columns
    lines: list[Line]
    separator: str = ","


def read(path: Path, names: Sequence[str]) -> Sheet:
    """The table in ``path``, which must have the named columns, in any order."""
    text, encoding = decode(path)
    if encoding == WESTERN:  # a wrong guess would be written back, and spoil the user's notes
        raise ValueError(f"{path} is not UTF-8 text, and does not say its alphabet. {_SAVE}")
    rows, separator = _split(text, names, path)
    if not rows:
        return Sheet((), [])
    (_, header), *body = rows
    ours = _find_columns(header, names, path)
    theirs = [
        i
        for i, heading in enumerate(header)
        if i not in ours.values()
        if heading.strip() or any("".join(row[i : i + 1]).strip() for _, row in body)
    ]
    # Only a file in the form that we write can have been cut short by a kill.
    cut = text.startswith(",".join(names)) and "\r" not in text and not text.endswith("\n")
    lines = []
    for number, row in body:
        if "".join(row[len(header) :]).strip():
            raise ValueError(
                f"{path}, line {number} has {len(row)} values for {len(header)} columns. If you "
                "added a column, give it a heading."
            )
        row += [""] * (len(header) - len(row))
        fields = {name: " ".join(row[i].split()) for name, i in ours.items()}
        last = cut and number == body[-1][0]
        lines.append(Line(number, fields, tuple(row[i] for i in theirs), last))
    return Sheet(tuple(header[i] for i in theirs), lines, separator)


def decode(path: Path) -> Decoded:
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError(f"{path} is a workbook, not text. {_SAVE}")
    try:
        return decoded(data)
    except UnicodeError:
        raise ValueError(f"{path} is not text. {_SAVE}") from None


def _plain(heading: str) -> str:
    return "_".join(heading.lower().split())


def _split(text: str, names: Sequence[str], path: Path) -> tuple[Rows, str]:
    """The rows, and what separates their fields."""
    text = _EXCELS_NOTE.sub("", text)
    first = next((line for line in text.splitlines() if line.strip(_SEPARATORS + ' "')), "")

    def headings_found(separator: str) -> int:
        return sum(_plain(each.strip(' "')) in names for each in first.split(separator))

    separator = max(_SEPARATORS, key=headings_found)
    return rows_of(text, separator, path), separator


def rows_of(text: str, separator: str, path: Path) -> Rows:
    """The rows that hold anything, with their line numbers."""
    source = io.StringIO(_EXCELS_NOTE.sub("", text), newline="")
    # Being strict stops a stray quotation mark from swallowing the rows after it.
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True)
    rows, number = [], 1
    try:
        for row in reader:
            if "".join(row).strip():
                rows.append((number, row))
            number = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"{path}, line {number} has unmatched quotation marks ({error})") from None
    return rows


def _find_columns(header: Sequence[str], names: Sequence[str], path: Path) -> dict[str, int]:
    plain = [_plain(heading) for heading in header]
    if missing := [name for name in names if name not in plain]:
        advice = f"It lacks {', '.join(missing)}."
        if len(missing) == len(names):
            advice = "The headings must come first, so delete anything above them."
        raise ValueError(f"{path} has columns {list(header)}, not {list(names)}. {advice}")
    if twice := [name for name in names if plain.count(name) > 1]:
        raise ValueError(f"{path} has two columns called {twice[0]}. Rename the one you added.")
    return {name: plain.index(name) for name in names}


def _standard(text: str, point: str) -> str:
    """A number whose decimal mark is ``point``, as Python spells it."""
    if point == "." and _AS_WE_WRITE.fullmatch(text):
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


def real(text: str, point: str) -> float:
    return float(_standard(text, point))


def whole(text: str, point: str) -> int:
    if text.isdecimal():
        return int(text)
    number = Decimal(_standard(text, point))
    if not number.is_finite() or number != number.to_integral_value():
        raise ValueError("is not a whole number")
    if number and int(number.as_tuple().exponent) > 0:
        raise ValueError("is a count whose last digits are not shown, so it may have been rounded")
    return int(number)


def looks_rounded(text: str, point: str) -> bool:
    """Whether a real number has under six digits, in a spelling that is not Python's."""
    text = _standard(text, point)
    if text == repr(float(text)):
        return False
    return len(Decimal(text).as_tuple().digits) < 6 and bool(re.search("[.E]", text))
