"""What a chapter calls to show a question. A page imports this, and has no widgets."""

import random
from typing import Any

from ..players.bundle import read

_ASKED = 30  # questions that a form holds. "Another one" goes round them


def by_hand(name: str, seed: int | None = None) -> Any:
    """A question to work by hand, which points out the first wrong step.

    The names are ``"grid"`` (chapter 2), ``"wheel"`` and ``"trail"`` (3), ``"increment"`` (4),
    ``"box"`` (5), ``"acceleration"`` (6), ``"expansion"`` (7) and ``"iteration"`` (8).
    The numbers are new each time, unless you give a ``seed``.
    """
    from ..players.asking import Asking
    from .questions import panel, still

    first = random.SystemRandom().randrange(10**9) if seed is None else seed
    form = panel(name, range(first, first + _ASKED))
    # A stored output must not change between runs, so the still has no random seed.
    return Asking("form", read("hosts/form_widget.css"), still(name, seed or 0), html=form)
