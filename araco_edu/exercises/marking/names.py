"""What a file's or a folder's name says about whose it is."""

import re
import unicodedata
from typing import NamedTuple

from ..tasks import TASKS

_CHAPTERS = "|".join(task.chapter.replace("_", "[_ -]") for task in TASKS.values())
#: What the course, a browser or a file manager puts in a name.
_ADDED = re.compile(
    rf"{_CHAPTERS}|00_tour|(?<![^ ])1\d_[a-z]+(?:_[a-z]+|\d+)?"
    r"|araco[-_ ](?:answers|course|edu)|my[-_ ]colony"
    r"|\(\d+\)|-(?:new|mine|Copy)[-\d]*\b|[- ] ?copy(?: \d+)?$|(?<=[a-z]{2})-\d$"
    r"|\b(?:copy of|kopie van|kopie von|copie de|c[oó]pia de|copia di)\b|-\d{8}T\d{6}Z[-\d]*",
    re.IGNORECASE,
)
_ENDING = re.compile(r"\.ipynb.*|\.json.*|(\.(py|zip|rar|7z|tar|tgz|gz|txt|pdf|html|docx))+$", re.I)
#: A name that is made only of these words, small numbers and single letters is nobody's.
_NOBODYS = set(
    """
    aco all and answer answers ant ants araco archive assignment attempt backup ch chapter chapters
    class code colony compressed copy course desktop documents download downloads draft drive edu
    exercise exercises file files final first fixed folder for grid group hand handin handins
    handout homework hw in ins lab late main master mine my new notebook notebooks of old part
    project second section solution solutions students submission submissions textbook the try unit
    untitled version week work
    """.split()
)
#: How each platform names a download. Its own number tells two students of one name apart.
_PLATFORMS = {
    "Moodle": r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_",
    "Blackboard": r"(?P<name>.+)_attempt_\d{4}(?:-\d\d){5}",
    "Brightspace": r"(?P<id>\d+)-\d+ - (?P<name>.+?) ?- [^-]*\b20\d\d\b",
    "Canvas quiz": r"(?P<name>\D*?)_?(?P<id>\d+)_question_\d+_\d+_",
    "Canvas": r"(?:(?P<name>.+?)_)??(?P<late>LATE_|late_)?(?!(?:19|20)\d\d_\d\d?_)"
    r"(?!^20\d\d_)(?P<id>[1-9]\d*)_(?:[1-9]\d*_|(?:text|link)\.html$)",
}


class Label(NamedTuple):
    """What a platform put on a file."""

    platform: str
    name: str
    number: str
    is_late: bool


def label_of(filename: str) -> Label | None:
    for platform, pattern in _PLATFORMS.items():
        if found := re.match(pattern, filename):
            name, number, late = (
                found.groupdict().get(key) or "" for key in ("name", "id", "late")
            )
            # A student's own hw_1_2_draft.ipynb has the same shape, with smaller numbers.
            if platform != "Canvas" or len(number) > 2 or person_in(name):
                return Label(platform.split()[0], name or number, number, bool(late))
    return None


def without_ending(filename: str) -> str:
    return _ENDING.sub("", filename) or filename


def words(name: str) -> list[str]:
    kept = (each if unicodedata.category(each)[0] in "LMN" else " " for each in name.casefold())
    return "".join(kept).split()


def person_in(filename: str) -> str:
    """The part that may name a person, as "Ada Lee" in "02_grid - Ada Lee (1).ipynb"."""
    rest = " ".join(_ADDED.sub(" ", _ENDING.sub("", filename)).split()).strip(" _-.")
    if rest in TASKS:
        return ""
    pieces = re.findall(r"[^\W\d_]+|\d+", rest.casefold())
    is_id = re.search(r"\d{5}|^[A-Za-z][-_]?\d\d+$", rest)
    is_name = any(not re.fullmatch(r"\d+|[a-z]", each) and each not in _NOBODYS for each in pieces)
    return rest if is_id or is_name else ""


def _bare(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name)
    return words("".join(each for each in letters if not unicodedata.combining(each)))


def is_same(one: str, other: str) -> bool:
    """Is one a shorter form of the other, as "Ada" and "leeada" are of "Ada Lee"?"""
    a, b = _bare(one), _bare(other)
    return all(word in "".join(b) for word in a) or all(word in "".join(a) for word in b)


def is_alike(one: str, other: str) -> bool:
    """Do they share anything, as "alee3" and "Ada Lee" do?"""
    shared = (
        word in "".join(_bare(b)) for a, b in [(one, other), (other, one)] for word in _bare(a)
    )
    return any(shared)
