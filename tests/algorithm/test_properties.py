"""What must hold in every search."""

import copy
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_equal

from araco_edu import ARACO, INFERRED, LEAN, RACO, iterate, minimize, problems
from araco_edu.algorithm import colony
from araco_edu.algorithm.pheromone import probabilities

pytestmark = pytest.mark.filterwarnings("ignore:Every variable is fixed")

settings = st.builds(
    replace,
    st.sampled_from([ARACO, RACO, LEAN, INFERRED]),
    k=st.integers(4, 15),
    rho=st.floats(0, 1),
    tau0=st.sampled_from([0, 1]),
    nc_max=st.integers(0, 6),
    expand_after=st.integers(2, 6),
    reinforce=st.sampled_from(["round", "iteration"]),
    reading=st.sampled_from(["one_moves", "one_widens", "all_widen"]),
)
boxes = st.lists(st.tuples(st.floats(-50, 50), st.floats(0, 20)), min_size=1, max_size=4).map(
    lambda pairs: [(low, low + width) for low, width in pairs]
)
seeds = st.integers(0, 2**32)


def wavy(x):
    return ((x - 3) ** 2 + 5 * abs(x % 2 - 1)).sum(axis=1) - 20


def run(fun, box, s, seed, count=20, **options):
    return list(islice(iterate(fun, box, settings=s, rng=seed, vectorized=True, **options), count))


@given(boxes, settings, seeds, st.sampled_from([1e-300, 1, 1e290]))
def test_probabilities_sum_to_one_at_any_scale(box, s, seed, scale):
    for step in run(lambda x: scale * wavy(x), box, s, seed, 8, rounds=True):
        for each in step.rounds:
            assert_allclose(probabilities(each.pheromone).sum(axis=1), 1)
            totals = each.pheromone.sum(axis=1)  # the roulette relies on equal rows
            assert_allclose(totals, totals[0], rtol=1e-12)


@given(boxes, settings, seeds)
def test_the_best_is_the_least_seen_and_never_worsens(box, s, seed):
    steps = run(wavy, box, s, seed, rounds=True)
    least = [min(each.values.min() for each in step.rounds) for step in steps]
    assert [step.best_f for step in steps] == np.minimum.accumulate(least).tolist()
    assert all(wavy(step.best_x[None]) == step.best_f for step in steps)


@given(boxes, settings, seeds, st.floats(0, 5))
def test_bounds_hold(box, s, seed, margin):
    bounds = np.array(box) + [-margin, margin]

    def guarded(x):
        assert ((bounds[:, 0] <= x) & (x <= bounds[:, 1])).all()
        return wavy(x)

    assert len(run(guarded, box, s, seed, bounds=bounds)) == 20


@given(boxes, settings, seeds)
def test_the_cache_changes_no_step(box, s, seed):
    pairs = zip(run(wavy, box, s, seed), run(wavy, box, s, seed, cache=False), strict=True)
    for cached, plain in pairs:
        assert cached.nfev <= plain.nfev == plain.routes
        assert_equal(cached._replace(nfev=0), plain._replace(nfev=0))


@given(boxes, settings, seeds)
def test_minimize_iterate_and_maximize_agree(box, s, seed):
    last = run(wavy, box, s, seed, 12)[-1]
    options = {"settings": s, "rng": seed, "max_iterations": 12}
    result = minimize(lambda x: -wavy(x[None])[0], box, maximize=True, **options)
    assert_equal((result.x, -result.fun, result.nfev), (last.best_x, last.best_f, last.nfev))


def test_a_step_is_a_snapshot_both_ways():
    wanted = run(wavy, [(0, 1)] * 2, ARACO, 0, 45)
    kept = []
    for step in islice(iterate(wavy, [(0, 1)] * 2, rng=0, vectorized=True), 45):
        kept.append(copy.deepcopy(step))
        for value in step:
            if isinstance(value, np.ndarray):
                value[...] = 0
    assert_equal(kept, wanted)


def tilted(x):
    """Smooth, with no symmetry whose ties rounding would break, and with two wells."""
    near = ((x - [0.31, -0.77, 0.53]) ** 2 * [1, 2.3, 0.7]).sum(axis=1)
    return np.minimum(near + 0.4 * x[:, 0] * x[:, 1], ((x - 4.1) ** 2).sum(axis=1) - 3)


UNITS = [(1000.0, 1.0, 1.0), (0.0, 3e-7, 1.0), (0.0, 1.0, [1e4, 1, 7e-3]), (-50.0, 13.0, [3, 7, 1])]


def in_units(s, shift, gain, stretch, seed):
    # A resolution of 1e-4 in f makes the search stall, and expand, well above rounding error.
    def fun(x):
        return gain * tilted(x / stretch).round(4) + shift

    box = np.array([[-1.0, 1.2]] * 3) * np.reshape(stretch, (-1, 1))
    steps = run(fun, box, s, seed, 160)
    assert any(step.expanded for step in steps)
    return np.array([step.domain / np.reshape(stretch, (-1, 1)) for step in steps])


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize("seed", range(3))
def test_lean_does_not_depend_on_units(units, seed):
    assert_allclose(in_units(LEAN, *units, seed), in_units(LEAN, 0, 1, 1, seed), 1e-7, 1e-9)


@pytest.mark.parametrize("units", [UNITS[0], UNITS[2]])
def test_araco_does(units):
    assert not np.allclose(in_units(ARACO, *units, 0), in_units(ARACO, 0, 1, 1, 0), 1e-7, 1e-9)


def test_lean_does_not_decay_in_a_long_stall():
    steps = run(lambda x: np.maximum(problems.get("sphere", 2)(x), 1), [(0, 3)] * 2, LEAN, 0, 3000)
    assert {step.k for step in steps} == {LEAN.k}
    assert max(step.e.max() for step in steps) <= LEAN.e_max
    widths = [np.ptp(step.next_domain[0]) for step in steps if step.expanded]
    assert min(widths[-10:]) < 3 * min(widths[:10])  # it still comes back to look nearby
    assert len(set(widths)) > 20  # and does not lay the same few grids for ever


@pytest.mark.parametrize("cache", [True, False])
@pytest.mark.parametrize(
    "changes", [{}, {"rho": 1.0}, {"rho": 0.9, "reinforce": "round"}, {"tau0": 1e6}, {"k": 2}]
)
def test_skipping_the_wheel_once_the_ants_agree_changes_no_step(changes, cache, monkeypatch):
    def run():
        noise = np.random.default_rng(1)

        def fun(x):
            return (x**2).sum(axis=1) - 1 + (0 if cache else noise.random(len(x)))

        options = {"settings": replace(ARACO, **changes), "rng": 0, "cache": cache, "rounds": True}
        steps = islice(iterate(fun, [(-3, 7)] * 4, vectorized=True, **options), 25)
        return [part.tobytes() for step in steps for each in step.rounds for part in each]

    quick, draw = run(), colony.draw_spins
    monkeypatch.setattr(colony, "draw_spins", lambda *args: (draw(*args)[0], 0.0))  # never agree
    assert run() == quick
