"""Gives a folder the current course, and says what it found there."""

import textwrap
from pathlib import Path

from ..exercises.checking import sealed
from . import editions
from .course_file import BOOK, in_use
from .files import CONTENTS, chapters, copy_course, current_names, has_solutions


def hand_out(folder: Path, student: bool = False) -> str:
    """Add whatever ``folder`` lacks, and return the report to print."""
    course = in_use()
    if folder.resolve() == course.folder.resolve():
        raise ValueError(f"{folder} is the course itself. Use another folder.")
    if course.folder == BOOK and (folder / sealed.FILE).exists():
        return f"{folder} holds a lecturer's own course, so none of our chapters was added."
    if student := student or not course.solutions:
        for path in sorted(folder.glob("*.ipynb")):
            if has_solutions(path):
                raise ValueError(f"{path} is already there, with solutions. Use another folder.")
    stays_a_handout = not student and _is_handout(folder)
    written, kept = copy_course(folder, solutions=not (student or stays_a_handout))

    lines = [f"Wrote {len(written)} notebooks to {folder}. {CONTENTS} gives their order."]
    if kept:
        lines.append(f"Left {len(kept)} that were already there.")
    if stays_a_handout and written:
        lines.append("The chapters there have no solutions, so the new ones have none either.")
    if old := {name: new for name, new in current_names(folder).items() if name != new}:
        lines += ["", "These chapters are out of date. Each has its new edition beside it:"]
        for name, new in old.items():
            unreadable = " (the first cannot be read)" * (editions.read(folder / name) is None)
            lines.append(f"  {name:24} ->  {new}{unreadable}")
        lines += textwrap.wrap(
            "Your files are untouched. An old chapter may no longer run, but keep it here: "
            "chapter 8 finds your saved answers in either edition.",
            80,
        )
    return "\n".join(lines)


def _is_handout(folder: Path) -> bool:
    """Do the chapters in the folder lack the solutions that ours have?"""
    solved = [folder / chapter.name for chapter in chapters() if has_solutions(chapter)]
    readable = [path for path in solved if editions.read(path)]
    return bool(readable) and not any(map(has_solutions, readable))
