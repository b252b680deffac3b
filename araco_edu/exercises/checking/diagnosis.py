"""Says why a function failed. The surest evidence is heard first, and a guess is never made."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from . import edits
from .guard import CallOutcome, Endless, outcome_of
from .known_mistakes import Slip
from .repair import Working, Workshop
from .source import Source, sure_faults, unused_arguments, unused_results
from .values import Hint, are_numbers, close, is_number, plain

PRINTS = Hint(
    "print for return",
    "Your function prints, but returns nothing. Hand the answer back with `return`.",
)
NO_RETURN = Hint("no return", "Your function returns nothing. Hand the answer back with `return`.")
#: Errors that may be only the echo of a slip on another line.
_ECHOES = (
    "index past the end", "variable not set", "division by zero", "not in the list", "empty list",
    "endless loop", "outside the domain", "list for number", "number for list", "number too large",
)  # fmt: skip


@dataclass
class Try:
    """One call of the attempt."""

    case: tuple[Any, ...]
    after: tuple[Any, ...]  # its arguments, as it left them
    outcome: CallOutcome
    got: Any  # a copy of what it returned, made at once
    wanted: Any
    is_right: bool


class Diagnosis:
    """``is_right`` is given a result and its case. At least one of the tries is wrong."""

    def __init__(self, source: Source, tries: list[Try], is_right: Callable[..., bool]) -> None:
        self.source, self.tries, self.is_right = source, tries, is_right
        self.wrong = [each for each in tries if not each.is_right]
        # The case to talk about. If most raise an error, a wrong value before them is a fluke.
        errors = [each for each in tries if each.outcome.error]
        plain_errors = [each for each in errors if each.outcome.mistake not in _ECHOES]
        self.first = plain_errors[0] if len(plain_errors) > len(tries) / 2 else self.wrong[0]
        if errors and isinstance(errors[-1].outcome.error, Endless) and len(tries) < 20:
            self.first = errors[-1]  # too few cases ran to tell one slip from another
        self._errors_are_few = len(errors) < len(tries) / 5

    def hint(
        self, ours: Any, slips: Sequence[Slip], working: Working, clue: Callable[..., Hint | None]
    ) -> Hint | None:
        """The arguments are a ``Checker``'s."""
        first, cases = self.first, [each.case for each in self.tries]
        if first.outcome.error and first.outcome.mistake not in _ECHOES:
            return next(self._known(slips), None)
        shop = Workshop(self.source, [cases[0], first.case, *cases[1:]], self.is_right)
        if sure := next(self._sure(shop, slips), None):
            return sure
        cause = next(self._causes(shop, ours, slips, working), None)
        effect = None
        if self._has_shape():  # a clue that makes no sense of an odd result is no clue
            effect = outcome_of(clue, first.got, first.wanted, *first.case).value
        if cause and effect:
            return cause._replace(label=effect.label, words=f"{effect.words}\n{cause.words}")
        return cause or effect

    def _sure(self, shop: Workshop, slips: Sequence[Slip]) -> Iterator[Hint]:
        """Hints that tell the whole story."""
        yield from sure_faults(self.source)
        layout = shop.mend(edits.of_layout(self.source))
        for known in self._known(slips):
            places = layout or shop.mend(edits.of_signs(self.source))
            # A change of layout says more. Any other may only cancel the slip on another line.
            if len({each.line for each in places}) == 1 and (
                layout or places[0].label == known.label
            ):
                more = f"\n{places[0].words}" * (places[0].label != known.label)
                known = places[0]._replace(label=known.label, words=known.words + more)
            yield known
        yield from _singled_out(layout)
        if not self.first.outcome.error:
            yield from self._from_values()

    def _causes(
        self, shop: Workshop, ours: Any, slips: Sequence[Slip], working: Working
    ) -> Iterator[Hint]:
        """The best first. Each search is made only if those before it found nothing."""
        yield from _singled_out(shop.mend(edits.of_signs(self.source)))
        if self._is_rounded():
            yield Hint("rounded", "Your results are rounded. The search needs every digit.")
        yield from _singled_out(
            shop.mend(edits.of_ingredients(self.source, _numbers(ours), self.first.case))
        )
        if self.first.outcome.error:
            return  # the error says more than what follows would
        yield from shop.fill_in(working)
        if self.first.got is None and all(each.wanted is not None for each in self.tries):
            words = "In this case it returns nothing: it gets to its end, and meets no `return`."
            yield Hint("no return in some cases", words)
        yield from unused_arguments(self.source)
        yield from unused_results(self.source)

    def _has_shape(self) -> bool:
        got, wanted = self.first.got, self.first.wanted
        if self.first.outcome.error or not isinstance(wanted, list | tuple):
            return not self.first.outcome.error and (got is None or is_number(got))
        if not isinstance(got, list | tuple) or not are_numbers([x for x in got if x is not None]):
            return False
        return isinstance(wanted, list) or len(got) == len(wanted)

    def _known(self, slips: Iterable[Slip]) -> Iterator[Hint]:
        """The mistakes that do what the attempt did, wherever it gave an answer."""
        tries = [self.first, *self.tries]
        # Many a slip gives one result whatever the case, so that singles out no change to our code.
        is_stuck = len(self.tries) > 2 and all(close(t.got, self.first.got) for t in tries)
        for slip in slips:
            if is_stuck and isinstance(slip.way, str) and not self.first.outcome.error:
                continue
            is_seen = False
            for tried in tries:
                error = tried.outcome.error
                try:
                    expected = slip(*plain(tried.case))
                except Exception as raised:
                    if tried.is_right:
                        break
                    is_seen |= type(raised) is type(error) and tries[1].is_right
                    continue
                if tried.is_right:
                    if not self.is_right(expected, tried.case):
                        break
                elif not error and _is_like(tried.got, expected):
                    is_seen = True
                elif not error or tried is self.first or not self._errors_are_few:
                    break
            else:
                if is_seen:
                    yield slip.hint

    def _from_values(self) -> Iterator[Hint]:
        """What can be said of any exercise's results."""
        got, wanted = self.first.got, self.first.wanted
        many, is_many = isinstance(wanted, list | tuple), isinstance(got, list | tuple)
        need = "a list" if isinstance(wanted, list) else "two values" if many else "one number"
        if got is None and self.first.outcome.printed:
            yield PRINTS
        elif got is ...:
            yield Hint("... left in", "In this case it gets as far as `return ...`. Replace that.")
        elif isinstance(got, Iterator | range):
            yield Hint(
                "not a list", "That makes its values only when asked. Put list(...) around it."
            )
        elif isinstance(got, str) or is_many and any(isinstance(each, str) for each in got):
            yield Hint("text for number", f"That is text. Return {need}, with no quotes or str().")
        elif callable(got):
            yield Hint("function not called", "That is a function. Call it, with round brackets.")
        elif isinstance(got, set | dict):
            yield Hint("wrong shape", f"Curly brackets make a {type(got).__name__}. Return {need}.")
        elif is_many and len(got) == 1 and close(got[0], wanted):
            yield Hint("wrong shape", "The answer is wrapped in a list. Take off the outer [ ].")
        elif is_many and are_numbers(wanted) and any(isinstance(x, list | tuple) for x in got):
            yield Hint("wrong shape", "Each entry should be one number, but one is a list or pair.")
        elif many and is_number(got) or is_many and is_number(wanted):
            yours = f"{len(got)} values" if is_many else "one number"
            yield Hint("wrong shape", f"Your function returns {yours}, but should return {need}.")
        elif is_many and isinstance(wanted, tuple) and len(got) != len(wanted):
            words = f"Return {need}, not {len(got)}. A comma separates values: a decimal has a dot."
            yield Hint("wrong shape", words)
        elif (
            isinstance(wanted, tuple)
            and all(close(t.got, t.case[:2]) for t in self.wrong[:9])
            and len(self.wrong) > len(self.tries) / 2
        ):
            yield Hint(
                "arguments returned",
                "Those are the values that you were given. Return the new ones.",
            )
        elif many and all(close(each.got, each.wanted[::-1]) for each in self.wrong):
            yield Hint("reversed", "The values are right, but in the opposite order.")

    def _is_rounded(self) -> bool:
        changed = set()
        for tried in self.wrong:
            got, wanted = (x if are_numbers(x) else [x] for x in (tried.got, tried.wanted))
            if not (are_numbers([*got, *wanted]) and len(got) == len(wanted)):
                return False
            for a, b in zip(got, wanted, strict=True):
                if not close(a, b):
                    if all(a != round(b, places) for places in range(16)):
                        return False
                    changed.add(b)
        return len(changed) > 2


def _is_like(got: Any, expected: Any) -> bool:
    size = max(map(abs, expected), default=0) if are_numbers(expected) else 0
    return got is expected or close(got, expected, 1e-9, 1e-13 * size)


def _singled_out(places: list[Hint]) -> Iterator[Hint]:
    """Two lines can make up for each other, and then we cannot tell which is the slip."""
    if len(lines := sorted({each.line or 0 for each in places})) > 1:
        listed = " or ".join(map(str, lines))
        yield Hint("", f"One small change would mend it, on line {listed}. We cannot tell which.")
    yield from places[:1]


def _numbers(ours: Any) -> list[float]:
    """The numbers that our own answer uses, and a few that any might."""
    code = getattr(ours, "__code__", None)
    used = [*code.co_consts, *map(ours.__globals__.get, code.co_names)] if code else []
    return list(dict.fromkeys([0, 1, 2, *filter(is_number, used)]))
