"""Stores a question's numbers in its page, for ``frontend/page/by_hand.ts`` to ask."""

import re
from functools import cache

from ...views.controls.questions import panel

SEEDS = 200
_CALL = re.compile(r"""(?m)^by_hand\(["'](\w+)["']\)\s*\Z""")


def asked_in(source: str) -> str | None:
    """The name of the question that this cell ends in, if it does."""
    return call[1] if (call := _CALL.search(source)) else None


@cache
def question_html(name: str) -> str:
    return panel(name, range(SEEDS))
