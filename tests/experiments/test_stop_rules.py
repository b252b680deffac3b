"""The study of Table 7 under other stop rules."""

import math
import random

import pytest

from araco_edu.commands.cli import main
from araco_edu.experiments import claims, stop_rules, tables
from araco_edu.experiments.store import Store

STUDY = stop_rules.study()
CELLS = {cell.key: cell for cell in STUDY.cells}


@pytest.fixture(scope="module")
def stored():
    return Store(STUDY).read()


@pytest.mark.parametrize("key", ["zakharov box 1 ARACO", "bohachevsky box 4 RACO"])
def test_one_run_records_what_a_run_for_each_rule_would(key):
    cell, row = tables.cell(7, key), CELLS[key].run(3)
    for threshold, recorded in zip(stop_rules.THRESHOLDS, row.values(), strict=True):

        def fires(step, threshold=threshold):
            h = max(high - low for low, high in step.next_domain) / (step.k + step.refined)
            return step.best_f < cell.goal and h < threshold

        assert cell.search(3, target=-math.inf, min_spacing=None, callback=fires).nit == recorded


def test_the_stored_runs_are_whole_and_agree_with_table_7s(stored):
    table7 = {(row["cell"], row["seed"]): row for row in Store(tables.study("7")).read()}
    assert {(row["cell"], row["seed"]) for row in stored} == set(table7)
    for row in stored:
        same = table7[row["cell"], row["seed"]]
        if row["cell"].endswith(" ARACO"):
            assert row["eq16"] == same["iterations"] * same["success"], row


def test_a_sample_of_runs_repeats(stored):
    short = [row for row in stored if 0 < row["eq16_and_1e-05"] < 200]
    polynomials = [row for row in short if row["cell"].startswith(("zakharov", "martin", "beale"))]
    for row in random.Random(0).sample(polynomials, 6):
        assert CELLS[row["cell"]].run(row["seed"]).items() <= row.items()


def made_up(iterations):
    """Scores from one run of each cell, which stops at ``iterations(cell, threshold)``."""
    columns = list(zip(STUDY.columns, stop_rules.THRESHOLDS, strict=True))
    return stop_rules.scores_by_threshold(
        {"cell": cell.key} | {column: iterations(cell, t) for column, t in columns}
        for cell in tables.cells("7")
    )


def test_the_lead_is_judged_under_the_rule_asked_for():
    by_threshold = made_up(lambda cell, t: 50 if cell.algorithm == "ARACO" else 40 + 20 * (t < 1))
    ahead = [claims.ahead_in_table7(by_threshold[t]).ours.value for t in (math.inf, 0.1)]
    assert ahead == [0, 100]


def test_the_command_resumes_and_reports(stored, tmp_path, capsys):
    first = [row for row in stored if row["seed"] == 0 and row["cell"] != "zakharov box 4 ARACO"]
    store = Store(STUDY, tmp_path)
    store.start(first, "an earlier run")
    options = ["--table", "stop-rules", "--runs", "1", "--jobs", "1", "--out", str(tmp_path)]
    assert main(["reproduce", *options]) == 0
    assert store.read() == [row for row in stored if row["seed"] == 0]
    printed = capsys.readouterr().out
    assert printed.count("140 cells") == len(stop_rules.THRESHOLDS) and "Eq. 16 alone" in printed
