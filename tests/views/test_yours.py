"""Searches that the reader's own code drives: one function beside ours, and the whole colony."""

import importlib
import json
import re
import subprocess
import sys
from itertools import pairwise

import pytest
from answers import solution_code

from araco_edu import textbook
from araco_edu.course.files import chapters, unpaired
from araco_edu.course.page.checkers import checkers_archive
from araco_edu.exercises.answers import typed
from araco_edu.exercises.tasks import PARTS
from araco_edu.views import beside_ours
from araco_edu.views.yours import patience
from araco_edu.views.yours.finale import Finale
from araco_edu.views.yours.twins import record_twins

#: The chapters' own solutions.
RIGHT = {
    found[1]: "import math\n" + re.sub(r"(?m)^assert .*", "", solution_code(after))
    for chapter in chapters()[1:9]
    for cell, after in pairwise(unpaired(chapter).cells)
    if (found := re.search(r"check_(\w+)\(\1\)\Z", cell.source))
}
BOX = [[-8, -5], [3, 6]]


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    monkeypatch.setattr(patience, "SECONDS", 600)


def slipped(name, old="", new=""):
    assert old in RIGHT[name]
    return {name: RIGHT[name].replace(old, new)}


def twins(name, old="", new=""):
    run = record_twins(name, typed.function_of(name, slipped(name, old, new)))
    json.dumps(run, allow_nan=False)
    return run


def numbers(value):
    return [n for each in value for n in numbers(each)] if isinstance(value, list) else [value]


def widest_gap(run):
    """Between the two colonies' boxes or charts, as a share of what is drawn."""
    gaps = []
    for yours, ours in zip(run["steps"], run["rivals"][0]["steps"], strict=True):
        for mine, (low, high) in zip(yours["domain"][:2], ours["domain"], strict=False):
            gaps.append(max(abs(mine[0] - low), abs(mine[1] - high)) / (high - low))
        pairs = zip(numbers(yours["gauges"]), numbers(ours["gauges"]), strict=True)
        gaps += [abs(a - b) / abs(b) for a, b in pairs]
    return max(gaps)


@pytest.mark.parametrize("name", RIGHT)
def test_a_chapters_solution_takes_our_steps_and_they_lead_down(name):
    run = twins(name)
    assert run["passed"] and "very same steps" in run["verdict"] and widest_gap(run) < 1e-6
    assert run["steps"][-1]["bestF"] < run["steps"][0]["bestF"] / 20


@pytest.mark.parametrize(
    "name, old, new",
    [
        ("best_of", "value < best_f", "value > best_f"),
        ("best_of", "best_x, best_f = x, value", "best_x = x"),
        ("make_points", "low + j * h", "j * h"),
        ("make_points", "(high - low) / k", "high - low / k"),
        ("spin_wheel", "u * sum(tau)", "u"),
        ("update", "(1 - rho) * old", "rho * old"),
        ("update", "new[column] + amount", "amount"),
        ("find_q", "power + 1", "power"),
        ("find_q", "math.floor", "int"),
        ("next_box", "max(tau)) + 1", "max(tau))"),
        ("next_box", "if left:", "if right:"),
        ("next_box", "2 * delta2", "delta2"),
        ("next_deltas", "min(delta2, 0.15)", "delta2"),
        ("next_deltas", "delta1 + 0.25", "delta1"),
        ("reopen", "big_h = 0.1", "pass"),
        ("reopen", "best - reach, best + reach", "-reach, reach"),
        ("my_araco", "deltas[i] = kit.next_deltas(d1, d2, r, k)", "pass"),
        ("my_araco", "stall == 30", "False"),
    ],
)
def test_a_natural_slip_can_be_seen(name, old, new):
    run = twins(name, old, new)
    assert "not right yet. The two colonies part" in run["verdict"] and widest_gap(run) > 0.25


@pytest.mark.parametrize("name", ["make_points", "find_q", "next_box", "next_deltas"])
def test_most_mistakes_that_a_checker_names_show_in_the_search(name):
    mistakes = importlib.import_module(f"araco_edu.exercises.tasks.{name}").MISTAKES[:6]
    verdicts = [record_twins(name, mistake[2])["verdict"] for mistake in mistakes]
    assert sum("does not show" in verdict for verdict in verdicts) <= 1


