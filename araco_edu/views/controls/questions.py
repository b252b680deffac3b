"""A question to work by hand, as HTML."""

from dataclasses import asdict

from ..._templates import render
from ...exercises.questions import question
from ...exercises.questions.steps import HOW_TO_ANSWER
from ...records import pack


def _plain(name: str, seed: int) -> str:
    return render("views/controls/question.html", question=question(name, seed))


def panel(name: str, seeds: range) -> str:
    """For ``frontend/page/by_hand.ts`` to ask. Without JavaScript it shows the first question."""
    questions = [asdict(question(name, seed)) for seed in seeds]
    packed = pack({"questions": questions, "note": HOW_TO_ANSWER})
    attributes = f'class="araco araco-panel" data-by-hand="{name}" data-questions="{packed}"'
    return f"<div {attributes}>{_plain(name, seeds[0])}</div>"


def still(name: str, seed: int) -> dict[str, str]:
    """What a notebook shows where there is no kernel."""
    asked = question(name, seed)
    note = "This is a still. Run this cell in a live notebook for numbers of your own."
    return {
        "text/html": f"<div>{_plain(name, seed)}<p><small>{note}</small></p></div>",
        "text/plain": "\n".join([f"By hand: {asked.title}", *asked.text]),
    }
