"""What a chapter calls to show a question. A page imports this, and has no widgets."""

from typing import Any


def by_hand(name: str, seed: int | None = None) -> Any:
    """A question to work by hand, which points out the first wrong step.

    The names are ``"grid"`` (chapter 2), ``"wheel"`` and ``"trail"`` (3), ``"increment"`` (4),
    ``"box"`` (5), ``"acceleration"`` (6), ``"expansion"`` (7) and ``"iteration"`` (8).
    The numbers are new each time, unless you give a ``seed``.
    """
    from .forms import QuestionForm

    return QuestionForm(name, seed)
