"""Chapter 8: does a student's own loop take ARACO's steps? If not, which goes wrong?"""

import ast
import inspect
import math
import random
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from ... import textbook
from ...textbook import Point
from ..checking import pictures
from ..checking.checker import (
    Feedback,
    Function,
    not_a_function,
    not_yet,
    returned_nothing,
    wrong_def,
)
from ..checking.guard import CallOutcome
from ..checking.known_mistakes import Mistakes, edited
from ..checking.lending import lend
from ..checking.loop_recorder import NotABox, Replay, Witness, same_ends
from ..checking.source import Source, sure_faults
from ..checking.task import Task
from ..checking.values import Hint, are_numbers, close, is_number, plain, shown, told_apart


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


def _high_cone(x: Point) -> float:
    """So high that no gain is progress."""
    return 900 + abs(x[0] - 0.17) + abs(x[1] - 2.9) + abs(x[2] - 5)


def _terraces(x: Point) -> float:
    """Two wells with level floors, so that a best point is found early, on a coarse grid."""
    near, far = math.hypot(x[0], x[1]), math.hypot(x[0] - 4.5, x[1] + 1)
    return min(5 + 2 * math.floor(near), 1 + 3 * math.floor(far))


_COUNT = Hint(
    "number of iterations", "Call `send_ants` exactly `iterations` times, and return after that."
)
_STEP_1 = Hint(
    "step 1", "Steps 1 to 3 are wrong: start `send_ants` on the box you are given, with k = 11."
)
_STEP_5 = Hint(
    "step 5",
    "The box reopens at the wrong time, so look at the count in step 5 and its test in step 9. "
    "It reopens after 30 iterations without progress, as `is_progress` judges it, and the count "
    "then starts again.",
)
_STEP_6 = Hint(
    "step 6", "Step 6 is wrong: the next box is one pair for each variable, from `next_box`."
)
_STEP_7 = Hint(
    "step 7",
    "Your first boxes are right, and a later one is not. So look at what one iteration hands on "
    "to the next, such as the deltas from step 7.",
)
_STEP_8 = Hint(
    "step 8",
    "Step 8 is wrong: k grows by 1 after 15 iterations without a new best. Or leave it at 11.",
)
_STEP_9 = Hint(
    "step 9",
    "Your loop parts from ours late on, where step 9 comes into play. "
    "After 30 iterations without progress, double e, then `reopen` each variable "
    "around the best point so far, with the grid step at which that was first found. The deltas "
    "and the count start again. Progress (step 5) sets e back to 1.",
)
_NOT_KEPT = Hint(
    "reopened box not kept",
    "You call `reopen` at the right time, but the next search is not of the box that it gave. Is "
    "its result stored in `box`, for every variable? Does a later line overwrite it?",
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
    (_high_cone, [(0, 1), (2, 3), (-1, 4)], 33, 901, _STEP_9),
)


def _double_all(e: list[float], *_: Any) -> list[float]:
    return [2 * each for each in e]


#: A loop may keep k at 11, and may double e for every variable together.
_ALLOWED: list[dict[str, Any]] = [
    {"REFINE_AFTER": refine, "double_one": double}
    for refine in (math.inf, textbook.REFINE_AFTER)
    for double in (_double_all, textbook.double_one)
]


