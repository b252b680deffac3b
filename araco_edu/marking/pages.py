"""Writes the page on the class, and each student's, from ``templates/``."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from .._templates import render
from ..exercises.chapter_names import called
from ..exercises.tasks import TASKS
from .gradebook import HandIns, Marks, marks_csv
from .names import words
from .results import CLASS_PAGE, CONCLUSIONS, FEEDBACK, MARKS
from .scheme import Scheme, number
from .scores import sheet_name
from .upload import Upload

_COMMONEST = 3  # mistakes for each exercise
#: Windows keeps these for its devices, whatever the ending.
_RESERVED = {
    "con",
    "prn",
    "aux",
    "nul",
    *(f"{port}{n}" for port in ("com", "lpt") for n in range(10)),
}


def _how_it_went(name: str, everyone: Sequence[Marks]) -> tuple[str, int, int, list[Any]]:
    """How many passed and failed, and the commonest mistakes, each with its count and its hint."""
    given = [marks.results[name].verdict for marks in everyone if name in marks.results]
    wrong = [verdict for verdict in given if not verdict.passed]
    labels = Counter(verdict.mistake for verdict in wrong if verdict.mistake)
    mistakes = []
    for label, count in labels.most_common(_COMMONEST):
        said = next(verdict.message for verdict in wrong if verdict.mistake == label)
        hint = said.removeprefix("Not yet. ").removeprefix("No mark. ").partition("\n")[0][:300]
        mistakes.append((label, count, hint))
    return name, len(given) - len(wrong), len(wrong), mistakes


def _page(name: str, scheme: Scheme, **values: Any) -> bytes:
    def chapter(of: str) -> str:
        """``of`` is an exercise, a chapter, or a chapter's two digits."""
        stem = TASKS[of].chapter if of in TASKS else of
        return called(next((each for each in scheme.chapters if each[:2] == stem), stem))

    values |= {"scheme": scheme, "chapter": chapter, "number": number}
    return render(f"marking/templates/{name}", **values).encode(errors="replace")


def written(
    everyone: Sequence[Marks], hand_ins: HandIns, upload: Upload | None = None
) -> dict[str, bytes]:
    """Every file of the results, by its path."""
    pages: dict[str, Marks] = {}
    for marks in everyone:
        stem = "-".join(words(marks.student))[:50] or "student"
        copy = 1 + (stem in _RESERVED)
        while (page := f"{FEEDBACK}/{stem}{f'-{copy}' * (copy > 1)}.html") in pages:
            copy += 1
        pages[page] = marks
    scheme = hand_ins.scheme
    feedback = {page: _page("feedback.html", scheme, marks=marks) for page, marks in pages.items()}
    back = upload.files([marks.total for marks in everyone], feedback) if upload else {}
    of_the_class = {
        "everyone": everyone,
        "pages": pages,
        "layout": hand_ins.layout,
        "exercises": [_how_it_went(name, everyone) for name in scheme.exercises],
        "upload_notes": upload.notes if upload else [],
        "unused": [*hand_ins.strays, *(each for marks in everyone for each in marks.unused)],
    }
    files = {MARKS: marks_csv(everyone), CLASS_PAGE: _page(CLASS_PAGE, scheme, **of_the_class)}
    if scheme.questions:
        sheet = sheet_name(scheme)
        files[CONCLUSIONS] = _page(CONCLUSIONS, scheme, everyone=everyone, sheet=sheet)
        files[sheet] = hand_ins.scores.content()
    return files | feedback | back
