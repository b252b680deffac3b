"""The textbook against the engine, step by step, and on its own."""

import ast
import inspect
import random
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

from araco_edu import ARACO, RACO, iterate, textbook
from araco_edu.algorithm import expansion
from araco_edu.algorithm.adjustment import decide

SOURCE = Path(textbook.__file__).read_text(encoding="utf-8")


def wells(x):
    return min(1 + x[0] ** 2 + 2 * x[1] ** 2, (x[0] - 2) ** 2 + (x[1] - 1) ** 2)


# Each is (f, box, iterations, what ARACO must go through on it).
SEARCHES = {
    "far bowl": (lambda x: (x[0] - 40) ** 2 + (x[1] + 7) ** 2, [(0, 1)] * 2, 40, {"left", "right"}),
    "wells": (wells, [(-1, 0.7), (-0.6, 1)], 110, {"expansion"}),
    "below zero": (
        lambda x: abs(x[0] - 3) + 9 * abs(x[1]) + abs(x[2] + 1) - 5,
        [(-1, 2), (-30, 40), (0, 0.5)],
        85,
        {"negative", "positive", "expansion"},
    ),
    "terraces": (lambda x: abs(x[0] - 5) // 1, [(0, 2)], 70, {"new k", "expansion"}),
    "level": (lambda x: -2.0, [(0, 1), (3, 9)], 65, {"negative", "new k", "expansion"}),
}


def compare(f, box, iterations, seed, raco=False, search=textbook.search):
    """Assert that both take the same steps. Returns the things that happened on the way."""
    steps = iterate(f, box, rng=seed, settings=RACO if raco else ARACO)
    records = search(f, box, np.random.default_rng(seed), raco)
    seen = set()
    for step in islice(steps, iterations):
        record = next(records)
        assert (record.iteration, record.k, record.stall) == (step.nit, step.k, step.stall)
        np.testing.assert_allclose(record.box, step.domain, rtol=1e-12, atol=1e-13)
        np.testing.assert_allclose(record.trail, step.pheromone, rtol=1e-6)
        np.testing.assert_allclose(record.best_x, step.best_x, rtol=1e-12, atol=1e-13)
        assert record.best_f == pytest.approx(step.best_f, rel=1e-9, abs=1e-13)
        happened = {
            "left": -1 in step.moves,
            "right": 1 in step.moves,
            "new k": step.k > 11,
            "expansion": step.expanded,
            "negative": step.best_f < 0,
            "positive": step.best_f > 0,
        }
        seen |= {name for name in happened if happened[name]}
    return seen


@pytest.mark.parametrize("raco", [False, True], ids=["ARACO", "RACO"])
@pytest.mark.parametrize("name", SEARCHES)
def test_it_takes_the_same_steps_as_the_engine(name, raco):
    f, box, iterations, expected = SEARCHES[name]
    seen = compare(f, box, iterations, seed=3, raco=raco)
    assert seen >= expected - ({"expansion"} if raco else set())


def compare_expansions(book):
    """A search expands too seldom to try these two thoroughly, so put them to the engine's."""
    rng = np.random.default_rng(0)
    for reference in (-7.0, 0.0, 0.003, 50.0):
        for gain in (0, 0.05, 0.0999, 0.1001, 3):
            best_f = reference - gain * (abs(reference) or 1)
            wanted = gain > 0 and expansion.is_progress(best_f, reference, ARACO)
            assert book.is_progress(best_f, reference) == wanted
    for _ in range(60):
        box, h = np.sort(rng.normal(size=(3, 2))), rng.uniform(0, 1.3, 3)
        e = 2.0 ** rng.integers(0, 4, 3)
        _, wanted, _ = expansion.expand(box, np.zeros(3), h.clip(0.1, 1), e, 11, ARACO)
        assert book.double_one(e.tolist(), box.tolist(), h.tolist(), 11) == wanted.tolist()


def test_it_judges_progress_and_doubles_e_as_the_engine_does():
    compare_expansions(textbook)


def test_rounding_never_moves_an_edge():
    for k in range(4, 120):
        engine = decide(np.arange(1, k + 2), k, ARACO.theta) != 0
        moved = [textbook.next_deltas(1.25, 0.05, r, k)[0] > 1.25 for r in range(1, k + 2)]
        assert moved == engine.tolist()


def test_any_source_of_random_numbers_will_do_and_nothing_given_is_changed():
    class Bare:
        random = random.Random(1).random

    box = [(0, 1)]
    records = list(islice(textbook.search(lambda x: (x[0] - 3) ** 2, box, Bare()), 30))
    assert box == [(0, 1)] == records[0].box and records[-1].best_f < 1e-4


def test_it_runs_alone_in_an_empty_folder(tmp_path):
    shutil.copy(textbook.__file__, tmp_path)
    command = [sys.executable, "-I", "-S", "textbook.py"]  # -S: no installed package is in reach
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "x = [40.0, -7.0]" in printed.stdout


def test_it_is_short_and_in_the_order_of_the_chapters():
    assert len(SOURCE.splitlines()) <= 255
    assert len(inspect.getsource(textbook.search).splitlines()) <= 36
    taught = "best_of make_points spin_wheel update find_q next_box next_deltas reopen search"
    defined = [node.name for node in ast.parse(SOURCE).body if isinstance(node, ast.FunctionDef)]
    assert [name for name in defined if name in taught.split()] == taught.split()