_STEP_6_LINE = "box = [next_box(*box[i], trail[i], *deltas[i]) for i in range(n)]"
_BEST_H = "best_h = [(high - low) / k for low, high in box]"
_RESET = "reference, stall, e = best_f, 0, [1.0] * n"
_RESTART = "deltas, stall = [(DELTA1, DELTA2)] * n, 0"
#: Each way is an edit of the textbook's ``search``.
MISTAKES: Mistakes = [
    ("box never changes", "Step 6 is missing: the box is not closing in, or moving. "
     "Replace each variable's (low, high) with what `next_box` returns, on every iteration.",
     f"{_STEP_6_LINE} => pass"),
    ("only one variable moves", "Step 6 is wrong: only one variable gets its next box. "
     "Each needs its own, so that line belongs inside the loop over the variables.",
     "*deltas[i]) for => *deltas[i]) if i == 0 else box[i] for",
     "*deltas[i]) for => *deltas[i]) if i == n - 1 else box[i] for"),
    ("box waits for a new best", "Step 6 happens only when there is a new best. It belongs "
     "outside that `if`.", "*deltas[i]) for => *deltas[i]) if since_best == 0 else box[i] for"),
    ("step 7 before step 6", "Step 6 comes before step 7: `next_box` takes the deltas as they "
     "were, and `next_deltas` changes them afterwards.",
     "trail[i], *deltas[i]) => trail[i], *next_deltas(*deltas[i], peak(trail[i]), k))"),
    ("deltas never change", "Step 7 is missing, or undone: the deltas are the same on every "
     "iteration. Start them once, above the loop. Store what `next_deltas` returns in deltas[i].",
     "if not raco: => if False:"),
    ("r counts from 0",
     "Step 7 is wrong: the r that you give `next_deltas` counts from 0. It must count from 1.",
     "peak(trail[i]) => peak(trail[i]) - 1"),
    ("never reopens", "Steps 5 and 9 are missing, or never come into play: the box never reopens. "
     "Add 1 to `stall` on every iteration, and set it back only on progress, when `best_f` "
     "also becomes the reference. At 30, give each variable the box that `reopen` returns.",
     "EXPAND_AFTER => -1"),
    ("any gain is progress", "Step 5 is wrong: any new best resets your count. Only a gain of 10% "
     "is progress, as `is_progress` says.", "is_progress(best_f, reference) => best_f < reference"),
    ("progress needs abs",
     "Step 5 is wrong: below zero, 10% of the reference needs abs(), as in `is_progress`.",
     "is_progress(best_f, reference) => best_f < reference and best_f <= 0.9 * reference"),
    ("is_progress backwards", "Step 5 is wrong: progress is never seen. `is_progress` takes the "
     "best value first, and then the reference.", "is_progress(best_f, reference) => False"),
    ("reference starts at 0", "Step 5 is wrong: the reference starts as math.inf, so that the "
     "first value is progress.",
     "best_f = reference = math.inf => best_f, reference = math.inf, 0"),
    ("reference always updated", "Step 5 is wrong: the reference changes only on progress, so "
     "that small gains can add up.", "yield Record => reference = best_f; yield Record"),
    ("stall not reset", "Step 5 is wrong: progress sets `stall` back to 0.",
     f"{_RESET} => reference, e = best_f, [1.0] * n"),
    ("stall counted late", "Step 5 is wrong: the box reopens one iteration early. Add 1 to `stall` "
     "before you test for progress, and reopen at 30.", "stall == EXPAND_AFTER => stall == 29",
     "stall, e = best_f, 0 => stall, e = best_f, 1"),
    ("reopens late", "Step 9 is wrong: the box reopens one iteration late. Reopen when `stall` is "
     "exactly 30.", "stall == EXPAND_AFTER => stall == 31"),
    ("e not reset", "Step 5 is wrong: progress also sets e back to 1.",
     f"{_RESET} => reference, stall = best_f, 0"),
    ("best_h always updated", "Step 4 is wrong: `best_h` changes only with a new best, so it "
     "belongs inside that `if`.", f"stall += 1 => stall += 1; {_BEST_H}"),
    ("e never grows", "Step 9 is wrong: e never grows, so the search can stay in the first well "
     "for ever. Double e before each `reopen`.", "double_one(e, box, best_h, k) => e"),
    ("e doubled late", "Step 9 is wrong: double e before you call `reopen`, not afterwards.",
     "best_h[i], e[i] => best_h[i], e[i] / 2"),
    ("stall not restarted", "Step 9 is wrong: after the box reopens, `stall` goes back to 0.",
     f"{_RESTART} => deltas = [(DELTA1, DELTA2)] * n",
     f"{_RESTART} => deltas = [(DELTA1, DELTA2)] * n && stall == => stall >="),
    ("deltas not restarted", "Step 9 is wrong: after the box reopens, the deltas go back to how "
     "they began.", f"{_RESTART} => stall = 0"),
]  # fmt: skip

