"""Input that trips other optimisers. Any NumPy warning is an error here."""

import math
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
import pytest
from scipy.optimize import Bounds

from araco_edu import ARACO, LEAN, RACO, SCOUT, Settings, iterate, minimize

pytestmark = pytest.mark.filterwarnings("error")
BOX = [(0, 1), (0, 1)]


def bowl(x):
    return float((x[0] - 3) ** 2 + (x[1] + 2) ** 2)


def solve(fun, domain=BOX, **options):
    return minimize(fun, domain, **{"rng": 0, "max_iterations": 70, **options})


@pytest.fixture(params=[ARACO, SCOUT], ids=["ARACO", "SCOUT"])
def either(request):
    """``solve`` with each of the two engines."""
    return partial(solve, settings=request.param)


@pytest.mark.parametrize("settings", [ARACO, LEAN, SCOUT])
@pytest.mark.parametrize(
    "fun",
    [
        lambda x: bowl(x) - 100,
        lambda x: bowl(x) - 5,
        lambda x: bowl(x) * 1e-300,
        lambda x: bowl(x) * 1e300,
        lambda x: (bowl(x) - 5) * 1e306,
        lambda x: math.nan if x[0] < 0.5 else bowl(x),
        lambda x: math.inf if x[1] > 0.1 else bowl(x),
        lambda x: np.float32(bowl(x)),
        lambda x: np.array([bowl(x)]),
        lambda x: int(1e9 * bowl(x)),
        lambda x: Fraction(bowl(x)),
        lambda x: (bowl(x), x.fill(99))[0],
    ],
)
def test_odd_values_still_lead_to_the_optimum(fun, settings):
    assert solve(fun, settings=settings).x == pytest.approx([3, -2], abs=1e-2)


@pytest.mark.parametrize("value", [0, -3.0, 5e-324, 1.7e308])
@pytest.mark.parametrize("settings", [RACO, SCOUT])
def test_a_constant_ends_by_itself(value, settings):
    result = solve(lambda x: value, settings=settings)
    assert (result.success, result.fun) == (False, value) and "only one value" in result.message


@pytest.mark.parametrize("cache", [True, False])
def test_a_batch_may_be_changed_or_its_result_reused(cache, either):
    buffer = np.empty(200)

    def untidy(x):
        x -= [3, -2]
        return np.sum(x * x, axis=1, out=buffer[: len(x)])

    assert either(untidy, vectorized=True, cache=cache).fun == either(bowl).fun


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_never_finite(value, either):
    result = either(lambda x: value, target=0)
    assert not result.success and "never finite" in result.message


@pytest.mark.parametrize("settings", [ARACO, RACO, LEAN, SCOUT])
@pytest.mark.parametrize("fun", [lambda x: x[0], lambda x: -math.inf if x[0] > 2 else -x[0]])
def test_falling_without_end(fun, settings):
    result = minimize(fun, [(0, 1)], rng=0, settings=settings)
    assert not result.success and "falls without end" in result.message


@pytest.mark.parametrize(
    "returned, says",
    [(None, "None"), ("1.5", "'1.5'"), (1 + 2j, r"1\+2j"), ([1, 2], r"\(2,\)"), ([1, [2]], "list")],
)
@pytest.mark.parametrize("vectorized", [False, True])
def test_a_bad_return_is_shown(returned, says, vectorized, either):
    with pytest.raises((TypeError, ValueError), match=says):
        either(lambda x: returned, vectorized=vectorized)


@pytest.mark.parametrize("error", [KeyError("mine"), StopIteration("mine"), RuntimeError("mine")])
def test_the_functions_exception_arrives_unchanged(error, either):
    def fun(x):
        raise error

    with pytest.raises(type(error)) as caught:
        either(fun)
    assert caught.value is error


@pytest.mark.parametrize(
    "domain", [((0, 1), (0, 1)), np.array([[0, 1], [0, 1]]), Bounds([0, 0], [1, 1]), "an iterator"]
)
def test_forms_of_domain(domain, either):
    domain = iter(BOX) if isinstance(domain, str) else domain
    assert either(bowl, domain).fun == either(bowl).fun


@pytest.mark.parametrize("domain", [[(0, 1)], (0, 1)])
def test_one_variable(domain, either):
    assert either(lambda x: (x - 3) ** 2, domain).x == pytest.approx([3], abs=1e-4)


