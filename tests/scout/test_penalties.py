"""Any large penalty should cost SCOUT about what ``inf`` does."""

import pytest

from araco_edu import SCOUT, minimize
from araco_edu.scout.cliffs import SIGHTINGS, Cliffs

pytestmark = pytest.mark.filterwarnings("error")

PENALTIES = {
    "constant": lambda f, excess, size: size,
    "step and slope": lambda f, excess, size: f + size * (1 + excess),
    "slope": lambda f, excess, size: f + size * excess,
}


def reaches(fun, n, target, **options):
    options |= {"settings": SCOUT, "target": target, "max_evaluations": 1500 * n}
    return minimize(fun, [(-5, 5)] * n, **options).success


@pytest.mark.parametrize("seed, size", [(0, 1e20), (1, 1e6), (2, 1e10), (3, 1e300)])
@pytest.mark.parametrize("form", PENALTIES)
def test_a_wall(form, size, seed):
    def fun(x):
        return PENALTIES[form](x @ x, 1 - x[0], size) if x[0] < 1 else x @ x

    assert reaches(fun, 2, 1 + 1e-4, rng=seed)


def test_a_huge_negative_penalty_when_maximising():
    def fun(x):
        return -1.7e308 if x[0] + x[1] < 2 else -50 - x @ x

    assert reaches(fun, 2, -52 - 1e-4, rng=0, maximize=True)


def test_five_variables():
    assert reaches(lambda x: 1e20 if x[0] < 1 else x @ x, 5, 1 + 1e-4, rng=0)


def test_a_gap_seen_in_passing_is_not_a_penalty():
    cliffs, gap, even = Cliffs(), [1, 2, 3, 1e9, 2e9], [1, 2, 3, 4, 5]
    for values in [gap] * (SIGHTINGS - 1) + [even] + [gap] * (SIGHTINGS - 1):
        cliffs.watch(values)
    assert cliffs.top(gap) > 2e9
    cliffs.watch(gap)
    assert cliffs.top(gap) == 1e9 and cliffs.top(even) > 5