_STEPS = "1 to 3", "4", "5", "6", "7", "9"  # step 8 may be left out
_SHOWN_BY = {_STEP_6: ["6"], _STEP_7: ["7"], _STEP_9: ["5", "9"]}
_STEPS_AT_FAULT = re.compile(r"Steps? (\d)(?: and (\d))?")  # each of those hints starts so

#: Each part's step, then its arguments.
_ARGUMENTS: dict[str, tuple[Any, ...]] = {
    "next_box": (6, "low", "high", "tau", "delta1", "delta2"),
    "next_deltas": (7, "delta1", "delta2", "r", "k"),
    "reopen": (9, "best", "h", "e", "k"),
}
_MEANINGS = {
    "low": "this variable's own low end, from the box just searched",
    "high": "this variable's own high end, from the box just searched",
    "tau": "this variable's own pheromone, trail[i]",
    "delta1": "from this variable's own pair, deltas[i], as the last iteration left it",
    "delta2": "from this variable's own pair, deltas[i], as the last iteration left it",
    "r": "the peak of this variable's own pheromone, from `kit.peak`",
    "k": "the number of gaps in the grid",
    "best": "this variable's value at the best point so far",
    "h": "this variable's grid step, (high - low) / k, in the box where that best was first found",
    "e": "1 after progress, and doubled once before each reopening",
}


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
    lend(attempt, "search")
    rng = [random.Random(0)] * takes_rng(attempt)
    if hint := wrong_def(attempt, "my_araco", ["f", "box", "iterations", "rng"][: 3 + len(rng)]):
        return not_yet(hint, CallOutcome())
    witnesses: list[Witness] = []
    for step in (_STEP_6, _STEP_7, _STEP_9):
        stage = []
        for f, box, iterations, _, adds in TRIALS:
            if adds == step:
                witness, given = Witness(f, list(box), iterations), list(box)
                witness.arguments += ", rng" * len(rng)
                outcome = witness.guard.run(attempt, witness, given, iterations, *rng)
                fault = _judge_result(attempt, witness, outcome, changed=given != box)
                if fault is not None:
                    return fault
                stage.append((witness, outcome))
                witnesses.append(witness)
        for witness, outcome in stage:
            replay = _closest(witness)
            if not replay.matches:
                verdict, evidence = _describe(witness, replay, step)
                source = Source(attempt)
                hints = chain(
                    sure_faults(source),
                    _known(witnesses),
                    _wrong_calls(witness, replay, source),
                    [verdict],
                )
                return _not_yet(witness, outcome, next(hints), evidence)
    if rng and rng[0].getstate() == random.Random(0).getstate():
        return not_yet(Hint("rng not used", _OWN_RNG), CallOutcome())
    return Feedback(True, "Correct. It closes in, travels, accelerates and escapes. That is ARACO.")


def right_steps(attempt: Function) -> dict[str, bool]:
    """Of a loop that has failed. A step counts only where a trial shows it to be right."""
    rng, stages, results = [random.Random(0)] * takes_rng(attempt), dict[Hint, list[Witness]](), []
    for f, box, iterations, _, adds in TRIALS:
        stages.setdefault(adds, []).append(witness := Witness(f, list(box), iterations))
        outcome = witness.guard.run(attempt, witness, list(box), iterations, *rng)
        results += [] if outcome.error else [_wrong_result(witness, plain(outcome.value))]
    witnesses = list(chain(*stages.values()))
    if not all(_closest(each).records for each in witnesses):
        return dict.fromkeys(_STEPS, False)
    wrong = {"4"} if any(results) or not results else set()
    failed = [step for step in stages if not all(_closest(each).matches for each in stages[step])]
    if known := next(_known(witnesses), None) if failed else None:  # which explains all of it
        wrong |= set(_STEPS_AT_FAULT.match(known.words).groups())  # type: ignore[union-attr]
    else:
        wrong |= {name for step in failed for name in _SHOWN_BY[step]}
    return {name: name not in (wrong or {"1 to 3"}) for name in _STEPS}


def _not_yet(witness: Witness, outcome: CallOutcome, hint: Hint, evidence: str) -> Feedback:
    return not_yet(hint, outcome, f"\nIn my_araco({witness.arguments}),\n{evidence}")


