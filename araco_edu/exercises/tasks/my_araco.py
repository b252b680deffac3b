"""Chapter 8: does a student's own loop take ARACO's steps? If not, which goes wrong?"""

import inspect
import math
import random
from collections.abc import Sequence
from typing import Any

from ... import textbook
from ...textbook import Point
from ..checking import pictures
from ..checking.checker import Feedback, Function, not_a_function, returned_nothing
from ..checking.guard import Outcome
from ..checking.task import Task
from ..checking.values import are_numbers, close, plain, shown, told_apart
from ..checking.witness import Replay, Witness, same_ends


def near_bowl(x: Point) -> float:
    return (x[0] - 0.3) ** 2 + (x[1] - 0.6) ** 2


def far_bowl(x: Point) -> float:
    return (x[0] - 8) ** 2 + (x[1] + 3) ** 2


def two_wells(x: Point) -> float:
    return min(1 + x[0] ** 2, (x[0] - 4) ** 2)


def _cone(x: Point) -> float:
    return abs(x[0] - 0.17) + abs(x[1] - 2.9) + abs(x[2] + 40)


def _sunken_valley(x: Point) -> float:
    """Below zero, and so gentle that only several gains together make progress."""
    return round(abs(x[0] - 70) / 5 - 50, 10)


def _terraces(x: Point) -> float:
    """Two wells with level floors, so that a best point is found early, on a coarse grid."""
    near, far = math.hypot(x[0], x[1]), math.hypot(x[0] - 4.5, x[1] + 1)
    return min(5 + 2 * math.floor(near), 1 + 3 * math.floor(far))


_STEP_4 = "Step 4 is missing or wrong: keep the best point so far, and its value."
_STEP_5 = (
    "Step 5 is missing or wrong: count the iterations without progress, as `is_progress` "
    "judges it. The box reopens when that count is 30, and the count then starts again."
)
_STEP_6 = "Step 6 is wrong: give each variable its next box with `next_box`."
_STEP_7 = "Step 7 is wrong: give each variable its next deltas with `next_deltas`."
_STEP_8 = "Step 8 is wrong: k grows by 1 after 15 iterations without a new best. Or leave it at 11."
_STEP_9 = (
    "Step 9 is wrong. After 30 iterations without progress, double e, then `reopen` each variable "
    "around the best point so far, with the grid step at which that was first found. The deltas "
    "and the count start again. Progress (step 5) sets e back to 1."
)
_OWN_RNG = (
    "Your loop never uses the `rng` that it is given, so whoever calls it cannot choose the "
    "random numbers. Hand that one to `send_ants`, and make none of your own."
)

#: Each trial is (function, box, iterations, a value that ARACO beats there, the step that it adds).
TRIALS = (
    (near_bowl, [(0, 1), (0, 1)], 2, 0.1, _STEP_6),
    (far_bowl, [(0, 1), (0, 2)], 2, 60, _STEP_6),
    (_cone, [(0, 1), (2, 3), (-1, 4)], 2, 40, _STEP_6),
    (far_bowl, [(0, 1), (0, 2)], 24, 0.1, _STEP_7),
    (near_bowl, [(0, 1), (0, 1)], 13, 0.01, _STEP_7),
    (two_wells, [(-1, 0.8)], 9, 1.1, _STEP_7),
    (_sunken_valley, [(0, 1)], 85, -49, _STEP_9),
    (_terraces, [(-2, 1), (-1.5, 3)], 130, 6, _STEP_9),
)


def _double_all(e: list[float], *_: Any) -> list[float]:
    return [2 * each for each in e]


#: A loop may keep k at 11, and may double e for every variable together.
_ALLOWED: list[dict[str, Any]] = [
    {"REFINE_AFTER": refine, "double_one": double}
    for refine in (math.inf, textbook.REFINE_AFTER)
    for double in (_double_all, textbook.double_one)
]


def _box_after_deltas(low: float, high: float, tau: list[float], one: float, two: float) -> Any:
    deltas = textbook.next_deltas(one, two, textbook.peak(tau), len(tau) - 1)
    return textbook.next_box(low, high, tau, *deltas)


