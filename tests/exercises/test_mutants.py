"""Measures the checkers: change the textbook in every small way, and see that they notice."""

import ast
import copy
import inspect
import math
import random
from itertools import islice

import pytest
from test_textbook import SEARCHES, compare, compare_expansions

from araco_edu import textbook
from araco_edu._swap import textbook_with
from araco_edu.exercises import check_my_araco, gather
from araco_edu.exercises.checking.loop_recorder import Witness
from araco_edu.exercises.checking.values import close
from araco_edu.exercises.tasks import TASKS

pytestmark = pytest.mark.filterwarnings("ignore::SyntaxWarning")

OPERATORS = [
    [ast.Add, ast.Sub, ast.Mult, ast.Div, ast.FloorDiv, ast.Pow],
    [ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq],
    [ast.And, ast.Or],
    [ast.Is, ast.IsNot],
]
SWAPS = {"min": ["max"], "max": ["min"], "sum": ["max", "len"], "abs": ["float"]}
SWAPS |= {"floor": ["ceil", "trunc"], "log10": ["log"], "median": ["mean", "median_low"]}


def changed(node, **fields):
    node = copy.copy(node)
    vars(node).update(fields)
    return node


def others(operator):
    family = next((each for each in OPERATORS if type(operator) in each), [])
    return [kind() for kind in family if kind is not type(operator)]


def stand_ins(node, variables):
    """What a slip of the pen, or of the mind, might put in this node's place."""
    match node:
        case ast.Constant(value=int() | float() as value):
            return [ast.Constant(new) for new in {value + 1, value - 1, value * 1.01, 0} - {value}]
        case ast.Name(id=name, ctx=ast.Load()) if name.isupper():
            return stand_ins(ast.Constant(getattr(textbook, name)), variables)
        case ast.Name(id=name, ctx=ast.Load()) if name in variables:
            usual = {"k": 11, "delta1": 1.25, "delta2": 0.05, "rho": 0.5, "e": 1, "low": 0, "h": 1}
            forms = sorted(variables - {name}) + [f"{name} + 1", f"{name} - 1"]
            forms += [f"{name}[1:]", f"{name}[:-1]", f"round({name}, 3)", str(usual.get(name, 1))]
            return [ast.parse(form, mode="eval").body for form in forms]
        case ast.Name(id=name):
            return [changed(node, id=new) for new in SWAPS.get(name, [])]
        case ast.Attribute(attr=name):
            return [changed(node, attr=new) for new in SWAPS.get(name, [])]
        case ast.BinOp():
            return [node.left, node.right, *(changed(node, op=op) for op in others(node.op))]
        case ast.BoolOp():
            return [*node.values, *(changed(node, op=op) for op in others(node.op))]
        case ast.Compare():
            return [changed(node, ops=[op]) for op in others(node.ops[0])]
        case ast.UnaryOp():
            return [node.operand]
        case ast.IfExp():
            return [node.body, node.orelse]
        case ast.Tuple():
            return [changed(node, elts=node.elts[::-1])]
        case ast.AugAssign():
            return [ast.Pass(), *(changed(node, op=op) for op in others(node.op))]
        case ast.Assign() | ast.If() | ast.Return():
            return [ast.Pass()]
    return []


def mutants(function, swap_variables=True):
    """The source of each function that differs from this one in a single place."""
    tree = ast.parse(inspect.getsource(function)).body[0]
    code = function.__code__
    variables = {*code.co_varnames, *code.co_cellvars} if swap_variables else set()
    tree.body = tree.body[bool(function.__doc__) :]
    for parent in [tree, *(node for statement in tree.body for node in ast.walk(statement))]:
        for name, value in [("body", tree.body)] if parent is tree else ast.iter_fields(parent):
            slots, keys = (
                (value, range(len(value))) if type(value) is list else (vars(parent), [name])
            )
            for key in keys:
                original = slots[key]
                for slots[key] in stand_ins(original, variables):
                    yield ast.unparse(tree)
                slots[key] = original


def compiled(source, function, **changes):
    names = function.__globals__ | changes
    exec("from __future__ import annotations\n" + source, names)
    return names[function.__name__]


