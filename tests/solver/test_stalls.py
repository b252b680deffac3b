"""A stall is not convergence. Any NumPy warning is an error here."""

import math
from itertools import islice

import numpy as np
import pytest
from numpy.testing import assert_equal

from araco_edu import ARACO, LEAN, RACO, iterate, minimize, problems
from araco_edu.solver.boxes import check_boxes
from araco_edu.solver.nearby import look_nearby, tolerances
from araco_edu.solver.objective import Objective

pytestmark = pytest.mark.filterwarnings("error")


def bowl(x):
    return ((x - 3) ** 2).sum(axis=-1)


def rosenbrock(x):
    return (100 * (x[..., 1:] - x[..., :-1] ** 2) ** 2 + (1 - x[..., :-1]) ** 2).sum(axis=-1)


def solve(fun, n, **options):
    return minimize(fun, [(-5, 5)] * n, **{"rng": 0, "vectorized": True, **options})


def look(fun, x, centre=0.0, bounds=None, unit=1.0):
    """The check alone, at x, as if the first box had been centre ± 5 units."""
    x = np.array(x, dtype=float)
    start, limits = check_boxes([(centre - 5 * unit, centre + 5 * unit)] * len(x), bounds)

    def guarded(point):
        assert ((limits[:, 0] <= point) & (point <= limits[:, 1])).all()
        return fun(point)

    return look_nearby(Objective(guarded), x, float(fun(x)), tolerances(x, start), limits).outcome


def valley(n, steepness, power):
    """A slanted valley through (1, ..., 1), and a point on its floor 0.3 away."""
    turn = np.linalg.qr(np.random.default_rng(n).normal(size=(n, n)))[0]
    weights = steepness ** np.linspace(0, 1, n)
    return lambda x: (abs((x - 1) @ turn * weights) ** power).sum(), 1 + 0.3 * turn[:, 0]


@pytest.mark.parametrize(
    "settings, n",
    [(LEAN, 50), *(pytest.param(ARACO, n, marks=pytest.mark.slow) for n in (200, 1000))],
)
def test_too_many_variables_is_a_stall(settings, n):
    result = solve(bowl, n, settings=settings)
    assert not result.success and result.message.startswith("Stalled") and "Try" in result.message
    assert result.fun == bowl(result.x) > 1


@pytest.mark.parametrize("settings, patience", [(ARACO, 40), (RACO, 60), (LEAN, 40)])
def test_a_search_far_from_zero_is_not_stopped_while_it_improves(settings, patience):
    options = {"settings": settings, "rng": 0, "vectorized": True}
    box, fun, seen = [(1e9 - 3, 1e9 + 3)] * 5, lambda x: rosenbrock(x - 1e9), []
    result = minimize(
        fun, box, patience=patience, max_iterations=90, callback=seen.append, **options
    )
    assert not result.success and result.nit > patience + 1
    alone = islice(iterate(fun, box, **options), result.nit)  # the check changed no step
    assert_equal([(s.x, s.next_domain) for s in seen], [(s.x, s.next_domain) for s in alone])


def test_far_from_zero_a_bowl_still_converges():
    box = [(1e9 - 5, 1e9 + 5)] * 3
    result = minimize(lambda x: bowl(x - 1e9), box, settings=LEAN, rng=0, patience=5)
    assert result.success and result.fun < 1e-3


@pytest.mark.parametrize("name", problems.names())
def test_a_known_minimum_passes(name):
    problem = problems.get(name)
    start, limits = check_boxes(problem.domain, problem.domain)
    x = np.array(problem.optimum, dtype=float)
    objective = Objective(problem, vectorized=True)
    found = look_nearby(objective, x, float(problem(x)), tolerances(x, start), limits)
    # The happy cat's floor is a fourth root, which turns rounding into steps of 0.0001.
    assert found.outcome == ("blurred" if "happy_cat" in problem.name else "converged")


@pytest.mark.parametrize(
    "n, steepness, power", [(2, 1e4, 2), (5, 1e3, 2), (20, 1e3, 2), (2, 100, 1), (5, 100, 1)]
)
def test_a_slanted_valley_that_no_axis_descends(n, steepness, power):
    fun, floor = valley(n, steepness, power)
    assert all(fun(floor + step) > fun(floor) for step in 1e-3 * np.vstack([np.eye(n), -np.eye(n)]))
    assert (look(fun, floor), look(fun, np.ones(n))) == ("stalled", "converged")