# fmt: off
#: A hint, and the change that makes the textbook's loop deserve it.
_MISTAKES: dict[str, dict[str, Any]] = {
    "Step 6 is missing: the box is not closing in, or moving. "
    "Replace each variable's (low, high) with what `next_box` returns.":
        {"next_box": lambda low, high, *_: (low, high)},
    "Step 6 comes before step 7: `next_box` takes the deltas as they were, "
    "and `next_deltas` changes them afterwards.":
        {"next_box": _box_after_deltas},
    "Step 7 is missing: it works, but at RACO's pace. "
    "Keep a pair of deltas for each variable, and replace it with what `next_deltas` returns.":
        {"next_deltas": lambda one, two, *_: (one, two)},
    "Step 7 is wrong: the r that you give `next_deltas` counts from 0. It must count from 1.":
        {"next_deltas": lambda one, two, r, k: textbook.next_deltas(one, two, r - 1, k)},
    "Steps 5 and 9 are missing: the box never reopens. Count the iterations without progress, "
    "as `is_progress` judges it. At 30, give each variable the box that `reopen` returns.":
        {"EXPAND_AFTER": math.inf},
    "Step 5 is wrong: any new best resets your count. Only a gain of 10% is progress, "
    "as `is_progress` says.":
        {"is_progress": lambda best_f, reference: best_f < reference},
    "Step 5 is wrong: below zero, 10% of the reference needs abs(), as in `is_progress`.":
        {"is_progress": lambda best_f, reference: best_f < reference and best_f <= 0.9 * reference},
    "Step 9 is wrong: e never grows, so the search can stay in the first well for ever. "
    "Double e before each `reopen`.":
        {"double_one": lambda e, *_: e},
    "Step 9 is wrong: double e before you call `reopen`, not afterwards.":
        {"reopen": lambda best, h, e, k: textbook.reopen(best, h, e / 2, k)},
}
# fmt: on


def takes_rng(loop: Function) -> bool:
    """Must it be given an ``rng``? The first edition's loop made its own, and still passes."""
    try:
        inspect.signature(loop).bind("f", "box", "iterations")
    except (TypeError, ValueError):
        return True
    return False


def check_my_araco(attempt: Function) -> Feedback:
    """Try ``attempt(f, box, iterations, rng)`` on searches that each need one more step."""
    refusal = not_a_function(attempt, "my_araco")
    if refusal is not None:
        return refusal
    witnesses: list[Witness] = []
    rng = [random.Random(0)] * takes_rng(attempt)
    for step in (_STEP_6, _STEP_7, _STEP_9):
        stage = []
        for f, box, iterations, _, adds in TRIALS:
            if adds == step:
                witness, given = Witness(f, list(box), iterations), list(box)
                witness.arguments += ", rng" * len(rng)
                outcome = witness.guard.run(attempt, witness, given, iterations, *rng)
                fault = _judge_result(witness, outcome, changed=given != box)
                if fault is not None:
                    return fault
                stage.append((witness, outcome))
                witnesses.append(witness)
        for witness, outcome in stage:
            replay = _closest(witness)
            if not replay.matches:
                verdict, evidence = _describe(witness, replay, step)
                return _not_yet(witness, outcome, _hint(witnesses) or verdict, evidence)
    if rng and rng[0].getstate() == random.Random(0).getstate():
        return Feedback(False, f"Not yet. {_OWN_RNG}", mistake="rng not used")
    return Feedback(True, "Correct. It closes in, travels, accelerates and escapes. That is ARACO.")


def _call(witness: Witness) -> str:
    return f"my_araco({witness.arguments})"


def _not_yet(witness: Witness, outcome: Outcome, verdict: str, evidence: str) -> Feedback:
    message = f"Not yet. {verdict}\n\nIn {_call(witness)},\n{evidence}"
    return Feedback(False, message, printed=outcome.printed)


