"""Watches a student's own loop from inside the f that it is given, and replays what it saw.

A loop that uses ``kit.send_ants`` tells us each box outright, and gets the best grid point at
once, which keeps the check quick. Any other loop is followed by the points that it tries.
A replay runs the textbook's loop on those same results, so luck plays no part in a verdict.
"""

import itertools
from dataclasses import dataclass, field
from functools import lru_cache, partial
from types import FrameType
from typing import Any, NamedTuple

from ... import textbook
from ..._swap import textbook_with
from ...textbook import Box, Point, Record, Trail
from .guard import Endless, Guard, is_theirs, unwatched
from .values import are_numbers, close, plain, shown

Found = tuple[Trail, Point, float]


class Call(NamedTuple):
    """One call of a part that changes the box."""

    iteration: int
    name: str
    arguments: Any
    line: int = 0


SPIED_ON = ("next_box", "next_deltas", "reopen")


def _trail(columns: list[int], k: int) -> Trail:
    return [[8 / (1 + abs(j - column)) for j in range(k + 1)] for column in columns]


@lru_cache(maxsize=2048, typed=True)  # a k of 11.0 fails for the real ants, so it must here
def _found_in(f: textbook.Function, box: Any, k: int) -> tuple[Box, Found]:
    """What ants would find if they missed nothing. Every right loop searches the same boxes."""
    with unwatched():
        box = plain(list(box))
        if not all(are_numbers(ends) and len(ends) == 2 for ends in box):
            raise NotABox(shown(box, 4))
        grid = [textbook.make_points(low, high, k) for low, high in box]
        x = list(min(itertools.product(*grid), key=f))
        columns = [row.index(value) for row, value in zip(grid, x, strict=True)]
        return box, (_trail(columns, k), x, f(x))


def same_ends(got: Any, wanted: tuple[float, float]) -> bool:
    return close(got, wanted, 1e-13, 1e-6 * (wanted[1] - wanted[0]))


def _columns(x: tuple[float, ...], box: Box, k: int) -> list[int] | None:
    """Where x lies on this grid, if it does."""
    columns = []
    for value, (low, high) in zip(x, box, strict=False):
        place = (value - low) / (high - low) * k
        if not -0.5 < place < k + 0.5 or abs(place - round(place)) > 1e-4:
            return None
        columns.append(round(place))
    return columns


class NotABox(ValueError):
    """The ants were sent to something that has not one pair for each variable."""


class _Parted(Exception):
    """The loop did not search the box that the replay came to."""


@dataclass
class Replay:
    """How far a loop kept to the textbook's."""

    records: list[Record] = field(default_factory=list)  # the iterations that it matched
    wanted: tuple[Box, int] | None = None  # the box and k that it then failed to search
    theirs: tuple[Box, int] | None = None  # what it searched instead, where that is known
    stopped_early: bool = False
    went_on: bool = False
    calls: list[Call] = field(default_factory=list)  # those that the textbook's loop made

    @property
    def matches(self) -> bool:
        return self.wanted is None and not self.went_on


