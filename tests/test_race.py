import math

import numpy as np
import pytest

from araco_edu.cli import main
from araco_edu.commands import race as command
from araco_edu.experiments.race import suites
from araco_edu.experiments.race.entrants import ENTRANTS
from araco_edu.experiments.race.referee import Finished, Referee
from araco_edu.experiments.race.standings import Standings
from araco_edu.experiments.race.suites import RaceCell, Task


def test_the_referee_times_each_target_to_the_call():
    referee = Referee(lambda x: x[:, 0], minimum=5, budget=6, last_target=1e-8)
    assert referee([500.0]) == 500
    referee([[math.nan], [50], [5.5], [7]])
    with pytest.raises(Finished):
        referee([[6], [5]])  # the budget ends before the optimum is tried
    assert (referee.hits, referee.calls, referee.error) == ([3, 4, 4], 6, 0.5)


@pytest.mark.parametrize("entrant", ENTRANTS.values(), ids=ENTRANTS)
def test_each_entrant_spends_the_budget_repeats_and_is_truthful_about_the_box(entrant):
    cell = RaceCell(Task("far", "sphere", (((10, 11),) * 2,), 600, 1e-4, 1e-10), entrant)
    row = cell.run(0)
    inside = RaceCell(Task("near", "sphere", (((-1, 2),) * 2,), 300, 1e-4, 1e-10), entrant)
    assert inside.run(0) == inside.run(0) != inside.run(1)
    assert row["calls"] == 600 or row["error"] <= 1e-10
    assert (row["error"] < 200) == entrant.leaves_box


def test_bbob_instances_follow_the_seed():
    task = suites.tasks("bbob2")[0]
    assert task.setup(0)[0].minimum == 79.48 != task.setup(1)[0].minimum  # f1's published f*


def test_expected_running_time_charges_for_failures():
    task = Task("t", "sphere", (((0, 1),),), 1000, 10.0, 1.0)
    cells = [RaceCell(task, ENTRANTS[name]) for name in ("ARACO", "DE")]
    runs = [("ARACO", "5 100", 1000), ("ARACO", "5 300 400", 400), ("ARACO", "5", 1000)]
    runs += [("DE", "1 70 80", 80)]
    standings = Standings(cells, [{"cell": f"t {n}", "hits": h, "calls": c} for n, h, c in runs])
    assert standings.records["ARACO"]["t"].ert.value == 700
    assert standings.speedup("DE", "ARACO")[0].value == pytest.approx(10)
    share = standings.distribution("ARACO", np.array([4, 100, 1000]))[0]
    assert share == pytest.approx([0, 4 / 9, 6 / 9])


def test_lean_is_reported_on_functions_it_was_not_tuned_on():
    tuning, held_out = ({t.function for t in suites.tasks(s)} for s in ("tuning", "held-out"))
    assert tuning and held_out and not tuning & held_out


def test_the_command(tmp_path, capsys):
    assert list(command.ENTRANTS) == list(ENTRANTS) and set(command.RACE) < set(suites.SUITES)
    words = "race --suite bbob2 --only ARACO random --runs 1 --jobs 1 --out"
    assert main([*words.split(), str(tmp_path)]) == 0
    assert "Cannot leave the box: random" in capsys.readouterr().out
    assert len((tmp_path / "race-bbob2.csv").read_text().splitlines()) == 49
    assert (tmp_path / "race-bbob2.png").exists()
