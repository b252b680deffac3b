import math
import shutil
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

from araco_edu.commands import race as command
from araco_edu.commands.cli import main
from araco_edu.experiments.race import published, suites
from araco_edu.experiments.race.entrants import ENTRANTS
from araco_edu.experiments.race.libraries import import_cma
from araco_edu.experiments.race.referee import Finished, Referee
from araco_edu.experiments.race.standings import Standings
from araco_edu.experiments.race.suites import RaceCell, RaceProblem
from araco_edu.experiments.runner import run_one, run_study
from araco_edu.experiments.store import Store
from araco_edu.problems import nist

#: The lines for f01 in race-bbob2.csv and .json, as the release with mealpy's ACO_R wrote them.
RELEASED = Path(__file__).parent / "released_race"


def race(tasks, entrant, seeds):
    cells = [RaceCell(task, ENTRANTS[entrant]) for task in tasks]
    return Standings(cells, [run_one(cell, seed) for cell in cells for seed in seeds])


def test_the_referee_times_each_target_to_the_call():
    referee = Referee(lambda x: x[:, 0], minimum=5, budget=6, last_target=1e-8)
    assert referee([500.0]) == 500
    referee([[math.nan], [50], [5.5], [7]])
    with pytest.raises(Finished):
        referee([[6], [5]])  # the budget ends before the optimum is tried
    assert (referee.hits, referee.calls, referee.error) == ([3, 4, 4], 6, 0.5)


@pytest.mark.parametrize("entrant", ENTRANTS.values(), ids=ENTRANTS)
def test_each_entrant_spends_the_budget_repeats_and_is_truthful_about_the_box(entrant):
    cell = RaceCell(RaceProblem("far", "sphere", (((10, 11),) * 2,), 600, 1e-4, 1e-10), entrant)
    row = cell.run(0)
    inside = RaceCell(RaceProblem("near", "sphere", (((-1, 2),) * 2,), 300, 1e-4, 1e-10), entrant)
    assert inside.run(0) == inside.run(0) != inside.run(1)
    assert row["calls"] == 600 or row["error"] <= 1e-10
    assert (row["error"] < 200) == entrant.leaves_box


@pytest.mark.parametrize(
    "function",
    ["sphere"]
    + [
        pytest.param(f, marks=pytest.mark.slow)
        for f in ("tablet", "cigar", "ellipsoid", "rosenbrock")
    ],
)
def test_aco_r_is_within_a_quarter_of_table_2(function):
    """The paper's protocol is the median of 20 runs. These seeds are not the stored ones."""
    tasks = [task for task in suites.tasks("table2") if task.function == function]
    [check] = published.against_table2("ACO_R", race(tasks, "ACO_R", range(100, 120)))
    assert check.ratio == pytest.approx(1, abs=0.25)


@pytest.mark.slow
def test_cma_es_without_its_active_update_is_within_a_quarter_of_table_2(monkeypatch):
    cma = import_cma()
    fmin2 = cma.fmin2

    def passive(fun, x0, sigma, options, **more):
        return fmin2(fun, x0, sigma, options | {"CMA_active": False}, **more)

    monkeypatch.setattr(cma, "fmin2", passive)
    tasks = [task for task in suites.tasks("table2") if task.function in ("ellipsoid", "tablet")]
    checks = published.against_table2("CMA-ES", race(tasks, "CMA-ES", range(5)))
    assert [check.ratio for check in checks] == pytest.approx([1, 1], abs=0.25)


def test_aco_r_copes_with_flat_ground_and_with_more_variables_than_its_archive():
    for fun, n, limit in (lambda x: np.ones(len(x)), 2, 1), (lambda x: (x * x).sum(axis=1), 60, 5):
        referee = Referee(fun, 0, 1500, 1e-8)
        with suppress(Finished):
            ENTRANTS["ACO_R"].start(referee, np.array([(-1.0, 1)] * n), np.random.default_rng(0))
        assert referee.error <= limit
        assert referee.calls == (50 if n == 2 else 1500)  # on flat ground it ends, to start again


def test_bfgs_pays_for_its_slopes_as_scipy_does():
    box = np.array([(-2.0, 2.0)] * 5)
    ours, theirs = (Referee(lambda x: optimize.rosen(x.T), 0, 5000, 1e-6) for _ in range(2))
    with pytest.raises(Finished):
        ENTRANTS["BFGS"].start(ours, box, np.random.default_rng(0))
    with pytest.raises(Finished):
        optimize.minimize(theirs, np.random.default_rng(0).uniform(*box.T), method="BFGS")
    assert ours.hits == theirs.hits


