"""An exercise's known mistakes. Each is recognised by what it returns, however it was written."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from .values import Hint

Function = Callable[..., Any]
#: Each is a short label that never changes, a hint, then one or more ways to make the mistake.
#: A way is a function, or an edit of our own answer's text: "old => new", or several with " && ".
Mistakes = list[tuple[Any, ...]]

_text_of = cache(inspect.getsource)


@cache
def edited(ours: Function, edits: str) -> Function:
    """Our function, with these changes to its text."""
    text = _text_of(ours)
    for edit in edits.split(" && "):
        old, _, new = edit.partition(" =>")
        if old not in text:
            raise LookupError(f"{ours.__name__} has no {old!r} to change")
        text = text.replace(old, new.strip())
    names = dict(ours.__globals__)
    exec(compile(text, __file__, "exec"), names)
    return names[ours.__name__]


class Slip(NamedTuple):
    """Call it to make the mistake."""

    hint: Hint
    ours: Function
    way: Function | str

    def __call__(self, *case: Any) -> Any:
        return (edited(self.ours, self.way) if isinstance(self.way, str) else self.way)(*case)


def slips_of(ours: Function, mistakes: Mistakes) -> list[Slip]:
    return [Slip(Hint(label, hint), ours, way) for label, hint, *ways in mistakes for way in ways]


def in_pairs(slips: Iterable[Slip]) -> Iterator[Slip]:
    """Two mistakes at once, each made in its first way."""
    first: dict[str, Slip] = {}
    for slip in slips:
        if isinstance(slip.way, str):
            first.setdefault(slip.hint.label, slip)
    for one, two in combinations(first.values(), 2):
        words = f"It behaves as if it had two slips.\n1. {one.hint.words}\n2. {two.hint.words}"
        yield Slip(Hint(one.hint.label, words), one.ours, f"{one.way} && {two.way}")
