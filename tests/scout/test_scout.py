"""SCOUT: its parts, and the promises of ``minimize``. Any NumPy warning is an error here."""

import json
import math
import tracemalloc
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import pytest
import scipy.optimize
from hypothesis import given
from hypothesis import strategies as st

from araco_edu import SCOUT, ScoutSettings, iterate, minimize, scipy_method
from araco_edu.commands import cli
from araco_edu.problems import nist
from araco_edu.scout.box import Box, turn
from araco_edu.scout.map import aim_scout, draw_map

pytestmark = pytest.mark.filterwarnings("error")


def solve(fun, box, **options):
    return minimize(fun, box, **{"settings": SCOUT, "rng": 0, **options})


def steps(fun, box, count, **options):
    return list(islice(iterate(fun, box, **{"settings": SCOUT, "rng": 0, **options}), count))


def rosenbrock(x):
    return scipy.optimize.rosen(x.T)


def tilted_bowl(n, steepness=100, seed=0):
    """A function that is 0 at (1, ..., 1), and its matrix."""
    axes = np.linalg.qr(np.random.default_rng(seed).normal(size=(n, n)))[0]
    matrix = axes * steepness ** np.linspace(0, 2, n) @ axes.T
    return lambda x: (((x - 1) @ matrix) * (x - 1)).sum(axis=-1), matrix


def plain_box(n, low=-1e300, high=1e300):
    return Box(np.zeros(n), np.eye(n), np.eye(n), np.tile([low, high], (n, 1)))


def chart_of(fun, n):
    z = np.random.default_rng(1).uniform(-1, 1, (60, n))
    return draw_map(z, fun(z))


def test_the_map_of_a_bowl_is_that_bowl():
    fun, matrix = tilted_bowl(4)
    chart = chart_of(fun, 4)
    bowl = chart.directions * chart.curvatures @ chart.directions.T
    assert chart.trust == pytest.approx(1)
    assert bowl / bowl[0, 0] == pytest.approx(matrix / matrix[0, 0], abs=1e-6)
    assert aim_scout(chart, plain_box(4), reach=9) == pytest.approx([1] * 4, abs=1e-5)


def test_noise_and_flat_ground_give_no_map():
    assert chart_of(lambda z: np.random.default_rng(2).random(len(z)), 3) is None
    assert chart_of(lambda z: np.ones(len(z)), 3) is None


def test_the_scout_keeps_within_reach_and_slides_along_a_bound():
    fun, _ = tilted_bowl(3, steepness=5)
    chart = chart_of(fun, 3)
    assert 0.4 < np.linalg.norm(aim_scout(chart, plain_box(3), reach=0.5)) <= 0.5
    box = plain_box(3)
    box.bounds[0, 1] = 0.2
    wanted = scipy.optimize.minimize(fun, np.zeros(3), bounds=[(None, 0.2), *[(None, None)] * 2])
    assert aim_scout(chart, box, reach=9) == pytest.approx(wanted.x, abs=1e-4)


def test_a_turn_keeps_the_volume_and_the_right_angles():
    along = np.array([0.6, 0.8])
    box, rotation = turn(plain_box(2), np.outer(along, along))
    assert box.axes.T @ box.axes == pytest.approx(np.diag([math.e, 1 / math.e]))
    assert box.axes[:, 0] == pytest.approx(along * math.e**0.5)
    assert rotation @ along == pytest.approx([1, 0])


def test_the_box_turns_to_lie_along_a_valley_only_if_it_may():
    def valley(x):
        return (x[0] + x[1]) ** 4 + 1e4 * (x[0] - x[1]) ** 2

    box = [(1, 3), (1, 3)]
    long, short = steps(valley, box, 25)[-1].axes.T
    assert long[0] == pytest.approx(long[1], rel=0.05) and abs(long[0]) > 20 * abs(short[0])
    upright = steps(valley, box, 25, settings=replace(SCOUT, turn=False))[-1].axes
    assert upright == pytest.approx(upright[0, 0] * np.eye(2))


@pytest.mark.parametrize("seed", range(5))
def test_the_readmes_example_ends_by_itself_within_2000_calls(seed):
    result = solve(lambda x: (x[0] - 40) ** 2 + (x[1] + 7) ** 2, [(0, 1)] * 2, rng=seed)
    assert result.success and result.nfev <= 2000 and result.x == pytest.approx([40, -7])


