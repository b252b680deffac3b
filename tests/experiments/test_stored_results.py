"""The results that ship with the package are whole, current, and meet the project's marks."""

import json
import math
import random
from collections import Counter

import pytest
from published_bbob import against_bbob

from araco_edu import ARACO, LEAN
from araco_edu.experiments import gaps, tables
from araco_edu.experiments.inferred import reading, switches
from araco_edu.experiments.race import published, suites
from araco_edu.experiments.race.standings import Standings
from araco_edu.experiments.scorecard import stored_scores, tally
from araco_edu.experiments.store import Store

COUNTED = [*map(tables.study, gaps.COUNTED), gaps.study("gaps"), gaps.study("readings")]
COUNTED += [gaps.study("literal"), *map(reading.study, gaps.COUNTED)]
CEC = [tables.study(name) for name in ("9", "10", tables.SHIFTED)]
RACES = [suites.study(name) for name in suites.SUITES]
#: Functions made of + - * / alone. 1 is BBOB's sphere.
ARITHMETIC = "sphere", "cigar", "tablet", "rosenbrock", "martin_gaddy", "MGH09", 1


def each(studies):
    return pytest.mark.parametrize("study", studies, ids=[study.name for study in studies])


def sample(study, count, keep):
    """Some stored rows, each with its cell."""
    cells = {cell.key: cell for cell in study.cells}
    rows = [(cells[row["cell"]], row) for row in Store(study).read()]
    return random.Random(0).sample([pair for pair in rows if keep(*pair)], count)


@each([*COUNTED, switches.study(), *CEC, *RACES])
def test_every_cell_has_all_its_runs(study):
    store = Store(study)
    runs = Counter(row["cell"] for row in store.read())
    assert runs == Counter({cell.key: len(study.seeds(cell)) for cell in study.cells})
    assert (commands := json.loads(store.manifest.read_bytes())["commands"])
    assert all(line.startswith("araco r") for line in commands)


# The samples below avoid long runs on functions with cos or exp. Those can take another path on
# another processor, once differences in f are down to its last bit.


@each(COUNTED)
def test_a_sample_of_runs_repeats(study):
    for cell, row in sample(study, 12, lambda _, row: row["success"] and row["iterations"] < 250):
        now = cell.run(row["seed"])
        assert now["best"] == pytest.approx(row["best"], rel=1e-6, abs=1e-12), cell.key
        for column in "iterations", "routes", "success":
            assert now[column] == row[column], cell.key


@each(CEC)
def test_a_cec_run_repeats(study):
    [(cell, row)] = sample(study, 1, lambda cell, _: "hilbert" in cell.function)
    assert cell.run(row["seed"]) == pytest.approx({name: row[name] for name in study.columns})


@each(RACES)
def test_every_race_run_has_its_version(study):
    store = Store(study)
    assert store.versions().keys() == {(row["cell"], row["seed"]) for row in store.read()}


def test_aco_r_is_within_a_quarter_of_table_2():
    ratios = [check.ratio for check in published.against_table2("ACO_R")]
    assert ratios == pytest.approx([1] * 5, abs=0.25)


def test_cma_es_is_no_slower_than_in_table_2():
    """It is quicker on the ellipsoid and the tablet. A test in test_race.py shows why."""
    ratios = [check.ratio for check in published.against_table2("CMA-ES")]
    assert len(ratios) == 5 and max(ratios) <= 1


def test_each_other_rival_is_within_a_factor_of_two_of_published_bbob_runs():
    checks = against_bbob()
    rivals = {"CMA-ES", "lq-CMA-ES", "BFGS", "NEWUOA", "DE", "random"}
    assert {check.entrant for check in checks} == rivals
    assert [check for check in checks if not 0.5 < check.ratio < 2] == []


def test_aco_rs_stored_runs_repeat():
    """Its later hits can move with the processor, since each step factorises a matrix."""
    study = suites.study("table2", ["ACO_R"])
    cell = study.cells[0]
    rows = [row for row in Store(study).read() if row["cell"] == cell.key][:3]
    now = [cell.run(row["seed"])["hits"].split()[:3] for row in rows]
    assert rows and now == [row["hits"].split()[:3] for row in rows]


@each([study for study in RACES if any(cell.entrant.settings for cell in study.cells)])
def test_a_sample_of_race_runs_repeats(study):
    def ours(cell, row):  # a peer's runs may change with its version
        return cell.entrant.settings and cell.task.function in ARITHMETIC

    for cell, row in sample(study, 6, ours):
        assert cell.run(row["seed"])["hits"] == row["hits"], cell.key