@pytest.mark.parametrize(
    "name, old, new, says",
    [
        ("make_points", "range(k + 1)", "range(k)", "the search needs k + 1 numbers"),
        ("next_box", "cut = ", "while True: cut = ", "your next_box never ends"),
        ("next_box", "cut = delta2", "cut = delta", "NameError"),
        ("next_box", "low + trim, high", "1e60 * low, 1e60 * abs(high)", "run off so far"),
        ("my_araco", "stall += 1", "while stall < 1: pass", "your my_araco never ends"),
        ("my_araco", "for _ in range(iterations)", "while True", "your my_araco never ends"),
        ("my_araco", "box[i] = kit.next_box(", "box[i] = 3, kit.next_box(", "In iteration "),
    ],
)
def test_a_colony_that_cannot_go_on_says_why_and_ours_still_plays(name, old, new, says):
    run = twins(name, old, new)
    assert says in run["error"] and "not right yet" in run["verdict"] and run["rivals"][0]["steps"]


def test_a_slow_computer_gets_a_shorter_search_and_no_error(monkeypatch):
    monkeypatch.setattr(patience, "SECONDS", -1)
    run = twins("spin_wheel", "u * sum(tau)", "u")
    assert len(run["steps"]) == len(run["rivals"][0]["steps"]) == 1 and not run["error"]
    assert "part in iteration 1" in run["verdict"]


def test_a_loop_that_searches_well_but_returns_something_else_is_told_so():
    run = twins("my_araco", "return best_x, best_f", "return best_f, best_x")
    assert "but it returns (" in run["verdict"]


def test_code_that_python_cannot_read_is_not_called_unwritten():
    broken = typed.function_of("next_box", slipped("next_box", "if left:", "if left"))
    said = record_twins("next_box", broken)["verdict"]
    assert "Python cannot run your next_box" in said and "if left" in said
    assert "Write next_box" not in said
    unwritten = record_twins("next_box", typed.function_of("next_box", {}))
    assert "returns nothing yet" in unwritten["verdict"] and not unwritten["steps"]


def test_a_notebook_may_name_the_exercise():
    assert "very same steps" in repr(beside_ours(lambda *a: textbook.reopen(*a), "reopen"))
    with pytest.raises(ValueError, match="sum is not one of best_of"):
        beside_ours(sum)
    with pytest.raises(TypeError, match="the function itself"):
        beside_ours((1, 2))


def finale_of(answers):
    return Finale(typed.kit_of(answers), typed.function_of("my_araco", answers))


def test_the_finale_runs_the_readers_own_loop_until_it_arrives():
    finale = finale_of(RIGHT)
    assert "8 of the 8" in finale.credits and "The loop is your my_araco" in finale.credits
    *_, before, last = steps = finale.record("two_wells", [[-4, -1], [0, 3]])["steps"]
    assert steps[0]["domain"] == [[-4, -1], [0, 3]] and last["bestF"] <= 1e-6 < before["bestF"]
    assert {step["k"] for step in steps} == {11}, "the textbook's loop would have refined its grid"


def test_the_finale_hides_no_wrong_part_behind_a_right_loop():
    wrong = slipped("next_box", "low + (r - 1) * h", "high - (r - 1) * h")
    finale = finale_of(RIGHT | wrong | slipped("reopen", "k):", "k)"))
    assert "all the same: your next_box" in finale.credits and "run your reopen" in finale.credits
    assert finale.record("bowl", BOX)["steps"][20]["domain"][0][1] < -20


def test_a_page_needs_only_the_standard_library_for_both(tmp_path):
    (tmp_path / "code.zip").write_bytes(checkers_archive())
    answers = {name: RIGHT[name] for name in PARTS}
    code = (
        f"import sys; sys.path.append({str(tmp_path / 'code.zip')!r}); import jobs\n"
        f"A = {answers!r}\n"
        "print(jobs.in_search('next_box', A)['run']['verdict'])\n"
        f"print(jobs.colony('bowl', {BOX}, A)['credits'])"
    )
    done = subprocess.run([sys.executable, "-I", "-S", "-c", code], capture_output=True, text=True)
    assert "very same steps" in done.stdout and "8 of the 8" in done.stdout, done.stderr
