"""Writes files that a later run may renew, and never one that somebody has edited."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

RECORD = ".araco-written"


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def renew(folder: Path, files: Mapping[str, bytes], record: str = RECORD) -> str:
    """Put these in place of those that ``record`` lists. Returns a sentence on any that were left.

    Each line of the record is a file's name, and then its checksum if the release wrote one.
    """
    listed = (folder / record).read_text(encoding="utf-8") if (folder / record).is_file() else ""
    before = dict(line.partition("\t")[::2] for line in listed.splitlines())
    after, left = {name: _checksum(content) for name, content in files.items()}, []
    for name in sorted(before.keys() | files.keys()):
        if not (path := folder / name).resolve().is_relative_to(folder.resolve()):
            continue
        present = _checksum(path.read_bytes()) if path.is_file() else None
        if path.exists() and present != after.get(name) and before.get(name) not in (present, ""):
            left.append(name)
        elif name not in files:
            path.unlink(missing_ok=True)
        elif present != after[name]:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(files[name])
    if after or before:
        (folder / record).write_text("".join(f"{n}\t{after[n]}\n" for n in after), encoding="utf-8")
    return f"Left as edited: {', '.join(left)}. Delete one to have it renewed." * bool(left)


def sealed(text: str, what: str) -> str:
    """With a last line that says what it is. While its checksum fits, nobody has edited it."""
    checksum = hashlib.sha256(text.encode()).hexdigest()[:12]
    return f"{text}\n<!-- araco-edu {what}, checksum {checksum} -->\n"


def is_sealed(path: Path, what: str) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    present = path.read_text(encoding="utf-8", errors="replace")
    return present == sealed(present.rpartition("\n<!--")[0], what)
