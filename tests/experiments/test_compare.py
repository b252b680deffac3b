"""A reader's own optimiser, and rivals by name, in ``compare``."""

import math
import random
import sys
from itertools import islice

import pytest

from araco_edu import ARACO, SCOUT, textbook
from araco_edu.experiments.compare import compare
from araco_edu.extras import MissingExtra

BOX = [(-1, 2), (-1, 2)]


def bowl(x):
    return (x[0] - 0.3) ** 2 + (x[1] - 0.6) ** 2


def race(entrants, fun=bowl, **options):
    return compare(fun, BOX, entrants, **{"target": 1e-3, "runs": 3} | options)


def calls(comparison, name):
    return [run.nfev for run in comparison.results[name]]


def darts(f, box, rng):
    while True:
        f([rng.uniform(low, high) for low, high in box])


def my_araco(f, box, iterations, rng):
    *_, last = islice(textbook.search(f, box, rng), iterations)
    return last.best_x, last.best_f


def released_araco(f, box, iterations):
    return my_araco(f, box, iterations, random.Random(0))


@pytest.mark.parametrize(
    "entrant", [darts, my_araco, textbook.search, ARACO, SCOUT, "DE", " bfgs", "CMA-ES", "NEWUOA"]
)
def test_the_count_is_the_call_that_first_met_the_target(entrant):
    heights = []

    def counted(x):
        heights.append(bowl(x))
        return heights[-1]

    entrants = {"it": entrant, "rival": "random"}
    run = race(entrants, counted, runs=1).results["it"][0]
    first = next(call for call, height in enumerate(heights, 1) if height <= 1e-3)
    assert run.success and run.nfev == first and run.fun == bowl(run.x) == heights[first - 1]


def test_runs_differ_by_seed_and_repeat():
    one, two = (race({"mine": my_araco}) for _ in range(2))
    assert one.results == two.results and len(set(calls(one, "mine"))) == 3
    assert not one.cautions and "iterations" not in repr(one)


def test_the_same_search_costs_the_same_as_a_function_and_as_a_preset():
    both = race({"mine": my_araco, "preset": ARACO}, target=1e-8, runs=5)
    assert sum(calls(both, "mine")) == pytest.approx(sum(calls(both, "preset")), rel=0.2)
    forgetful = race({"mine": my_araco, "preset": ARACO}, target=1e-8, runs=1, cache=False)
    for name in "mine", "preset":
        assert calls(forgetful, name)[0] > 3 * calls(both, name)[0]


def test_the_released_form_races_and_is_told_that_its_runs_are_one():
    result = race({"mine": released_araco})
    assert all(run.success for run in result.results["mine"])
    assert "count as one. Give it a last argument called rng" in repr(result)


def test_an_ignored_rng_is_pointed_out():
    fixed = race({"mine": lambda f, box, rng: darts(f, box, random.Random(0))})
    assert "count as one. Draw from the rng" in repr(fixed)
    chance = random.Random(0)
    loose = race({"mine": lambda f, box, rng: darts(f, box, chance)})
    assert "the seeds cannot repeat it" in repr(loose)


def test_a_rival_that_cannot_leave_the_box_is_pointed_out():
    assert race({"a": "DE", "b": "BFGS"}).cautions == ("'a' cannot leave the first box.",)


def never_moves(f, box, iterations, rng):
    x = [rng.uniform(*side) for side in box]
    for _ in range(iterations):
        f(x)


def hides_errors(f, box, iterations, rng):
    for _ in range(iterations):
        try:  # noqa: SIM105
            f([rng.random(), rng.random()])
        except:  # noqa: E722
            pass


def one_guess(f, box, rng):
    f([[rng.random(), rng.random()]])
    return [0.3, 0.6], -math.inf  # a boast, which the referee does not hear


@pytest.mark.parametrize("search", [darts, never_moves, hides_errors, one_guess])
def test_a_search_that_fails_is_charged_the_budget(search):
    result = race({"mine": search}, target=-1, max_evaluations=300, runs=1)
    [run], [curve] = result.results["mine"], result.curves["mine"]
    assert (run.success, run.nfev) == (False, 300) and curve[-1] == (300, bowl(run.x))


@pytest.mark.parametrize(
    "entrant, error, words",
    [
        (bowl, TypeError, r"'mine' takes \(x\), so it cannot race. Write it as"),
        (lambda f, box, steps: 0, TypeError, r"takes \(f, box, steps\)"),
        (lambda f, box, rng: bowl([0, 0]), ValueError, "ended without calling f"),
        (lambda f, box, rng: f(0.5), ValueError, "gave f 0.5, but a point is a list"),
        (lambda f, box, rng: f([1, 2, 3]), ValueError, "here there are 2"),
        (lambda f, box, rng: f([[1], 2]), ValueError, "a point is a list"),
        (lambda f, box, rng: f([0, 0]) / 0, ZeroDivisionError, "stopped 'mine' after 1 calls"),
        (lambda f, box, rng: rng.normal(), AttributeError, "random.Random"),
        (([0.3, 0.6], 0.0), ValueError, "with no brackets after it"),
        ("bees", ValueError, "one of these names: ARACO"),
    ],
)
def test_a_slip_is_named(entrant, error, words):
    with pytest.raises(error, match=words):
        race({"mine": entrant})


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="give each entrant a name"):
        race([darts, "DE"])
    with pytest.raises(ValueError, match="target must be"):
        race({"mine": darts}, target="low")


@pytest.mark.parametrize("rival, module", [("CMA-ES", "cma"), ("NEWUOA", "nlopt")])
def test_a_missing_extra_is_named_before_any_run(rival, module, monkeypatch):
    entrants, seen = {"mine": darts, "rival": rival}, []
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(MissingExtra, match="peers"):
        race(entrants, seen.append)
    monkeypatch.setattr(sys, "platform", "emscripten")
    with pytest.raises(MissingExtra, match="cannot run in a browser"):
        race(entrants, seen.append)
    assert not seen


def test_a_notebook_gets_a_real_table_in_which_a_name_is_text():
    race = compare("x^2", [(1, 2)], {"<b>mine</b>": SCOUT}, target=1e-3, runs=2)
    assert "<td>&lt;b&gt;mine&lt;/b&gt;</td>" in race._repr_html_()


def stubborn(f, box, rng, point=lambda rng: [rng.random(), rng.random()]):
    while True:
        try:
            while True:
                try:
                    f(point(rng))
                except:  # noqa: E722
                    continue
        except:  # noqa: E722
            pass


def small_race(entrant):
    return compare(
        "x^2 + y^2", [(0, 1)] * 2, {"mine": entrant}, target=0, runs=3, max_evaluations=50
    )


def test_an_entrant_that_catches_everything_is_still_stopped():
    tracer = sys.gettrace()
    assert [run.nfev for run in small_race(stubborn).results["mine"]] == [50] * 3
    with pytest.raises(ValueError, match="one number for each variable"):
        small_race(lambda f, box, rng: stubborn(f, box, rng, lambda rng: [1]))
    assert sys.gettrace() is tracer


@pytest.mark.parametrize(
    "point, says", [([float("nan"), 0], "a NaN or an infinity"), ([0, 0], "very first call in 3")]
)
def test_an_odd_entrant_gets_the_caution_that_fits(point, says):
    cautions = " ".join(small_race(lambda f, box, rng: f(point)).cautions)
    assert says in cautions and "of its own" not in cautions
