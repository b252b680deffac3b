"""Chapter 18's Ant System."""

import math
import random

import pytest

from araco_edu import textbook
from araco_edu.exercises import gather
from araco_edu.views.yours import salesman


def test_cities_on_a_circle_are_toured_round_it():
    order = [0, 3, 6, 1, 5, 2, 4]
    d = salesman.distances(
        [(math.cos(math.tau * i / 7), math.sin(math.tau * i / 7)) for i in order]
    )
    tour, tau = salesman.ant_system(d, textbook.spin_wheel, random.Random(0))
    for found in tour, salesman.shortest_tour(d):
        assert sorted(found) == list(range(7))
        assert salesman.length(found, d) == pytest.approx(14 * math.sin(math.pi / 7))
    assert {order[j] for j in sorted(range(7), key=tau[0].__getitem__)[-2:]} == {1, 6}


def test_cities_in_one_place(tmp_path):
    run = salesman.send_salesmen(gather({}, tmp_path), [(5, 5)] * 4, 0)
    assert sorted(run["tour"]) == [0, 1, 2, 3] and "not written" in run["whose"]


def test_the_readers_wheel_is_used_only_if_it_is_right(tmp_path):
    spins = []

    def spin_wheel(tau, u):
        spins.append(u)
        return textbook.spin_wheel(tau, u)

    kit = gather({"spin_wheel": spin_wheel}, tmp_path)
    spins.clear()
    run = salesman.send_salesmen(kit, salesman.CITIES, 0)
    assert len(spins) == 8 * run["walked"] and "with your spin_wheel" in run["whose"]
    wrong = gather({"spin_wheel": lambda tau, u: 99}, tmp_path)
    assert "does not pass" in salesman.send_salesmen(wrong, salesman.CITIES, 0)["whose"]
