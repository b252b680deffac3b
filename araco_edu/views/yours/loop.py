"""Follows the reader's own loop, ``my_araco``, by the boxes that it hands to ``kit.send_ants``."""

import math
import random
from collections.abc import Callable, Iterator
from typing import Any

from ... import textbook
from ...exercises.answers.colony import ColonyStopped, Iteration
from ...exercises.checking.checker import Function
from ...exercises.checking.guard import Endless, unwatched
from ...exercises.checking.loop_recorder import Found, Witness
from ...exercises.checking.values import plain
from ...exercises.tasks.my_araco import takes_rng
from ...textbook import Box, Point


class _Enough(BaseException):
    """Ends a loop that has arrived."""


class Loop(Witness):
    """The f that the loop is given. Iterating runs it, and then ``returned`` holds its result."""

    def __init__(
        self,
        loop: Function,
        f: textbook.Function,
        box: Box,
        iterations: int,
        send_ants: Callable[..., Found] = textbook.send_ants,
        target: float = -math.inf,
    ) -> None:
        super().__init__(f, box, iterations)
        self._loop, self._ants, self._target = loop, send_ants, target
        self._seen: list[Iteration] = []
        self.returned: Any = None

    def send_ants(self, box: Box, k: int, rng: Any) -> Found:
        seen, tried = self._seen, []
        if seen and seen[-1].best_f <= self._target:
            raise _Enough
        if len(seen) > self.iterations + 5:  # a few too many is only a slip
            raise Endless

        def noted(x: Point) -> float:
            tried.append(x)
            return self.f(x)

        box = plain(list(box))
        with unwatched():
            trail, x, value = self._ants(noted, box, k, rng)
        self.guard.alive()
        before = seen[-1] if seen else None
        best = (before.best_x, before.best_f) if before and before.best_f <= value else (x, value)
        calls = len(tried) + (before.calls if before else 0)
        if before:
            seen[-1] = before._replace(next_box=box)
        seen.append(
            Iteration(len(seen) + 1, box, k, plain(trail), 0, *best, [], False, tried, calls)
        )
        return trail, list(x), value

    def __iter__(self) -> Iterator[Iteration]:
        rng = [random.Random(0)] * takes_rng(self._loop)
        try:
            outcome = self.guard.run(self._loop, self, list(self.box), self.iterations, *rng)
        except _Enough:
            yield from self._seen
            return
        self.returned = plain(outcome.value)
        yield from self._seen[: self.iterations]
        if outcome.error:
            done = len(self._seen)
            raise ColonyStopped(f"In iteration {max(done, 1)}, your my_araco {outcome.trouble()}")
        if not self._seen:
            raise ColonyStopped("The player follows your calls to kit.send_ants, and saw none.")