def test_cma_es_travels_far_in_one_start():
    """With pycma's own stops it gives up, once its steps have grown a thousandfold."""

    def error(entrant):
        referee = Referee(lambda x: ((x - 1e7) ** 2).sum(axis=1), 0, 1500, 1e-4)
        with suppress(Finished):
            entrant.start(referee, np.array([(0.0, 1)] * 2), np.random.default_rng(0))
        return referee.error

    assert error(ENTRANTS["CMA-ES"]) <= 1e-4 < error(suites.cells("bbob2", ["CMA-ES"])[0].entrant)


@pytest.mark.parametrize("name", ["BFGS", "NEWUOA"])
def test_on_the_fits_a_variables_units_do_not_matter(name):
    def hits(units):
        referee = Referee(lambda x: optimize.rosen((x / units).T), 0, 2000, 1e-4)
        box = np.array([(-2.0, 2.0)] * 2) * units[:, None]
        with pytest.raises(Finished):
            suites.cells("fits", [name])[0].entrant.start(referee, box, np.random.default_rng(0))
        return referee.hits

    assert hits(np.ones(2)) == hits(np.array([2.0**-20, 2.0**20]))


@pytest.mark.parametrize("error", [Finished, KeyboardInterrupt])
def test_newuoa_stops_at_whichever_call_raises(error):
    for last in range(1, 40):
        seen = []

        def fun(x, last=last, seen=seen):
            seen.append(x)
            if len(seen) >= last:
                raise error
            return optimize.rosen(x)

        with pytest.raises(error):
            ENTRANTS["NEWUOA"].start(fun, np.array([(-2.0, 2)] * 2), np.random.default_rng(0))
        assert len(seen) == last


def test_bbob_instances_follow_the_seed():
    task = suites.tasks("bbob2")[0]
    assert task.setup(0)[0].minimum == 79.48 != task.setup(1)[0].minimum  # f1's published f*


def test_expected_running_time_charges_for_failures():
    task = RaceProblem("t", "sphere", (((0, 1),),), 1000, 10.0, 1.0)
    cells = [RaceCell(task, ENTRANTS[name]) for name in ("ARACO", "DE")]
    runs = [("ARACO", "5 100", 1000), ("ARACO", "5 300 400", 400), ("ARACO", "5", 1000)]
    runs += [("DE", "1 70 80", 80)]
    standings = Standings(cells, [{"cell": f"t {n}", "hits": h, "calls": c} for n, h, c in runs])
    assert standings.records["ARACO"]["t"].ert.value == 700
    assert standings.speedup("DE", "ARACO")[0].value == pytest.approx(10)
    share = standings.distribution("ARACO", np.array([4, 100, 1000]))[0]
    assert share == pytest.approx([0, 4 / 9, 6 / 9])


def test_comparisons_are_paired_by_seed():
    tasks = [RaceProblem(name, "sphere", (((0, 1),),), 1000, 100.0, 100.0) for name in "st"]
    cells = [RaceCell(task, ENTRANTS[name]) for task in tasks for name in ("ARACO", "DE")]
    calls = {
        "s ARACO": {0: 1, 1: 80, 2: 900, 3: None},
        "s DE": {3: 5, 2: 100, 1: 20},
        "t ARACO": {0: 1, 1: 60, 2: 10, 3: 10},
        "t DE": {1: 10, 2: None, 3: None},
    }
    rows = [
        {"cell": key, "seed": seed, "hits": str(hit or ""), "calls": hit or 1000}
        for key, runs in calls.items()
        for seed, hit in runs.items()
    ]
    standings = Standings(cells, rows)
    saving, runs = standings.fewer_calls("DE", than="ARACO")
    assert (*saving, runs) == pytest.approx((6, 6, 6, 3))  # s gives 4 and 9, and t gives 6
    gain, _ = standings.speedup("DE", over="ARACO")
    assert gain.value == pytest.approx(math.sqrt((1980 / 2) / (125 / 3) * (80 / 3) / 2010))
    assert standings.shared().seeds("ARACO") == [1, 2, 3]
    assert standings.only(seeds=[3]).success("ARACO").value == 50
    assert standings.only(seeds=[3]).only("DE").records.keys() == {"DE"}
    assert standings.only(seeds=[0, 3]).fewer_calls("ARACO", than="DE")[1] == 0
    assert "DE has only seeds [1, 2, 3]" in standings.summary()
    with pytest.raises(ValueError, match="no runs of BFGS"):
        standings.only("BFGS")


