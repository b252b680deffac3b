"""Runs an attempt on some cases, and recognises the usual mistakes by what they return."""

import copy
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .guard import Endless, Guard, Outcome
from .values import close, plain, shown, told_apart

Function = Callable[..., Any]
_Case = tuple[Any, ...]


@dataclass(frozen=True)
class Feedback:
    """True if the attempt is right. It displays as its message, which is plain text."""

    passed: bool
    message: str
    line: int | None = None  #: The student's line at fault, if one is.
    printed: str = ""  #: What the attempt printed, on the case that the message is about.
    mistake: str = ""  #: A short label for the mistake, if it was recognised.

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        printed = self.printed.rstrip()
        return f"{self.message}\n\nIt printed:\n{printed}" if printed else self.message


NOT_STARTED = Feedback(False, "Not solved yet: your function returns nothing. Replace the `...`.")
_PRINTS = "Your function prints, but returns nothing. Hand the answer back with `return`."


def agree(got: Any, wanted: Any) -> bool:
    """Are these the same numbers, but for rounding?"""
    return close(plain(got), plain(wanted), 1e-9, 1e-14)


def not_a_function(attempt: Any, name: str) -> Feedback | None:
    if callable(attempt):
        return None
    return Feedback(False, f"Pass the function itself, with no brackets: {name}.")


def returned_nothing(outcome: Outcome) -> Feedback:
    if not outcome.printed:
        return NOT_STARTED
    return Feedback(False, f"Not yet. {_PRINTS}", None, outcome.printed, "print for return")


@dataclass
class _Try:
    """One call of the attempt."""

    case: _Case
    after: _Case  # its arguments, as it left them
    outcome: Outcome
    got: Any  # a copy of what it returned, made at once


@dataclass(frozen=True)
class Checker:
    """Call it with your function. It says what is wrong, or that nothing is."""

    answer: Function
    cases: Sequence[_Case]  # the simplest first
    mistakes: Mapping[str, Function]  # a hint, and a function that has the mistake
    #: Given (got, wanted, case), is the result right?
    accepts: Callable[[Any, Any, _Case], bool] = lambda got, wanted, case: close(got, wanted)
    #: Given (got, *case), a picture or a remark that helps with a failing case.
    explain: Callable[..., str] = lambda got, *case: ""
    #: Kinds of case, so that a half-finished answer hears which half is done.
    kinds: Mapping[str, Callable[..., bool]] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)  #: For each hint, its short label.

    def __call__(self, attempt: Function) -> Feedback:
        refusal = not_a_function(attempt, self.answer.__name__)
        if refusal is not None:
            return refusal
        tries = list(self._run(attempt))
        if isinstance(tries[-1].outcome.error, Endless):
            return self._raised(tries[-1])
        if all(not t.outcome.error and (t.got is None or t.got is ...) for t in tries):
            return returned_nothing(tries[0].outcome)
        fault = self._side_effect(tries)
        if fault is not None:
            return fault
        wrong = [each for each in tries if not self._is_right(each)]
        if not wrong:
            return Feedback(True, f"Correct on all {len(tries)} cases.")
        return self._raised(wrong[0]) if wrong[0].outcome.error else self._wrong(tries, wrong)

    def _run(self, attempt: Function) -> Iterator[_Try]:
        for case in self.cases:
            given = copy.deepcopy(case)
            outcome = Guard().run(attempt, *given)
            yield _Try(case, given, outcome, plain(outcome.value))
            if isinstance(outcome.error, Endless):
                return

    def _is_right(self, tried: _Try) -> bool:
        wanted = self.answer(*tried.case)
        return not tried.outcome.error and self.accepts(tried.got, wanted, tried.case)

    def _call(self, case: _Case) -> str:
        return self.answer.__name__ + "(" + ", ".join(shown(each, 15) for each in case) + ")"

    def _say(self, tried: _Try, *lines: str) -> Feedback:
        message = "Not yet. " + "\n".join(filter(None, lines))
        label = self.labels.get(lines[0], "")
        return Feedback(False, message, tried.outcome.line, tried.outcome.printed, label)

    def _raised(self, tried: _Try) -> Feedback:
        trouble = f"{self._call(tried.case)} {tried.outcome.trouble()}"
        first = tried.case is self.cases[0]  # then the case is not what is special
        return self._say(tried, trouble, "" if first else self.explain(None, *tried.case))

    def _side_effect(self, tries: list[_Try]) -> Feedback | None:
        names = inspect.signature(self.answer).parameters
        for tried in tries:
            for name, before, after in zip(names, tried.case, tried.after, strict=False):
                if isinstance(before, list) and not close(plain(after), before, share=0):
                    return self._say(
                        tried,
                        f"Your function changed its argument `{name}`, which the search still "
                        f"needs. Work on a copy, such as list({name}).",
                        f"{self._call(tried.case)} left {name} as {shown(after, 6)}.",
                    )
        for tried, following in zip(tries, tries[1:], strict=False):
            if isinstance(tried.got, list) and tried.outcome.value is following.outcome.value:
                return self._say(
                    tried, "Every call returns the very same list. Start a new one inside it."
                )
        return None

    def _wrong(self, tries: list[_Try], wrong: list[_Try]) -> Feedback:
        first = wrong[0]
        got, wanted = told_apart(first.got, self.answer(*first.case))
        evidence = f"{self._call(first.case)}\nshould give {wanted},\nbut gave {got}."
        if first.got is None and self.answer(*first.case) is not None and not self._hint(tries):
            hint = _PRINTS if first.outcome.printed else "In this case it returns nothing."
        elif isinstance(first.got, Iterator):
            hint = "That makes its values only when asked. Put list(...) around it."
        else:
            hint = self._hint(tries) or self._done_so_far(wrong) + "Work this case out on paper:"
        return self._say(first, hint, evidence, self.explain(first.got, *first.case))

    def _hint(self, tries: list[_Try]) -> str:
        """The mistake that does what the attempt did, in every single case."""
        for hint, mistaken in self.mistakes.items():
            if all(self._explains(mistaken, each) for each in tries):
                return hint
        return ""

    def _explains(self, mistaken: Function, tried: _Try) -> bool:
        try:
            expected = mistaken(*copy.deepcopy(tried.case))
        except (ArithmeticError, LookupError, ValueError):
            return not self._is_right(tried)
        if self._is_right(tried):
            return self.accepts(expected, self.answer(*tried.case), tried.case)
        return tried.outcome.error is None and close(tried.got, expected, 1e-9, 1e-300)

    def _done_so_far(self, wrong: list[_Try]) -> str:
        done = [
            kind for kind, is_it in self.kinds.items() if not any(is_it(*t.case) for t in wrong)
        ]
        return f"It is right when the peak is {' or '.join(done)}. " if done else ""