def test_a_fixed_variable_stays_fixed_through_expansions(either):
    seen = set()
    result = either(lambda x: (seen.add(x[1]), bowl(x))[1], [(0, 1), (5, 5)], max_iterations=120)
    assert seen == {5} and result.x[0] == pytest.approx(3, abs=1e-4)


@pytest.mark.parametrize(
    "options, says",
    [
        ({"domain": [(2, 1)]}, r"\(2.0, 1.0\)"),
        ({"domain": [(0, math.nan)]}, "nan"),
        ({"domain": [(0, math.inf)]}, "inf"),
        ({"domain": []}, "empty"),
        ({"domain": [(0, 1, 2)]}, r"\(0, 1, 2\)"),
        ({"domain": None}, "None"),
        ({"bounds": [(2, 3), (0, 1)]}, "outside its bounds"),
        ({"bounds": [(0, 1)] * 3}, "3 pairs"),
        ({"max_evaluations": 0}, "max_evaluations .* 0"),
        ({"max_iterations": 0}, "max_iterations .* 0"),
        ({"target": math.nan}, "target .* nan"),
        ({"min_spacing": 0}, "min_spacing"),
        ({"rng": -1}, "-1"),
    ],
)
def test_bad_arguments_are_named(options, says, either):
    with pytest.raises(ValueError, match=says):
        either(bowl, **options)


@pytest.mark.parametrize(
    "name, value",
    [("k", 1), ("k", 2.5), ("rho", 1.5), ("theta", 0.5), ("delta2", math.nan), ("reading", "x")]
    + [("depositors", 101), ("delta3_ratio", 9), ("delta_m", -11), ("expansion", "no")],
)
def test_bad_settings_are_named(name, value):
    with pytest.raises(ValueError, match=f"{name}.*{value}"):
        Settings(**{name: value})


def test_iterate_checks_at_once_but_runs_lazily():
    with pytest.raises(ValueError, match="empty"):
        iterate(bowl, [])
    iterate(lambda x: pytest.fail("called too early"), BOX)


@pytest.mark.parametrize("settings", [ARACO, RACO, LEAN, SCOUT])
def test_an_optimum_on_a_hard_bound(settings):
    result = solve(bowl, bounds=[(None, 2), (-1, None)], settings=settings)
    assert result.x == pytest.approx([2, -1], abs=1e-9)


@pytest.mark.parametrize("budget", [1, 5, 400])
@pytest.mark.parametrize("cache", [True, False])
def test_the_budget_is_exact(budget, cache, either):
    values = []

    def counted(x):
        values.append(bowl(x))
        return values[-1]

    result = either(counted, max_evaluations=budget, cache=cache)
    assert len(values) == result.nfev == budget
    assert result.fun == min(values) == bowl(result.x)
    assert not result.success and "max_evaluations" in result.message


def test_seed_zero_is_a_seed_and_the_global_state_is_untouched(either):
    before = repr(np.random.get_state())  # noqa: NPY002
    assert either(bowl, rng=0).nfev == either(bowl, rng=0).nfev != either(bowl, rng=1).nfev
    assert repr(np.random.get_state()) == before  # noqa: NPY002


@pytest.mark.parametrize("settings", [ARACO, RACO, LEAN, SCOUT])
@pytest.mark.parametrize("floor", [0, 7, -7])
def test_a_run_ends_by_itself(settings, floor):
    result = minimize(lambda x: bowl(x) + floor, BOX, rng=0, settings=settings)
    assert result.success and result.message.startswith("Converged")
    assert result.fun == pytest.approx(floor, abs=1e-8)


def test_each_stop_rule_names_itself():
    reached = solve(bowl, target=1e-3)
    assert reached.success and "target" in reached.message and 1e-6 < reached.fun <= 1e-3
    assert solve(lambda x: -bowl(x), target=-1e-3, maximize=True).nit == reached.nit
    assert (
        "Eq. 18" in solve(bowl, min_spacing=1e-2, settings=replace(ARACO, expansion=False)).message
    )
    for ending in solve(bowl, max_iterations=3), solve(bowl, callback=lambda step: step.nit == 3):
        assert (ending.success, ending.nit) == (False, 3)


def test_importing_loads_nothing_heavier_than_numpy():
    code = (
        "import sys, numpy.random, numpy.typing; before = set(sys.modules); import araco_edu;"
        "print({m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names"
        " - {'numpy'})"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "{'araco_edu'}"
    )