def test_a_released_folder_resumes_and_its_mealpy_runs_stay_apart(tmp_path, capsys, monkeypatch):
    shutil.copytree(RELEASED, tmp_path, dirs_exist_ok=True)
    first = suites.tasks("bbob2")[:1]
    monkeypatch.setattr(suites, "tasks", lambda suite: first)
    store = Store(suites.study("bbob2"), tmp_path)
    old, lines = store.read(), set(store.table.read_text().splitlines())
    assert len(old) == 35 and "ACO_R" not in Standings(store.study.cells, old).records

    words = "race --suite bbob2 --only CMA-ES ACO_R --runs 6 --jobs 1 --out"
    assert main([*words.split(), str(tmp_path)]) == 0
    out = capsys.readouterr().out
    assert "keeps 5 runs of mealpy's ACO_R" in out
    assert "Version of CMA-ES: not recorded (5 runs); cma " in out
    assert lines < set(store.table.read_text().splitlines()) and len(store.read()) == 35 + 1 + 6
    ours = Standings(store.study.cells, store.read()).records["ACO_R"]["f01 n=2"]
    assert (
        ours.hits.tolist()
        == race(first, "ACO_R", range(6)).records["ACO_R"]["f01 n=2"].hits.tolist()
    )


def test_runs_of_an_earlier_set_up_are_kept_and_not_counted(tmp_path, capsys, monkeypatch):
    rat42 = [task for task in suites.tasks("fits") if task.name == "Rat42"]
    monkeypatch.setattr(suites, "tasks", lambda suite: rat42)
    study = suites.study("fits", ["BFGS"])
    released = replace(study, cells=[RaceCell(rat42[0], ENTRANTS["BFGS"])])
    old = run_study(released, tmp_path, runs=2, jobs=1, progress=False)

    assert (
        main([*"race --suite fits --only BFGS --runs 1 --jobs 1 --out".split(), str(tmp_path)]) == 0
    )
    out = capsys.readouterr().out
    assert "keeps 2 runs of BFGS with an earlier set-up" in out and "(1 runs)" in out
    assert Store(study, tmp_path).read()[:2] == old


def test_a_lent_run_brings_its_version(tmp_path):
    def sphere(study):
        return replace(study, cells=study.cells[:1], runs=1)

    table2 = replace(sphere(suites.study("table2", ["ACO_R"])), versions=lambda cell: "older")
    axes = replace(sphere(suites.study("aco-axes")), shares_with=table2)
    for study in table2, axes:
        run_study(study, tmp_path, jobs=1, progress=False)
    assert list(Store(axes, tmp_path).versions().values()) == ["older"]


def test_stored_results_open_without_the_rivals_libraries():
    program = """
import sys
sys.modules.update(scipy=None, cma=None, ioh=None, nlopt=None)
from araco_edu.experiments.race.standings import Standings
print(Standings.stored("bbob2").summary())
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "CMA-ES" in done.stdout, done.stderr


def test_a_fit_is_solved_at_nists_certified_answer_and_not_at_its_start():
    for task in suites.tasks("fits"):
        referee, box = task.setup(1)
        referee(box.mean(axis=1))
        with pytest.raises(Finished):
            referee(nist.dataset(task.name)["certified"])
        assert referee.hits[-1] == 2 and abs(referee.error) < 1e-6


def test_lean_is_reported_on_functions_it_was_not_tuned_on():
    tuning, held_out = ({t.function for t in suites.tasks(s)} for s in ("tuning", "held-out"))
    assert tuning and held_out and not tuning & held_out


def test_the_command_asks_how_many_runs_a_slow_entrant_has(tmp_path, capsys):
    assert main(["race", "--suite", "right", "--only", "lq-CMA-ES", "--out", str(tmp_path)]) != 0
    assert "say how many --runs" in capsys.readouterr().err


def test_the_command(tmp_path, capsys):
    assert list(command.ENTRANTS) == list(ENTRANTS) and [*command.RACE, *command.STUDIES] == list(
        suites.SUITES
    )
    words = "race --suite bbob2 --only ARACO random --runs 1 --jobs 1 --out"
    assert main([*words.split(), str(tmp_path)]) == 0
    assert "Cannot leave the box: random" in capsys.readouterr().out
    assert len((tmp_path / "race-bbob2.csv").read_text().splitlines()) == 49
    assert (tmp_path / "race-bbob2.png").exists()
