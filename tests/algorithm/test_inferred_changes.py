"""INFERRED's three changes, against first steps worked on paper. The grid is 0, 1, ..., 11."""

import json
from dataclasses import replace
from itertools import islice

import pytest
from javascript import Node

from araco_edu import ARACO, INFERRED, RACO, iterate, minimize
from araco_edu.commands.cli import main
from araco_edu.records import unpack
from araco_edu.views import Player
from araco_edu.views.controls.colony_fields import Colony, colony_controls


def steps(optimum, settings, count=1, **options):
    def bowl(x):
        return (x[0] - optimum) ** 2

    return list(islice(iterate(bowl, [(0, 11)], settings=settings, rng=0, **options), count))


@pytest.mark.parametrize(
    "settings, left, right",
    [(ARACO, 2, 3), (INFERRED, 3, 2), (replace(RACO, edges_from_zero=True), 3, 2)],
)
def test_the_wider_edge_changes_sides_in_the_search_and_in_the_player(settings, left, right):
    moves = [steps(optimum, settings)[0].moves[0] for optimum in range(12)]
    assert moves == [-1] * left + [0] * 7 + [1] * right

    run = unpack(Player("x", [(0, 1)], settings=settings, iterations=1).state["recording"])
    assert Node("player/open.js").evaluate("(run) => openRun(run).steps[0].edges", run) == [
        left,
        13 - right,
    ]


def test_central_and_outermost_still_count_from_1():
    first = [steps(optimum, INFERRED)[0] for optimum in range(12)]
    assert [s.peaks[0] for s in first if s.delta1[0] == 1.5] == [1, 12]
    assert [s.peaks[0] for s in first if s.delta2[0] == 0.1] == [5, 6, 7]


@pytest.mark.parametrize(
    "optimum, after, first",
    [(5, [0.55, 10.45], [1.1, 9.9]), (50, [5.6, 17.75], [5.4, 18])],
)
def test_the_very_first_adjustment_uses_the_new_deltas(optimum, after, first):
    for order, box in (False, after), (True, first):
        [step] = steps(optimum, replace(ARACO, accelerate_first=order))
        assert step.next_domain[0].tolist() == pytest.approx(box)


def test_the_shrink_grows_once_an_iteration_and_stops_at_a_fifth():
    shrinks = [step.delta2[0] for step in steps(5.49, INFERRED, 4)]
    assert shrinks == pytest.approx([0.1, 0.15, 0.2, 0.2])


def test_the_order_means_nothing_without_acceleration():
    plain, swapped = (steps(30, replace(RACO, accelerate_first=on), 9)[-1] for on in (False, True))
    assert plain.next_domain.tolist() == swapped.next_domain.tolist()


def test_the_command_offers_the_preset(capsys):
    words = "minimize (x-40)^2 --domain 0 1 --seed 0 --target 1e-6 --preset inferred --json"
    assert main(words.split()) == 0
    options = {"rng": 0, "target": 1e-6}
    printed, inferred = (
        minimize(lambda x: (x[0] - 40) ** 2, [(0, 1)], settings=each, **options)
        for each in (ARACO, INFERRED)
    )
    assert json.loads(capsys.readouterr().out)["nit"] == inferred.nit != printed.nit


def test_a_form_fills_in_the_preset():
    values = colony_controls("colony", "ARACO")["preset"].fills["INFERRED"] | {"preset": "INFERRED"}
    assert Colony.read("colony", values).settings() == INFERRED
    changed = Colony.read("colony", values | {"edges_from_zero": False})
    assert changed.settings() == replace(INFERRED, edges_from_zero=False)
