"""Reads a folder or a zip into a tree. A zip is read in memory, so it can write no file."""

import calendar
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from math import inf
from pathlib import Path
from typing import IO

from charset_normalizer import from_bytes

from ..exercises.answers.documents import Document, Unreadable, read_document, read_script
from ..exercises.answers.work import File
from .results import MARKER, OURS

MB = 1_000_000
LARGEST_FILE = 50 * MB  # a notebook keeps its pictures
MOST_CODE = 1 * MB
#: A zip may unpack to this size, or to so many times its own if that is more.
MOST_UNPACKED, MOST_GROWTH = 100 * MB, 20
MOST_NESTED = 4000 * MB  # for a zip and all the zips within it
DEEPEST = 4  # zips within zips
MOST_FOLDERS = 40  # folders within folders

_SYSTEM = re.compile(r"__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_SOFTWARE = {"__pycache__", "araco_edu", "node_modules", "site-packages", "tests", "venv"}
_MEANT_AS_WORK = re.compile(r"\.ipynb|\.json|\.py$|\.zip$", re.IGNORECASE)
_OTHER_ARCHIVE = re.compile(r"\.(rar|7z|tar|tgz|gz)$", re.IGNORECASE)

_ALPHABETS = {"cp932": "Japanese", "gb2312": "Chinese", "cp437": "Western European"}

Opener = Callable[[], IO[bytes]]


@dataclass(eq=False)
class Item:
    """A file, a folder or a zip."""

    path: str  # from the top, with / between folders
    name: str
    inside: "list[Item] | None" = None  # None for a file, and for a zip that was refused
    document: Document | None = None
    modified: float = 0
    why: str = ""  # it cannot be used
    is_damaged: bool = False  # it was meant as work, and cannot be read
    is_zip: bool = False
    is_junk: bool = False  # it is nobody's hand-in
    own_name: str = ""  # what the student called it, if that is not its name
    remark: str = ""

    @property
    def is_work(self) -> bool:
        return self.inside is not None or self.document is not None or self.is_damaged

    def add(self, name: str) -> "Item":
        assert self.inside is not None
        self.inside.append(item := Item(f"{self.path}/{name}".lstrip("/"), name))
        if why := _passed_over(name):
            item.leave_out(why)
        return item

    def remove(self, item: "Item") -> None:
        self.inside = [each for each in self.inside or () if each is not item]

    def leave_out(self, why: str) -> None:
        self.inside, self.why, self.is_junk = None, why, True

    def files(self) -> list[File]:
        return [
            File(each.path, each.document, each.modified, each.own_name)
            for each in self.walk()
            if each.document
        ]

    def walk(self) -> Iterator["Item"]:
        yield self
        for item in self.inside or ():
            yield from item.walk()


def readable(text: str) -> str:
    """One line, with macOS's accents joined to their letters, and nothing that cannot be seen."""
    text = unicodedata.normalize("NFC", text)
    unseen = re.sub(r"[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff]", " ", text)
    return " ".join(unseen.split())


def unpack(place: Path, leave: Path | None = None) -> Item:
    """All that ``place`` holds, but for the folder to ``leave`` out."""
    if not place.exists():
        raise ValueError(f"there is no folder or file {place}")
    place = place.resolve()
    top = Item("", readable(place.name), [])
    if place.is_dir():
        _read_folder(top, place, leave and leave.resolve())
        return top
    only = top.add(top.name)
    top.name, only.why, only.is_junk = "", "", False
    _read_file(only, _opener(place), place.stat().st_size, _Nest())
    if only.is_zip and only.why:
        raise ValueError(f"{place} was not opened. {only.why}")
    return top


def _opener(path: Path) -> Opener:
    return lambda: path.open("rb")


def _passed_over(name: str) -> str:
    if re.match(r"\.(?: |_\d+_assignsubmission)", name):
        return ""  # somebody with one name may have "." for their first
    if _SYSTEM.fullmatch(name):
        return "The computer that packed the files added it."
    if name == ".ipynb_checkpoints":
        return "These are Jupyter's older copies of the notebooks."
    if name.startswith("."):
        return "It is hidden."
    return "It holds software, and not answers." if name in _SOFTWARE else ""


def _read_folder(folder: Item, place: Path, leave: Path | None) -> None:
    has_marks = (place / MARKER).is_file()
    for path in sorted(place.iterdir(), key=lambda path: readable(path.name)):
        if has_marks and (path.name in OURS or path.match("scores-*.csv")):
            continue
        item = folder.add(readable(path.name) or "_")
        try:
            if item.is_junk:
                continue
            if path.is_symlink() or not (path.is_dir() or path.is_file()):
                item.why = "It is a link or a device. Put the file itself in its place."
            elif path.is_dir():
                item.inside = []
                _read_folder(item, path, leave)
                if not item.inside and (path == leave or _leads_to_marks(path, leave)):
                    folder.remove(item)
            else:
                item.modified = path.stat().st_mtime
                _read_file(item, _opener(path), path.stat().st_size, _Nest())
        except OSError as error:
            item.inside, item.is_damaged = None, True
            item.why = f"It could not be opened: {error.strerror}."


def _leads_to_marks(folder: Path, leave: Path | None) -> bool:
    return (leave is not None and folder in leave.parents) or any(folder.rglob(MARKER))


@dataclass
class _Nest:
    """Keeps count for one outermost zip."""

    depth: int = 0
    unpacked: int = 0


def _read_file(item: Item, opener: Opener, size: int, nest: _Nest) -> None:
    name = item.name.lower()
    item.is_zip, is_meant = name.endswith(".zip"), bool(_MEANT_AS_WORK.search(name))
    try:
        if item.is_zip:
            with opener() as file:
                _read_zip(item, file, size, nest)
        elif _OTHER_ARCHIVE.search(name):
            is_meant = True
            raise Unreadable("Of archives, only a zip can be opened. Unpack it, and mark again.")
        elif not is_meant and re.search(r"\.(?!txt$)\w{1,5}$", name):
            raise Unreadable("It is not a notebook, a file of answers, a .py file or a zip.")
        elif size > (most := MOST_CODE if name.endswith(".py") else LARGEST_FILE):
            raise Unreadable(f"It is over {most // MB} MB.")
        else:
            with opener() as file:
                content = file.read(size + 1)
            document = (read_script if name.endswith(".py") else read_document)(content)
            typed = (text for versions in document.typed.values() for text in versions)
            if sum(map(len, [*document.cells, *typed])) > MOST_CODE:
                raise Unreadable(f"Its code is over {MOST_CODE // MB} MB.")
            item.document = document
    except Unreadable as error:
        is_text = not is_meant and not re.search(r"\.(?!txt$)\w{1,5}$", name)
        item.why = "It is not a notebook or a file of answers." if is_text else str(error)
        item.inside, item.is_damaged = None, is_meant


def _encoding(names: list[bytes]) -> str:
    """Windows writes names in its country's own encoding, and macOS in UTF-8. Neither says so."""
    found = from_bytes(b"/".join(names), threshold=inf, cp_isolation=["utf_8", *_ALPHABETS])
    return min(found, key=lambda each: each.encoding != "utf_8").encoding  # the likeliest is first


def _members(file: IO[bytes], size: int, nest: _Nest) -> tuple[zipfile.ZipFile, list]:
    """The zip, and each member with its path's parts and a remark, unless it is to be refused."""
    if nest.depth >= DEEPEST:
        raise Unreadable(f"It lies within {DEEPEST} other zips.")
    try:
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise Unreadable("It is cut short, or is not a zip.") from None
    members, total = [], 0
    unsaid = [info for info in archive.infolist() if not info.flag_bits & 0x800]
    raw = {info: info.orig_filename.encode("cp437") for info in unsaid}
    encoding = _encoding([name for name in raw.values() if not name.isascii()])
    for info in archive.infolist():
        name = raw[info].decode(encoding) if info in raw else info.orig_filename
        alphabet = info in raw and _ALPHABETS.get(encoding, "")
        # If that guess is wrong, a backslash may be half of a character.
        between = r"/|(?<![^\0-\x7f])\\" if alphabet else r"[/\\]"
        pieces = re.split(between, name)
        parts = [part for part in pieces if part not in ("", ".")]
        if parts and (".." in parts or re.match(r"[/\\]|[A-Za-z]:[/\\]", name)):
            raise Unreadable(f"It would unpack {readable(name)[:80]}, outside its own folder.")
        if len(parts) > MOST_FOLDERS:
            raise Unreadable(f"Its folders lie more than {MOST_FOLDERS} deep.")
        members.append((parts, not pieces[-1], alphabet, info))
        total += 0 if any(map(_passed_over, parts)) else info.file_size
    most = min(max(MOST_UNPACKED, MOST_GROWTH * size), MOST_NESTED - nest.unpacked)
    if total > most:
        raise Unreadable(f"It would unpack to {total // MB:,} MB. The limit is {most // MB:,} MB.")
    nest.unpacked += total
    return archive, sorted(members, key=lambda member: member[0])


def _read_zip(top: Item, file: IO[bytes], size: int, nest: _Nest) -> None:
    archive, members = _members(file, size, nest)
    if MARKER in archive.namelist():  # as the book's page saves them
        top.leave_out("It holds marks, and not hand-ins.")
        return
    top.inside, nest.depth = [], nest.depth + 1
    folders: dict[tuple[str, ...], Item] = {(): top}
    for parts, is_folder, alphabet, info in members:
        folder = top
        for depth, part in enumerate(parts, start=1):
            key, is_file = tuple(parts[:depth]), depth == len(parts) and not is_folder
            if is_file or key not in folders:
                item = folder.add(readable(part) or "_")
                if alphabet and not part.isascii():
                    item.remark = f"Its zip does not say its alphabet, so {alphabet} was assumed."
                if not is_file:
                    folders[key], item.inside = item, None if item.is_junk else []
                elif not item.is_junk:
                    with suppress(ValueError):
                        item.modified = calendar.timegm(info.date_time)
                    _read_file(item, partial(_open_member, archive, info), info.file_size, nest)
            if is_file or (folder := folders[key]).is_junk:
                break
    nest.depth -= 1


def _open_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    if info.flag_bits & 1:
        raise Unreadable("It is locked with a password.")
    # Python puts no limit on what the other methods unpack at one go.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unreadable("It is packed in an unusual way. Unpack its zip, and mark again.")
    try:
        with archive.open(info) as member:
            return io.BytesIO(member.read(info.file_size + 1))
    except Exception:  # a damaged zip raises errors of many kinds
        raise Unreadable("It is damaged inside its zip.") from None
