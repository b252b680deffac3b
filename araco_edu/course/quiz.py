"""Printable papers, each with its own numbers, and a worked key."""

import itertools
from collections.abc import Iterator, Sequence
from pathlib import Path

from .._templates import render
from ..exercises.questions import GENERATORS, question
from ..exercises.questions.steps import HOW_TO_ANSWER, Question
from ..working.formulas import written
from .written import is_sealed, sealed

CHAPTERS = sorted({module.CHAPTER for module in GENERATORS.values()})
MOST_COPIES = 1000  # every generator has more different questions than this
PAPERS, KEY = "papers.html", "key.html"


def _all_different(name: str, seed: int) -> Iterator[Question]:
    seen = set()
    for number in itertools.count():
        asked = question(name, f"quiz {seed} {number}")
        if tuple(asked.text) not in seen:
            seen.add(tuple(asked.text))
            yield asked


def write_quiz(out: Path, copies: int, seed: int, chapters: Sequence[int]) -> None:
    """More copies, or other chapters, leave a paper's numbers as they were."""
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file. --out needs a folder.")
    for path in out / PAPERS, out / KEY:
        if (path.exists() or path.is_symlink()) and not is_sealed(path, "quiz"):
            raise ValueError(
                f"{path} was edited, or is not from this command. Move it, or choose another --out."
            )
    earlier = out / KEY
    if earlier.exists() and f" --seed {seed} ".encode() not in earlier.read_bytes():
        raise ValueError(
            f"{earlier} is the key to another quiz, which may be printed. Choose another --out."
        )
    if (out / PAPERS).exists() and not earlier.exists():
        raise ValueError(f"{out / PAPERS} is from another quiz. Choose another --out.")
    names = [name for name, module in GENERATORS.items() if module.CHAPTER in chapters]
    endless = zip(*(_all_different(name, seed) for name in names), strict=True)
    papers = list(itertools.islice(endless, copies))
    chosen = " ".join(map(str, sorted(set(chapters))))
    command = f"araco quiz --copies {copies} --seed {seed} --chapters {chosen}"
    out.mkdir(parents=True, exist_ok=True)
    given = {"papers": papers, "command": command, "how_to_answer": HOW_TO_ANSWER}
    for name in PAPERS, KEY:
        page = render("course/quiz.html", kind=Path(name).stem, written=written, **given)
        (out / name).write_bytes(sealed(page, "quiz").encode())