class Witness:
    """The function that the loop is asked to minimise."""

    def __init__(self, f: textbook.Function, box: Box, iterations: int) -> None:
        self.f, self.box, self.iterations, self.guard = f, box, iterations, Guard(spy=self._spy)
        self.parts_called: list[Call] = []
        self.visits: list[tuple[Box, int, Found]] = []
        self.points: list[tuple[tuple[float, ...], float]] = []
        self.calls = 0
        self.__name__ = f.__name__
        self.arguments = f"{f.__name__.strip('_')}, {shown(box)}, {iterations}"  # for a message

    def __call__(self, point: Any) -> float:
        x, points = tuple(map(float, point)), self.points
        self.calls += 1
        if self.calls > 1500 * (self.iterations + 5):  # an iteration needs 750, or a few more
            raise Endless
        if len(points) < 2 or not points[-2][0] == points[-1][0] == x:  # two of a run are enough
            self.guard.alive()
            points.append((x, self.f(x)))
        return points[-1][1]

    def _spy(self, frame: FrameType) -> None:
        code, caller = frame.f_code, frame.f_back
        if code.co_name in SPIED_ON and caller and is_theirs(caller.f_code.co_filename):
            if len(self.parts_called) < 50 * self.iterations:
                given = plain([frame.f_locals.get(n) for n in code.co_varnames[: code.co_argcount]])
                self.parts_called += [Call(len(self.visits), code.co_name, given, caller.f_lineno)]

    def send_ants(self, box: Box, k: int, rng: Any) -> Found:
        if len(self.visits) > 20 * self.iterations:
            raise Endless
        self.guard.alive()
        rng.random()  # fail where the real ants would
        try:
            pairs = tuple(map(tuple, box))
            hash(pairs)
        except TypeError:
            pairs = ()
        if len(pairs) != len(self.box):
            raise NotABox(shown(plain(list(box)), 4))
        box, (trail, x, value) = _found_in(self.f, pairs, k)
        self.visits.append((box, k, (trail, x, value)))
        return [*map(list, trail)], list(x), value

    def lowest(self) -> float | None:
        """The lowest value that the loop's ants met."""
        values = [found[2] for _, _, found in self.visits] or [value for _, value in self.points]
        return min(values, default=None)

    def replay(self, **changes: Any) -> Replay:
        """Follow the loop with the textbook's, changed as given."""
        replay = self._replay(changes, look_back=True)
        if replay.matches or self.visits:
            return replay
        return max(replay, self._replay(changes, look_back=False), key=lambda r: len(r.records))

    def _replay(self, changes: dict[str, Any], look_back: bool) -> Replay:
        """A point may lie on two grids in a row. With ``look_back``, both iterations get it."""
        replay, used = Replay(), 0
        seen: set[tuple[float, ...]] = set()

        def from_visits(f: Any, box: Box, k: int, rng: Any) -> Found:
            nonlocal used
            if used < len(self.visits):
                their_box, their_k, found = self.visits[used]
                if (their_k, len(their_box)) == (k, len(box)):
                    if their_box == box or all(map(same_ends, their_box, box)):
                        used += 1
                        return found
                replay.theirs = their_box, their_k
            raise _Parted(box, k)

        def from_points(f: Any, box: Box, k: int, rng: Any) -> Found:
            nonlocal used
            on_grid: dict[tuple[float, ...], tuple[list[int], float]] = {}
            if look_back and used > 1 and self.points[used - 1] != self.points[used - 2]:
                used -= 1
            while used < len(self.points):
                x, value = self.points[used]
                if x not in on_grid:
                    if columns := _columns(x, box, k):
                        on_grid[x] = columns, value
                    elif x not in seen:  # looking again at an old point is harmless
                        break
                used += 1
            if len(on_grid) < k / 2:  # a few may lie on another grid too, by chance
                raise _Parted(box, k)
            seen.update(on_grid)
            best = min(on_grid, key=lambda key: on_grid[key][1])
            return _trail(on_grid[best][0], k), list(best), on_grid[best][1]

        def noted(name: str, part: Any, *arguments: Any) -> Any:
            replay.calls.append(Call(len(replay.records), name, arguments))
            return part(*arguments)

        book = textbook_with(
            **changes,
            **{name: partial(noted, name, getattr(textbook, name)) for name in SPIED_ON},
            send_ants=from_visits if self.visits else from_points,
        )
        try:
            for record in itertools.islice(book.search(self.f, self.box, None), self.iterations):
                replay.records.append(record)
        except _Parted as parted:
            replay.wanted = parted.args[0], parted.args[1]
        more = used < len(self.visits or self.points)
        replay.stopped_early = replay.wanted is not None and not more
        replay.went_on = replay.wanted is None and more
        return replay
