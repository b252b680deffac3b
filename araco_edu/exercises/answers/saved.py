"""Finds a student's answers in their saved chapters. It only reads, and stores nothing."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ..checking.guard import Outcome
from ..checking.swap import textbook_names
from ..tasks import PARTS
from .cells import Answer, Cells

CHAPTERS = {name: task.chapter for name, task in PARTS.items()}


def _copies(folder: Path, chapter: str) -> list[Path]:
    """Newer editions (``-new``), the chapter itself, then other copies. High numbers go first."""

    def rank(path: Path) -> tuple[bool, bool, list[int], str]:
        numbers = [int(digits) for digits in re.findall(r"\d+", path.stem)]
        return path.stem.startswith(f"{chapter}-new"), path.stem == chapter, numbers, path.name

    return sorted(folder.glob(f"{chapter[:3]}*.ipynb"), key=rank, reverse=True)


def _read(path: Path) -> Cells:
    cells = json.loads(path.read_text(encoding="utf-8-sig"))["cells"]
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    return Cells([source.replace("\r\n", "\n") for source in sources], path.name)


def saved_answers(folder: Path) -> tuple[dict[str, Answer], list[str]]:
    """The answers in this folder's chapters, and the names of any files that are not notebooks."""
    answers: dict[str, Answer] = {}
    damaged = []
    for chapter in dict.fromkeys(CHAPTERS.values()):
        for path in _copies(folder, chapter):
            missing = [n for n in CHAPTERS if CHAPTERS[n] == chapter and n not in answers]
            if not missing:
                break
            try:
                cells = _read(path)
            except (OSError, ValueError, KeyError, TypeError):
                damaged.append(path.name)
                continue
            answers |= {name: answer for name in missing if (answer := cells.answer(name))}
    return answers, damaged


def typed_answers(sources: Mapping[str, str]) -> dict[str, Answer]:
    """The answers among some pieces of source text, each filed under its exercise's name."""
    found = {name: Cells([source]).answer(name) for name, source in sources.items()}
    return {name: answer for name, answer in found.items() if answer}


def load_parts(answers: Mapping[str, Answer]) -> dict[str, Outcome]:
    """Load each part in turn. It may use the earlier ones, and the textbook's other names."""
    supplied: dict[str, Any] = textbook_names()
    outcomes = {}
    for name in CHAPTERS:
        if name in answers:
            kit = SimpleNamespace(**supplied)
            outcomes[name] = outcome = answers[name].load(supplied | {"kit": kit})
            if outcome.error is None:
                supplied[name] = outcome.value
    return outcomes
