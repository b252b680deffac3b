"""What someone who knows SciPy types at ``minimize``."""

import copy
import math
import pickle

import numpy as np
import pytest
from scipy.optimize import rosen

from araco_edu import LEAN, iterate, minimize
from araco_edu.problems.formula import Formula

pytestmark = pytest.mark.filterwarnings("error")
BOX = [(-5, 5), (-5, 5)]


def solve(fun=rosen, domain=BOX, **options):
    return minimize(fun, domain, **{"rng": 0, "settings": LEAN, "max_iterations": 5, **options})


@pytest.mark.parametrize("run", [solve, iterate])
@pytest.mark.parametrize("name", ["bounds", "domain"])
def test_lows_and_highs_that_fix_every_variable_get_one_warning(run, name):
    with pytest.warns(UserWarning, match=r"Every variable is fixed.*zip\(lows, highs\)") as caught:
        run(rosen, **{"domain": BOX, name: ([-5, -5], [5, 5])})
    assert len(caught) == 1


def test_the_warning_points_at_the_users_line():
    with pytest.warns(UserWarning) as caught:
        assert solve(domain=[(1, 1), (2, 2)], patience=2).x.tolist() == [1, 2]
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "domain, bounds",
    [
        ([(0, 1)] * 2, ([-5, -5], [5, 5])),
        ([(0, 1)] * 2, ([-5, -3], [5, 3])),
        ([(0, 1)] * 3, ([-5] * 3, [5] * 3)),
    ],
)
def test_lows_and_highs_that_are_refused_say_how_pairs_are_read(domain, bounds):
    with pytest.raises(ValueError, match=r"zip\(lows, highs\)"):
        solve(domain=domain, bounds=bounds)


@pytest.mark.parametrize("pair", [[-1.2, 1.0], np.array([-1.2, 1.0]), iter([-1.2, 1.0])])
def test_a_bare_pair_says_one_variable(pair):
    assert "one variable, from -1.2 to 1" in solve(domain=pair).message
    assert "one variable" not in solve(domain=[(-1.2, 1.0)]).message


def unpacks(x):
    a, b = x
    return a + b


@pytest.mark.parametrize("fun, kind", [(lambda x: x[1], IndexError), (unpacks, ValueError)])
@pytest.mark.parametrize("run", [minimize, lambda *args: next(iterate(*args))])
def test_a_function_that_wanted_two_variables_gets_a_note(fun, kind, run):
    with pytest.raises(kind) as caught:
        run(fun, [-1.2, 1.0])
    assert "one variable" in caught.value.__notes__[0]


@pytest.mark.parametrize("point", [[1.0, -1.2], [1, 2, 3]])
def test_a_point_that_is_no_domain_says_so(point):
    with pytest.raises(ValueError, match="not a starting point"):
        solve(domain=point)


def test_limits_may_be_floats_and_boxes_may_be_zips():
    assert solve(max_evaluations=1e2, max_iterations=np.inf).nfev == 100
    assert solve(max_evaluations=math.inf, max_iterations=np.float32(3), patience=1e2).nit == 3
    assert list(iterate(rosen, BOX, max_evaluations=1e2))[-1].nfev == 100
    zips = {name: zip([-5, -5], [5, 5], strict=True) for name in ("domain", "bounds")}
    assert solve(**zips) == solve(bounds=BOX)


@pytest.mark.parametrize("name", ["max_iterations", "max_evaluations", "patience"])
@pytest.mark.parametrize("value", [2.5, math.nan, -math.inf, 0.0, True, "9"])
def test_a_limit_that_is_no_count_is_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        solve(**{name: value})


def test_results_compare_by_value():
    result = solve()
    assert result == solve() == pickle.loads(pickle.dumps(result))
    assert result not in (solve(rng=1), solve(domain=BOX * 2), None, "text")


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda f: pickle.loads(pickle.dumps(f))])
def test_a_formula_pickles(clone):
    formula = clone(Formula("x₁² + sin(x2)"))
    assert (formula([3, 0]), formula.n, formula.text) == (9, 2, "x₁² + sin(x2)")
