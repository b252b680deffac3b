"""A reader's own rules run wherever ARACO does."""

import inspect
import math
import shutil
from dataclasses import replace
from itertools import islice

import numpy as np
import pytest

from araco_edu import ARACO, LEAN, RACO, iterate, minimize, textbook, variant
from araco_edu.commands.cli import main
from araco_edu.experiments import on_table, tables
from araco_edu.experiments.compare import compare, compare_on_table
from araco_edu.variants import variant_in
from araco_edu.variants.answers import NEEDS

BOX = [(-4, -1), (0, 3)]


def wells(x):
    return min(1 + (x[0] + 2) ** 2 + (x[1] - 1) ** 2, (x[0] - 2) ** 2 + (x[1] + 1) ** 2)


def by_rank(q, cost, rank):
    return 1 / rank


def steps(settings, count=45, **options):
    return list(
        islice(iterate(wells, BOX, settings=settings, rng=1, rounds=True, **options), count)
    )


def copy_of(name):
    return lambda *arguments: getattr(textbook, name)(*arguments)


def assert_same(ours, theirs):
    for a, b in zip(ours, theirs, strict=True):
        assert (a.k, a.stall, a.chosen, a.routes) == (b.k, b.stall, b.chosen, b.routes)
        assert np.allclose(a.next_domain, b.next_domain, rtol=1e-9) and np.allclose(
            a.best_x, b.best_x
        )


def test_every_function_but_the_loop_is_a_rule():
    functions = {
        n
        for n, f in inspect.getmembers(textbook, inspect.isfunction)
        if f.__module__ == textbook.__name__
    }
    assert functions - {"search"} == set(NEEDS)


@pytest.mark.parametrize("name", NEEDS)
def test_a_copy_of_a_rule_takes_aracos_steps(name):
    ours, theirs = steps(ARACO), steps(variant(**{name: copy_of(name)}))
    assert any(step.expanded for step in ours)
    assert_same(ours, theirs)
    assert any(name in step.notes["calls"] for step in theirs)
    if name != "send_ants":
        for a, b in zip(ours[0].rounds, theirs[0].rounds, strict=True):
            assert np.allclose(a.points, b.points) and np.allclose(a.pheromone, b.pheromone)


@pytest.mark.parametrize(
    "mine, settings",
    [
        (variant(), ARACO),
        (variant(RACO), RACO),
        (variant(variant(RHO=0.3), K=7, ROUNDS=4), replace(ARACO, rho=0.3, k=7, nc_max=4)),
        (variant(update=copy_of("update"), RHO=0.1, ROUNDS=4), replace(ARACO, rho=0.1, nc_max=4)),
        (variant(is_progress=lambda f, reference: f < reference), replace(ARACO, progress=0.0)),
    ],
    ids=repr,
)
def test_a_variant_that_equals_a_setting_takes_its_steps(mine, settings):
    assert_same(steps(settings), steps(mine))


def test_a_deposit_by_rank_is_what_the_routes_leave():
    [step] = steps(variant(deposit=by_rank), 1)
    assert step.rounds[0].pheromone[0].sum() == pytest.approx(sum(1 / r for r in range(1, 31)))


@pytest.mark.parametrize("name", ["deposit", "next_box", "spin_wheel", "send_ants"])
def test_bounds_budgets_constraints_and_holes(name):
    mine, seen = variant(**{name: copy_of(name)}, ROUNDS=3), []

    def holed(x):
        seen.append(x)
        return wells(x) if name == "send_ants" or x[1] < 2 else math.nan

    result = minimize(
        holed,
        BOX,
        settings=mine,
        rng=0,
        bounds=[(-4, -2.5), (0, 3)],
        max_evaluations=1500 if name != "send_ants" else None,
        max_iterations=20,
    )
    assert result.nfev == len(seen) <= 1500 or name == "send_ants"
    assert max(x[0] for x in seen) <= -2.5 and result.fun == pytest.approx(1.25, abs=0.01)
    rule = {"type": "ineq", "fun": lambda x: x[1] - 2}
    assert minimize(wells, BOX, settings=mine, rng=0, constraints=rule, target=2.05).success


@pytest.mark.parametrize("name", NEEDS)
@pytest.mark.parametrize("nonsense", [None, "text", math.nan, [], -3, (1, math.nan)], ids=repr)
def test_a_rule_that_returns_nonsense_is_named(name, nonsense):
    first = next(iter(inspect.signature(getattr(textbook, name)).parameters))
    with pytest.raises(
        ValueError, match=rf"In iteration \d+, your {name}\({first}=.* returned .* needs"
    ):
        steps(variant(**{name: lambda *_: nonsense}, EXPAND_AFTER=2))


def test_an_error_is_blamed_on_the_rule_or_on_f():
    with pytest.raises(ValueError, match=r"iteration 1, your find_q\(cost=1.\d+\) raised ZeroDiv"):
        steps(variant(find_q=lambda cost: cost / 0))
    calls = iter(range(110, -1, -1))
    with pytest.raises(ZeroDivisionError):
        minimize(
            lambda x: 1 / next(calls),
            BOX,
            settings=variant(best_of=copy_of("best_of")),
            cache=False,
        )
    with pytest.raises(ValueError, match="f gave no such value"):
        steps(variant(best_of=lambda f, points: (points[0], -9.0)))


