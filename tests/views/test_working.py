"""Every line of the working is true as it is shown, and ends in the value that the run used."""

import inspect
import math
import random
import re
from dataclasses import replace

import pytest
from javascript import Node

from araco_edu import ARACO, LEAN, RACO, SCOUT, problems, textbook, variant
from araco_edu.records import unpack
from araco_edu.views import Player
from araco_edu.working.formulas import WORKING
from araco_edu.working.lines import lines_of, values_for

LINES = [line for step in WORKING["steps"] for line in step["lines"]]
FUNCTIONS = {"floor": math.floor, "log10": math.log10, "abs": abs, "min": min, "max": max}


def calculator(shown):
    """What a reader gets who types in these numbers."""
    signs = {"−": "-", "×": "*", "÷": "/", "^": "**", "≤": "<=", "≥": ">=", "⌊": "floor(", "⌋": ")"}
    text = shown.replace("log₁₀", "log10").translate(str.maketrans(signs))
    return eval(re.sub(r"\|(.+)\|", r"abs(\1)", text), FUNCTIONS)


def check(numbers, result, used):
    if result in ("yes", "no"):
        assert calculator(numbers) == (result == "yes") and used in (None, result == "yes"), numbers
        return
    digits = len(re.sub(r"\D", "", result.partition("e")[0]).lstrip("0"))
    shown = calculator(result)
    slack = abs(shown) * max(5.01 * 10.0 ** -max(digits, 5), 1e-14)
    assert abs(calculator(numbers) - shown) <= slack, f"{numbers} = {result}"
    assert used is None or abs(used - shown) <= slack, f"{used} is shown as {result}"


@pytest.fixture(scope="module")
def runs():
    rng, players = random.Random(0), []
    settings = [
        ARACO,
        ARACO,
        RACO,
        variant(K=7, THETA=0.3, EXPAND_AFTER=9),
        replace(ARACO, refinement=False),
    ]
    for seed in range(10):
        name = rng.choice(["rastrigin18", "rosenbrock", "six_hump_camel", "ackley", "branin"])
        box = [(low := rng.uniform(-9, 9), low + 10 ** rng.uniform(-1, 1)) for _ in range(2)]
        players.append(
            Player(problems.get(name, 2), box, settings=settings[seed % 5], rng=seed, iterations=45)
        )
    players += [
        Player("x - y^2 - z^2", [(0, 1)] * 3, bounds=[(0, 1)] * 3, maximize=True, iterations=35),
        Player("0 * x", [(1e6, 1e6 + 1)], iterations=32),
        Player("abs(x - 1e9) * 1e-12", [(0, 1)], iterations=32),
    ]
    return [unpack(player.state["recording"]) for player in players]


def test_in_python_over_runs_that_reach_every_line(runs):
    seen = set()
    for run in runs:
        for shown, after in zip(run["steps"], run["steps"][1:], strict=False):
            for i in range(len(shown["domain"])):
                for step in WORKING["steps"]:
                    used = values_for(shown["facts"], run["settings"], i)
                    for place, line in lines_of(step, dict(used), ()):
                        rule = step["lines"][place]
                        seen.add((id(rule), line.result if "yes" in rule else ""))
                        if line.formula:
                            check(line.numbers, line.result, used.get(rule["let"]))
                # The facts are those of the search that went on.
                ends = "next" if used["bounded"] else "open" if used["expanded"] else "new"
                assert [used[f"{ends}_low"], used[f"{ends}_high"]] == after["domain"][i]
                assert used["expanded"] or used["next_Δ₂"] == after["delta2"][i]
                assert used["next_k"] == after["k"]
                assert used["piece_start"] <= used["u"] * used["total"] <= used["piece_end"]
    assert seen == {
        (id(line), end) for line in LINES for end in (["yes", "no"] if "yes" in line else [""])
    }


