"""The inferred reading: its stop rule, its stored runs, and what the book concludes from them."""

import math
from dataclasses import asdict

import pytest

from araco_edu import ARACO, INFERRED
from araco_edu.commands.cli import main
from araco_edu.experiments import tables
from araco_edu.experiments.inferred import evidence, reading, switches
from araco_edu.experiments.scorecard import tally
from araco_edu.experiments.store import Store
from araco_edu.views.controls.plan import without_widgets
from araco_edu.views.lessons import margins, wrong_box


def test_the_preset_has_three_changes_and_no_more():
    changes = asdict(INFERRED).items() - asdict(ARACO).items()
    assert dict(changes) == {"delta2_max": 0.2, "accelerate_first": True, "edges_from_zero": True}


@pytest.mark.parametrize(
    "key, rule",
    [
        ("zakharov box 1 ARACO", "both"),
        ("six_hump_camel box 1 ARACO", "rounded"),
        ("six_hump_camel box 1 RACO", "eq18"),
    ],
)
def test_one_run_records_what_a_run_for_each_rule_would(key, rule):
    cell = reading.cell(7, key)

    def fine(step):
        return max(high - low for low, high in step.next_domain) / (step.k + step.refined) < 1e-5

    def stop(fires):
        return cell.search(3, target=-math.inf, min_spacing=None, callback=fires)

    rules = {
        "eq16": lambda step: step.best_f < cell.goal,
        "eq18": fine,
        "both": lambda step: step.best_f < cell.goal and fine(step),
        "rounded": lambda step: step.best_f < -1.0316,
    }
    row, alone = cell.run(3), stop(rules[rule])
    assert (row["iterations"], row["best"], row["success"]) == (alone.nit, alone.fun, 1)
    assert (row["eq16"], row["eq16_and_18"]) == (stop(rules["eq16"]).nit, stop(rules["both"]).nit)


def test_a_run_that_no_rule_stops_is_a_failure():
    cell = reading.cell(7, "zakharov box 1 ARACO")
    cut_short = reading.WrongBoxCell(**vars(cell) | {"cap": cell.run(0)["eq16"] + 1}).run(0)
    assert cut_short["best"] < cell.goal and not cut_short["success"]


def test_six_published_counts_are_impossible_as_printed_but_not_as_inferred():
    cells = evidence.too_quick()
    assert len(cells) == 6 and {c.function for c in cells} == {"bohachevsky", "six_hump_camel"}
    for cell in cells:
        assert evidence.fewest_iterations(reading.cell(7, cell.key)) <= float(cell.paper["count"])


def test_the_typical_factor_counts_a_miss_either_way():
    assert switches.factor([switches.Count(None, 10, 20), switches.Count(None, 80, 10)]) == (
        pytest.approx(4)
    )


def test_the_three_changes_give_the_papers_counts_on_smooth_functions():
    counts = switches.counts()
    small, wrong_box = map(switches.factor, counts[switches.CHANGES].values())
    assert small <= 1.10 and wrong_box <= 1.15
    assert min(map(switches.factor, counts[()].values())) > 1.3


def test_the_switches_stored_runs_repeat():
    study = switches.study()
    rows = {(row["cell"], row["seed"]): row for row in Store(study).read()}
    for cell in (c for c in study.cells if c.label in ("sphere n=3", "zakharov box 1")):
        now = cell.run(1000)
        assert all(now[name] == rows[cell.key, 1000][name] for name in study.columns), cell.key


def test_both_readings_score_the_same_cells():
    printed, inferred = evidence.stored_scores().values()
    assert len(printed) == 196
    assert [(s.cell.table, s.cell.key) for s in printed] == [
        (s.cell.table, s.cell.key) for s in inferred
    ]


def test_the_readme_gives_both_counts_and_the_printed_one_first(pytestconfig):
    text = " ".join((pytestconfig.rootpath / "README.md").read_text(encoding="utf-8").split())
    printed, inferred = (tally(each)["reproduced"] for each in evidence.stored_scores().values())
    assert f"**{printed} as printed, and {inferred} with" in text


def test_a_page_can_flip_the_switches():
    with without_widgets():
        plan = wrong_box.experiment()
    for on, groups in switches.counts().items():
        readout = plan.draw(dict.fromkeys(on, True)).readout
        assert all(f"{switches.factor(groups[name]):.2f} in {name}" in readout for name in groups)


def test_a_notebook_can_flip_them_too():
    widget = wrong_box.experiment()
    widget.controls["cap"].value = widget.controls["order"].value = True
    assert widget.readout.startswith("Cap + order:") and not widget.message.value


def test_stricter_margins_lose_cells_and_widen_the_gap():
    with without_widgets():
        plan = margins.experiment()

    def reproduced(sent):
        words = plan.draw(sent).readout.partition(":")[2].split()
        return [int(word) for word in words if word.isdigit()]

    usual, strict = reproduced({}), reproduced(plan.then)
    assert usual == [tally(each)["reproduced"] for each in evidence.stored_scores().values()]
    assert strict[1] < usual[1] and strict[1] - strict[0] > usual[1] - usual[0]
    assert reproduced({"points": 0})[0] < usual[0]


@pytest.mark.parametrize(
    "name, study, missing, says",
    [
        ("inferred-7", reading.study("7"), "zakharov box 4 ARACO", "rounded to 4 decimals"),
        ("switches", switches.study(), "sphere n=3 ARACO cap", "cap + order + edges"),
    ],
)
def test_the_command_resumes_and_reports(name, study, missing, says, tmp_path, capsys):
    stored, store = Store(study).read(), Store(study, tmp_path)
    first = study.seeds(study.cells[0])[0]
    store.start([row for row in stored if (row["cell"], row["seed"]) != (missing, first)], "before")
    assert main(["reproduce", "--table", name, "--jobs", "1", "--out", str(tmp_path)]) == 0
    counts = [[(r["iterations"], r["success"]) for r in rows] for rows in (store.read(), stored)]
    assert counts[0] == counts[1] and says in capsys.readouterr().out


def test_the_papers_tables_still_run_the_printed_colonies():
    assert {cell.settings for cell in tables.cells("7") if cell.algorithm == "ARACO"} == {ARACO}
