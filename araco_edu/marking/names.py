"""What a file's or a folder's name says about whose it is."""

import re
import unicodedata

from ..exercises.chapter_names import TITLES
from ..exercises.tasks import TASKS

_CHAPTERS = "|".join(task.chapter.replace("_", "[_ -]") for task in TASKS.values())
#: What the course, a browser or a file manager puts in a name.
_ADDED = re.compile(
    rf"{_CHAPTERS}|{'|'.join(TITLES)}|(?<![^ ])[1-9]\d_[a-z]+(?:_[a-z]+|\d+)?"
    r"|araco[-_ ](?:answers|course|edu)|my[-_ ]colony"
    r"|\(\d+\)|-(?:new|mine|Copy)[-\d]*\b|[- ] ?copy(?: \d+)?$|(?<=[a-z]{2})-\d$"
    r"|\b(?:copy of|kopie van|kopie von|copie de|c[oó]pia de|copia di)\b|-\d{8}T\d{6}Z[-\d]*",
    re.IGNORECASE,
)
_ENDING = re.compile(
    r"\.ipynb.*|\.json.*|(\.(py|zip|rar|7z|tar|tgz|gz|txt|pdf|html?|docx?|odt|png|jpe?g))+$", re.I
)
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
#: These may name a folder of students, and so never one part of a student's work.
_CROWDS = set("class group late section students submissions handins unit".split())


def without_ending(filename: str) -> str:
    return _ENDING.sub("", filename) or filename


def words(name: str) -> list[str]:
    name = unicodedata.normalize("NFKC", name)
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


def names_a_part(name: str) -> bool:
    """Is it plainly one part of somebody's work, as "week 2" and "old" are?"""
    pieces = set(re.findall(r"[^\W\d_]{2,}", name.casefold()))
    return bool(pieces) and not pieces & _CROWDS and not person_in(name)


def has_our_name(filename: str) -> bool:
    return bool(re.search(f"{_CHAPTERS}|araco[-_ ]answers", filename, re.IGNORECASE))


def _bare(name: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", name)
    return words("".join(each for each in letters if not unicodedata.combining(each)))


def is_alike(one: str, other: str) -> bool:
    """Do they share anything, as "alee3" and "Ada Lee" do?"""
    shared = (
        word in "".join(_bare(b)) for a, b in [(one, other), (other, one)] for word in _bare(a)
    )
    return any(shared)
