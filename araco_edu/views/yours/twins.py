"""One search, run twice on the same random numbers: with the reader's function, and with ours.

``frontend/player/twins.js`` plays what this records.
"""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any

from ..._swap import textbook_with
from ...exercises.answers.colony import Iteration, colony, why_absent
from ...exercises.checking.checker import NOT_STARTED, Function
from ...exercises.checking.values import close, shown
from ...exercises.tasks import TASKS
from ...records import add_scenes, finite, ground_of, scene_of, steps_of
from .loop import Loop
from .patience import for_a_while
from .shows import SHOWS, Calls, Gauge

Steps = list[dict[str, Any]]
Heard = dict[int, Calls]


def _reading(gauge: Gauge, calls: Calls, iteration: Iteration) -> Any:
    try:
        value = gauge.read(calls, iteration)
    except (LookupError, ArithmeticError):  # the colony stopped before it got that far
        return None
    return list(map(finite, value)) if isinstance(value, list) else finite(value)


def _film(name: str, records: Iterable[Any], heard: Heard) -> tuple[Steps, str | None]:
    show, readings = SHOWS[name], []

    def gauged() -> Iterator[Iteration]:
        for each in records:
            readings.append([_reading(gauge, heard[each.iteration], each) for gauge in show.gauges])
            yield each

    # A loop ends by itself, and only then tells of an error.
    steps, error = steps_of(gauged(), show.iterations + (name == "my_araco"))
    for step, gauges in zip(steps, readings, strict=False):
        step["gauges"], step["walked"]["percent"] = gauges, [None]
        low, high = step["domain"][0]
        if show.gauges and not (high or 0) - (low or 0) > (show.view[0][1] - show.view[0][0]) / 8:
            step["walked"] |= {"points": [], "ants": [[]]}  # too small to tell its ants apart
    return steps, error


def _search(name: str, function: Function, is_right: bool) -> tuple[Iterator[Iteration], Heard]:
    """The textbook's search with this part in it, and the part's calls in each iteration."""
    show, heard = SHOWS[name], defaultdict(list)

    def hear(done: int, arguments: tuple[Any, ...], got: Any) -> None:
        heard[done if name == "next_deltas" else done + 1].append((arguments, got))

    wrong, rng = [] if is_right else [name], random.Random(0)
    return colony({name: function}, show.f, show.box, rng, wrong, hear, show.changes), heard


def _our_loop(f: Any, box: Any, iterations: int, rng: Any) -> None:
    """The textbook's, with the two short cuts that chapter 8 asks for."""
    book = textbook_with(
        send_ants=lambda _, *rest: f.send_ants(*rest),
        REFINE_AFTER=math.inf,
        double_one=lambda e, *_: [2 * each for each in e],
    )
    list(islice(book.search(f, box, rng), iterations))


def _loop(function: Function) -> Loop:
    show = SHOWS["my_araco"]
    return Loop(function, show.f, show.box, show.iterations)


@cache
def _ours(name: str) -> Steps:
    if name == "my_araco":
        return _film(name, _loop(_our_loop), defaultdict(list))[0]
    return _film(name, *_search(name, TASKS[name].ours, True))[0]


def _same_box(yours: dict[str, Any], ours: dict[str, Any]) -> bool:
    pairs = zip(yours["domain"], ours["domain"], strict=True)
    return all(close(a, b, 1e-13, 1e-6 * (b[1] - b[0])) for a, b in pairs)


def _parting(yours: Steps, ours: Steps) -> int | None:
    """The first iteration, counted from 1, with another box or another best value."""
    for number, (a, b) in enumerate(zip(yours, ours, strict=False), 1):
        if not (_same_box(a, b) and close(a["bestF"], b["bestF"], 1e-6, 1e-12)):
            return number
    return None


def _verdict(name: str, is_right: bool, yours: Steps, ours: Steps) -> str:
    opening = f"Your {name} is {'right' if is_right else 'not right yet'}."
    if len(yours) < len(ours):
        return f"{opening} Your colony stops, while ours goes on."
    if parting := _parting(yours, ours):
        mine, other = yours[-1]["bestF"], ours[-1]["bestF"]
        ending = "not finite" if mine is None else f"{mine:.2g}"
        told = (
            f"{opening} The two colonies part in iteration {parting}. "
            f"After {len(ours)}, your best f is {ending} and ours is {other:.2g}."
        )
        if is_right:
            return f"{told} Two right answers can differ, as when they round or break a tie."
        harmless = mine is not None and mine < 2 * other
        return told + " It gets by on this landscape, but compare the two below." * harmless
    if is_right:
        return f"{opening} Your colony takes the very same steps as ours."
    if not all(close(a["gauges"], b["gauges"], 1e-6) for a, b in zip(yours, ours, strict=True)):
        return f"{opening} The boxes happen to match ours, but the lines below the maps do not."
    return f"{opening} This search does not show the fault, but the checker does."


def record_twins(name: str, function: Function) -> dict[str, Any]:
    """The search that belongs to the exercise ``name``, with ``function`` and with ours."""
    show, ours = SHOWS[name], _ours(name)
    steps: Steps = []
    verdict, error = why_absent(name, function), None
    feedback = NOT_STARTED if verdict else TASKS[name].check(function)
    if feedback is NOT_STARTED:
        verdict = verdict or f"Your {name} returns nothing yet, so only our colony searches."
    elif name == "my_araco":
        steps, error = _film(name, loop := _loop(function), defaultdict(list))
        verdict = _verdict(name, feedback.passed, steps, ours)
        if (
            steps
            and not error
            and not close(loop.returned, (steps[-1]["bestX"], steps[-1]["bestF"]))
        ):
            verdict = (
                f"Your {name} is not right yet. Its ants get down to f = {steps[-1]['bestF']:.3g}, "
                f"but it returns {shown(loop.returned, 3)}."
            )
    else:
        records, heard = _search(name, function, feedback.passed)
        steps, error = _film(name, for_a_while(records), heard)
        ours = ours if error else ours[: len(steps)]
        verdict = _verdict(name, feedback.passed, steps, ours)
    ground = ground_of(show.f)
    run = {
        "layout": "twins",
        "name": name,
        "title": show.words,
        "verdict": verdict,
        "passed": feedback.passed,
        "error": error,
        "axes": list(range(len(show.view))),
        "overview": scene_of(ground, [list(ends) for ends in show.view], show.goal, 64),
        "goal": show.goal,
        "gauges": [{**gauge._asdict(), "read": None} for gauge in show.gauges],
        "steps": steps,
        "rivals": [{"label": "ours", "steps": ours}],
    }
    return run if show.gauges else add_scenes(run, ground, 24)
