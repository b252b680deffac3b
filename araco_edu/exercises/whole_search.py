"""The last checker: does a student's own loop behave like ARACO?"""

import math

from .assembly import Point
from .checker import NOT_STARTED, Feedback, Function, agree, shown


def near_bowl(x: Point) -> float:
    return (x[0] - 0.3) ** 2 + (x[1] - 0.6) ** 2


def far_bowl(x: Point) -> float:
    return (x[0] - 8) ** 2 + (x[1] + 3) ** 2


def two_wells(x: Point) -> float:
    return min(1 + x[0] ** 2, (x[0] - 4) ** 2)


#: Each trial is (function, box, iterations, the value to beat, what a failure suggests).
TRIALS = (
    (
        near_bowl,
        [(0, 1)] * 2,
        30,
        1e-4,
        "The box is not closing in. Do you keep next_box's answer?",
    ),
    (far_bowl, [(0, 1)] * 2, 30, 0.1, "The search does not leave its first box."),
    (
        near_bowl,
        [(0, 1)] * 2,
        70,
        1e-12,
        "It works, but at RACO's pace. Do you keep the new deltas?",
    ),
    (
        two_wells,
        [(-1, 1)],
        180,
        0.5,
        "It stays in the first well. Does e double at each expansion?",
    ),
)


def check_my_araco(attempt: Function) -> Feedback:
    """Try ``attempt(f, box, iterations)`` on searches that each need one more part."""
    for f, box, iterations, goal, hint in TRIALS:
        call = f"On {f.__name__} from {box}, with {iterations} iterations"
        try:
            result = attempt(f, list(box), iterations)
            if result is None or result is ...:
                return NOT_STARTED
        except Exception as error:
            return Feedback(False, f"Not yet. {call}, it raised {type(error).__name__}: {error}")
        try:
            x, value = result
            really = f(x)
        except (TypeError, ValueError, IndexError):
            really = math.nan
        if math.isnan(really) or not agree(value, really):
            return Feedback(
                False, f"Not yet. Return the best point and its value, not {shown(result)}."
            )
        if not really < goal:
            return Feedback(
                False, f"Not yet. {hint}\n{call}, it reached {really:.3g}, not {goal:g}."
            )
    return Feedback(True, "Correct. It closes in, travels, accelerates and escapes. That is ARACO.")
