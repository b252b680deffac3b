"""`compare` claims only what its runs show, and no entrant's runs depend on another's."""

import math

import numpy as np
import pytest
from scipy import stats

from araco_edu import ARACO, LEAN, RACO, SCOUT, Result, minimize, textbook
from araco_edu.experiments.compare import Comparison, compare
from araco_edu.experiments.comparison import lead
from araco_edu.experiments.duels import duel, holm
from araco_edu.experiments.statistics import median

BOX = [(-5, 5)] * 2


def made_up(**calls):
    results = {
        name: [Result(np.zeros(1), 0, int(n) // 9, int(n), True, "", 0) for n in row]
        for name, row in calls.items()
    }
    return Comparison(results, {name: [[(n, 0)] for n in row] for name, row in calls.items()})


@pytest.mark.parametrize("scale, shift", [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e6), (1, -1e3)])
def test_shifting_or_scaling_f_changes_no_verdict(scale, shift):
    def race(**field):
        return lead(
            compare(lambda x: scale * (x @ x) + shift, BOX, field, max_evaluations=400, runs=6)
        )

    assert "SCOUT leads random on best f" in race(SCOUT=SCOUT, random="random")
    assert "are level on best f" in race(SCOUT=SCOUT, NEWUOA="NEWUOA")


def test_entrants_without_chance_get_no_p():
    def walker(step):
        return lambda f, box: [f([5 - step * i, 0]) for i in range(60)]

    race = compare("x^2 + y^2", BOX, {"a": walker(1), "b": walker(0.1)}, target=0.5)
    assert lead(race) == "a beats b on calls. Neither uses chance, so there is no test."


def test_small_samples_have_exact_p_values_and_no_false_interval():
    assert duel([1, 2, 3], [4, 5, 6]) == (1, pytest.approx(0.1))
    one, other = [1, 4, 5, 9, 12, 2], [3, 8, 13, 14, 15, 11, 10]
    assert duel(one, other).p == pytest.approx(
        stats.mannwhitneyu(one, other, method="exact").pvalue
    )
    assert holm([0.01, 0.04, 0.03]) == pytest.approx([0.03, 0.06, 0.06])
    assert f"{median([1, 2, 3, 4, 5]):g}" == "3" and median(range(6)) == (2.5, 0, 5)
    for n in 6, 10, 25:
        samples = np.random.default_rng(n).exponential(size=(2000, n)).tolist()
        assert np.mean([low < math.log(2) < high for _, low, high in map(median, samples)]) > 0.945


def test_equal_medians_are_never_a_lead():
    assert "leads" not in lead(made_up(a=[90] * 9 + [900] * 11, b=[900] * 11 + [9000] * 9))


@pytest.mark.parametrize("entrants, runs", [(2, 6), pytest.param(4, 7, marks=pytest.mark.slow)])
def test_an_entrant_leads_itself_at_most_one_time_in_twenty(entrants, runs):
    rng = np.random.default_rng(0)
    races = [
        made_up(**{f"e{i}": rng.geometric(0.01, runs) + 9 for i in range(entrants)})
        for _ in range(150)
    ]
    assert np.mean([" leads " in lead(race) for race in races]) <= 0.05
    assert " leads " in lead(made_up(a=range(100, 110), b=range(200, 210), c=range(300, 310)))


@pytest.mark.parametrize(
    "options",
    [
        {"target": 1e-5},
        {"target": 1e-5, "max_iterations": 9},
        {"max_evaluations": 500},
        {"target": 1e-5, "bounds": BOX},
    ],
)
def test_a_result_does_not_depend_on_who_else_races(options):
    field = {
        "ARACO": ARACO,
        "RACO": RACO,
        "SCOUT": SCOUT,
        "random": "random",
        "book": textbook.search,
    }
    together = compare("(x - 1)^2 + y^2", BOX, field, runs=1, **options).results
    for name, entrant in field.items():
        assert (
            compare("(x - 1)^2 + y^2", BOX, {name: entrant}, runs=1, **options).results[name]
            == together[name]
        )
        assert (together[name][0].nit > 0) == (name != "random")


@pytest.mark.parametrize("settings", [ARACO, LEAN, SCOUT])
def test_the_iterations_are_those_of_minimize(settings):
    alone = minimize(lambda x: x @ x, [(3, 4)] * 2, settings=settings, rng=0, target=1e-6)
    [run] = compare(lambda x: x @ x, [(3, 4)] * 2, {"it": settings}, target=1e-6, runs=1).results[
        "it"
    ]
    assert run.nit == alone.nit and run.nfev <= alone.nfev


def test_a_generator_of_records_is_judged_on_both_units():
    said = lead(
        compare("x^2", [(3, 4)], {"mine": textbook.search, "ARACO": ARACO}, target=1e-3, runs=3)
    )
    assert "iterations" in said and "calls" in said


def test_a_success_after_the_rivals_budget_is_not_called_level_with_a_failure():
    race = {"colony": ARACO, "dice": "random"}
    found = compare("(x - 1e6)^2 + y^2", [(0, 1)] * 2, race, target=1e-8, runs=2)
    assert all(run.success and run.nfev > found.budget for run in found.results["colony"])
    assert "No run reached the target within 10,000 calls, so nobody leads." in repr(found)
    assert "colony went past that" in repr(found) and "level" not in repr(found)
