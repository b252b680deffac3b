"""The checkers, on attempts written as a student would write them."""

import inspect
import math
import random
import re
import sys
import threading
from itertools import islice

import numpy as np
import pytest
from answers import RIGHT, source, written

from araco_edu import exercises, iterate, textbook
from araco_edu._swap import textbook_with
from araco_edu.exercises import check_my_araco, gather, in_search
from araco_edu.exercises.answers import typed
from araco_edu.exercises.answers.colony import ColonyStopped, colony
from araco_edu.exercises.checking import guard
from araco_edu.exercises.checking.known_mistakes import edited
from araco_edu.exercises.tasks import PARTS, TASKS
from araco_edu.exercises.tasks.my_araco import TRIALS


def check(name, text):
    return TASKS[name].check(written(name, text, kit=gather({}), random=random))


def wells(x):
    return min(1 + x[0] ** 2 + 2 * x[1] ** 2, (x[0] - 2) ** 2 + (x[1] - 1) ** 2)


@pytest.mark.parametrize("name, style", [(n, i) for n in RIGHT for i in range(len(RIGHT[n]))])
def test_a_right_answer_passes_in_any_style(name, style):
    feedback = check(name, source(name, style=style))
    assert feedback and feedback.message.startswith("Correct"), feedback


@pytest.mark.parametrize("style", range(4))
def test_what_passes_works_in_the_textbook_as_it_stands(style):
    theirs = {n: written(n, source(n, style=style % len(RIGHT[n]))) for n in PARTS}
    box = [(-1.1, 0.7)]

    def f(x):
        return min(1 + x[0] ** 2, (x[0] - 1.5) ** 2 * 3)

    ours = islice(textbook.search(f, box, random.Random(0)), 45)
    records = textbook_with(**theirs).search(f, box, random.Random(0))
    for wanted, got in zip(ours, records, strict=False):
        np.testing.assert_allclose(got.box, wanted.box, atol=1e-12)
    assert got.best_f < 1, "it has been through an expansion"


