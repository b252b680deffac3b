"""Finds the table in a file of measurements: a block of like rows, and the headings above it."""

import math
import re
from collections import Counter
from decimal import Decimal
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from .._tables import SPACES, Row, as_python, number_in

_MISSING = {"", "-", "na", "n/a", "#n/a", "nan", "null"}
_SAMPLE = 300  # rows, which are enough to show how a file is laid out


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


@lru_cache(maxsize=1000)
def is_number(text: str) -> bool:
    return number_in(text) is not None


class Block(NamedTuple):
    separator: str
    numeric: tuple[int, ...]  # the places of the columns that hold numbers
    headings: list[Row]  # one row, or none, or two if the units have a row of their own
    data: list[Row]
    others: list[Row]  # of a second block

    def merit(self) -> tuple[bool, int]:
        """A wrong separator leaves cells that have digits, and are no numbers."""
        cells = [self.data[-1].cell(i) for i in range(self.data[-1].width)]
        return bool(self.headings), sum(
            1 if is_number(c) else -any(map(str.isdigit, c)) for c in cells
        )


def find_block(rows: list[Row], separator: str, is_all_data: bool) -> Block | None:
    def numbers(row: Row) -> tuple[int, ...]:
        return tuple(i for i in range(len(row.cells)) if is_number(row.cell(i)))

    sample = [row for row in rows[:: len(rows) // _SAMPLE + 1] if row.width > 1]
    shapes = Counter((numbers(row), len(row.cells)) for row in reversed(sample) if numbers(row))
    if not shapes:
        return None
    numeric, count = max(shapes, key=lambda shape: shapes[shape] * len(shape[0]))

    def is_like(row: Row) -> bool:
        """Its numeric columns hold numbers, gaps, or slips of the finger such as 2x."""
        texts = [row.cell(i) for i in numeric]
        if len(row.cells) != count and (separator == SPACES or row.width < 2):
            return len(row.cells) < count and all(map(is_number, row.cells[: row.width]))
        if all(map(is_missing, texts)):
            return bool(numbers(row) or any(texts))
        plausible = (is_number(t) or is_missing(t) or re.match(r"[-+−<>.]?\d", t) for t in texts)
        return any(map(is_number, texts)) and all(plausible)

    like = [is_like(row) for row in rows]
    for i in range(1, len(rows) - 1):  # one odd row among them is a fault to report, and no end
        like[i] = like[i] or like[i - 1] and like[i + 1] and rows[i - 1].width > 1
    runs = [[*places] for found, places in groupby(range(len(rows)), like.__getitem__) if found]
    if not runs:
        return None
    main = max(runs, key=len)
    first, last = main[0], len(rows) - 1 if is_all_data else main[-1]
    others = [
        rows[i]
        for run in runs
        if run is not main and len(run) > 1 and rows[run[0]].width > 1
        for i in run
    ]

    headings: list[Row] = []
    for row in reversed(rows[max(0, first - 3) : first]):
        row = as_headings(row, separator, count)
        words = sum(bool(row.cell(i)) and not is_number(row.cell(i)) for i in numeric)
        fits = len(row.cells) == count if separator == SPACES else row.width > 1
        if not re.search(r"\w", row.raw):
            continue  # a ruled line
        if not (fits and words and (not numbers(row) or count > 2 and row.width == count)):
            break
        if headings and (row.width < headings[0].width or len(headings) == 2):
            break
        headings.insert(0, row)
    return Block(separator, numeric, headings, rows[first : last + 1], others)


def as_headings(row: Row, separator: str, count: int) -> Row:
    """Without a comment's mark, or the ``Data:`` that NIST puts first."""
    if separator != SPACES:
        return row._replace(cells=[row.cells[0].lstrip("#%"), *row.cells[1:]])
    line = re.sub(r"^\s*([#%]+|\w+:\s)", "", row.raw).strip()
    return row._replace(
        cells=line.split() if len(line.split()) == count else re.split(r"\s\s+|\t", line)
    )


def first_summary(block: Block) -> Row | None:
    """The first of the closing rows that is the sum, the mean or the spread of those above it."""
    for point in ".,":
        table = [[number_in(row.cell(i), point) for row in block.data] for i in block.numeric]
        for end in range(max(2, len(block.data) - 6), len(block.data)):
            row, digits, fits = block.data[end], 0, []
            for place, column in zip(block.numeric, table, strict=True):
                above, value = [each for each in column[:end] if each is not None], column[end]
                if value is None or len(set(above)) < 2:
                    continue
                _, figures, power = Decimal(as_python(row.cell(place), point)).as_tuple()
                total, slack = math.fsum(above), 0.51 * 10.0 ** int(power)
                mean = total / len(above)
                spread = math.dist(above, [mean] * len(above)) / math.sqrt(len(above) - 1)
                fits.append([abs(value - each) <= slack for each in (total, mean, spread)])
                digits += len(figures) * any(fits[-1])
            # A short number can match by chance, unless its row stands out in some other way.
            is_labelled = any(re.search(r"[^\W\d]", c) for c in row.cells if not is_number(c))
            if any(map(all, zip(*fits, strict=True))) and digits + is_labelled + (end > 3) > 2:
                return row
    return None
