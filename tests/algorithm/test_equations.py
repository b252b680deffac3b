"""Each equation against a small example worked on paper."""

from dataclasses import replace
from itertools import islice

import numpy as np
import pytest
from numpy import array
from numpy.testing import assert_allclose

from araco_edu import ARACO, RACO, iterate
from araco_edu.algorithm.acceleration import accelerate
from araco_edu.algorithm.adjustment import adjust, decide, edge_zones, peaks
from araco_edu.algorithm.colony import run_colony
from araco_edu.algorithm.expansion import expand, is_progress, limit_spacing
from araco_edu.algorithm.grid import make_grid
from araco_edu.algorithm.pheromone import cost, draw_spins, increment, probabilities, roulette


def test_eq1_grid_has_both_ends():
    grid = make_grid(array([[0.0, 10], [-1, 1]]), 4)
    assert grid.tolist() == [[0, 2.5, 5, 7.5, 10], [-1, -0.5, 0, 0.5, 1]]


@pytest.mark.parametrize("best, q", [(37, 100), (100, 1000), (0.004, 0.01), (1, 10), (0.99, 1)])
def test_eq3(best, q):
    assert increment(best) == pytest.approx(q)


def test_cost_shifts_only_once_the_best_is_not_positive():
    assert (cost(5, 2, 3), cost(5, -2, 3), cost(0, 0, 3), cost(5, 2, 3, True)) == (5, 10, 3, 6)


def test_eq4():
    tau = array([[1.0, 2, 5, 2], [0, 10, 0, 0]])
    assert_allclose(probabilities(tau), [[0.1, 0.2, 0.5, 0.2], [0, 1, 0, 0]])
    spins = array([[0.05, 1.01], [0.25, 1.5], [0.79, 1.99], [0.81, 1.3]])
    assert roulette(tau, spins).tolist() == [[0, 5], [1, 5], [2, 5], [3, 5]]


def test_roulette_has_the_frequencies_of_eq4():
    tau = array([[1.0, 2, 5, 2], [4, 0, 0, 6]])
    cells = roulette(tau, draw_spins(np.random.default_rng(0), 1, 40_000, 2)[0][0])
    assert_allclose(np.bincount(cells.ravel()) / 40_000, tau.ravel() / 10, atol=0.01)


class Scripted:
    """Stands in for a generator, and deals out the numbers it was given."""

    def __init__(self, *batches):
        self.batches = iter(batches)

    def random(self, shape):
        return np.reshape(next(self.batches), shape)