FLAWED = [
    ("best_of", "in points", "in points[1:]", "first point"),
    ("best_of", "in points", "in points[:-1]", "last point"),
    ("best_of", "math.inf", "0", "must beat 0"),
    ("best_of", "math.inf", "1e9", "towering"),
    ("best_of", "return best_x, best_f", "return best_f", "two things"),
    ("best_of", "    for x", "    points.sort()\n    for x", "changed its argument `points`"),
    ("make_points", "k + 1", "k", "k + 1 points"),
    ("make_points", ") / k", ") // k", "not //"),
    ("make_points", "[low + j * h for j in range(k + 1)]", "'points'", "'points'"),
    ("make_points", "[low + j * h for j in range(k + 1)]", "map(float, range(k))", "list(...)"),
    ("make_points", "low + j * h", "round(low + j * h, 12)", "1e-20"),
    ("spin_wheel", "reached += piece", "reached = tau[j] = reached + piece", "argument `tau`"),
    ("spin_wheel", "u * sum(tau)", "u", "does not sum to 1"),
    ("spin_wheel", "return j", "return float(j)", "must be an int"),
    ("spin_wheel", "return j", "print(j); break", "prints, but returns nothing"),
    ("update", "new = [old - rho * old for old in tau]", "new = tau", "argument `tau`"),
    ("update", "+= amount", "= amount", "replaces it"),
    ("find_q", "math.floor", "int", "towards zero"),
    ("find_q", "math.floor", "round", "nearest whole"),
    (
        "find_q",
        "(math.floor(math.log10(cost)) + 1)",
        "math.floor(math.log10(cost)) + 1",
        "brackets",
    ),
    ("find_q", "**", "^", "written **"),
    ("find_q", "log10(cost)", "log(cost, 10)", "a hair short"),
    ("spin_wheel", ">=", ">", "need not pass"),
    ("make_points", "low + j * h", "low + j * (j + 1) * h / 2 + j % 3", "your code worked out"),
    ("reopen", "1.25", "1,25", "A decimal is written with a dot"),
    ("my_araco", "[(1.25, 0.05)] * n, 2 * e", "[(1.25, 0.05)] * 2, 2 * e", "no index 2"),
    ("my_araco", "box = [kit.reopen", "_ = [kit.reopen", "not of the box that it gave"),
    ("next_box", "max(tau)) + 1", "max(tau))", "counts from 0"),
    ("next_box", "r > k / 2", "r < k / 2", "wrong side"),
    ("next_box", "len(tau) - 1", "len(tau)", "k + 1 entries"),
    ("next_box", "(b - a)", "(high - low)", "new width"),
    ("next_box", "tau.index(max(tau)) * h", "r * h", "one step too far"),
    ("next_box", "low + tau.index(max(tau)) * h", "r", "coordinate"),
    ("next_box", "delta2 * (high", "0.05 * (high", "not always 0.05"),
    ("next_box", "< r <", "<= r <=", "on the border"),
    (
        "next_box",
        "cut = 2",
        "cut = 3",
        "look at the trim",
    ),
    ("next_box", "return (a +", "print(a +", "prints, but returns nothing"),
    ("next_deltas", "    if r <=", "    k = 11\n    if r <=", "not always 11"),
    ("next_deltas", "min(delta2 + gain, 0.15)", "delta2 + gain", "delta2 has a cap"),
    ("reopen", "min(max(h, 0.1), 1)", "max(h, 0.1)", "upper limit"),
    ("lowest_point", "bend > 0", "bend != 0", "top of a hill"),
    ("lowest_point", "bend > 0", "bend >= 0", "straight line"),
    ("lowest_point", "h * (left", "(left", "Multiply by h"),
    ("my_araco", "value < best_f", "True", "Step 4"),
    ("my_araco", "return best_x, best_f", "return best_f, best_x", "Step 4"),
    ("my_araco", "box = [kit.next_box", "_ = [kit.next_box", "Step 6 is missing"),
    ("my_araco", "box = [kit.next_box", "box[:] = [kit.next_box", "argument `box`"),
    ("my_araco", "tau[i], *deltas", "tau[0], *deltas", "`next_box`"),
    ("my_araco", "deltas = [kit.next_d", "_ = [kit.next_d", "Step 7 is missing"),
    ("my_araco", "kit.peak(tau[i])", "np.argmax(tau[i])", "`next_deltas` counts from 0"),
    ("my_araco", "kit.peak(tau[i]), k", "kit.peak(tau[i]), k + 1", "its `k` should be"),
    ("my_araco", "stall == 30", "False", "Steps 5 and 9 are missing"),
    ("my_araco", "stall == 30", "stall == 20", "Step 5"),
    ("my_araco", "kit.is_progress(best_f, reference)", "best_f < reference", "gain of 10%"),
    ("my_araco", "2 * e, 0", "e, 0", "e never grows"),
    ("my_araco", "best_f, 0, 1", "best_f, 0, e", "sets e back to 1"),
    ("my_araco", "[(1.25, 0.05)] * n, 2 * e", "deltas, 2 * e", "Step 9"),
    ("my_araco", "h[i], e", "0, e", "its `h` should be"),
    ("my_araco", "    return", "        return", "`return` inside the loop"),
    ("my_araco", "for _ in range(iterations)", "while True", "never ends"),
    ("my_araco", "k, rng)", "k, random.Random(0))", "never uses the `rng`"),
]


@pytest.mark.parametrize("name, old, new, says", FLAWED)
def test_a_flawed_answer_is_told_its_flaw(name, old, new, says):
    feedback = check(name, source(name, old, new))
    assert not feedback and says in feedback.message, feedback


@pytest.mark.parametrize("name", [name for name in TASKS if name != "my_araco"])
def test_the_cases_tell_every_known_mistake_apart(name):
    checker = TASKS[name].check
    assert "Not solved yet" in checker(lambda *args: ...).message
    assert "no brackets" in checker(3).message
    for hint, mistaken in {slip.hint.words: slip for slip in checker.slips[::-1]}.items():
        assert hint in checker(mistaken).message
    for slip in checker.slips:
        if isinstance(slip.way, str):
            edited(slip.ours, slip.way)  # our text still has what it changes


@pytest.mark.parametrize(
    "right_edge", ["r >= 0.8 * k + 0.8", "r / (k + 1) >= 0.8", "r >= k + 1 - 0.2 * k - 0.2"]
)
def test_a_right_edge_test_passes_however_it_rounds(right_edge):
    answers = {"my_araco": "import math, random\n" + source("my_araco")}
    for name in "next_box", "next_deltas":
        answers[name] = inspect.getsource(TASKS[name].ours)
        answers[name] = answers[name].replace("r >= (1 - THETA) * (k + 1)", right_edge)
        assert right_edge in answers[name]
    assert all(typed.check_source(name, answers[name], answers)["passed"] for name in answers)


