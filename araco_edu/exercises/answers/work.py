"""One student's work, from all their files together. The kit and the marking both start here."""

import re
from collections.abc import Collection, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from ..chapter_names import TITLES
from ..tasks import TASKS
from .documents import Document, Passage

_RUN = re.compile(r"""(?m)^%run +(?:-\S+ +)*["']?(?:\S*/)?(\w+).*""")
_WRITEFILE = re.compile(r"""(?s)\s*%%(?:write)?file +(-a +)?["']?(?:\S*/)?(\w+)\.py[^\n]*\n(.*)""")


class File(NamedTuple):
    path: str  # as it is shown, with / between folders
    document: Document
    modified: float = 0
    own_name: str = ""  # what the student called it, if a platform has renamed it

    @property
    def stem(self) -> str:
        return PurePosixPath(self.own_name or self.path).stem

    @property
    def module(self) -> str:
        """The name to import it by. Canvas and browsers number a file that they see again."""
        return re.sub(r"(-\d+| ?\(\d+\))+$", "", self.stem) if self.path.endswith(".py") else ""

    @property
    def runs(self) -> list[str]:
        """The helpers that it loads with ``%run``."""
        return [name for cell in self.document.cells for name in _RUN.findall(cell)]

    @property
    def chapter(self) -> str:
        """The chapter that a notebook is a copy of, by its heading or else by its name."""
        if not self.document.is_notebook:
            return ""
        chapters = [task.chapter for task in TASKS.values()]
        if any("araco_edu" in cell for cell in self.document.cells):
            title = re.sub(r"^# (\d+\. )?", "", self.document.title).strip()
            if named := next((each for each in TITLES if TITLES[each] == title), ""):
                return named
            if heading := re.match(r"# (\d+)\. ", self.document.title):
                number = heading[1].zfill(2)
                return next((each for each in chapters if each[:2] == number), number)
        name = re.sub(r"[ -]", "_", self.stem.lower())
        return next((each for each in chapters if each in name or name[:3] == each[:3]), "")


class AnswerSource(NamedTuple):
    """Some code that may hold an answer."""

    origin: str
    cells: tuple[str, ...]
    is_typed: bool  # into this exercise's own editor, so it is an attempt whatever it defines


class Investigation(NamedTuple):
    chapter: str
    origin: str
    passages: list[Passage]


def _rank(file: File, chapter: str) -> tuple[bool, bool, bool, list[int], str]:
    """Newer editions (``-new``), the chapter itself, then other copies. High numbers go first."""
    stem, numbers = file.stem, [int(digits) for digits in re.findall(r"\d{1,9}", file.stem)]
    is_new = stem.startswith(f"{chapter}-new")
    return is_new, stem == chapter, file.chapter == chapter, numbers, file.path


def helper_files(files: Sequence[File]) -> dict[str, str]:
    """Their ``.py`` files, and those that their cells write with ``%%writefile``, by name."""
    found = {file.module: "".join(file.document.cells) for file in files if file.module}
    for cell in (cell for file in files for cell in file.document.cells):
        if written := _WRITEFILE.match(cell):
            found[written[2]] = (found.get(written[2], "") + "\n") * bool(written[1]) + written[3]
    return found


def _with_helpers(file: File, files: Sequence[File]) -> tuple[str, ...]:
    """Its cells, with a helper's code wherever ``%run`` or an import brings in its names."""
    helpers, written, cells = helper_files([*files, file]), helper_files([file]), list[str]()
    helpers |= {f.stem: "\n".join(f.document.cells) for f in files if f.stem not in helpers}
    for cell in file.document.cells:
        cells += [helpers[name] for name in _RUN.findall(cell) if name in helpers]
        for line, name in re.findall(r"(?m)^(from (\w+) import (?!.* as )[\w, *]+)$", cell):
            if name in written and name != file.module:
                cells.append(written[name])
                cell = cell.replace(line, "")
        cells.append(cell)
    return tuple(cells)


def sources(files: Sequence[File], name: str, handed_in: bool = False) -> list[AnswerSource]:
    """Where this exercise may be answered, with the likeliest to be the latest first.

    In a working folder, another notebook's ``update`` may have nothing to do with ours, so it
    counts only if it went to the checker. What was ``handed_in`` is all meant for the course.
    """
    chapters = [TASKS[name].chapter, *(["", TASKS["my_araco"].chapter] if handed_in else [])]

    def has_it(file: File) -> bool:
        code = "\n".join(file.document.cells)
        return f"check_{name}(" in code or (name in code and file.chapter in chapters)

    notebooks = sorted(filter(has_it, files), key=lambda f: _rank(f, chapters[0]), reverse=True)
    typed = [file for file in files if file.document.typed.get(name)]
    typed.sort(key=lambda file: _rank(file, ""), reverse=True)
    typed.sort(key=lambda file: -file.modified)
    newer = [file for file in typed if not notebooks or file.modified >= notebooks[0].modified]

    def versions(files: Sequence[File], which: slice) -> list[AnswerSource]:
        texts = ((file.path, text) for file in files for text in file.document.typed[name][which])
        return [AnswerSource(path, (text,), True) for path, text in texts]

    found = [
        *versions(newer, slice(1)),
        *(AnswerSource(file.path, _with_helpers(file, files), False) for file in notebooks),
        *versions(typed[len(newer) :], slice(1)),
        *versions(typed, slice(1, None)),  # those that the book set aside
    ]
    first = {source.cells: source for source in reversed(found)}
    return [source for source in found if first[source.cells] is source]


def conclusions(files: Sequence[File]) -> dict[str, list[str]]:
    """The different things that they concluded, by each chapter's two digits."""
    found: dict[str, dict[str, None]] = {}
    for file in files:
        for chapter, text in file.document.conclusions:
            found.setdefault((chapter or file.chapter or file.stem)[:2], {})[text] = None
    return {chapter: list(texts) for chapter, texts in sorted(found.items())}


def investigations(files: Sequence[File], starters: Collection[str]) -> list[Investigation]:
    """Each once, in the order of the chapters, unless it is still one of our ``starters``."""
    found: dict[tuple[str, ...], Investigation] = {}
    for file in sorted(files, key=lambda file: not file.document.is_notebook):  # they have output
        for chapter, passages in file.document.investigations:
            chapter = chapter or file.chapter
            written = [text.strip() for kind, text in passages if kind != "output"]
            if not all(text in starters for text in written):
                found.setdefault((chapter, *written), Investigation(chapter, file.path, passages))
    return sorted(found.values())