def test_table_2s_quadratics_are_within_25_percent():
    bowls = [s for s in stored_scores(2) if s.cell.function != "rosenbrock"]
    assert [s.ours.value / s.paper for s in bowls] == pytest.approx([1] * 8, abs=0.25)


def test_racos_zakharov_row_is_within_15_percent():
    row = [s for s in stored_scores(7) if s.cell.key.startswith("zak") and " RACO" in s.cell.key]
    assert [s.ours.value / s.paper for s in row] == pytest.approx([1] * 5, abs=0.15)


def test_araco_solves_shekel_5():
    [shekel] = [s for s in stored_scores(4) if s.cell.key == "shekel5 n=4 ARACO"]
    assert shekel.success.value >= 85


def test_each_family_of_worse_cells_has_an_experiment_on_its_own_cells():
    worse = [s.cell for s in stored_scores(*gaps.COUNTED) if s.verdict == "worse"]
    assert {gaps.family(cell) for cell in worse} == set(gaps.EXPERIMENTS)
    for name, (chosen, _) in gaps.EXPERIMENTS.items():
        members = {(int(cell.table), cell.key) for cell in worse if gaps.family(cell) == name}
        assert set(chosen) <= members


def test_the_literal_runs_differ_from_the_tables_only_after_an_expansion():
    literal = {(row["cell"], row["seed"]): row for row in Store(gaps.study("literal")).read()}
    ours = [row for name in gaps.COUNTED for row in Store(tables.study(name)).read()]
    ours = {(row["cell"], row["seed"]): row for row in ours if row["cell"].endswith(" ARACO")}
    assert literal.keys() == ours.keys()
    short = [run for run, row in ours.items() if row["iterations"] <= ARACO.expand_after]
    assert short and all(literal[run]["iterations"] == ours[run]["iterations"] for run in short)


@pytest.mark.parametrize(
    "page, words",
    [
        ("README.md", "With its literal rule we reproduce {literal}"),
        ("book/departures.md", "| {printed} | {literal} |"),
        ("notebooks/13_scorecard.py", "we reproduce {literal} cells instead of {printed}"),
    ],
)
def test_the_literal_count_is_the_stored_one(pytestconfig, page, words):
    printed = tally(stored_scores(*gaps.COUNTED))["reproduced"]
    literal = tally(gaps.literal_scores())["reproduced"]
    text = (pytestconfig.rootpath / page).read_text(encoding="utf-8")
    assert words.format(printed=printed, literal=literal) in text


def test_lean_needs_a_third_of_the_calls_at_no_lower_success():
    held_out = Standings.stored("held-out")
    gain, count = held_out.speedup("LEAN", over="ARACO")
    assert suites.cells("held-out", ["LEAN"])[0].entrant.settings == LEAN
    assert 3 <= gain.value < math.inf and count == len(held_out.tasks)
    assert held_out.success("LEAN").value >= held_out.success("ARACO").value


@pytest.mark.parametrize("n", [2, 5, 10])
def test_scout_matches_cma_es_with_half_the_calls_on_instances_it_was_not_tuned_on(n):
    bbob = Standings.stored(f"bbob{n}").only("SCOUT", "CMA-ES", seeds=range(5, 15))
    assert bbob.success("SCOUT").value >= bbob.success("CMA-ES").value
    assert bbob.fewer_calls("SCOUT", than="CMA-ES")[0].value >= 2


def test_scout_leaves_a_wrong_box_and_follows_rosenbrocks_valley():
    wrong = Standings.stored("wrong")
    assert wrong.success("SCOUT").value >= wrong.success("ARACO").value
    assert Standings.stored("table2").success("SCOUT", ["rosenbrock n=10"]).value >= 80


@pytest.mark.parametrize(
    "suite, task", [("table2", "sphere n=10"), ("bbob2", "f08 n=2"), ("fits", "Rat42")]
)
def test_scouts_stored_runs_repeat(suite, task):
    """Only early hits: after many turns of the box, the path depends on the processor."""
    study = suites.study(suite, ["SCOUT"])
    [cell] = [cell for cell in study.cells if cell.task.name == task]
    rows = [row for row in Store(study).read() if row["cell"] == cell.key][:3]
    now = [cell.run(row["seed"])["hits"].split()[:2] for row in rows]
    assert rows and now == [row["hits"].split()[:2] for row in rows]
