"""`constraints=`: SciPy's forms, every preset, and no success at a point that breaks one."""

import math

import numpy as np
import pytest
from cec2006 import PROBLEMS
from scipy import optimize
from scipy.optimize import LinearConstraint, NonlinearConstraint

from araco_edu import ARACO, LEAN, RACO, SCOUT, minimize, problems, scipy_method

pytestmark = pytest.mark.filterwarnings("error")
BOX = [(-2, 2)] * 2
LINE = {"type": "ineq", "fun": lambda x: x[0] + x[1] - 1}
DESIGNS = {
    "vessel": problems.PRESSURE_VESSEL,
    "beam": problems.WELDED_BEAM,
    "spring": problems.SPRING,
}


def bowl(x):
    return x[0] ** 2 + x[1] ** 2


def search(fun=bowl, constraints=LINE, **options):
    return minimize(fun, BOX, constraints=constraints, **{"settings": SCOUT, "rng": 0, **options})


@pytest.mark.parametrize(
    "constraints",
    [
        LINE,
        [{"type": "eq", "fun": lambda x, c: x[0] + x[1] - c, "args": (1,)}],
        LinearConstraint([1, 1], 1, np.inf),
        (LinearConstraint([[1, 1], [1, -1]], [1, -5], [1, 5]),),
        NonlinearConstraint(lambda x: [1e9 * sum(x), x[0]], [1e9, -np.inf], [3e9, 7]),
    ],
)
def test_each_of_scipys_forms_gives_the_optimum(constraints):
    result = search(lambda x: 1e-7 * bowl(x), constraints)
    assert result.success and result.x.sum() > 1 - 1e-6
    assert result.x == pytest.approx([0.5] * 2, abs=1e-3)


@pytest.mark.parametrize("settings", [ARACO, RACO, LEAN], ids=["ARACO", "RACO", "LEAN"])
def test_every_colony_meets_an_equality(settings):
    result = search(constraints=LINE | {"type": "eq"}, settings=settings, target=0.50005)
    assert result.success and abs(result.x.sum() - 1) <= 1e-6


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_a_design_has_its_published_optimum_and_scout_finds_it(design):
    assert design.fun(design.optimum) == pytest.approx(design.minimum, rel=1e-6)
    given = {"bounds": design.bounds, "constraints": design.constraints, "max_evaluations": 20_000}
    target = design.minimum * 1.0001
    result = minimize(design.fun, design.bounds, settings=SCOUT, rng=0, target=target, **given)
    assert result.success and result.fun > design.minimum * 0.9999
    assert min(np.min(each["fun"](result.x)) for each in design.constraints) >= -1e-6


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", PROBLEMS)
def test_our_copy_of_a_cec_problem_has_the_published_optimum(name):
    fun, bounds, constraints, least, *_ = PROBLEMS[name]
    for start in np.random.default_rng(0).uniform(*np.transpose(bounds), (300, len(bounds))):
        end = optimize.minimize(fun, start, method="SLSQP", bounds=bounds, constraints=constraints)
        if end.success and end.fun < least + 1e-5 * abs(least):
            break
    assert end.fun == pytest.approx(least, rel=1e-5)


def test_the_result_is_the_best_feasible_point_and_each_point_is_one_call():
    seen, checked, steps = [], [], []
    rule = {"type": "ineq", "fun": lambda x: checked.append(1) or x.sum() - 1}
    options = {"max_evaluations": 333, "bounds": [(0.7, 2), (-2, 2)], "callback": steps.append}
    result = search(lambda x: seen.append(x) or -bowl(x), rule, maximize=True, **options)
    assert result.nfev == len(seen) == 333 and min(x[0] for x in seen) >= 0.7
    assert 333 <= len(checked) < 1.1 * 333  # a few more measure its size
    assert result.fun == max(-bowl(x) for x in seen if x.sum() >= 1 - 1e-8) == steps[-1].best_f
    assert [step.nit for step in steps] == list(range(1, result.nit + 1)) and not result.success


def test_an_impossible_constraint_is_named_and_is_no_success():
    def too_small(x):
        return -1 - x[0] ** 2

    result = search(
        constraints=[LINE, {"type": "ineq", "fun": too_small}], target=1e9, max_evaluations=900
    )
    assert not result.success and result.maxcv >= 1
    assert "constraints[1] (too_small) by 1" in result.message
    assert "No feasible" in search(constraints={"type": "eq", "fun": lambda x: math.nan}).message


def test_limits_and_ctrl_c_work_as_without_constraints():
    assert search(max_iterations=7).nit == 7
    assert search(callback=lambda step: step.nit == 3).message.startswith("Stopped by the callback")
    assert search(x0=[0.5, 0.5], max_evaluations=1).fun == 0.5
    assert "unbounded" in search(lambda x: -x[0]).message
    calls = iter(range(200, -1, -1))

    def interrupted(x):
        if not next(calls):
            raise KeyboardInterrupt
        return bowl(x)

    with pytest.raises(KeyboardInterrupt) as stop:
        search(interrupted)
    best = stop.value.best_so_far
    assert best.x.sum() >= 1 - 1e-6 and best.fun == bowl(best.x) and best.nfev == 201


def test_scipy_hands_its_constraints_on():
    options = {"settings": SCOUT, "seed": 0}
    result = optimize.minimize(bowl, [3, 3], method=scipy_method, constraints=LINE, options=options)
    assert result.success and result.maxcv <= 1e-6 and result.fun == pytest.approx(0.5, 1e-4)


@pytest.mark.parametrize(
    "constraints, words",
    [
        (bowl, "which is no constraint"),
        ({"type": "<=", "fun": bowl}, 'needs a "type"'),
        ({"type": "ineq", "fun": lambda x: x[0] > 1}, "must return numbers"),
        ({"type": "ineq", "fun": lambda x: None}, "returned None"),
        (LinearConstraint([1, 1, 1], 0, 1), "3 columns, but there are 2"),
        (NonlinearConstraint(bowl, 2, 1), "from 2 up to 1"),
        (NonlinearConstraint(lambda x: x, [0, 0, 0], 1), "do not match"),
    ],
)
def test_a_bad_constraint_is_named(constraints, words):
    with pytest.raises((TypeError, ValueError), match=words):
        search(constraints=constraints)