def _judge_result(witness: Witness, outcome: Outcome, changed: bool) -> Feedback | None:
    """What is wrong with how the call ended, if anything is."""
    if outcome.error:
        message = f"Not yet. {_call(witness)} {outcome.trouble()}"
        return Feedback(False, message, outcome.line, outcome.printed)
    result, lowest = plain(outcome.value), witness.lowest()
    if result is None or result is ...:
        return returned_nothing(outcome)
    if lowest is None:
        verdict = "Steps 1 to 3 are missing: search each box with `kit.send_ants`."
        return _not_yet(witness, outcome, verdict, "f was never called.")
    x, value = result if isinstance(result, list | tuple) and len(result) == 2 else (None, None)
    returned = f"it returned {shown(result, 6)}."
    if not (x and are_numbers(x) and len(x) == len(witness.box) and close(value, witness.f(x))):
        verdict = f"{_STEP_4} Return the best point and its value, in that order."
        return _not_yet(witness, outcome, verdict, returned)
    if not close(value, lowest):
        evidence = f"the lowest value that `send_ants` found was {lowest:.6g}, but {returned}"
        return _not_yet(witness, outcome, _STEP_4, evidence)
    if changed:
        verdict = "Your function changed its argument `box`. Start with box = list(box)."
        return _not_yet(witness, outcome, verdict, "the caller's box was overwritten.")
    return None


def _closest(witness: Witness, **mistake: Any) -> Replay:
    """The replay that gets furthest, among the loops that are allowed."""
    replays = []
    for allowed in _ALLOWED:
        replays.append(witness.replay(**allowed | mistake))
        if replays[-1].matches:
            return replays[-1]

    def likeness(replay: Replay) -> tuple[int, bool]:
        same_k = replay.theirs and replay.wanted and replay.theirs[1] == replay.wanted[1]
        return len(replay.records), bool(same_k)

    return max(replays, key=likeness)


def _hint(witnesses: Sequence[Witness]) -> str:
    """The mistake that searches the very boxes that the attempt did, in every trial so far."""
    for hint, mistake in _MISTAKES.items():
        if all(_closest(witness, **mistake).matches for witness in reversed(witnesses)):
            return hint
    return ""


def _is_centred(box: textbook.Box, x: Point) -> bool:
    return close([(low + high) / 2 for low, high in box], x, slack=1e-12)


def _describe(witness: Witness, replay: Replay, step: str) -> tuple[str, str]:
    """The step at which the loop left the textbook's, and what was seen there."""
    done, count = len(replay.records), "Call `send_ants` once for each iteration."
    if replay.wanted is None:
        return count, f"it went on after iteration {done}."
    if replay.stopped_early and witness.visits:
        return f"{count} Is `return` inside the loop?", f"it stopped after iteration {done}."
    box, k = replay.wanted
    their_box, their_k = replay.theirs or (None, k)
    if done == 0:
        step = "Steps 1 to 3 are wrong: start `send_ants` on the box you are given, with k = 11."
    elif their_k != k:
        step = _STEP_8
    elif step == _STEP_9 and their_box:
        last = replay.records[-1]
        reopened = _is_centred(their_box, last.best_x) and not _is_centred(last.box, last.best_x)
        step = _STEP_9 if reopened == (last.stall == textbook.EXPAND_AFTER) else _STEP_5

    if their_k != k:
        return step, f"iteration {done + 1} should have k = {k}, not {their_k}."
    if not their_box or len(their_box) != len(box):
        return step, f"iteration {done + 1} should search {shown(box, 6)}, and did not."
    i = next(i for i in range(len(box)) if not same_ends(their_box[i], box[i]))
    got, wanted = told_apart(their_box[i], box[i])
    rows = {"before": replay.records[-1].box[i]} if done else {}
    picture = pictures.boxes(rows | {"wanted": box[i], "yours": their_box[i]})
    return step, f"iteration {done + 1} should search x[{i}]\nin {wanted},\nnot {got}.\n{picture}"


TASK = Task("my_araco", "08_whole_loop", textbook.search, check_my_araco)
