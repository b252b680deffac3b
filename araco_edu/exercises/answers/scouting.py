"""The textbook's search with a simple scout beside it, to show what ``lowest_point`` is worth."""

import math
import random
from itertools import islice

from ... import textbook
from ..checking.checker import NOT_STARTED, Function
from ..checking.guard import Guard
from ..checking.values import is_number, plain, shown
from ..tasks.lowest_point import TASK

ITERATIONS = 5


def _bowl(x: textbook.Point) -> float:
    """Lopsided, so that no parabola fits it exactly. Its lowest value is 0."""
    return sum(math.expm1(min(gap, 700)) - gap for gap in (x[0] - 0.3, x[1] - 0.6))


def _ending(records: list[textbook.Record], lowest_point: Function) -> str:
    """After each iteration, try one step along each variable, and keep those that are better."""
    best = records[0].best_x
    for record in records:
        best = min(best, record.best_x, key=_bowl)
        for i, (low, high) in enumerate(record.box):
            h = (high - low) / record.k
            heights = [_bowl(_moved(best, i, step)) for step in (-h, 0, h)]
            outcome = Guard().run(lowest_point, *heights, h)
            if outcome.error:
                return f"stopped.\nYour lowest_point {outcome.trouble()}"
            step = plain(outcome.value)
            if is_number(step):
                best = min(best, _moved(best, i, step), key=_bowl)
            elif step is not None:
                return f"stopped.\nYour lowest_point returned {shown(step, 4)}, not a step or None."
    return f"f = {_bowl(best):.1e}"


def _moved(x: textbook.Point, i: int, step: float) -> textbook.Point:
    return [*x[:i], x[i] + step, *x[i + 1 :]]


def with_scout(lowest_point: Function) -> str:
    """How low the search gets with no scout, with our ``lowest_point``, and with this one."""
    records = list(islice(textbook.search(_bowl, [(0, 1), (0, 1)], random.Random(0)), ITERATIONS))
    lines = [
        "A lopsided bowl, whose lowest f is 0.",
        f"After {ITERATIONS} iterations:",
        f"no scout    f = {records[-1].best_f:.1e}",
        f"our scout   {_ending(records, TASK.ours)}",
    ]
    verdict = TASK.check(lowest_point)
    if verdict is NOT_STARTED:
        return "\n".join([*lines, "Write lowest_point to join in."])
    lines.append(f"your scout  {_ending(records, lowest_point)}")
    return "\n".join(lines if verdict else [*lines, "Not right yet: lowest_point."])