def arguments(name, rng):
    """Arguments drawn with no regard to the checkers' own cases. A new exercise needs a line."""
    k, low, scale = rng.randint(4, 30), rng.uniform(-99, 99), 10 ** rng.uniform(-5, 3)
    tau, centre = [scale * rng.random() for _ in range(k + 1)], rng.uniform(-1, 1)
    deltas = rng.uniform(1.25, 1.75), rng.uniform(0.05, 0.15)
    return {
        "best_of": (lambda x: abs(x - centre * scale) + low, tau[: rng.randint(1, k)]),
        "make_points": (low, low + scale, k),
        "spin_wheel": (tau, rng.random()),
        "update": (tau, rng.random(), rng.randint(0, k), 3 * scale),
        "find_q": (scale,),
        "next_box": (low, low + scale, tau, *deltas),
        "next_deltas": (*deltas, rng.randint(1, k + 1), k),
        "reopen": (low, 10 ** rng.uniform(-2, 1), 2 ** rng.randint(0, 9), k),
        "summarise": ([k] + [rng.choice([None, rng.randint(1, 99)]) for _ in range(k - 4)],),
        "lowest_point": (low, rng.uniform(-99, 99), 99 * centre, scale),
        "next_velocity": (centre, low, low + tau[0], low - tau[1], rng.random(), rng.random()),
    }[name]


def differs(mutant, original, case):
    given = [list(each) if isinstance(each, list) else each for each in case]
    return not close(mutant(*given), original(*case), share=1e-11) or tuple(given) != case


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name in ("next_box", "next_deltas")))
        for name in TASKS
        if name != "my_araco"
    ],
)
def test_a_mutant_that_passes_behaves_as_the_original_does(name):
    original, rng = TASKS[name].ours, random.Random(0)
    cases = [arguments(name, rng) for _ in range(1000)]
    sources = set(mutants(original))
    passed = [text for text in sources if TASKS[name].check.passes(compiled(text, original))]
    print(f"{name}: {len(sources)} mutants, of which {len(passed)} pass")
    for text in passed:
        mutant = compiled(text, original)
        assert not any(differs(mutant, original, case) for case in cases), text
    assert len(passed) < len(sources) / 4


def loop_of(search):
    def my_araco(f, box, iterations):
        *_, last = islice(search(f, box, random.Random(0)), iterations)
        return last.best_x, last.best_f

    return my_araco


def boxes_searched(search):
    """Every box of some long searches, with ants that always find the best grid point."""
    landscapes = [
        (lambda x: min(3 + math.ceil(abs(x[0])), 1 + math.ceil(abs(x[0] - 9))), [(-2, 1.3)]),
        (lambda x: math.floor(abs(x[0] + 20)) + math.floor(abs(x[1])) - 30, [(0, 1), (-2, 5)]),
    ]
    for f, box in landscapes:
        witness = Witness(f, box, 200)
        list(islice(search(witness, box, random.Random(0)), 200))
        yield [box for box, _, _ in witness.visits]


@pytest.mark.slow
def test_a_mutant_loop_that_passes_searches_the_same_boxes():
    ants = gather({}).send_ants
    allowed = [  # a student may leave step 8 out
        list(boxes_searched(textbook_with(send_ants=ants, REFINE_AFTER=after).search))
        for after in (textbook.REFINE_AFTER, math.inf)
    ]
    sources, passed = set(mutants(textbook.search, swap_variables=False)), 0
    for text in sources:
        search = compiled(text, textbook.search, send_ants=ants)
        if check_my_araco(loop_of(search)):
            passed += 1
            assert list(boxes_searched(search)) in allowed, text
    print(f"search: {len(sources)} mutants, of which {passed} pass")
    assert passed < len(sources) / 4


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["reinforce", "cost_of", "send_ants", "peak", "is_progress", "double_one"]
)
def test_a_mutant_of_a_function_that_is_no_exercise_parts_from_the_engine(name):
    def follows_engine(text):
        book = textbook_with(**{name: compiled(text, original)})
        try:
            compare_expansions(book)
            for iterations in (3, 35):
                for f, box, *_ in SEARCHES.values():
                    compare(f, box, iterations, seed=3, search=book.search)
        except Exception:
            return False
        return True

    def elsewhere(book):
        def f(x):
            return round(abs(x[0] - 4) + abs(x[1] * x[0]), 1) - 2

        return list(islice(book.search(f, [(0, 3), (1, 6)], random.Random(0)), 70))

    original = getattr(textbook, name)
    sources = set(mutants(original, swap_variables=False))
    passed = list(filter(follows_engine, sources))
    print(f"{name}: {len(sources)} mutants, of which {len(passed)} pass")
    for text in passed:
        book = textbook_with(**{name: compiled(text, original)})
        assert elsewhere(book) == elsewhere(textbook), text
    assert len(passed) < len(sources) / 4


def test_a_k_that_is_a_float_fails_even_after_the_same_whole_number():
    witness, rng = Witness(sum, [(0, 1)], 5), random.Random(0)
    witness.send_ants([(0, 1)], 11, rng)
    with pytest.raises(TypeError):
        witness.send_ants([(0, 1)], 11.0, rng)