ALL_LINES = """(steps) => steps.flatMap(({ facts, settings }) => facts.low.flatMap((_, i) => {
  const used = valuesFor(facts, settings, i);
  return PARTS.flatMap((part) => linesOf(part, { ...used }, {}))
    .map(({ rule, say, forms }) => [say, forms.slice(-2), used[rule.let] ?? null]);
}))"""


def test_the_browser_shows_the_same_lines_and_they_are_true(runs):
    steps = [
        {"facts": s["facts"], "settings": run["settings"]}
        for run in runs
        for s in run["steps"][::2]
    ]
    theirs = Node("working/lines.ts").evaluate(ALL_LINES, steps)
    ours = [
        line
        for each in steps
        for i in range(len(each["facts"]["low"]))
        for step in WORKING["steps"]
        for _, line in lines_of(step, values_for(each["facts"], each["settings"], i), ())
    ]
    for line, (say, forms, used) in zip(ours, theirs, strict=True):
        assert re.sub(r"[\d.e−]", "", say) == re.sub(r"[\d.e−]", "", line.say)
        if forms:
            check(*forms, used)


def test_the_playgrounds_lines_are_true_before_and_after_a_change():
    node = Node("working/lines.ts", "playground/live.js", "playground/address.js")
    fork = "fork: { from: 11, was: { k: 11, delta2: 0.05 } }"
    experiment = f"{{ ...defaults('six_hump_camel'), k: 8, delta2: 0.1, {fork} }}"
    lines = node.evaluate(f"({ALL_LINES})(runSearch({experiment}).slice(0, 70))")
    for _, forms, used in lines:
        if forms:
            check(*forms, used)
    told = {re.sub(r"[\d.e−]", "", say) for say, *_ in lines}
    missing = [
        line["say"] for line in LINES if re.sub(r"{.+?}|[\d.e−]", "", line["say"]) not in told
    ]
    assert all(re.search("bounds|maximising|is off|no spread|no lower", say) for say in missing), (
        missing
    )


def test_every_line_to_light_is_in_the_textbook():
    source = inspect.getsource(textbook)
    assert [words for line in LINES for words in line.get("lit", ()) if words not in source] == []


def test_explain_has_every_variable_as_text_and_as_mathematics():
    player = Player(problems.get("rastrigin18"), [(3, 5)] * 2, iterations=37, start=37, rng=3)
    text, mathematics = str(player.explain(37)), player.explain()._repr_markdown_()
    assert "x2: The cut from each end:\n  cut = Δ₂ × (high − low) = 0.06 × (" in text
    assert "The stall count is 3 of 30" in text and text.count("(the paper's step") == 9
    assert r"$\text{cut} = Δ_{2} \times  (\text{high} -  \text{low}) = 0.15" in mathematics
    assert r"10^{\lfloor \text{log}_{10}(" in mathematics
    with pytest.raises(ValueError, match="has 37 iterations, not 38"):
        player.explain(38)


@pytest.mark.parametrize("settings", [LEAN, SCOUT])
def test_other_steps_are_never_given_our_working(settings):
    with pytest.raises(ValueError, match="Only ARACO, RACO and their variants"):
        Player("x^2", [(0, 1)], settings=settings, iterations=1).explain(1)


def test_a_readers_rule_has_its_source_and_its_calls_and_never_our_equation():
    def next_box(low, high, tau, delta1, delta2):
        return low + 1, high + 1

    mine = variant(
        next_box=next_box,
        deposit=lambda q, cost, rank: 1 / rank,
        update=lambda *given: textbook.update(*given),
    )
    text = str(Player("1 + x^2", [(0, 1)], settings=mine, iterations=1).explain(1))
    assert (
        "return low + 1, high + 1" in text and "delta1=1.25, delta2=0.05) returned (1, 2)" in text
    )
    assert "rank=2) returned 0.5" in text and "(Eq. 3)" in text and "(Eq. 4)" in text
    assert not re.search(r"\(Eqs?\. (2|5|6|7|8|9)\b", text)
