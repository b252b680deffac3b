"""The checkers, on attempts written as a student would write them."""

import math
from itertools import islice

import pytest

from araco_edu import exercises, iterate
from araco_edu.exercises import checks, parts
from araco_edu.exercises.checker import Checker

CHECKERS = [each for each in vars(checks).values() if isinstance(each, Checker)]

NEXT_BOX = """
def next_box(low, high, tau, delta1, delta2):
    k = len(tau) - 1
    h = (high - low) / k
    r = tau.index(max(tau)) + 1
    if 0.2 * (k + 1) < r < 0.8 * (k + 1):
        return low + delta2 * (high - low), high - delta2 * (high - low)
    centre = low + tau.index(max(tau)) * h
    a, b = centre - (k / 2 + delta1) * h, centre + (k / 2 + delta1) * h
    cut = 2 * delta2 * (b - a)
    return (a + cut, b) if r > k / 2 else (a, b - cut)
"""


def written(source):
    namespace = {}
    exec(source, namespace)
    return namespace["next_box"]


@pytest.mark.parametrize(
    "old, new, says",
    [
        ("", "", "Correct"),
        ("max(tau)) + 1", "max(tau))", "counts from 0"),
        ("r > k / 2", "r < k / 2", "wrong side"),
        ("len(tau) - 1", "len(tau)", "k + 1 entries"),
        ("(b - a)", "(high - low)", "new width"),
        ("tau.index(max(tau)) * h", "r * h", "one step too far"),
        ("low + tau.index(max(tau)) * h", "r", "coordinate"),
        ("cut = 2", "cut = 3", "on paper"),
        ("/ k\n", "/ 0\n", "ZeroDivisionError"),
    ],
)
def test_next_box(old, new, says):
    feedback = exercises.check_next_box(written(NEXT_BOX.replace(old, new)))
    assert says in feedback.message and feedback.passed == (says == "Correct")


@pytest.mark.parametrize(
    "name, attempt, says",
    [
        ("make_points", lambda a, b, k: [a + (b - a) / k * j for j in range(k)], "k + 1 points"),
        ("make_points", lambda a, b, k: [a + (b - a) / (k - 1) * j for j in range(k)], "k + 1"),
        ("make_points", lambda a, b, k: "points", "'points'"),
        ("find_q", lambda c: 10 ** (int(math.log10(c)) + 1), "towards zero"),
        ("spin_wheel", lambda tau, u: tau.index(max(tau)), "largest"),
        ("best_of", lambda f, xs: min(f(x) for x in xs), "two things"),
    ],
)
def test_other_usual_mistakes(name, attempt, says):
    feedback = getattr(exercises, f"check_{name}")(attempt)
    assert not feedback and says in feedback.message


@pytest.mark.parametrize("checker", CHECKERS, ids=lambda checker: checker.answer.__name__)
def test_the_cases_tell_every_known_mistake_apart(checker):
    assert "Not solved yet" in checker(lambda *args: None).message
    for hint, mistaken in checker.mistakes.items():
        assert hint in checker(mistaken).message


def test_a_students_parts_run_the_same_search_as_the_package():
    def wells(x):
        return min(1 + x[0] ** 2 + 2 * x[1] ** 2, (x[0] - 2) ** 2 + (x[1] - 1) ** 2)

    kit = exercises.gather({"next_box": written(NEXT_BOX), "find_q": lambda cost: 1})
    assert kit.next_box is not parts.next_box and kit.find_q is parts.find_q
    assert "Not yet" in kit.notes["find_q"]
    box = [(-1, 0.7), (-0.6, 1)]
    steps = list(islice(iterate(wells, box, rng=3), 110))
    assert any(step.expanded for step in steps) and steps[-1].best_f < 1
    assert kit.search(wells, box, 110, seed=3)[0] == pytest.approx(steps[-1].best_x, rel=1e-9)


@pytest.mark.parametrize(
    "part, broken, says",
    [
        ("next_box", lambda low, high, *_: (low, high), "not closing in"),
        ("next_deltas", lambda one, two, *_: (one, two), "RACO's pace"),
        ("reopen", lambda best, h, e, k: parts.reopen(best, h, 1, k), "first well"),
        ("find_q", parts.find_q, "Correct"),
    ],
)
def test_the_last_checker_names_the_missing_part(part, broken, says):
    kit = exercises.gather({})
    setattr(kit.parts, part, broken)
    assert says in exercises.check_my_araco(kit.search).message
