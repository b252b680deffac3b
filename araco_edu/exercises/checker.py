"""Runs an attempt on some cases, and recognises the usual mistakes by what they return."""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

Function = Callable[..., Any]


@dataclass(frozen=True)
class Feedback:
    """True if the attempt is right. It displays as its message."""

    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.message


NOT_STARTED = Feedback(False, "Not solved yet: your function returns nothing. Replace the `...`.")


def agree(got: Any, wanted: Any) -> bool:
    try:
        a, b = np.asarray(got), np.asarray(wanted, dtype=float)
    except (TypeError, ValueError):
        return False
    return a.dtype.kind in "fiu" and a.shape == b.shape and np.allclose(a, b, 1e-9, 1e-14)


def shown(value: Any) -> str:
    if isinstance(value, list | tuple | np.ndarray) and np.iterable(value):
        inner = ", ".join(shown(each) for each in value)
        return f"({inner})" if isinstance(value, tuple) else f"[{inner}]"
    return f"{value:.10g}" if isinstance(value, float) else getattr(value, "__name__", repr(value))


@dataclass(frozen=True)
class Checker:
    """Call it with your function. It says what is wrong, or that nothing is."""

    answer: Function
    cases: Sequence[tuple[Any, ...]]
    mistakes: Mapping[str, Function]  # a hint, and a function that has the mistake

    def __call__(self, attempt: Function) -> Feedback:
        name = self.answer.__name__
        if not callable(attempt):
            return Feedback(False, f"Pass the function itself, with no brackets: {name}.")
        calls = [f"{name}{shown(case)}" for case in self.cases]
        results = []
        for call, case in zip(calls, self.cases, strict=True):
            try:
                results.append(attempt(*copy.deepcopy(case)))
            except Exception as error:
                return Feedback(False, f"Not yet. {call} raised {type(error).__name__}: {error}")
        if all(result is None or result is ... for result in results):
            return NOT_STARTED

        wanted = [self.answer(*case) for case in self.cases]
        wrong = [i for i, result in enumerate(results) if not agree(result, wanted[i])]
        if not wrong:
            return Feedback(True, f"Correct on all {len(results)} cases.")
        first = wrong[0]
        evidence = (
            f"{calls[first]} should give {shown(wanted[first])}, not {shown(results[first])}."
        )
        return Feedback(False, f"Not yet. {self._hint(results, wrong)}\n{evidence}")

    def _hint(self, results: list[Any], wrong: list[int]) -> str:
        """The mistake most like the attempt, if it explains half of the wrong answers."""
        matches = {
            hint: {i for i, case in enumerate(self.cases) if agree(results[i], mistaken(*case))}
            for hint, mistaken in self.mistakes.items()
        }
        likely = [hint for hint in matches if 2 * len(matches[hint] & set(wrong)) >= len(wrong)]
        return max(likely, key=lambda h: len(matches[h]), default="Work this case out on paper:")
