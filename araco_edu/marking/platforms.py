"""The names that learning platforms put on hand-ins, and which platform a download is from."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from .unpack import Item

_LATE = r"(?P<late>LATE_|late_)?"
#: What stands before the student's own name for a file. The loosest patterns come last.
_PATTERNS = {
    "Moodle": [r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_(?:[a-z]+_?)?"],
    "Brightspace": [r"(?P<id>\d+)-\d+ - (?P<name>.+?) ?- [^-]*\b20\d\d\b[^-]*(?:- )?"],
    # The word before the time is "attempt", in the course's language.
    "Blackboard": [r"(?P<name>.+?_.+?)_[^_]+_\d{4}(?:-\d\d){5}(?:_|(?=\.txt$))"],
    "Canvas": [
        rf"{_LATE}(?P<name>anon_(?P<id>[A-Za-z0-9]{{5}}))_(?:(?P<file>\d+)_|(?=\w+\.html$))",
        r"(?P<name>[^A-Z\d]*?)_?(?P<id>\d+)_question_\d+_(?P<file>\d+)_",
        # A group's name may be or end in a small number, as in team_1.
        rf"(?P<name>(?:[^A-Z\d]*_)?\d\d?)_{_LATE}(?P<id>[1-9]\d\d+)_(?P<file>[1-9]\d\d+)_",
        rf"(?:(?P<name>[^A-Z]+?)_)??{_LATE}(?!(?:19|20)\d\d_\d\d?_)(?!^20\d\d_)(?P<id>[1-9]\d*)_"
        r"(?:(?P<file>[1-9]\d*)_|(?=(?:text|link)\.html$))",
    ],
}


class Label(NamedTuple):
    """What a platform put on a hand-in."""

    platform: str
    name: str
    number: str  # the platform's own, which tells two students of one name apart
    file_number: str
    is_late: bool
    rest: str  # what the student called it
    is_anonymous: bool


class Labelled(NamedTuple):
    label: Label
    item: Item
    folder: Item

    @property
    def owner(self) -> tuple[Item, str, str]:
        """Nobody's work is joined across two folders."""
        return self.folder, self.label.name, self.label.number


def _label(platform: str, item: Item) -> Label | None:
    if platform == "Canvas" and item.inside is not None and not item.is_zip:
        return None
    for pattern in _PATTERNS[platform]:
        if found := re.match(pattern, item.name):
            name, number, file, late = (
                found.groupdict().get(key) or "" for key in ("name", "id", "file", "late")
            )
            rest = item.name[found.end() :]
            # Under blind marking, Moodle calls everybody "Participant", in the course's language.
            is_blind = name == f"anon_{number}" or platform == "Moodle" and " " not in name
            return Label(platform, name or number, number, file, bool(late), rest, is_blind)
    return None


def _labelled(platform: str, folder: Item, is_alone: bool) -> Iterator[Labelled]:
    """A student's own ``hw_101_2_a.py`` looks like Canvas's, so a folder is judged as a whole."""
    inside = [item for item in folder.inside or () if not item.is_junk]
    here = [Labelled(label, item, folder) for item in inside if (label := _label(platform, item))]
    several = len({each.owner for each in here}) > 1
    numbers = [each.label.file_number for each in here if each.label.file_number]
    if platform == "Canvas" and not all(each.label.is_anonymous for each in here):
        pairs = {(each.label.file_number, each.owner) for each in here if each.label.file_number}
        is_sure = several and len(pairs) == len(set(numbers))  # no two share a file's number
        is_sure &= is_alone or 2 * sum(len(number) > 2 for number in numbers) > len(inside)
    elif platform == "Blackboard":  # which adds a receipt for each attempt
        is_sure = any(not each.label.rest.removesuffix(".txt") for each in here)
        is_sure |= any("_attempt_" in each.item.name for each in here)
        is_sure |= several and len(here) == len(inside)
    else:
        is_sure = True
    if platform == "Canvas" and is_alone and len(inside) == 1 and inside[0].document:
        is_sure = True  # one file cannot be two students'
    taken = here if is_sure else []
    yield from taken
    for item in set(inside) - {each.item for each in taken}:
        if item.inside:
            yield from _labelled(platform, item, is_alone and len(inside) == 1)


def labelled_in(top: Item) -> list[Labelled]:
    """The hand-ins that bear the names of one platform: whichever names the most students."""
    readings = [list(_labelled(platform, top, True)) for platform in _PATTERNS]
    found = max(readings, key=lambda reading: len({each.owner for each in reading}))
    found.sort(key=lambda each: each.item.path)
    if len({each.label.name for each in found}) == 1 < len({each.owner for each in found}):
        if found[0].label.platform == "Moodle":  # where that word has a space in it
            return [each._replace(label=each.label._replace(is_anonymous=True)) for each in found]
    if not found or found[0].label.platform != "Blackboard":
        return found
    # It starts each name with the assignment's, and either may hold an underscore.
    title = os.path.commonprefix([each.label.name for each in found]).rpartition("_")[0] + "_"
    return [
        each._replace(label=each.label._replace(name=each.label.name.removeprefix(title)))
        for each in found
    ]
