"""The questions to work by hand: their answers, their branches, and what they accept."""

import ast
import hashlib
import math
import re
from dataclasses import asdict
from functools import cache
from types import SimpleNamespace

import pytest
from javascript import Node

from araco_edu import textbook
from araco_edu.course.page.by_hand import SEEDS
from araco_edu.exercises.questions import GENERATORS, question, working
from araco_edu.working.formulas import names_in, written

each_name = pytest.mark.parametrize("name", GENERATORS)


@cache
def stored(name):
    """The questions that a page holds."""
    return [question(name, seed) for seed in range(SEEDS)]


def numbers(asked):
    """Those in its text, as a reader sees them."""
    text = " ".join(asked.text).replace("− ", "-").replace("−", "-")
    return [float(each) for each in re.findall(r"-?[0-9]+(?:\.[0-9]+)?", text)]


def answers(asked, words):
    return [step.answer for step in asked.steps if words in step.label]


def test_a_seed_gives_the_same_question_on_every_python():
    asked = (each for name in GENERATORS for each in stored(name)[:20])
    everything = repr([(q.text, [(s.label, s.worked) for s in q.steps]) for q in asked])
    # Printed quizzes rest on this. Change it only if a question is meant to change.
    assert hashlib.sha256(everything.encode()).hexdigest()[:12] == "118341f158e1"


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="'grids'. Choose from grid, wheel"):
        question("grids", 0)


def test_a_formula_that_disagrees_with_the_textbook_is_refused(monkeypatch):
    monkeypatch.setattr(textbook, "update", lambda tau, rho, column, amount: tau)
    with pytest.raises(RuntimeError, match="does not give the textbook's"):
        question("trail", 0)


@each_name
def test_the_numbers_are_new_and_suit_a_calculator(name):
    assert len({tuple(asked.text) for asked in stored(name)}) > 0.9 * SEEDS
    for asked in stored(name):
        assert all(float(f"{number:.3g}") == number for number in numbers(asked)), asked.text


def faults(typed):
    """What the form says of each (step, text). Nothing means that it is right."""
    judge = "(all) => all.map(([step, text]) => fault(step, text))"
    return Node("page/by_hand_check.ts").evaluate(judge, [(asdict(s), t) for s, t in typed])


@each_name
def test_the_worked_solution_is_accepted_and_no_known_mistake_is(name):
    steps = [step for asked in stored(name) for step in asked.steps]
    assert not any(faults((s, s.worked.rpartition(": " if s.options else " ")[2]) for s in steps))
    wrong = [(step, value) for step in steps for value, _ in step.mistakes]
    for (step, _), said in zip(wrong, faults((s, written(v)) for s, v in wrong), strict=True):
        assert said in [hint for _, hint in step.mistakes], step
    assert all(faults((step, f"{value:.3g}") for step, value in wrong if step.rounding))


def by_a_reader(formula, exact, ticked, reuses):
    """If they reuse, any part of the formula that they have worked out is their ticked answer."""
    names = {name: f"v{i}" for i, name in enumerate(sorted(names_in(formula), key=len)[::-1])}
    for old, new in [*names.items(), *zip("−×÷²", ["-", "*", "/", "**2"], strict=True)]:
        formula = re.sub(rf"(?<![^\W²]){old}(?![^\W²])" if old in names else old, new, formula)

    def value(node, numbers):
        return eval(ast.unparse(node), {names[name]: numbers[name] for name in names})

    class Reused(ast.NodeTransformer):
        def visit_BinOp(self, node):
            same = [n for n in ticked if reuses and math.isclose(exact[n], value(node, exact))]
            return ast.Constant(ticked[same[-1]]) if same else self.generic_visit(node)

    return value(Reused().visit(ast.parse(formula, mode="eval")), exact | ticked)


@each_name
@pytest.mark.parametrize("figures, reuses", [(3, False), (4, False), (3, True)])
def test_a_reader_may_round_every_step_and_carry_it_on(name, figures, reuses, monkeypatch):
    calculate, attempts = working.Working.calculate, {}

    def and_by_hand(work, name, label, formula, *more, **options):
        ticked = vars(work).setdefault("ticked", {})
        result = by_a_reader(formula, vars(work)["_values"], ticked, reuses)
        calculate(work, name, label, formula, *more, **options)
        step = work.steps[-1]
        typed = f"{result:.{figures}g}" if step.rounding else str(round(result, 10))
        ticked |= {name: float(typed)} if step.rounding else {}
        attempts[id(step)] = step, typed

    monkeypatch.setattr(working.Working, "calculate", and_by_hand)
    steps = [step for seed in range(SEEDS) for step in question(name, seed).steps]
    typed = [attempts[id(step)] for step in steps if id(step) in attempts]
    assert [each for each, said in zip(typed, faults(typed), strict=True) if said] == []
    is_rounded = any(float(text) != step.answer for step, text in typed)
    assert is_rounded or figures == 4 or name in ("wheel", "increment", "acceleration")


