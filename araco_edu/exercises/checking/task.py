"""What an exercise is. Each module in ``tasks`` makes one ``Task``."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .checker import Checker, Feedback, Function
from .known_mistakes import Mistakes, slips_of
from .values import are_numbers


class Needs(NamedTuple):
    """The least that the search needs a part to return, be it right or wrong."""

    words: str
    met_by: Callable[..., bool]  # given (result, *arguments)


PAIR = Needs("two numbers", lambda got, *_: are_numbers(got) and len(got) == 2)
BOX = Needs("two numbers, the lower first", lambda got, *_: PAIR.met_by(got) and got[0] <= got[1])


class Task(NamedTuple):
    name: str
    chapter: str  # its notebook, without the ending
    ours: Function
    check: Callable[[Function], Feedback]
    needs: Needs | None = None  # only a part of the search has any
    twin: str = ""  # what the engine calls the same step, which an answer may not lean on either
    earlier_stubs: tuple[str, ...] = ()  # a saved notebook that still has one holds no answer
    #: Which steps of a failed attempt are right, for an assignment that gives a share for each.
    steps: Callable[[Function], dict[str, bool]] | None = None

    def passes(self, attempt: Function) -> bool:
        """The verdict alone, without the search for a hint."""
        verdict = self.check.passes if isinstance(self.check, Checker) else self.check
        return bool(verdict(attempt))


def by_cases(
    ours: Function,
    chapter: str,
    cases: Iterable[tuple[Any, ...]],
    mistakes: Mistakes,
    picture: Callable[..., str] = lambda got, *case: "",
    needs: Needs | None = None,
    twin: str = "",
    **options: Any,
) -> Task:
    """An exercise whose answer must agree with ``ours``, on each tuple of arguments in ``cases``.

    Each of the ``mistakes`` is a label for the marks, a hint, and a function that makes it.
    """
    checker = Checker(ours, list(cases), slips_of(ours, mistakes), explain=picture, **options)
    return Task(ours.__name__, chapter, ours, checker, needs, twin)
