"""What a generator writes its question on."""

import math
import random
from collections.abc import Mapping, Sequence
from itertools import product
from typing import TypeVar

from ...working.formulas import is_short, names_in, tidy, value_of, with_numbers, written
from .steps import QuestionStep

_T = TypeVar("_T")


class Unsuitable(Exception):
    """These numbers make a poor question, so others are drawn."""


def _last_place(answer: float) -> float:
    """The last digit that must be kept: the third figure, or the second of one such as 0.42."""
    if answer == 0:
        return 0
    power = int(f"{answer:e}".partition("e")[2])
    return 10.0 ** (-2 if power == -1 else power - 2)


def _once_rounded(span: tuple[float, float], place: float) -> set[float]:
    """The extremes of what a reader may carry on from this span. A half may go either way."""
    values = list(span)
    for unit in (place, place / 10, place / 100, place / 1000) if place else ():
        values.append(math.ceil(span[0] / unit - 0.500001) * unit)
        values.append(math.floor(span[1] / unit + 0.500001) * unit)
    return {tidy(min(values)), tidy(max(values))}


class Working:
    def __init__(self, rng: random.Random) -> None:
        self._rng = rng
        self._values: dict[str, float] = {}
        self._carried: dict[str, set[float]] = {}
        self._named: dict[str, str] = {}  # each earlier formula, and the name of its answer
        self.text: list[str] = []
        self.steps: list[QuestionStep] = []
        self.prefix = ""  #: Opens the label of each step that follows.

    def pick(self, options: Sequence[_T]) -> _T:
        """Python promises the same numbers from ``random()`` in every version, but not choices."""
        return options[int(self._rng.random() * len(options))]

    def require(self, condition: bool) -> None:
        if not condition:
            raise Unsuitable

    def know(self, values: Mapping[str, float]) -> None:
        """Give exact numbers the names that formulas and ``say`` use."""
        self._values |= values
        self._carried |= {name: {value} for name, value in values.items()}

    def say(self, paragraph: str) -> None:
        """Add to the question's text. ``{k}`` stands for the number that is known as k."""
        self.text.append(paragraph.format_map({n: written(v) for n, v in self._values.items()}))

    def _span(self, formula: str, *others: float) -> tuple[float, float]:
        """The least and the most that it gives, with earlier answers rounded."""
        names = names_in(formula)
        corners = product(*(self._carried[each] for each in names))
        results = [value_of(formula, dict(zip(names, each, strict=True))) for each in corners]
        return min(*others, *results), max(*others, *results)

    def calculate(
        self,
        name: str,
        label: str,
        formula: str,
        answer: float,
        mistakes: Mapping[str, str] | None = None,
        *,
        exact: bool = False,
        held_back: bool = False,
    ) -> None:
        """A step of arithmetic. ``answer`` is the textbook's, and ``formula`` must agree with it.

        ``mistakes`` has a hint for each wrong formula. Later formulas know the answer as ``name``.
        """
        answer, names = tidy(answer), names_in(formula)
        if not math.isclose(value_of(formula, self._values), answer, abs_tol=1e-7):
            raise RuntimeError(f"{formula} does not give the textbook's {answer}: {self._values}")
        span = self._span(formula, answer)
        place = 0 if exact else _last_place(answer)

        wrong = [(value_of(each, self._values), hint) for each, hint in (mistakes or {}).items()]
        wrong = [(value, hint) for value, hint in wrong if abs(value - answer) > 1e-7]
        # A wrong method must not pass for rounding.
        self.require(not any(span[0] - place <= value <= span[1] + place for value, _ in wrong))

        # Where an earlier step's formula is part of this one, a reader may put in their answer.
        for earlier, known in self._named.items():
            shorter = formula.replace(earlier, known)
            if set(names_in(shorter)) <= set(self._values):
                if math.isclose(value_of(shorter, self._values), answer, abs_tol=1e-7):
                    span = self._span(shorter, *span)
        self._named[formula] = name

        rule, shown = formula.replace("_", " "), {n: written(self._values[n]) for n in names}
        sides = " = ".join(dict.fromkeys([rule, with_numbers(formula, shown)]))
        worked = f"{sides} {'=' if is_short(answer) else '≈'} {written(answer)}"
        if names == [formula]:
            worked = sides
        step = self.prefix + label, f"It is {rule}.", worked, answer, span, tidy(place / 2), wrong
        self.steps.append(QuestionStep(*step, held_back=held_back))
        self._values[name], self._carried[name] = answer, _once_rounded(span, place)

    def decide(
        self,
        name: str,
        label: str,
        rule: str,
        because: str,
        answer: float,
        mistakes: Mapping[float, str] | None = None,
    ) -> None:
        """A step whose answer is found by looking, and is exact. ``because`` leads up to it."""
        answer = tidy(answer)
        wrong = [(tidy(v), hint) for v, hint in (mistakes or {}).items() if tidy(v) != answer]
        worked = f"{because} {written(answer)}"
        step = QuestionStep(
            self.prefix + label, rule, worked, answer, (answer, answer), mistakes=wrong
        )
        self.steps.append(step)
        self.know({name: answer})

    def choose(
        self, label: str, rule: str, because: str, options: Sequence[str], right: int
    ) -> None:
        worked, span = f"{because} So: {options[right]}", (right, right)
        self.steps.append(
            QuestionStep(self.prefix + label, rule, worked, right, span, options=[*options])
        )
