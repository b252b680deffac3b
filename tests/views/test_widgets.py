"""The Python side of the player, the experiments and the laboratory."""

import math
from dataclasses import asdict, replace

import ipywidgets
import numpy as np
import pytest

from araco_edu import ARACO, minimize
from araco_edu.records import unpack
from araco_edu.views import Player, Playground
from araco_edu.views.controls import laboratory_plan as laboratory
from araco_edu.views.controls.laboratory_plan import laboratory_plan
from araco_edu.views.controls.plan import without_widgets
from araco_edu.views.lessons import (
    acceleration,
    adjustment,
    ants,
    contest,
    expansion,
    grid,
    increment,
    problem,
    whole_loop,
)

LESSONS = grid, ants, increment, adjustment, acceleration, expansion, whole_loop
EXPERIMENTS = [problem.box_experiment, problem.paths_experiment, *(m.experiment for m in LESSONS)]


def extremes(control):
    if isinstance(control, ipywidgets.Dropdown):
        return control._options_values
    return (False, True) if isinstance(control, ipywidgets.Checkbox) else (control.min, control.max)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", EXPERIMENTS, ids=lambda f: f"{f.__module__[24:]}.{f.__name__}")
def test_every_control_works_at_its_extremes(make):
    experiment = make()
    readouts = {experiment.readout}
    for control in experiment.controls.values():
        for value in extremes(control):
            control.value = value
            assert experiment.message.value == ""
            readouts.add(experiment.readout)
    assert len(readouts) > 1


@pytest.mark.parametrize("reading", ["one_widens", "one_moves", "all_widen"])
def test_the_fixed_margins_of_the_escape_hold_both_panels_and_their_curves(reading):
    with without_widgets():
        figure = expansion.experiment().draw({"reading": reading, "height": 5}).figure
    figure.draw_without_rendering()
    left, right = (ax.get_tightbbox() for ax in figure.axes)
    assert 0 < left.x0 and left.x1 < right.x0 and right.x1 < figure.bbox.x1
    assert all(0 < box.y0 and box.y1 < figure.bbox.y1 for box in (left, right))
    low, high = figure.axes[1].get_ylim()
    assert all(low < y < high for line in figure.axes[1].lines for y in line.get_ydata())


def test_a_shift_gives_no_head_start_and_a_rotation_hurts_more():
    with without_widgets():
        plan = contest.experiment()

    def medians(**switches):
        lines = plan.draw(switches).figure.axes[0].lines[1::2]
        return np.median([line.get_ydata() for line in lines], axis=0)

    plain, shifted, rotated = medians(), medians(shift=True), medians(rotate=True)
    assert shifted[0] > plain[0] / 2  # the first ant knows nothing of where the optimum went
    assert shifted[20] > plain[20]
    assert rotated[-1] - plain[-1] > 2 * abs(shifted[-1] - plain[-1])


def test_the_answer_waits_for_a_guess():
    experiment = grid.experiment()
    assert experiment.reveal.value == ""
    experiment.guess.index = 0
    assert "<details>" in experiment.reveal.value


def in_the_laboratory(**sent):
    return laboratory_plan().reply({"runs": 3, "iterations": 80} | sent, lambda share: None)


@pytest.mark.parametrize(
    "field, text, says",
    [
        ("formula", "2x + y", "2*x"),
        ("formula", "<img src=x>", "That did not work"),
        ("formula", "x + y + z", "3 variables, but the box has 2"),
        ("box", "(0, 1), (5", "a low and a high"),
        ("box", "(0,5, 1,5), (0,5, 1,5)", "points as decimal marks"),
        ("box", "0,5 1,5; 0,5 1,5", "points as decimal marks"),
        ("box", "(3, 1), (0, 1)", "3"),
        ("target", "small", "must be a number"),
        ("a_rho", "1.5", "in colony 1, rho must be at least 0 and at most 1, not 1.5. Look at “E"),
        ("a_k", "1000000", "routes in each iteration"),
    ],
)
def test_a_bad_value_gets_a_message(field, text, says):
    assert says in in_the_laboratory(**{field: text})["error"]


@pytest.mark.parametrize(
    "sent, names",
    [
        ({"a_k": "9", "b_preset": "LEAN (later)"}, ["ARACO, grid gaps k = 9"]),
        ({"function": "branin", "box": "[(0,1),(0,1)]", "target": "0.4"}, ["ARACO", "RACO"]),
        ({"b_preset": "ARACO", "b_acceleration": True, "b_expansion": True}, ["ARACO (colony 2)"]),
        ({"a_nc_max": "5", "a_expansion": False}, ["rounds of ants = 5, without expansion"]),
    ],
)
def test_the_laboratory_names_what_it_compared_and_its_code_repeats_that(sent, names, capsys):
    findings = laboratory_plan().draw({"runs": 3, "iterations": 80} | sent)
    exec(findings.code, {})
    assert capsys.readouterr().out == findings.readout + "\n"
    assert all(name in findings.readout and name in findings.html() for name in names)


def test_scout_is_compared_by_calls_and_ignores_the_papers_settings():
    sent = {"b_rho": "not a number", "b_preset": "SCOUT (later)", "target": "-1", "calls": 500}
    reply, names = in_the_laboratory(**sent), {}
    exec(reply["code"], names)
    assert "compare the calls" in reply["html"]
    assert {run.nfev for runs in names["comparison"].results.values() for run in runs} == {500}


def test_every_setting_is_on_the_form():
    controls = laboratory_plan().controls
    assert not any("_" in controls[f"a_{name}"].label for name in asdict(ARACO))


def test_the_player_shows_the_same_search_as_minimize():
    def fun(x):
        return math.log(x[0]) ** 2  # its picture's margin leaves its domain

    player = Player(fun, [(0.01, 3)], bounds=[(0.01, None)], iterations=9, rng=4)
    result = minimize(fun, [(0.01, 3)], bounds=[(0.01, None)], max_iterations=9, rng=4)
    assert (player.steps[-1].best_f, player.steps[-1].nfev) == (result.fun, result.nfev)


@pytest.mark.parametrize(
    "make, says",
    [
        (lambda: Player("x", [(0, 1)], iterations=0), "iterations"),
        (lambda: Player("x + y + z", [(0, 1)] * 3, axes=(0, 3)), "axes"),
        (lambda: Playground(["speed"]), "no control 'speed'"),
        (lambda: Playground(landscape="moon"), "no landscape 'moon'"),
    ],
)
def test_bad_arguments_are_named(make, says):
    with pytest.raises(ValueError, match=says):
        make()


def test_the_laboratorys_picture_ends_where_its_longest_run_does(monkeypatch):
    drawn = []
    monkeypatch.setattr(laboratory, "picture", lambda figure, alt: drawn.append(figure))
    (found := laboratory_plan().draw({"runs": 3})).html()
    longest = max(run.nfev for runs in found.comparison.results.values() for run in runs)
    progress, _ = drawn[0].axes
    assert progress.get_xlabel() == "objective calls"
    assert progress.lines[0].get_xdata()[-1] == pytest.approx(longest, abs=1)


@pytest.mark.parametrize("k", [199, 200, 250])
def test_a_player_keeps_a_fine_grid(k):
    player = Player("x^2 + y^2", [(0, 1)] * 2, settings=replace(ARACO, k=k), iterations=1)
    assert unpack(player.state["recording"])["steps"][0]["k"] == k
