"""The browser's search against Python's, on the same random numbers."""

import json
from dataclasses import asdict, replace
from itertools import islice

import numpy as np
import pytest
from javascript import Node
from numpy.testing import assert_allclose

from araco_edu import ARACO, RACO, iterate, problems
from araco_edu.problems.formula import Formula
from araco_edu.views.players.playground import CONTROLS, LANDSCAPES

SAME = (
    "domain k pheromone q peaks moves delta1 delta2 e stall improved refined expanded nfev".split()
)
#: JavaScript's name for each of a Step's fields.
FIELDS = {"next": "next_domain", "bestX": "best_x", "bestF": "best_f"} | {f: f for f in SAME}
SEARCH = """({ formula, box, settings, numbers, count }) => {
  const spins = JSON.parse(numbers).values();
  const fun = new Function("[x, y]", `return ${formula}`);
  const steps = search(fun, box, settings, () => spins.next().value);
  const take = () => ({ ...steps.next().value, notes: null });
  return JSON.stringify(Array.from({ length: count }, take));
}"""
BOWL = "(x - 40) * (x - 40) + (y + 7) * (y + 7)"  # reads the same in both languages
CAMEL = "(4 - 2.1 * x * x + x * x * x * x / 3) * x * x + x * y + (4 * y * y - 4) * y * y"


@pytest.fixture
def scripts():
    return Node("colony.js", "playground/address.js", "playground/landscapes.js")


@pytest.mark.parametrize(
    "formula, settings, events",
    [
        (BOWL, ARACO, {"left", "right", "shrink"}),
        (f"{BOWL} - 50", ARACO, {"negative", "refined", "expanded"}),
        (f"{BOWL} + 5", replace(ARACO, acceleration=False, k=9, rho=0.1), {"expanded"}),
        (CAMEL, replace(ARACO, theta=0.25, delta1=2, delta2=0.2), {"negative", "expanded"}),
        (CAMEL, replace(RACO, k=4, rho=1, delta3_ratio=0.5), {"negative", "refined"}),
    ],
)
def test_every_step_agrees(scripts, formula, settings, events):
    box = [[1.3, 2.1], [0.4, 1.5]]
    search = iterate(Formula(formula), box, settings=settings, rng=3, vectorized=True)
    steps = list(islice(search, 150))
    numbers = np.random.default_rng(3).random(2 * steps[-1].routes).tolist()
    given = {"formula": formula, "box": box, "settings": asdict(settings), "count": len(steps)}
    theirs = json.loads(scripts.evaluate(SEARCH, given | {"numbers": json.dumps(numbers)}))

    seen = set()
    for step, other in zip(steps, theirs, strict=True):
        for name, field in FIELDS.items():
            where = f"{field} at iteration {step.nit}"
            assert_allclose(other[name], getattr(step, field), rtol=1e-12, err_msg=where)
        assert other["chosen"] == step.chosen
        seen |= {("left", "shrink", "right")[move + 1] for move in step.moves}
        happened = {"negative": step.best_f < 0, "refined": step.refined, "expanded": step.expanded}
        seen |= {name for name in happened if happened[name]}
    assert events <= seen


def test_its_defaults_and_names_are_pythons(scripts):
    assert scripts.evaluate("ARACO").items() <= asdict(ARACO).items()
    assert scripts.evaluate("Object.keys(LANDSCAPES)") == list(LANDSCAPES)
    assert scripts.evaluate("Object.keys({ ...SLIDERS, ...SWITCHES })") == list(CONTROLS[1:])


@pytest.mark.parametrize("name", LANDSCAPES)
def test_a_landscape_has_the_optimum_that_it_shows(scripts, name):
    def values(points):
        return scripts.evaluate(f"(all) => all.map(LANDSCAPES.{name}.f)", points)

    minimum, optima = scripts.evaluate(f"[LANDSCAPES.{name}.minimum, LANDSCAPES.{name}.optima]")
    points = np.random.default_rng(0).uniform(-7, 7, (300, 2))
    assert_allclose(values(optima), minimum, atol=1e-9)
    assert min(values(points.tolist())) > minimum
    if name in problems.names():
        assert_allclose(values(points.tolist()), problems.get(name, 2)(points))
