"""Runs an attempt on some cases, and recognises the usual mistakes by what they return."""

import ast
import copy
import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import Any

from .diagnosis import NO_RETURN, PRINTS, Diagnosis, Try
from .guard import CallOutcome, Endless, Guard
from .known_mistakes import Function, Slip
from .lending import lend
from .repair import Working
from .source import Source
from .their_working import their_working
from .values import Hint, close, is_number, plain, shown, told_apart

_Case = tuple[Any, ...]


@dataclass(frozen=True)
class Feedback:
    """True if the attempt is right. It displays as its message, which is plain text."""

    passed: bool
    message: str
    line: int | None = None  #: The student's line at fault, if one is.
    printed: str = ""  #: What the attempt printed, on the case that the message is about.
    mistake: str = ""  #: A short label for the mistake, if it was recognised.
    #: What the attempt raised, on the case that the message is about.
    error: BaseException | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        printed = self.printed.rstrip()
        return f"{self.message}\n\nIt printed:\n{printed}" if printed else self.message


NOT_STARTED = Feedback(False, "Not solved yet: your function returns nothing. Replace the `...`.")


def not_a_function(attempt: Any, name: str) -> Feedback | None:
    if callable(attempt):
        return None
    return Feedback(False, f"Pass the function itself, with no brackets: {name}.")


def not_yet(hint: Hint, outcome: CallOutcome, *evidence: str) -> Feedback:
    """The hint, and then what was seen."""
    message = "Not yet. " + "\n".join(filter(None, [str(hint), *evidence]))
    line, label = hint.line or outcome.line, hint.label or outcome.mistake
    return Feedback(False, message, line, outcome.printed, label, outcome.error)


def wrong_def(attempt: Function, name: str, arguments: Sequence[str]) -> Hint | None:
    """Are the arguments too few, too many, or in another order?"""
    try:
        signature = inspect.signature(attempt)
        signature.bind(*arguments)
        theirs = list(signature.parameters)
        if theirs == list(arguments) or sorted(theirs) != sorted(arguments):
            return None
    except ValueError:
        return None
    except TypeError:
        pass
    words = f"Keep the arguments as they were given, in this order: {name}({', '.join(arguments)})."
    return Hint("def line changed", words)


def returned_nothing(outcome: CallOutcome, source: Source) -> Feedback | None:
    """Why nothing came back, unless the function does have a value to return."""
    own = list(ast.walk(source.function)) if source.function else []
    values = [each.value for each in own if isinstance(each, ast.Return)]
    if outcome.value is None and any(
        each and not isinstance(each, ast.Constant) for each in values
    ):
        return None
    if outcome.printed:
        return not_yet(PRINTS, outcome)
    work = any(isinstance(each, ast.Name) for each in own)
    return not_yet(NO_RETURN, outcome) if work and outcome.value is None else NOT_STARTED