def test_rosenbrock_in_ten_variables():
    result = solve(rosenbrock, [(-5, 10)] * 10, vectorized=True)
    assert result.success and result.fun < 1e-10


@pytest.mark.slow
def test_the_default_limit_on_iterations_is_its_own():
    assert solve(lambda x: x[0] ** 2, [(1, 2)], target=-1).nit == 2000
    assert solve(lambda x: x[0] ** 2, [(1, 2)], target=-1, max_iterations=1000).nit == 1000


def test_far_from_zero():
    result = solve(lambda x: rosenbrock(x - 1e9), [(1e9 - 3, 1e9 + 3)] * 3, vectorized=True)
    assert result.success and result.x - 1e9 == pytest.approx([1] * 3, abs=1e-3)


def test_a_bowl_in_100_variables_within_200_mb():
    weights, centre = np.logspace(0, 3, 100), np.linspace(-8, 8, 100)
    tracemalloc.start()
    result = solve(
        lambda x: (x - centre) ** 2 @ weights, [(-5, 5)] * 100, target=1e-8, vectorized=True
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.success and result.nfev < 5000 and peak < 200e6


@pytest.mark.parametrize("n", [1, 2, 5, 10])
def test_a_tilted_bowl_with_its_optimum_on_the_bounds(n):
    fun, matrix = tilted_bowl(n, steepness=10, seed=n)
    high = np.where(np.arange(n) % 2, 5, 0.5)
    root = np.linalg.cholesky(matrix).T
    wanted = scipy.optimize.lsq_linear(root, root.sum(axis=1), (-5, high), method="bvls").x

    def guarded(x):
        assert (-5 <= x).all() and (x <= high).all()
        return fun(x)

    result = solve(guarded, [(-4, -3)] * n, bounds=[(-5, end) for end in high], vectorized=True)
    assert result.success and result.x == pytest.approx(wanted, abs=1e-5)


@pytest.mark.slow
def test_an_optimum_at_the_edge_of_a_region_of_nan():
    def fun(x):
        return math.nan if x[0] + x[1] > 1 else (x[0] - 2) ** 2 + (x[1] - 1) ** 2

    assert solve(fun, [(-3, -2)] * 2).x == pytest.approx([1, 0], abs=1e-3)


def test_a_first_box_that_is_all_nan():
    result = solve(lambda x: (x[0] - 9) ** 2 if x[0] > 4 else math.nan, [(0, 1)])
    assert result.success and result.x == pytest.approx([9])


def test_every_variable_fixed():
    with pytest.warns(Warning, match="fixed"):
        result = solve(lambda x: x.sum(), [(1, 1), (2, 2)])
    assert result.x.tolist() == [1, 2] and result.fun == 3


@pytest.mark.parametrize("box", [(1e-200, 2e-200), (1e200, 2e200), (-1e300, 1e300)])
def test_extreme_boxes(box):
    width = box[1] - box[0]
    result = solve(lambda x: ((x / width - 0.25) ** 2).sum(), [box] * 2)
    assert result.x / width == pytest.approx([0.25] * 2, abs=1e-6)


@pytest.mark.slow
def test_iterate_outlasts_a_function_that_falls_without_end():
    last = steps(lambda x: x[0] / 2 + x[1] / 2, [(0, 1)] * 2, 2000)[-1]
    assert last.nit == 2000 and np.isfinite(last.best_x).all() and last.best_f < -1e50


def test_the_units_of_x_and_f_do_not_matter():
    box = np.array([(-2.0, 3), (-1, 4), (0, 2)])
    plain = steps(rosenbrock, box, 300)
    scale = np.array([2.0**-40, 1, 2.0**70])  # powers of two, so that even the rounding is the same
    other = steps(lambda x: 2.0**-300 * rosenbrock(x / scale), box * scale[:, None], 300)
    assert any(step.swept for step in plain) and any(step.restarted for step in plain)
    assert [(step.x / scale).tolist() for step in other] == [step.x.tolist() for step in plain]

    scale, shift = np.array([1e-7, 3, 1e9]), np.array([5e-7, -8, 2e9])
    moved = box * scale[:, None] + shift[:, None]
    other = steps(lambda x: 1e-9 * rosenbrock((x - shift) / scale) - 3e-9, moved, 12)
    assert (other[-1].x - shift) / scale == pytest.approx(plain[11].x, abs=1e-6)


@given(st.integers(1, 600), st.integers(0, 9), st.booleans())
def test_any_budget_is_exact_and_the_best_point_is_real(budget, seed, maximize):
    sign, values = -1 if maximize else 1, []

    def counted(x):
        values.append(abs(x).sum())
        return sign * values[-1]

    options = {"max_evaluations": budget, "rng": seed, "maximize": maximize}
    result = solve(counted, [(1, 2)] * 2, target=-sign * math.inf, **options)
    assert len(values) == result.nfev == budget and not result.success
    assert sign * result.fun == min(values) == abs(result.x).sum()


def test_a_step_tells_what_happened():
    run = steps(lambda x: -rosenbrock(x), [(-2, 2)] * 2, 200, maximize=True, rounds=True)
    for before, step in pairwise(run):
        assert step.f == -rosenbrock(step.x) <= step.best_f
        assert step.improved == (step.best_f > before.best_f)
        assert step.routes - before.routes == (step.scout is not None) + sum(
            len(each.points) for each in step.rounds
        )
        if step.scout is not None:
            assert step.scout_f == -rosenbrock(step.scout)
        if not step.swept:
            assert step.restarted == (before.ends_start or before.swept)
            assert step.restarted or (step.axes == before.next_axes).all()
    for step in run[:30]:
        z = np.linalg.solve(step.axes, (step.rounds[0].points - step.centre).T)
        assert abs(z).max() <= 1 + 1e-6 and 5 * z == pytest.approx((5 * z).round(), abs=1e-5)
    assert {step.winner for step in run} == {"ant", "scout", "nobody"}


def test_a_stall_is_not_a_success():
    result = solve(rosenbrock, [(-5, 10)] * 5, patience=1, vectorized=True)
    assert not result.success and result.message.startswith("Stalled")


def test_noise_is_named_and_the_run_still_ends():
    noise = np.random.default_rng(5)
    result = solve(lambda x: x @ x + 1e-3 * noise.normal(), [(1, 2)] * 2, cache=False)
    assert "noisy" in result.message and abs(result.x).max() < 0.1


def test_min_spacing_ends_a_run():
    result = solve(lambda x: x @ x, [(1, 2)] * 2, min_spacing=1e-6)
    assert result.success and "spacing" in result.message and result.fun < 1e-10


@pytest.mark.slow
def test_the_sweep_solves_bumps_that_lie_along_the_axes():
    def rastrigin(x):
        return ((x - 1.3) ** 2 + 10 - 10 * np.cos(2 * np.pi * (x - 1.3))).sum(axis=-1)

    def solved(settings):
        options = {"target": 1e-6, "max_evaluations": 2500, "vectorized": True}
        runs = (
            solve(rastrigin, [(-5, 5)] * 5, settings=settings, rng=s, **options) for s in range(5)
        )
        return sum(run.success for run in runs)

    assert solved(SCOUT) > solved(replace(SCOUT, sweep=False))


def test_a_bad_setting_is_named():
    with pytest.raises(ValueError, match="turn must be True or False, not 'no'"):
        ScoutSettings(turn="no")


def test_inside_scipy():
    options = {"settings": SCOUT, "seed": 0}
    result = scipy.optimize.minimize(rosenbrock, [-1.2, 1], method=scipy_method, options=options)
    assert result.success and result.x == pytest.approx([1, 1], abs=1e-6)


def test_from_the_command_line(capsys, tmp_path):
    picture = tmp_path / "search.png"
    words = ["minimize", "rosenbrock", "--n", "2", "--preset", "scout", "--seed", "0", "--json"]
    assert cli.main([*words, "--plot", str(picture)]) == 0
    assert json.loads(capsys.readouterr().out)["x"] == pytest.approx([1, 1], abs=1e-6)
    assert picture.stat().st_size > 10_000


@pytest.mark.parametrize("name", nist.MODELS)
def test_our_copy_of_each_nist_fit_gives_its_certified_value(name):
    certified = np.array([nist.dataset(name)["certified"]])
    assert nist.excess(name)(certified) == pytest.approx([1], abs=1e-9)