@pytest.mark.parametrize("name", [name for name in PARTS if hasattr(TASKS[name].check, "slips")])
def test_known_mistakes_outlive_the_textbooks_comments_and_spacing(name):
    ours, checker = TASKS[name].ours, TASKS[name].check
    text = re.sub(r" *#.*", "", inspect.getsource(ours))
    text = re.sub(r"(?<=\S) ?([-+*/<>]=?|,) ", r"\1", text).replace(":\n", ":  # r <= k + 1\n")
    respaced = written(name, text, **vars(textbook))
    for slip in (slip for slip in checker.slips if isinstance(slip.way, str)):
        for case in checker.cases[:14]:
            both = (guard.outcome_of(edited(f, slip.way), *case) for f in (ours, respaced))
            assert len({repr((each.value, type(each.error))) for each in both}) == 1, slip.way


def test_a_hint_that_explains_only_some_of_the_evidence_is_withheld():
    def mostly_int(cost):
        return 7 if cost == 8.2e6 else 10.0 ** (int(math.log10(cost)) + 1)

    message = exercises.check_find_q(mostly_int).message
    assert "int()" not in message and "find_q(0.004)" in message


def test_the_simplest_failing_case_comes_with_a_picture():
    lines = check("next_box", source("next_box", "cut = 2", "cut = 16")).message.splitlines()
    assert any(line.startswith("next_box(10, 32, ") for line in lines)
    (_, wanted), (_, yours) = (line.split() for line in lines[-2:])
    assert wanted.count("=") > 3 * yours.count("=") > 0


def test_an_exception_names_the_students_line_even_from_inside_a_library():
    feedback = check("next_box", source("next_box", "/ k\n", "/ np.ones(2).reshape(3)\n"))
    assert feedback.line == 3 and "ValueError" in feedback.message
    assert "line 3:\n    h = (high - low) / np.ones(2).reshape(3)" in feedback.message


@pytest.mark.parametrize(
    "name, old, new, says",
    [
        ("next_box", "low + cut, high - cut", "low - cut, high + cut", "both ends move inwards"),
        ("lowest_point", "h**2", "h", "h squared"),
    ],
)
def test_a_right_line_is_not_blamed_because_it_could_cancel_the_slip(name, old, new, says):
    assert old in inspect.getsource(TASKS[name].ours)
    wrong = inspect.getsource(TASKS[name].ours).replace(old, new)
    reply = typed.check_source(name, f"from araco_edu.textbook import *\n{wrong}", {})
    assert says in reply["message"] and "See line" not in reply["message"]


def test_a_list_that_outlives_its_call_is_noticed():
    def make_points(low, high, k, points=[]):  # noqa: B006
        points[:] = textbook.make_points(low, high, k)
        return points

    assert "same list" in exercises.check_make_points(make_points).message


@pytest.mark.parametrize(
    "body, says",
    [
        ("while True: pass", "never ends"),
        ("while cost: print('x' * 99)", "never ends"),
        ("while True:\n  try: cost += 1; [0 for _ in iter(int, 1)]\n  except: pass", "never ends"),
        ("return find_q(cost)", "RecursionError"),
        ("raise SystemExit", "SystemExit"),
        ("return statistics.mean([cost])", "`import statistics`"),
    ],
)
def test_the_checker_always_comes_back_even_off_the_main_thread(body, says):
    found = []

    def work():
        found.extend([check("find_q", f"def find_q(cost):\n {body}"), sys.gettrace()])

    stdout, thread = sys.stdout, threading.Thread(target=work, daemon=True)
    thread.start()
    thread.join(60)
    feedback, tracer = found
    assert says in feedback.message and len(feedback.printed) < 2000
    assert (
        feedback.line > 1
        and sys.stdout is stdout
        and not isinstance(getattr(tracer, "__self__", 0), guard.Guard)
    )


def test_a_pause_is_no_work_and_the_clock_says_that_it_does_not_know(monkeypatch):
    paused = "import time\n" + source("find_q", "):\n", "):\n    time.sleep(9999)\n")
    assert check("find_q", paused)
    assert (
        "never ends" in check("find_q", paused.replace("time.sleep", "while 1: time.sleep")).message
    )
    monkeypatch.setattr(guard, "SECONDS", -1)
    said = typed.check_source("find_q", paused, {})
    assert "cannot say whether it is right" in said["message"] and not said["is_sure"]


