"""Turns a file's bytes into text, however it was saved."""

from math import inf
from typing import NamedTuple

WESTERN = "cp1252"  # the only one of the encodings below that a file cannot prove to be its own
_USUAL = ["utf_8", "utf_16", "utf_32", WESTERN]


class Decoded(NamedTuple):
    text: str
    encoding: str


def decoded(content: bytes) -> Decoded:
    """Raises ``UnicodeError`` if it is not text."""
    from charset_normalizer import from_bytes  # only here, so that no check on a page waits for it

    # A larger sample is judged as prose, and code or a table in UTF-8 can then lose to Windows'.
    found = from_bytes(content, steps=1, chunk_size=1, threshold=inf, cp_isolation=_USUAL).best()
    if found is None or "\0" in str(found):
        raise UnicodeError("it is not text in UTF-8, UTF-16 or Windows-1252")
    return Decoded(str(found), found.encoding)