def wheel_branch(asked):
    *tau, u, _ = numbers(asked)
    index = int(*answers(asked, "The index"))
    yield "first" if index == 0 else "last" if index == len(tau) - 1 else "between"
    yield "on a join" if math.isclose(u * sum(tau), sum(tau[: index + 1])) else "within"
    yield "past an empty piece" if 0 in tau[:index] else "within"


def delta_branch(asked):
    for step in asked.steps:
        yield from step.options[int(step.answer) :][:1]
        if "min(" in step.worked:
            capped = any("cap" in hint for _, hint in step.mistakes)
            yield f"{step.label[-2:]} {'capped' if capped else 'gains'}"


def choices(asked):
    return [step.options[int(step.answer)] for step in asked.steps if step.options]


def sign(number):
    return "+" if number > 0 else "−" if number < 0 else "0"


MOVES = {"it moves left", "it shrinks", "it moves right"}
PLACES = {"the first or last point", "elsewhere in an edge", "central", "elsewhere inside"}
BRANCHES = {
    "grid": (
        lambda asked: [sign(answers(asked, "of that point")[0] - numbers(asked)[3])],
        {"+", "−"},
    ),
    "wheel": (
        wheel_branch,
        {"first", "between", "last", "on a join", "within", "past an empty piece"},
    ),
    "trail": (lambda asked: [asked.steps[-1].label[-1]], {"0", "1", "2"}),
    "increment": (
        lambda asked: [
            sign(min(numbers(asked))),
            "Q below 1" if answers(asked, ", Q")[0] < 1 else "Q from 1",
            "a power of ten" if answers(asked, "best route's deposit") == [10] else "between",
        ],
        {"+", "0", "−", "Q below 1", "Q from 1", "a power of ten", "between"},
    ),
    "box": (choices, MOVES),
    "acceleration": (delta_branch, PLACES | {"Δ₁ capped", "Δ₁ gains", "Δ₂ capped", "Δ₂ gains"}),
    "expansion": (
        lambda asked: [
            f"reference {sign(numbers(asked)[0])}",
            f"H − h {sign(answers(asked, ', H')[0] - numbers(asked)[4])}",
        ],
        {"reference +", "reference −", "H − h +", "H − h 0", "H − h −"},
    ),
    "iteration": (
        lambda asked: [*choices(asked), f"stall {sign(answers(asked, 'stall')[0])}"],
        # With k = 5, every point that is in neither edge is central.
        MOVES
        | PLACES - {"elsewhere inside"}
        | {"nothing", "a refinement", "an expansion", "both", "stall 0", "stall +"},
    ),
}


@each_name
def test_the_seeds_reach_every_branch(name):
    taken, expected = BRANCHES[name]
    assert {branch for asked in stored(name) for branch in taken(asked)} == expected


def test_the_whole_iteration_is_what_the_textbooks_search_does(monkeypatch):
    """Its search is given the tiny colony, and the numbers as the question's text states them."""
    for name, value in dict(K=5, RANDOM_ROUTES=2, ROUNDS=1, DELTA_M=-4).items():
        monkeypatch.setattr(textbook, name, value)
    next_box = textbook.next_box
    for asked in stored("iteration"):
        shift, floor, low, high, _, a, b, _, u, *state = numbers(asked)
        deltas = state[4:6]
        monkeypatch.setattr(textbook, "next_box", lambda *given, d=deltas: next_box(*given[:3], *d))
        rng = SimpleNamespace(random=iter([(a + 0.5) / 6, (b + 0.5) / 6, u] * 2).__next__)
        search = textbook.search(
            lambda x, s=shift, f=floor: (x[0] + s) ** 2 + f, [(low, high)], rng
        )
        first, second = next(search), next(search)
        [tau] = first.trail
        assert answers(asked, "on the leader's") == pytest.approx([max(tau)])
        assert answers(asked, "best height") == pytest.approx([min(first.best_f, state[0])])
        assert answers(asked, "The new") == pytest.approx(list(second.box[0]))
        expected = textbook.next_deltas(*deltas, textbook.peak(tau), 5)
        assert answers(asked, "The next") == pytest.approx(list(expected))