@pytest.mark.parametrize("gain, shift", [(1e-290, 0), (1e290, 0), (1, 1e8), (1e-3, -7)])
@pytest.mark.parametrize("unit, centre", [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e9)])
def test_units_do_not_change_the_verdict(gain, shift, unit, centre):
    def fun(x):
        return gain * rosenbrock((x - centre) / unit) + shift

    verdicts = [
        look(fun, centre + unit * np.array([t, t * t]), centre, unit=unit) for t in (0.8, 1)
    ]
    assert verdicts == ["stalled", "converged"]


@pytest.mark.parametrize(
    "fun, x, bounds, outcome",
    [
        (bowl, [3 + 1e-6, 3 - 1e-5], None, "converged"),
        (bowl, [3, 3.02], None, "stalled"),
        (bowl, [2, 3], [(None, 2), (None, None)], "converged"),
        (bowl, [2, 2.5], [(None, 2), (None, None)], "stalled"),
        (bowl, [4, 3], [(None, 4), (None, None)], "stalled"),
        (bowl, [1, 3], [(1, 1), (None, None)], "converged"),
        (lambda x: rosenbrock(x[:2]) + x[2], [0.8, 0.64, 0], [(0, 9)] * 3, "stalled"),
        (lambda x: bowl(x) if x[0] <= 2 else math.nan, [2, 3], None, "converged"),
        (lambda x: bowl(x) if x[0] <= 2 else math.nan, [2, 2.5], None, "stalled"),
        (lambda x: 0 if (x == 1).all() else math.inf, [1, 1], None, "converged"),
        (lambda x: -math.inf if x[0] > 3.01 else bowl(x), [3, 3], None, "stalled"),
        (lambda x: (x[0] + x[1] - 1) ** 2, [3, -2 + 1e-5], None, "converged"),  # a level floor
        (lambda x: (x[0] - 3) ** 2, [3 + 1e-5, 0], None, "converged"),  # x2 does nothing
        (lambda x: x[0] * x[1], [0, 0], None, "stalled"),  # a saddle
        (lambda x: abs(x - 3).max(), [2] * 6, None, "stalled"),
        (lambda x: bowl(np.floor(x)), [3.5, 2.5], None, "stalled"),  # a plateau
        (lambda x: bowl(np.floor(x)), [3.5, 3.5], None, "converged"),
        (lambda x: np.float32(rosenbrock(x) + 10), [0.8, 0.64], None, "stalled"),
        (lambda x: -np.exp(-bowl(x) * 1e6), [3.001, 3], None, "stalled"),  # a narrow well's side
        (lambda x: min(bowl(x), bowl(x + 2) - 1), [3, 3], None, "converged"),  # a local minimum
    ],
)
def test_the_verdict(fun, x, bounds, outcome):
    assert look(fun, x, bounds=bounds) == outcome


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("patience, success", [(30, True), (1, False)])
def test_the_checks_calls_are_counted_and_keep_to_the_budget(sign, patience, success):
    def run(**options):
        values, steps = [], []

        def fun(x):
            values.append(bowl(x))
            return sign * values[-1]

        options |= {"settings": LEAN, "maximize": sign < 0, "patience": patience}
        result = solve(fun, 3, vectorized=False, callback=steps.append, **options)
        assert result.nfev == len(values) and result.fun == sign * bowl(result.x)
        if result.success:
            assert_equal(result.x, steps[-1].best_x)
        else:
            assert sign * result.fun == min(values)
        return result, steps[-1].nfev

    whole, searched = run()
    assert whole.success == success and whole.nfev > searched
    assert run(max_evaluations=whole.nfev)[0] == whole
    for budget in searched, searched + 1, searched + 7, whole.nfev - 1:
        cut, _ = run(max_evaluations=budget)
        assert (cut.success, cut.nfev) == (False, budget) and "max_evaluations" in cut.message


@pytest.mark.parametrize("n, success", [(2, True), (80, False)])
def test_noise_is_reported_and_is_neither_a_stall_nor_a_cover_for_one(n, success):
    noise = np.random.default_rng(0)

    def fun(x):
        return bowl(x) + 0.01 * noise.normal(size=len(x))

    result = solve(fun, n, settings=LEAN, cache=False, patience=60)
    assert result.success == success == (bowl(result.x) < 0.05) and "noisy" in result.message


def test_a_small_grid_does_not_claim_a_minimum():
    result = solve(bowl, 50, settings=LEAN, min_spacing=0.5)
    assert result.fun > 1 and "nothing has checked" in result.message
