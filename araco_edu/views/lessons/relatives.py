"""ARACO beside its relatives, with the optimum in the box and out of it."""

import math
import random
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from statistics import median
from typing import Any

from ... import minimize
from ...exercises.answers.colony import Text
from ...relatives import RELATIVES, Box, Point
from ..charts.style import DASHES, SERIES, panels, plain_ticks
from ..controls.parts import Choice, Outcome, Switch, progress
from ..controls.plan import Plan
from ..players.webview import Recording
from ..yours.relatives import record_all, record_swarms

BOX: Box = [(-5, 5), (-5, 5)]
GOAL, BUDGET, SEEDS = 1e-4, 8000, 3


def bumps(x: Point) -> float:
    """A bowl with ripples, lowest at (2, -3)."""
    return sum(d**2 + 10 * math.sin(1.5 * d) ** 2 for d in (x[0] - 2, x[1] + 3))


def far_bowl(x: Point, distance: float = 100) -> float:
    """A smooth bowl, lowest at (100, -3)."""
    return (x[0] - distance) ** 2 + (x[1] + 3) ** 2


def _side_by_side(run: dict[str, Any]) -> Recording:
    searches = [run, *run["rivals"]]
    lasts = {each["label"]: each["steps"][-1] for each in searches if each["steps"]}
    endings = (
        f"{n}: best f = {s['bestF']:.2g} after {s['nfev']:,.0f} calls" for n, s in lasts.items()
    )
    names = ", ".join(each["label"] for each in searches)
    lines = f"Player: side by side. {names}", run.get("title"), run.get("error"), *endings
    return Recording(run, "\n".join(filter(None, lines)))


def in_the_box(seed: int = 0) -> Recording:
    return _side_by_side(record_all(bumps, [2, -3], BOX, 2400, seed))


def out_of_the_box(seed: int = 0) -> Recording:
    return _side_by_side(record_all(far_bowl, [100, -3], BOX, 2400, seed))


def your_swarm(next_velocity: Callable[..., Any] | None) -> Recording | Text:
    run = record_swarms(next_velocity, bumps, [2, -3], BOX, 2400) if next_velocity else None
    return _side_by_side(run) if run else Text("Write next_velocity, and your swarm will fly here.")


class _Over(Exception):
    """The run has reached the goal, or spent its budget."""


def _is_outside(x: Point) -> bool:
    return any(not low <= v <= high for v, (low, high) in zip(x, BOX, strict=True))


@cache
def _curve(name: str, distance: int, walls: bool, seed: int) -> list[tuple[int, float]]:
    """The calls made and the best f: at each new best, and at the end."""
    calls, curve = 0, [(0, math.inf)]

    def f(x: Point) -> float:
        nonlocal calls
        calls += 1
        height = math.inf if walls and _is_outside(x) else far_bowl(x, distance)
        if height < curve[-1][1]:
            curve.append((calls, height))
        if height <= GOAL or calls == BUDGET:
            raise _Over
        return height

    with suppress(_Over):
        if name in RELATIVES:
            for _ in RELATIVES[name](f, BOX, random.Random(seed)):
                pass
        else:
            bounds = BOX if walls else None
            minimize(f, BOX, bounds=bounds, rng=seed, target=GOAL, max_iterations=None)
    return [*curve[1:], (calls, curve[-1][1])]


def _ending(lasts: list[tuple[int, float]]) -> str:
    if won := [calls for calls, height in lasts if height <= GOAL]:
        return f"{len(won)} got there, in about {median(won):,.0f} calls"
    return f"none got there, and the lowest f is {min(height for _, height in lasts):,.3g}"


def _journeys(distance: int, walls: bool) -> Outcome:
    figure, (ax,) = panels(height=3.2)
    names, lines = ["ARACO", *RELATIVES], []
    for number, name in enumerate(names):
        curves = [_curve(name, distance, walls, seed) for seed in range(SEEDS)]
        for seed, curve in enumerate(curves):
            calls, heights = zip(*curve, strict=True)
            style: dict[str, Any] = {"color": SERIES[number], "linestyle": DASHES[number]}
            ax.semilogy(calls, heights, label=None if seed else name, linewidth=1.3, **style)
        lines.append(f"{name}: {_ending([curve[-1] for curve in curves])}")
        progress((number + 1) / len(names))
    ax.set(xlabel="objective calls", ylabel="best f so far", xlim=(0, BUDGET), ylim=(GOAL, 1e9))
    plain_ticks(ax.yaxis)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    readout = "\n".join([f"The optimum is at x1 = {distance:,}. Of {SEEDS} runs each:", *lines])
    return Outcome(figure, "The best value in each run, call by call.", readout)


def experiment() -> Any:
    distances = [(f"{distance:,}", distance) for distance in (2, 10, 100, 1000, 10_000)]
    return Plan(
        _journeys,
        {
            "distance": Choice("The optimum's x1", distances, 100),
            "walls": Switch("The box is a wall", False),
        },
        question="Move the optimum a hundred times as far, from 100 to 10,000. Of the three that "
        "reach it now, which will still get there?",
        guesses=["Only ARACO", "ARACO and the swarm", "All three"],
        right=1,
        answer="ARACO and the swarm. Their steps grow as they travel, so a hundred times the "
        "distance costs only two or three times the calls. Annealing cannot speed up, and "
        "runs out of calls on the way.",
        then={"distance": 10_000},
    ).show()