def test_each_trial_of_the_loop_is_one_that_araco_wins():
    for f, box, iterations, goal, _ in TRIALS[:6]:
        assert gather({}).search(f, box, iterations)[1] < goal


@pytest.mark.slow
def test_a_loop_without_the_kit_is_followed_by_the_points_that_it_tries():
    def loop(book):
        def my_araco(f, box, iterations):
            *_, last = islice(book.search(f, box, random.Random(1)), iterations)
            return last.best_x, last.best_f

        return my_araco

    from_zero = textbook_with(next_deltas=lambda a, b, r, k: textbook.next_deltas(a, b, r - 1, k))
    assert "counts from 0" in check_my_araco(loop(from_zero)).message
    assert check_my_araco(loop(textbook))


def test_a_students_parts_run_the_same_search_as_the_package():
    kit = gather({"next_box": written("next_box", source("next_box")), "find_q": lambda cost: 1})
    assert kit.next_box is not textbook.next_box and kit.find_q is textbook.find_q
    assert kit.notes["next_box"] == "yours" and "Not yet" in kit.notes["find_q"]
    box = [(-1, 0.7), (-0.6, 1)]
    steps = list(islice(iterate(wells, box, rng=3), 110))
    assert any(step.expanded for step in steps) and steps[-1].best_f < 1
    assert kit.search(wells, box, 110, seed=3)[0] == pytest.approx(steps[-1].best_x, rel=1e-9)
    assert check_my_araco(kit.search)
    assert check_my_araco(lambda f, box, iterations, rng: kit.search(f, box, iterations, rng))


@pytest.mark.parametrize("style", [0, 2], ids=["with rng", "as first released"])
def test_a_saved_colony_calls_either_form_of_the_loop(style, capsys):
    program = typed.one_file(
        {"my_araco": "import math, random\n" + source("my_araco", style=style)}
    )
    exec(program, {"__name__": "__main__"})
    assert "my_araco returns ([" in capsys.readouterr().out


def test_a_colony_uses_a_wrong_function_and_records_what_it_did():
    kit = gather({"next_box": lambda low, high, *_: (low + 1, high + 1)})
    first, second = islice(kit.colony(wells, [(0, 1), (2, 4)], random.Random(0)), 2)
    assert first.next_box == second.box == [(1, 2), (3, 5)]
    assert (len(second.tried), second.calls) == (750, 1500)
    assert first.best_f == min(map(wells, first.tried)) and len(first.tau[1]) == 12


def spins_for_ever(tau, u):
    while u:
        pass


@pytest.mark.parametrize(
    "name, wrong, says",
    [
        ("spin_wheel", lambda tau, u: len(tau), "your spin_wheel returned 12"),
        ("spin_wheel", spins_for_ever, "your spin_wheel never ends"),
        ("make_points", lambda low, high, k: [low] * k, "needs k + 1 numbers"),
        ("best_of", lambda f, points: 1 / 0, "your best_of raised ZeroDivisionError"),
        ("next_box", lambda low, high, *_: (high, low), "After 1 iteration, your next_box"),
        ("next_box", lambda low, high, *_: (low * 1e99, high * 1e99), "the cause: next_box"),
        ("update", lambda tau, *_: [math.nan] * len(tau), "your update returned [nan"),
    ],
)
def test_a_colony_that_cannot_go_on_says_whose_fault_that_is(name, wrong, says):
    with pytest.raises(ColonyStopped, match=re.escape(says)):
        list(
            islice(
                colony(
                    {name: wrong},
                    lambda x: (x[0] - 7) ** 2 + x[1] ** 2,
                    [(0, 1), (0, 1)],
                    random.Random(0),
                ),
                25,
            )
        )


def test_a_scout_gains_from_a_right_lowest_point_and_not_from_a_wrong_one():
    def shown(old="", new=""):
        answers = {"lowest_point": source("lowest_point", old, new)}
        return in_search(typed.function_of("lowest_point", answers))

    def heights(text):
        return [float(line.split()[-1]) for line in text.splitlines() if " f = " in line]

    alone, ours, yours = heights(shown())
    assert yours == ours < alone / 100
    assert heights(shown("left - right", "right - left"))[2] > 10 * ours
    assert "See line 4" in shown("(2 * bend)", "0") and "not a step" in shown("h * (", "1j * (")
    assert "Write lowest_point" in in_search(typed.function_of("lowest_point", {}))
    assert "Python cannot run your lowest_point" in shown("):", ")")