def _judge_result(
    attempt: Function, witness: Witness, outcome: CallOutcome, changed: bool
) -> Feedback | None:
    """What is wrong with how the call ended, if anything is."""
    result = plain(outcome.value)
    if outcome.error:
        source = Source(attempt)
        hints = _wrong_calls(witness, _closest(witness), source) if witness.visits else iter(())
        hints = chain(_one_for_all(source), hints)
        if isinstance(outcome.error, NotABox):
            words = "Step 6 or 9 is wrong: a box is a list with one (low, high) for each variable. "
            words += "If you build a new list, start it just above the loop over the variables."
            hints = chain(hints, [Hint("not a box", words)])
        report = outcome.report(f"my_araco({witness.arguments})")
        return not_yet(next(hints, Hint("", "")), outcome, report)
    if result is None or result is ...:
        if (nothing := returned_nothing(outcome, Source(attempt))) is not None:
            return nothing
    hint, evidence = _wrong_result(witness, result), f"it returned {shown(result, 6)}."
    if hint:
        evidence += f"\nThe lowest value that it met was {shown(witness.lowest(), 6)}."
        return _not_yet(witness, outcome, next(sure_faults(Source(attempt)), hint), evidence)
    if changed:
        words = "Your function changed its argument `box`. Start with box = list(box)."
        hint = Hint("argument changed", words)
        return _not_yet(witness, outcome, hint, "the caller's box was overwritten.")
    return None


def _wrong_result(witness: Witness, result: Any) -> Hint | None:
    lowest, found = witness.lowest(), [each for _, _, each in witness.visits]
    if lowest is None:
        return Hint("no ants", "Steps 1 to 3 are missing: search each box with `kit.send_ants`.")
    x: Any
    x, value = result if isinstance(result, list | tuple) and len(result) == 2 else (0, 0)
    is_point = are_numbers(x) and len(x) == len(witness.box)
    if is_point and close(value, witness.f(x)):
        if close(value, lowest):
            return None
        label, words = "best not kept", "a point replaces the best only if its value is lower."
        if found and close(value, found[-1][2]):
            label, words = "last for best", "that is the last iteration's point, not the best one."
    elif is_number(x) and are_numbers(value):
        label, words = "pair swapped", "the point comes first, then its value."
    elif x is None and value == math.inf:
        label, words = "best never set", "`best_x` and `best_f` are still as they began. "
        words += "Is the comparison there, and the right way round? Does it store both?"
    elif x is None and is_number(value) and value < lowest:
        label, words = "starting value too low", "no value beat your first `best_f`. Use math.inf."
    elif is_point or x is None:
        label, words = "point and value differ", "that value is not that point's. Store `best_x` "
        words += "and `best_f` together, and return those two."
    else:
        label, words = "wrong shape", "return two things: the best point, then its value."
    return Hint(label, f"Step 4 is missing or wrong: {words}")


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


def _known(witnesses: Sequence[Witness]) -> Iterator[Hint]:
    """The mistakes that search the same boxes by the same calls, in every trial so far."""
    for label, words, *ways in MISTAKES:
        for loop in (edited(textbook.search, way) for way in ways):
            replays = ((each, _closest(each, search=loop)) for each in reversed(witnesses))
            if all(r.matches and not any(_wrong_calls(w, r, Source(None))) for w, r in replays):
                yield Hint(label, words)


def _one_for_all(source: Source) -> Iterator[Hint]:
    for node in source.of_kind(ast.Assign):
        if found := re.match(r"(box|deltas) *= *(kit\.)?(next_\w+|reopen)\(", source.quote(node)):
            words = f"`{found[3]}` returns one variable's pair, but `{found[1]}` is a list with a "
            yield source.hint(
                "one pair for all", words + f"pair for each. Set {found[1]}[i].", node
            )