@dataclass(frozen=True)
class Checker:
    """Call it with your function. It says what is wrong, or that nothing is."""

    answer: Function
    cases: Sequence[_Case]  # the simplest first
    slips: Sequence[Slip]  # every way to make each known mistake
    #: Given (got, wanted, case), is the result right?
    accepts: Callable[[Any, Any, _Case], bool] = lambda got, wanted, case: close(got, wanted)
    #: Given (got, *case), a picture or a remark that helps with a failing case.
    explain: Callable[..., str] = lambda got, *case: ""
    #: Kinds of case, so that a half-finished answer hears which half is done.
    kinds: Mapping[str, Callable[..., bool]] = field(default_factory=dict)
    #: Given a case, the steps on the way to its answer, as {"label: what it is": value}.
    working: Working = lambda *case: {}
    #: Given (got, wanted, *case), where ``got`` has the right shape, which part of it is wrong.
    clue: Callable[..., Hint | None] = lambda got, wanted, *case: None

    def __call__(self, attempt: Function) -> Feedback:
        refusal = not_a_function(attempt, self.answer.__name__)
        if refusal is not None:
            return refusal
        lend(attempt, self.answer.__name__)
        tries = list(self._run(attempt))
        fault = self._side_effect(tries)
        if fault is None and all(each.is_right for each in tries):
            return Feedback(True, f"Correct on all {len(tries)} cases.")
        if hint := wrong_def(attempt, self.answer.__name__, self._arguments()):
            return not_yet(hint, CallOutcome())
        source = Source(attempt)
        if all(not t.outcome.error and (t.got is None or t.got is ...) for t in tries):
            if (nothing := returned_nothing(tries[0].outcome, source)) is not None:
                return nothing
        return self._wrong(attempt, source, tries) if fault is None else fault

    def passes(self, attempt: Function) -> bool:
        """The verdict alone, which is quicker to reach than the reason for a failure."""
        tries = []
        for tried in self._run(attempt):
            if not tried.is_right:
                return False
            tries.append(tried)
        return self._side_effect(tries) is None

    def _arguments(self) -> list[str]:
        return list(inspect.signature(self.answer).parameters)[: len(self.cases[0])]

    def _run(self, attempt: Function) -> Iterator[Try]:
        for case in self.cases:
            given, wanted = copy.deepcopy(case), self.answer(*case)
            outcome = Guard().run(attempt, *given)
            got = plain(outcome.value)
            is_right = not outcome.error and self.accepts(got, wanted, case)
            yield Try(case, given, outcome, got, wanted, is_right)
            # A vast power now would be a vaster one next, and no guard can interrupt that.
            if isinstance(outcome.error, Endless) or type(got) is int and not is_number(got):
                return

    def _is_right(self, got: Any, case: _Case) -> bool:
        return self.accepts(got, self.answer(*case), case)

    def _call(self, case: _Case) -> str:
        return self.answer.__name__ + "(" + ", ".join(shown(each, 15) for each in case) + ")"

    def _side_effect(self, tries: list[Try]) -> Feedback | None:
        tries = list(takewhile(lambda tried: not tried.outcome.error, tries))
        names = self._arguments()
        for tried in tries:
            for name, before, after in zip(names, tried.case, tried.after, strict=False):
                if isinstance(before, list) and plain(after) != before:
                    words = (
                        f"Your function changed its argument `{name}`, which the search still "
                        f"needs. Work on a copy, such as list({name}). `new = {name}` makes no "
                        "copy, but only a second name for the same list."
                    )
                    left = f"{self._call(tried.case)} left {name} as {shown(after, 6)}."
                    return not_yet(Hint("argument changed", words), tried.outcome, left)
        for tried, following in pairwise(tries):
            if isinstance(tried.got, list) and tried.outcome.value is following.outcome.value:
                words = "Every call returns the very same list. Start a new one inside it."
                return not_yet(Hint("one list for every call", words), tried.outcome)
        return None

    def _wrong(self, attempt: Function, source: Source, tries: list[Try]) -> Feedback:
        diagnosis = Diagnosis(source, tries, self._is_right)
        first, call = diagnosis.first, self._call(diagnosis.first.case)
        hint = diagnosis.hint(self.answer, self.slips, self.working, self.clue)
        if first.outcome.error:
            picture = "" if first is tries[0] else self.explain(None, *first.case)
            return not_yet(hint or Hint("", ""), first.outcome, first.outcome.report(call), picture)
        got, wanted = told_apart(first.got, first.wanted)
        evidence = f"{call}\nshould give {wanted},\nbut gave {got}."
        hint = hint or Hint("", self._done_so_far(diagnosis.wrong) + "Work this case out on paper:")
        is_known = hint.line or any(hint.words == slip.hint.words for slip in self.slips)
        working = "" if is_known else their_working(source, attempt, first.case)
        return not_yet(hint, first.outcome, evidence, self.explain(first.got, *first.case), working)

    def _done_so_far(self, wrong: list[Try]) -> str:
        done = [
            kind for kind, is_it in self.kinds.items() if not any(is_it(*t.case) for t in wrong)
        ]
        return f"It is right when the peak is {' or '.join(done)}. " if done else ""
