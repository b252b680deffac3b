"""The one way in which an answer is run: on a page, in the kit, and in marking.

An answer sees its own code, the textbook's names, ``textbook``, ``kit``, ``display``, the checkers,
and the other exercises' functions. Those are the student's own where they come earlier in the
course and are right. Otherwise they are ours, so one slip costs one mark.
"""

import random
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from types import SimpleNamespace
from typing import Any

from ... import textbook
from ..._swap import textbook_names, textbook_with
from ..checking.checker import Function
from ..checking.guard import CallOutcome
from ..checking.loop_recorder import Witness
from ..tasks import PARTS, TASKS
from .cells import Answer

Box = Sequence[tuple[float, float]]
Point = list[float]
_NAMES = frozenset(textbook_names())


@dataclass(frozen=True)
class Parts:
    """The textbook with these parts in it, which is what an answer knows as ``kit``."""

    parts: SimpleNamespace
    _books: dict[tuple[Function, ...], SimpleNamespace] = field(
        default_factory=dict, compare=False, init=False
    )

    def __getattr__(self, name: str) -> Any:
        if name in PARTS:
            return getattr(self.parts, name)
        if name not in _NAMES:
            raise AttributeError(
                f"the kit has no {name}: it has {', '.join(PARTS)}, and the rest of the textbook"
            )
        return getattr(self._book(), name)

    def send_ants(
        self, f: Callable[[Point], float], box: Box, k: int, rng: Any
    ) -> tuple[list[list[float]], Point, float]:
        """Steps 1 to 3. Returns each variable's pheromone, the best point and its value."""
        if isinstance(f, Witness):
            return f.send_ants(list(box), k, rng)
        return self._book().send_ants(f, box, k, rng)

    def search(
        self, f: Callable[[Point], float], box: Box, iterations: int, seed: Any = 0
    ) -> tuple[Point, float]:
        """All nine steps. Returns the best point and its value, as ``iterate`` would find them.

        Where there is no NumPy, as on a page of the book, the seed is for ``random.Random``.
        An ``rng`` may take the seed's place, so this can stand in for ``my_araco``.
        """
        book = textbook_with(**vars(self.parts), send_ants=self.send_ants)
        best: tuple[Point, float] = [], float("inf")
        for record in islice(book.search(f, box, _generator(seed)), iterations):
            best = record.best_x, record.best_f
        return best

    def _book(self) -> SimpleNamespace:
        """The textbook with these parts in it. A loop asks for this at every step, so keep it."""
        parts = tuple(vars(self.parts).values())
        if parts not in self._books:
            self._books[parts] = textbook_with(**vars(self.parts))
        return self._books[parts]

    def loop_names(self) -> dict[str, Any]:
        """What a student's own loop may call."""
        names = {name: getattr(self, name) for name in _NAMES if name != "search"}
        return names | {"kit": self}


def _generator(seed: Any) -> Any:
    """The package's random numbers, where they are to be had."""
    if hasattr(seed, "random"):
        return seed
    try:
        from numpy.random import default_rng
    except ImportError:
        return random.Random(seed)
    return default_rng(seed)


def _display(*things: Any, **_: Any) -> None:
    print(*things, sep="\n")


def names_for(name: str, text: str, others: Mapping[str, Answer]) -> dict[str, Any]:
    """What the answer to ``name`` sees, given the student's ``others``."""
    functions = {each: task.ours for each, task in TASKS.items()}
    for earlier in takewhile(lambda each: each != name, TASKS):
        if earlier in others and re.search(rf"\b{earlier}\b", text):
            theirs = load(others[earlier], others)
            is_known = others[earlier].has_passed
            if not theirs.error and (is_known or TASKS[earlier].passes(theirs.value)):
                functions[earlier] = theirs.value
    kit = Parts(SimpleNamespace(**{each: functions[each] for each in PARTS}))
    names = kit.loop_names() | functions | {f"check_{n}": task.check for n, task in TASKS.items()}
    del names[name]
    return names | {"textbook": textbook, "display": _display}


def load(answer: Answer, others: Mapping[str, Answer]) -> CallOutcome:
    """The outcome's value is the function."""
    return answer.load(names_for(answer.name, answer.text(), others))