def _wrong_calls(witness: Witness, replay: Replay, source: Source) -> Iterator[Hint]:
    """Where the loop, while it was still on course, gave a part something that ours did not."""
    made: dict[tuple[Any, ...], list[Any]] = {}
    for call in replay.calls:
        made.setdefault(call[:2], []).append(call.arguments)
    for i, call in enumerate(witness.parts_called):
        ours = made.get(call[:2], [])
        if not ours and call.name == "reopen" and 0 < call.iteration <= len(replay.records):
            stall = replay.records[call.iteration - 1].stall
            words = f"Step 5 or 9 is wrong: the box reopens after {stall} iterations without "
            yield Hint("reopens too soon", words + "progress, as `is_progress` judges it, not 30.")
        if not ours or any(close(call.arguments, each, slack=1e-12) for each in ours):
            continue
        turn = sum(each[:2] == call[:2] for each in witness.parts_called[:i])
        wanted, (step, *names) = ours[turn % len(ours)], _ARGUMENTS[call.name]
        rows = zip(names, call.arguments, wanted, strict=False)
        wrong = [row for row in rows if not close(row[1], row[2], slack=1e-12)]
        if len(wrong) > 1 and all(any(close(a[1], b[2]) for b in wrong) for a in wrong):
            label, words = "arguments swapped", f"its arguments go in the order {', '.join(names)}."
        elif wrong:
            name, (got, right) = wrong[0][0], told_apart(*wrong[0][1:])
            label, words = f"wrong {name}", f"its `{name}` should be {_MEANINGS[name]}. "
            numbers = f"After iteration {call.iteration} that is {right}, but it was given {got}."
            words += numbers * (name != "tau")
        else:
            continue
        code = "".join(source.lines[call.line - 1 : call.line]).strip()
        first = f"The first value that goes wrong is in step {step}, in the call of `{call.name}`"
        words = f"{first}: {words.strip()}"
        words += " The slip is on this line, or where that value is set." * label.startswith(
            "wrong"
        )
        yield Hint(f"{call.name}: {label}", words, call.line if code else None, code)


def _is_centred(box: textbook.Box, x: Point) -> bool:
    return close([(low + high) / 2 for low, high in box], x, slack=1e-12)


def _describe(witness: Witness, replay: Replay, step: Hint) -> tuple[Hint, str]:
    """The step at which the loop left the textbook's, and what was seen there."""
    done = len(replay.records)
    if replay.wanted is None:
        return _COUNT, f"it went on after iteration {done}."
    if replay.stopped_early and witness.visits:
        return _COUNT, f"it stopped after iteration {done}."
    box, k = replay.wanted
    their_box, their_k = replay.theirs or (None, k)
    if done == 0:
        step = _STEP_1
    elif their_k != k:
        step = _STEP_8
    elif their_box:
        last = replay.records[-1]
        is_due = last.stall == textbook.EXPAND_AFTER
        called = any(call[:2] == (done, "reopen") for call in witness.parts_called)
        reopened = _is_centred(their_box, last.best_x) and not _is_centred(last.box, last.best_x)
        if is_due and called and not reopened:
            step = _NOT_KEPT
        elif step == _STEP_9 and is_due != (called or reopened):
            step = _STEP_5

    if their_k != k:
        return step, f"iteration {done + 1} should have k = {k}, not {their_k}."
    if not their_box or len(their_box) != len(box):
        return step, f"iteration {done + 1} should search {shown(box, 6)}, and did not."
    i = next(i for i in range(len(box)) if not same_ends(their_box[i], box[i]))
    got, wanted = told_apart(their_box[i], box[i])
    rows = {"before": replay.records[-1].box[i]} if done else {}
    picture = pictures.boxes(rows | {"wanted": box[i], "yours": their_box[i]})
    return step, f"iteration {done + 1} should search x[{i}]\nin {wanted},\nnot {got}.\n{picture}"


#: As the first edition's chapter began it.
_FIRST_STUB = """import math
import random


def my_araco(f, box, iterations):
    rng = random.Random(0)
    n, k = len(box), 11
    deltas = [(1.25, 0.05)] * n
    best_x, best_f = None, math.inf
    for _ in range(iterations):
        trail, x, value = kit.send_ants(f, box, k, rng)
        # Your steps go here.
    return ...
"""
TASK = Task(
    "my_araco",
    "08_whole_loop",
    textbook.search,
    check_my_araco,
    twin="search",
    earlier_stubs=(_FIRST_STUB,),
    steps=right_steps,
)
