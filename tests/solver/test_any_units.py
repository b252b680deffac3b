"""A success means the same in any units, and from a box of any width."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import optimize
from scipy.optimize import LinearConstraint, NonlinearConstraint

from araco_edu import ARACO, LEAN, RACO, SCOUT, minimize, scipy_method
from araco_edu.experiments.compare import compare
from araco_edu.solver.boxes import check_boxes
from araco_edu.solver.constraints import Constraints
from araco_edu.solver.feasibility import Feasibility

#: f, the constraint's type, the constraint, a box, and the least f.
CASES = {
    "line": (
        lambda x, y: (x - 1) ** 2 + (y - 2.5) ** 2,
        "ineq",
        lambda x, y: x - 2 * y + 2,
        (-5, 5),
        0.8,
    ),
    "floor": (lambda x, y: 1e4 * (x - 1) ** 2 + y**2, "ineq", lambda x, y: y - 1, (-5, 5), 1),
    "tin": (
        lambda r, h: 2 * math.pi * (r * r + abs(r * h)),
        "eq",
        lambda r, h: math.pi * r * r * h - 1000,
        (1, 20),
        553.58,
    ),
    "circle": (lambda x, y: x + 2 * y + 5, "eq", lambda x, y: x * x + y * y - 5, (-4, 3), 0),
    "at zero": (lambda x, y: (x + 1) ** 2 + (y - 2) ** 2, "ineq", lambda x, y: x, (-3, 4), 1),
    "origin": (
        lambda x, y: x + y + 1,
        "ineq",
        lambda x, y: 2 - (x - 1) ** 2 - (y - 1) ** 2,
        (-3, 4),
        1,
    ),
}
CHANGES = [
    *product(["f", "constraint", "x", "both"], [1e-9, 1e-4, 1e9]),
    ("box", 1e4),
    ("box", 2e8),
]


def solve(case, change, factor, settings, seed=0):
    """Whether the run claims success, and whether it is right."""
    fun, kind, rule, box, least = CASES[case]
    by = dict.fromkeys(["f", "constraint", "x", "both", "box"], 1) | {change: factor}
    units = np.array([by["x"], 1]) * by["both"]
    result = minimize(
        lambda x: by["f"] * fun(*x / units),
        np.outer(units, box if change != "box" else (-5 * factor, 5 * factor)),
        constraints={"type": kind, "fun": lambda x: by["constraint"] * rule(*x / units)},
        settings=settings,
        rng=seed,
    )
    return result.success, result.fun / by["f"] == pytest.approx(least, rel=1e-3, abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_scout_solves_nine_in_ten_and_claims_no_others(case):
    ends = {change: solve(case, *change, SCOUT) for change in CHANGES}
    assert [change for change, (success, right) in ends.items() if success and not right] == []
    assert sum(success for success, _ in ends.values()) >= 0.9 * len(ends), ends


@pytest.mark.slow
@pytest.mark.parametrize("settings", [ARACO, RACO, LEAN], ids=["ARACO", "RACO", "LEAN"])
@pytest.mark.parametrize("case", CASES)
def test_no_colony_claims_a_wrong_answer(case, settings):
    for change in ("f", 1e9), ("constraint", 1e-9), ("x", 1e-9), ("box", 2e8):
        assert solve(case, *change, settings) != (True, False), change


@pytest.mark.parametrize(
    "sample", [("line", "box", 2e8), ("floor", "constraint", 1e-7), ("tin", "both", 0.01)]
)
def test_a_wide_box_a_small_constraint_and_a_tin_in_metres(sample):
    assert solve(*sample, SCOUT) == (True, True)


def test_the_referee_counts_no_point_that_breaks_a_small_constraint():
    rule = {"type": "ineq", "fun": lambda x: 1e-7 * (x[1] - 1)}
    field = {"random": "random", "SCOUT": SCOUT}
    race = compare(
        lambda x: x @ x, [(-5, 5)] * 2, field, constraints=rule, runs=2, max_evaluations=900
    )
    assert all(0.9999 < run.fun < 2 for runs in race.results.values() for run in runs)


@pytest.mark.parametrize("settings", [SCOUT, RACO], ids=["SCOUT", "RACO"])
@pytest.mark.parametrize("box", [(-3, 3), (-3, -2)])
def test_f_is_never_called_beyond_a_kept_constraint(settings, box):
    calls = []

    def cost(x):
        calls.append(x)
        return x @ x - math.log(x.sum())

    rule = LinearConstraint([1, 1], 1e-9, np.inf, keep_feasible=True)
    result = minimize(cost, [box] * 2, constraints=rule, settings=settings, rng=0)
    assert result.success and result.fun == pytest.approx(0.5, 1e-4) and result.nfev == len(calls)
    race = compare(
        cost, [(-3, 3)] * 2, {"a": settings, "b": "DE"}, constraints=rule, runs=1, target=0.6
    )
    assert race.results["a"][0].success


def test_a_kept_constraint_that_binds_or_cannot_be_met():
    rule = NonlinearConstraint(lambda x: x[0] - 1, 0, np.inf, keep_feasible=True)
    result = minimize(
        lambda x: math.sqrt(x[0] - 1) + x @ x, [(0, 3)] * 2, constraints=rule, settings=SCOUT, rng=0
    )
    assert result.fun == pytest.approx(1, abs=1e-3)
    never = NonlinearConstraint(lambda x: x @ x, -np.inf, -1, keep_feasible=True)
    result = minimize(lambda x: 1 / 0, [(0, 3)] * 2, constraints=never, settings=SCOUT, rng=0)
    assert result.nfev == 0 and not result.success and "No feasible point" in result.message


@pytest.mark.parametrize("settings", [SCOUT, ARACO, LEAN], ids=["SCOUT", "ARACO", "LEAN"])
@pytest.mark.parametrize("weight, offset", [(1e13, 0), (1e14, 0), (1e14, 5), (1e16, 0)])
def test_a_way_down_that_rounding_hides_is_no_success(settings, weight, offset):
    def crease(x):
        return offset + (1 - x[0]) ** 2 + weight * abs(x[1] - x[0] ** 2)

    for seed in range(3):
        result = minimize(crease, [(-2, 2)] * 2, settings=settings, rng=seed)
        assert not result.success or abs(result.x[0] - 1) < 0.01


def test_two_lists_that_could_be_pairs_or_ends_are_refused():
    for lists in ([0, 1], [5, 6]), (np.array([0, 1]), np.array([5, 6])):
        with pytest.raises(
            ValueError, match=r"\(0.0, 1.0\), \(5.0, 6.0\).*\(0.0, 5.0\), \(1.0, 6.0\)"
        ):
            minimize(sum, [(0, 6)] * 2, bounds=lists)
    for pairs in ([0, 5], [0, 5]), ((0, 1), (5, 6)), [[0, 1], [5, 6]]:
        assert minimize(sum, pairs, bounds=pairs, max_iterations=1).nit == 1


def test_scipys_arrays_are_read_and_scout_is_not_told_to_try_scout():
    rules = np.array([{"type": "ineq", "fun": lambda x, i=i: x[i] - 1} for i in range(2)])
    bounds = [(np.array([0.0]), np.array([4.0]))] * 2
    options = {"options": {"settings": SCOUT, "seed": 0}, "constraints": rules, "bounds": bounds}
    assert optimize.minimize(sum, [3, 3], method=scipy_method, **options).fun == pytest.approx(
        2, 1e-4
    )
    hasty = {"constraints": rules, "settings": SCOUT, "rng": 0, "patience": 1}
    message = minimize(optimize.rosen, [(2, 9)] * 6, **hasty).message
    assert "Try a smaller box" in message


def test_sizes_that_vanish_at_one_point_refuse_no_other():
    ring = Constraints({"type": "eq", "fun": lambda x: x @ x - 2}, 2)
    judge = Feasibility(ring, *check_boxes([(-3, 3)] * 2))
    points = np.zeros(2), np.ones(2) + 1e-7, np.ones(2) + 1e-5
    assert [judge.holds(x, ring(x)) for x in points] == [False, True, False]
