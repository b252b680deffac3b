"""A wrong function is watched line by line, which a slow phone may take too long over."""

import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

SECONDS = 12  # well before a page would give the search up as endless
_Record = TypeVar("_Record")


def for_a_while(records: Iterable[_Record]) -> Iterator[_Record]:
    """As many as there is time for, and at least one."""
    deadline = time.monotonic() + SECONDS
    for each in records:
        yield each
        if time.monotonic() > deadline:
            return
