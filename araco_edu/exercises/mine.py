"""Your own answers, from the chapters saved in the current folder.

``from araco_edu.exercises.mine import make_points`` gives you the one that you wrote in chapter 2.
"""

from pathlib import Path as _Path
from typing import Any as _Any

from .answers import saved


def __getattr__(name: str) -> _Any:
    if name not in saved.CHAPTERS:
        raise AttributeError(f"{name} is not one of {', '.join(saved.CHAPTERS)}")
    answers, _ = saved.saved_answers(_Path.cwd())
    if name not in answers:
        chapter = f"{saved.CHAPTERS[name]}.ipynb"
        raise ImportError(f"There is no {name} of yours yet. Write it in {chapter}, and save that.")
    outcome = saved.load_parts(answers)[name]
    if outcome.error:
        raise ImportError(f"Your {name} in {answers[name].origin} {outcome.trouble()}")
    return outcome.value
