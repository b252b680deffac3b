"""Chapter 8's finale: all the reader's parts, in their own loop if that is ready.

``frontend/playground/finale.js`` offers the landscapes and plays what this records.
"""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...exercises.answers.colony import Iteration, colony
from ...exercises.answers.kit import Kit
from ...exercises.checking.checker import Function
from ...exercises.tasks import PARTS, TASKS
from ...records import add_scenes, ground_of, steps_of
from ...textbook import Point
from .loop import Loop
from .patience import for_a_while

ITERATIONS = 150
NEAR = 1e-6  # to the lowest value, at which the colony has arrived


def _two_wells(p: Point) -> float:
    x, y = p
    return min(1 + (x + 2) ** 2 + (y - 1) ** 2, (x - 2) ** 2 + (y + 1) ** 2)


def _ackley(p: Point) -> float:
    x, y = p
    bumps = math.e - math.exp((math.cos(math.tau * x) + math.cos(math.tau * y)) / 2)
    return 20 - 20 * math.exp(-0.2 * math.sqrt((x * x + y * y) / 2)) + bumps


def _camel(p: Point) -> float:
    x, y = p
    return (4 - 2.1 * x * x + x**4 / 3) * x * x + x * y + (4 * y * y - 4) * y * y


#: The playground's landscapes, each with its lowest value. A test compares them with its own.
LANDSCAPES = {
    "bowl": (lambda p: (p[0] - 6) ** 2 + (p[1] + 4) ** 2, 0.0),
    "two_wells": (_two_wells, 0.0),
    "rosenbrock": (lambda p: 100 * (p[0] ** 2 - p[1]) ** 2 + (p[0] - 1) ** 2, 0.0),
    "ackley": (_ackley, 0.0),
    "six_hump_camel": (_camel, -1.0316284534898774),
}


def _until(target: float, records: Iterable[Iteration]) -> Iterator[Iteration]:
    for each in records:
        yield each
        if each.best_f <= target:
            return


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _credits(kit: Kit, wrong: Sequence[str], own_loop: bool) -> str:
    right = len(kit.theirs) - len(wrong)
    lines = [f"{right} of the {len(PARTS)} parts are yours and pass their checks."]
    if wrong:
        lines.append(f"Not right yet, but in the colony all the same: your {_listed(wrong)}.")
    absent = [name for name in PARTS if name not in kit.theirs]
    if broken := [name for name in absent if "for now" in kit.notes[name]]:
        lines.append(f"Python cannot run your {_listed(broken)}.")
    if absent:
        lines.append(f"The textbook stands in for {'the rest' if kit.theirs else 'them all'}.")
    if own_loop:
        lines.append("The loop is your my_araco.")
    else:
        lines.append("The loop is the textbook's, until your my_araco and your parts all pass.")
    return " ".join(lines)


class Finale:
    """Checks the reader's work once, and then records it on any landscape, from any box."""

    def __init__(self, kit: Kit, loop: Function | None) -> None:
        self._kit = kit
        self._wrong = [name for name, each in kit.theirs.items() if each is not getattr(kit, name)]
        # Their loop reaches its parts through the kit, which would hide a wrong one.
        self._loop = loop if loop and not self._wrong and TASKS["my_araco"].check(loop) else None
        self.credits = _credits(kit, self._wrong, self._loop is not None)

    def record(self, landscape: str, box: Sequence[Sequence[float]]) -> dict[str, Any]:
        f, lowest = LANDSCAPES[landscape]
        first, target, kit = [(low, high) for low, high in box], lowest + NEAR, self._kit
        records: Iterable[Iteration]
        if self._loop:
            records = Loop(self._loop, f, first, ITERATIONS, kit.send_ants, target)
        else:
            records = colony(kit.theirs, f, first, random.Random(0), self._wrong)
        steps, error = steps_of(_until(target, for_a_while(records)), ITERATIONS)
        run = {"steps": steps, "error": error, "credits": self.credits, "axes": [0, 1]}
        return add_scenes(run | {"overview": None}, ground_of(f), 24)
