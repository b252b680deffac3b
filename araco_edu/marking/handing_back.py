"""A student's feedback, under the name and in the form that their platform takes back."""

import html
import json
import re
from pathlib import PurePosixPath

from .._zips import zipped
from .owners import Student


def _as_words(page: bytes) -> str:
    body = page.decode().partition("<main>")[2]
    body = re.sub(r"</(?:h\d|p|pre|dt|dd|table)>", "\n", re.sub(r"</t[dh]>\n?", "   ", body))
    return re.sub(r"\n{3,}", "\n\n", html.unescape(re.sub(r"<[^>]*>", "", body))).strip()


def _as_notebook(page: bytes) -> bytes:
    cell = {"cell_type": "raw", "metadata": {}, "source": _as_words(page)}
    return json.dumps(
        {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    ).encode()


#: Canvas gives the feedback the name of the hand-in that it answers, so it must open as that does.
#: The best form comes first.
_FORMS = {
    ".zip": lambda page: zipped({"feedback.html": page}),
    ".html": lambda page: page,
    ".ipynb": _as_notebook,
    ".json": lambda page: json.dumps(
        _as_words(page).split("\n"), indent=0, ensure_ascii=False
    ).encode(),
    ".py": lambda page: re.sub("(?m)^", "# ", _as_words(page)).encode(),
    ".txt": lambda page: _as_words(page).encode(),
}


def handed_back(student: Student, participant: str, page: bytes) -> tuple[str, bytes]:
    """The name is empty if the platform has no way to take it. ``participant`` is Moodle's."""
    plain = (
        " ".join(re.sub(r"[\W_]", " ", student.plain_name).split()) or "student"
    )  # both split at _
    in_canvas = {PurePosixPath(x.rest).suffix.lower(): x for x in student.labels if x.file_number}
    for ending in (each for each in _FORMS if each in in_canvas):
        label, letters = in_canvas[ending], re.sub(r"[\d ]", "", plain).lower() or "student"
        who = label.name if label.is_anonymous else f"{letters}_{label.number}"
        return f"{who}_{label.file_number}_feedback{ending}", _FORMS[ending](page)
    for label, item in zip(student.labels, student.items, strict=False):
        if label.platform == "Brightspace":
            return f"{item.name.removesuffix(label.rest).removesuffix(' - ')}/feedback.html", page
        participant = label.number if label.platform == "Moodle" else participant
    return participant and f"{plain}_{participant}_assignsubmission_file_feedback.html", page