@pytest.mark.parametrize("spin", [0.0, 1 - 2**-53])
def test_an_extreme_spin_stays_in_its_own_row(spin):
    spins = draw_spins(Scripted([spin] * 1000), 1, 1, 1000)[0][0]
    assert (roulette(np.full((1000, 3), 0.1), spins) // 3 == np.arange(1000)).all()


@pytest.mark.parametrize(
    "reinforce, after", [("round", [2.5, 3.75, 0]), ("iteration", [7.5, 1.25, 0])]
)
def test_eqs_2_5_and_12(reinforce, after):
    # f is 2, 4 and 8 on the grid, so Q = 10 and the best two routes leave 5 and 2.5.
    # Both ants then pick the middle point, and half of the pheromone evaporates.
    s = replace(ARACO, random_routes=3, depositors=2, nc_max=1, delta_m=0, reinforce=reinforce)
    rng = Scripted([0.9, 0.5, 0.1], [0.7, 0.9])
    trail = run_colony(lambda x: x[:, 0], array([[2.0, 4, 8]]), s, rng, record=True)
    assert trail.rounds[0].pheromone.tolist() == [[5, 2.5, 0]]
    assert trail.tau.tolist() == [after]
    assert (trail.q, trail.f, trail.routes) == (10, 2, 5)


def test_starting_pheromone_lies_under_the_deposits():
    s = replace(ARACO, random_routes=1, depositors=1, nc_max=0, tau0=1)
    trail = run_colony(lambda x: x[:, 0], array([[2.0, 4, 8]]), s, Scripted([0.1], []))
    assert trail.tau.tolist() == [[6, 1, 1]]


def test_the_edge_test_is_lopsided_as_printed():
    assert decide(np.arange(1, 13), 11, 0.2).tolist() == [-1] * 2 + [0] * 7 + [1] * 3
    assert peaks(array([[0, 3, 1]])).tolist() == [2]


@pytest.mark.parametrize(
    "k, theta, zones", [(14, 0.2, (3, 12)), (9, 0.3, (3, 7)), (99, 0.29, (29, 71))]
)
def test_a_whole_edge_survives_rounding(k, theta, zones):
    assert edge_zones(k, theta) == zones


def test_eqs_6_to_11():
    # h = 1, so a moved box is the peak ± 6.75, less 1.35 from its tail.
    deltas = np.full(3, 1.25), np.full(3, 0.05), np.full(3, 0.1)
    moved = adjust(array([[0.0, 11]] * 3), 11, array([12, 2, 6]), array([1, -1, 0]), *deltas)
    assert_allclose(moved, [[5.6, 17.75], [-5.75, 6.4], [0.55, 10.45]])


def test_acceleration():
    r = array([12, 1, 10, 5, 7, 8, 12, 6])
    delta1, delta2 = array([1.3] * 6 + [1.7] * 2), array([0.06] * 6 + [0.14] * 2)
    one, two = accelerate(delta1, delta2, 11, r, decide(r, 11, 0.2), ARACO)
    assert_allclose(one, [1.55, 1.55, 1.325, 1.25, 1.25, 1.25, 1.75, 1.25])
    assert_allclose(two, [0.05, 0.05, 0.05, 0.11, 0.11, 0.065, 0.05, 0.15])


@pytest.mark.parametrize(
    "f, reference, expected",
    [(9, 10, True), (9.1, 10, False), (-11, -10, True), (-10.5, -10, False)],
)
def test_progress_is_ten_percent_of_the_size(f, reference, expected):
    assert is_progress(f, reference, ARACO) is expected


@pytest.mark.parametrize(
    "reading, grow_first, domain, e",
    [
        ("one_widens", False, [[-5, 15], [6.5, 7.5]], [2, 2]),
        ("one_widens", True, [[-5, 15], [6, 8]], [2, 2]),
        ("one_moves", True, [[0, 1], [6, 8]], [2, 2]),
        ("all_widen", True, [[-15, 25], [6, 8]], [4, 2]),
    ],
)
def test_eqs_13_and_14(reading, grow_first, domain, e):
    # k/2 · Δ1 = 5, and H is clipped to (1, 0.1). x2 would grow least, so it is singled out.
    s = replace(ARACO, reading=reading, grow_first=grow_first)
    big_h = limit_spacing(array([3, 1e-6]), np.ones(2), s)
    got = expand(array([[0.0, 1], [0, 1]]), array([5.0, 7]), big_h, array([2.0, 1]), 8, s)
    assert_allclose(got[0], domain)
    assert (got[1].tolist(), got[2]) == (e, 1)


def test_the_clocks_for_refining_and_expanding():
    steps = list(islice(iterate(lambda x: 1.0, [(0, 1)], rng=0), 62))
    assert [s.nit for s in steps if s.refined] == [16, 31, 46, 61]
    assert [s.nit for s in steps if s.expanded] == [31, 61]
    assert (steps[15].k, steps[16].k, steps[0].routes) == (11, 12, 750)
    assert (steps[31].delta1[0], steps[31].delta2[0], steps[-1].e[0]) == (1.25, 0.05, 4)


def test_small_gains_add_up_to_progress():
    level = [100.0]
    stalls = []
    for step in islice(iterate(lambda x: level[0], [(0, 1)], rng=0), 5):
        stalls.append(step.stall)
        level[0] -= 4
    assert stalls == [0, 1, 2, 0, 1]


@pytest.mark.parametrize("acceleration", [False, True])
@pytest.mark.parametrize("expansion", [False, True])
def test_the_two_additions_switch_separately(acceleration, expansion):
    s = replace(RACO, acceleration=acceleration, expansion=expansion)
    steps = list(islice(iterate(lambda x: 1 + x[0] ** 2, [(-1, 1)], settings=s, rng=0), 40))
    assert any(step.delta2[0] > 0.05 for step in steps) == acceleration
    assert any(step.expanded for step in steps) == expansion