@pytest.mark.parametrize(
    "base, changes, words",
    [
        (ARACO, {"nextbox": by_rank}, "Did you mean next_box"),
        (ARACO, {"rho": 0.3}, "Did you mean RHO"),
        (ARACO, {"RHO": 3}, "RHO must be"),
        (ARACO, {"next_box": by_rank}, r"takes \(low, high, tau, delta1, delta2\)"),
        (ARACO, {"deposit": 3}, "must be a function"),
        (RACO, {"reopen": textbook.reopen}, "never be called"),
        (LEAN, {}, "starts from ARACO"),
        (by_rank, {}, "with its name"),
    ],
)
def test_a_slip_is_named(base, changes, words):
    with pytest.raises((TypeError, ValueError), match=words):
        variant(base, **changes)


def test_it_races_and_has_its_iterations_counted():
    race = compare(
        wells,
        BOX,
        {"mine": variant(spin_wheel=copy_of("spin_wheel")), "ARACO": ARACO},
        target=1.001,
        runs=2,
    )
    assert (
        [run.nit for run in race.results["mine"]]
        == [run.nit for run in race.results["ARACO"]]
        != [0, 0]
    )


def test_a_file_may_hold_one_rule_or_an_edited_copy_of_the_textbook(tmp_path):
    path = tmp_path / "mine.py"
    shutil.copy(textbook.__file__, path)
    with pytest.raises(ValueError, match="changes none"):
        variant_in(path)
    path.write_text(
        path.read_text()
        .replace("return q / cost ", "return 1 / rank ")
        .replace("RHO = 0.5", "RHO = 0.3")
    )
    assert repr(variant_in(path)) == "variant(deposit=deposit, RHO=0.3)"
    path.write_text("RHO = 0.3\ndef deposits(q, cost, rank):\n    return 1 / rank\n")
    with pytest.raises(ValueError, match="Did you mean deposit"):
        variant_in(path)


@pytest.fixture
def small_table(monkeypatch):
    cells = tables.cells("5")
    monkeypatch.setattr(
        tables,
        "cells",
        lambda _: [c for c in cells if c.function in ("branin", "b2", "goldstein_price")],
    )


def test_a_table_has_the_papers_figures_and_a_corrected_tally(small_table, tmp_path):
    field = {"=slow & _sure": variant(DELTA2=0.02, DELTA2_MAX=0.02), "ARACO": ARACO}
    found = compare_on_table(5, field, runs=8, jobs=1)
    cell = next(c for c in tables.cells("5") if c.algorithm == "ARACO")
    assert [row["iterations"] for row in found.runs[cell.label]["ARACO"]] == [
        cell.run(s)["iterations"] for s in range(8)
    ]
    assert found.table()[0][1][5] == cell.paper["count"] and found.table()[0][0][5] == ""
    assert (
        f"on iterations: won 0, tied 0, lost {len(found.runs)}" in repr(found)
        and "could be luck" in found.verdict()
    )
    for name, text in ("t.csv", "'=slow & _sure"), ("t.tex", r"=slow \& \_sure"):
        found.save(tmp_path / name)
        assert text in (tmp_path / name).read_text()
    assert found.plot()._repr_png_().startswith(b"\x89PNG")


def test_the_command_resumes_but_never_mixes_an_edited_rule(small_table, tmp_path, capsys):
    path = tmp_path / "mine.py"
    for rule, files in ("1 / rank", 1), ("1 / rank", 1), ("RHO / rank**2", 2):
        path.write_text(f"def deposit(q, cost, rank):\n    return {rule}\n")
        assert (
            main(f"reproduce --table 5 --variant {path} --runs 2 --jobs 2 --out {tmp_path}".split())
            == 0
        )
        assert len(list(tmp_path.glob("table5-variant-????????.csv"))) == files
        assert "variant against ARACO, on calls: won 0" in capsys.readouterr().out


def test_the_command_leaves_a_summary_that_was_edited(small_table, tmp_path, capsys):
    (path := tmp_path / "mine.py").write_text("RHO = 0.3\n")
    words = f"reproduce --table 5 --variant {path} --jobs 1 --out {tmp_path} --runs".split()
    assert main([*words, "2"]) == 0
    [latex], [table] = tmp_path.glob("*-summary.tex"), tmp_path.glob("table*-summary.csv")
    latex.write_text("With my caption.")
    before = table.read_bytes()
    assert main([*words, "3"]) == 0 and f"Left as edited: {latex.name}" in capsys.readouterr().out
    assert latex.read_text() == "With my caption." and table.read_bytes() != before


def test_table_7_says_that_the_papers_raco_has_another_stop_rule():
    cells = on_table.study("7", {"ARACO": ARACO, "RACO": RACO}).cells[:2]
    rows = [{"cell": cell.key, **cell.run(0)} for cell in cells]
    assert "The paper's RACO stops by Eq. 18" in repr(on_table.TableComparison(cells, rows))
