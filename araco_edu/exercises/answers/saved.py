"""Finds a student's answers in a folder. It only reads, and stores nothing."""

import re
import sys
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path

from ..tasks import PARTS, TASKS
from .cells import Answer, Cells
from .documents import Unreadable, read_document
from .loader import load
from .work import File, sources

_LARGEST_JSON = 20_000_000  # bytes. Anything larger is the student's data


def _may_hold_answers(path: Path, chapters: set[str]) -> bool:
    if sys.platform == "emscripten" and re.match(r"\d\d_", path.name):
        return path.name[:2] in chapters  # in a browser, each one read is a download
    if not path.is_file() or path.name.startswith("."):
        return False
    name = path.name.lower()  # in some languages, the word for "copy" goes after the ending
    return ".ipynb" in name or ".json" in name and path.stat().st_size < _LARGEST_JSON


class Folder:
    """The notebooks and the files of answers in a folder, whatever they are called."""

    def __init__(self, place: Path, wanted: Iterable[str] = PARTS) -> None:
        self.place = place.resolve()
        self.files: list[File] = []
        self.remarks: list[str] = []  # for the student
        chapters = {TASKS[name].chapter[:2] for name in wanted}
        for path in sorted(place.iterdir()):
            try:
                if _may_hold_answers(path, chapters):
                    document = read_document(path.read_bytes())
                    self.files.append(File(path.name, document, path.stat().st_mtime))
                    self.remarks += [f"{path.name}: {document.remark}"] * bool(document.remark)
            except (OSError, Unreadable) as error:
                if re.search(r"\.ipynb$|answers", path.name, re.IGNORECASE):
                    why = getattr(error, "strerror", error)
                    self.remarks.append(f"{path.name} could not be read. {why}")

    def versions(self, name: str) -> list[Answer]:
        """Each file's answer to an exercise, the likeliest to be the latest first."""
        found = (Cells(each.cells, each.origin).answer(name) for each in sources(self.files, name))
        return [answer for answer in found if answer]

    def parts(self) -> dict[str, Answer]:
        """For each part, the first version that passes. If none does, the first."""
        chosen: dict[str, Answer] = {}

        def passes(answer: Answer) -> bool:
            loaded = load(answer, chosen)
            return not loaded.error and PARTS[answer.name].passes(loaded.value)

        for name in PARTS:
            if versions := self.versions(name):
                best = chosen[name] = next(filter(passes, versions[1:] and versions), versions[0])
                others = {each.origin for each in versions if each.text() != best.text()}
                if names := ", ".join(sorted(others - {best.origin})):
                    self.remarks.append(f"Another {name}, in {names}, was not used.")
        return chosen

    def advice(self, missing: Iterable[str]) -> str:
        """What to do about these exercises, to which it has no answer."""
        absent = {TASKS[name].chapter for name in missing} - {file.chapter for file in self.files}
        if not absent:
            return "Is one of yours missing? Save its chapter,\nthen run this cell again."
        lacks = ", ".join(f"{chapter}.ipynb" for chapter in sorted(absent))
        return (
            f"Is one of yours missing? It looked in\n{self.place}\n"
            f"which has no {lacks if self.files else 'chapter and no file of answers'}.\n"
            "Put your chapters or your downloaded answers there, or say where they are:\n"
            'gather(globals(), folder="...")'
        )


@lru_cache(maxsize=64)
def typed_cell(source: str) -> Cells:
    """Each check on a page is sent all the reader's answers, and most have not changed."""
    return Cells([source])


def typed_answers(sources: Mapping[str, str]) -> dict[str, Answer]:
    """The answers among some pieces of source text, each filed under its exercise's name."""
    found = {name: typed_cell(source).answer(name) for name, source in sources.items()}
    return {name: answer for name, answer in found.items() if answer}
