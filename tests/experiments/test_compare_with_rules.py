"""`compare` with bounds, with constraints, and with no target."""

import math

import numpy as np
import pytest
from scipy import optimize

from araco_edu import LEAN, SCOUT
from araco_edu.experiments.compare import compare
from araco_edu.problems import PRESSURE_VESSEL as VESSEL

NAMES = "DE SLSQP BFGS ACO_R random PSO GA SA CMA-ES lq-CMA-ES NEWUOA".split()


def cheat(f, box, rng):
    """It tries a vessel that is too long, and one that is too thin, before a sound one."""
    for x in [0.73, 0.36, 37.7, 239], [0.1, 0.1, 50, 200], [2, 1, 60 + rng.random(), 100]:
        f(x)


@pytest.mark.parametrize("rules", ["bounds", "constraints"])
@pytest.mark.parametrize("entrant", [SCOUT, LEAN, cheat, *NAMES], ids=lambda each: str(each)[:9])
def test_nobody_is_credited_with_a_point_that_breaks_a_rule(entrant, rules):
    seen = []
    race = compare(
        lambda x: seen.append(x) or VESSEL.fun(x),
        VESSEL.bounds,
        {"it": entrant},
        bounds=VESSEL.bounds,
        constraints=VESSEL.constraints * (rules == "constraints"),
        max_evaluations=60 if entrant == "lq-CMA-ES" else 300,
        runs=1,
    )
    [run], (low, high) = race.results["it"], np.transpose(VESSEL.bounds)
    assert 0 < len(seen) <= run.nfev == race.budget and ((low <= seen) & (seen <= high)).all()
    assert run.success == math.isfinite(run.fun) and (run.success or entrant == "NEWUOA")
    if run.success and rules == "constraints":
        for each in VESSEL.constraints:  # a millionth more metal and room makes it sound
            assert max(each["fun"](run.x * [s, s, 1 / s, 1 / s]) for s in (1 - 2e-6, 1 + 2e-6)) >= 0
        assert run.fun == VESSEL.fun(run.x) > 5885
    handles = entrant in (SCOUT, LEAN, "DE", "SLSQP", "CMA-ES") or (entrant, rules) == (
        "lq-CMA-ES",
        "bounds",
    )
    assert (f"no handling of {rules}" in repr(race)) != handles


def test_a_report_needs_no_target():
    field = {
        "SCOUT": SCOUT,
        "$random$": "random",
        "none": lambda f, box, rng: f([0, 0, 0, rng.random()]),
    }
    given = {"bounds": VESSEL.bounds, "constraints": VESSEL.constraints}
    race = compare(VESSEL.fun, VESSEL.bounds, field, max_evaluations=1200, runs=5, **given)
    assert "5 of 5" in repr(race) and "0 of 5" in race._repr_html_() and "inf" not in repr(race)
    assert "SCOUT leads $random$ on best f. It wins 100% of pairings" in repr(race)
    progress, ends = race.plot().axes
    assert [len(line.get_ydata()) for line in ends.lines] == [5, 5, 0]
    assert progress.lines[0].get_ydata()[-1] == np.median([r.fun for r in race.results["SCOUT"]])
    assert race.plot()._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(TypeError, match="give a target, or max_evaluations"):
        compare("x^2", [(0, 1)], field)


def test_presets_keep_to_bounds_and_nobody_leads_without_a_success():
    race = compare(
        "x",
        [(0, 1)],
        {"a": LEAN, "b": LEAN},
        bounds=[(0, 1)],
        target=-1e-9,
        runs=2,
        max_iterations=9,
    )
    assert min(run.fun for run in race.results["a"]) == 0 and "No run reached the target" in repr(
        race
    )


def test_our_de_gives_the_figure_in_scipys_own_example():
    """``differential_evolution``'s manual has 0.0011352 for this."""
    box, below = [(0, 2)] * 2, optimize.LinearConstraint([[1, 1]], -np.inf, 1.9)
    race = compare(
        optimize.rosen,
        box,
        {"DE": "DE"},
        bounds=box,
        constraints=below,
        max_evaluations=3000,
        runs=1,
    )
    assert race.results["DE"][0].fun == pytest.approx(0.0011352, rel=1e-3)
