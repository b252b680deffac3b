"""Several searches on one landscape, cut into frames of equally many calls.

``frontend/player/relatives.ts`` plays what this records.
"""

import math
import random
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from typing import Any

from ... import relatives, textbook
from ...exercises.checking.checker import NOT_STARTED, Function
from ...exercises.checking.guard import Guard, outcome_of
from ...exercises.checking.values import is_number, plain, shown
from ...exercises.tasks import TASKS
from ...records import field, ground_of, scene_of, step_of
from ...textbook import Box, Point

FRAME = 40  # calls: in two variables, one step of each relative
_FAR = 1e100  # a velocity beyond this would soon overflow f

Frames = list[dict[str, Any]]
Method = Callable[[textbook.Function, Box, random.Random], Iterator[Any]]


def _araco(f: textbook.Function, box: Box, rng: random.Random) -> Iterator[textbook.Record]:
    """The textbook's search. As in the engine, an iteration pays only once for each point."""
    height = cache(lambda *x: f(list(x)))
    for record in textbook.search(lambda x: height(*x), box, rng):
        yield record
        height.cache_clear()


METHODS: dict[str, Method] = {
    "ARACO": _araco,
    "Particle swarm": relatives.swarm,
    "Genetic algorithm": relatives.genetic,
    "Annealing": relatives.annealing,
}


def _rounded(points: list[Point]) -> list[Point]:
    return [[round(value, 2) for value in point] for point in points]


def frames(method: Method, f: textbook.Function, box: Box, seed: int) -> Iterator[dict[str, Any]]:
    """Each frame's calls, the best so far, and what the step that made its last call remembers."""
    waiting: list[tuple[float, Point]] = []
    best_f, best_x, calls = math.inf, [math.nan] * len(box), 0

    def noted(x: Point) -> float:
        waiting.append((height := f(x), list(x)))
        return height

    for state in method(noted, box, random.Random(seed)):
        memory = {
            "box": field(state, "box") or box,
            "kept": None if field(state, "box") else _rounded(state),
        }
        while len(waiting) >= FRAME:
            latest, waiting[:] = waiting[:FRAME], waiting[FRAME:]
            best_f, best_x = min((best_f, best_x), *latest)
            best = {"best_x": best_x, "best_f": best_f, "calls": (calls := calls + FRAME)}
            yield step_of({"tried": _rounded([x for _, x in latest]), **best, **memory})


def _recording(films: Mapping[str, Frames], f: Function, goal: Point, box: Box) -> dict[str, Any]:
    """The maps share one window, which holds the box and the optimum, and is 9 by 7."""
    ends = [(min(low, at), max(high, at)) for (low, high), at in zip(box, goal, strict=True)]
    unit = 0.65 * max((high - low) / side for (low, high), side in zip(ends, (9, 7), strict=True))
    view = [
        [(low + high) / 2 - unit * side, (low + high) / 2 + unit * side]
        for (low, high), side in zip(ends, (9, 7), strict=True)
    ]
    first, *rivals = ({"label": name, "steps": film} for name, film in films.items())
    return first | {
        "layout": "maps",
        "rivals": rivals,
        "axes": [0, 1],
        "overview": scene_of(ground_of(f), view, goal, 96),
        "goal": goal,
    }


def _film(method: Method, f: Function, box: Box, calls: int, seed: int, into: Frames) -> Frames:
    """Fills ``into`` as it goes, so that an error leaves the frames that came before it."""
    for frame in frames(method, f, box, seed):
        into.append(frame)
        if len(into) * FRAME >= calls:
            break
    return into


def record_all(f: Function, goal: Point, box: Box, calls: int, seed: int) -> dict[str, Any]:
    """ARACO and its three relatives. ``goal`` is the optimum, where f is 0."""
    films = {name: _film(method, f, box, calls, seed, []) for name, method in METHODS.items()}
    return _recording(films, f, goal, box)


class _Unusable(Exception):
    """The swarm cannot go on. The message is for the student."""


def _watched(velocity: Function) -> Function:
    guard = Guard()

    def call(*arguments: float) -> float:
        got = plain(guard.call(velocity, *arguments))
        if not is_number(got):
            raise _Unusable(f"returned {shown(got, 4)}, but the swarm needs one number.")
        if abs(got) > _FAR:
            raise _Unusable("has sent a particle too far away to follow.")
        return float(got)

    return call


def record_swarms(
    velocity: Function, f: Function, goal: Point, box: Box, calls: int
) -> dict[str, Any] | None:
    """The swarm with the reader's ``next_velocity``, and with ours. None if theirs is unwritten."""
    feedback = TASKS["next_velocity"].check(velocity)
    if feedback is NOT_STARTED:
        return None
    yours: Frames = []
    swarm, error = partial(relatives.swarm, velocity=_watched(velocity)), None
    outcome = outcome_of(_film, swarm, f, box, calls, 0, yours)
    if outcome.error:
        said = outcome.error if isinstance(outcome.error, _Unusable) else outcome.trouble()
        error = f"Your swarm stopped, because your next_velocity {said}"
    films = {"Your swarm": yours, "Our swarm": _film(relatives.swarm, f, box, calls, 0, [])}
    verdict = f"Your next_velocity is {'right' if feedback else 'not right yet'}."
    return _recording(films, f, goal, box) | {"title": verdict, "error": error}
