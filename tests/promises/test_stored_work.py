"""The second promise: what a user stored with a release opens whole."""

import csv
import io
import json
import pickle
import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
import surface
from releases import RELEASES, give_up, python

from araco_edu import minimize
from araco_edu.commands.cli import main
from araco_edu.course.files import BOOK
from araco_edu.exercises import gather
from araco_edu.experiments import gaps, stop_rules, tables
from araco_edu.experiments.inferred import reading, switches
from araco_edu.experiments.race import suites
from araco_edu.experiments.store import Store

pytestmark = pytest.mark.slow
RESULTS = Path("araco_edu/experiments/results")


def test_json_version_1_keeps_its_fields(released, capsys):
    words = "minimize branin --seed 3 --target 0.4 --json".split()
    then = json.loads(python(released, "-m", "araco_edu", *words))
    assert main(words) == 0
    now = json.loads(capsys.readouterr().out)
    assert then["format_version"] == 1 and then == {name: now[name] for name in then}


def study_of(name):
    if name == "stop-rules":
        return stop_rules.study()
    if name == "switches":
        return switches.study()
    if name.startswith("inferred-"):
        return reading.study(name.removeprefix("inferred-"))
    if name.startswith("race-"):
        return suites.study(name.removeprefix("race-"))
    return tables.study(name.removeprefix("table")) if "table" in name else gaps.study(name)


def test_every_saved_run_opens_whole(release, released):
    saved = sorted((released / RESULTS).glob("*.csv"))
    assert len(saved) == RELEASES[release]["saved runs"]
    for path in saved:
        study = study_of(path.stem)
        rows = {(row["cell"], row["seed"]): row for row in Store(study, path.parent).read()}
        lines = list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8"))))
        assert len(rows) == len(lines), path.name
        for line in lines:
            row = rows[line["cell"], int(line["seed"])]
            for column in set(line) - {"format_version", "cell", "seed"}:
                assert row[column] == study.columns[column](line[column]), (path.name, line)


@pytest.mark.parametrize(
    "name, colony, words",
    [
        ("table2", "ARACO", "reproduce --table 2"),
        ("race-table2", "LEAN", "race --suite table2 --only LEAN"),
    ],
)
def test_a_saved_folder_resumes_and_loses_no_run(released, tmp_path, name, colony, words):
    for path in (released / RESULTS).glob(f"{name}.*"):
        shutil.copy(path, tmp_path)
    whole = Store(study_of(name), tmp_path).read()
    table = tmp_path / f"{name}.csv"
    lines = table.read_text(encoding="utf-8").splitlines(keepends=True)
    lines.remove(next(line for line in lines if re.search(f"sphere.* {colony},0,", line)))
    table.write_text("".join(lines), encoding="utf-8")
    assert main([*words.split(), "--runs", "1", "--jobs", "1", "--out", str(tmp_path)]) == 0
    resumed = Store(study_of(name), tmp_path).read()
    assert [(row["cell"], row["seed"], row["calls"]) for row in resumed] == [
        (row["cell"], row["seed"], row["calls"]) for row in whole
    ]


def test_a_released_working_folder_gets_new_chapters_and_keeps_its_answers(
    released, tmp_path, capsys, monkeypatch
):
    shutil.copytree(BOOK / "gallery", tmp_path / "reference/gallery")  # or a release would draw it
    python(released, "-m", "araco_edu", "export", str(tmp_path))
    grid = nbformat.read(tmp_path / "02_grid.ipynb", as_version=4)
    [stub] = [c for c in grid.cells if c.cell_type == "code" and "def make_points" in c.source]
    stub.source = (
        "def make_points(a, b, k):\n    return [a + (b - a) * i / k for i in range(k + 1)]"
    )
    nbformat.write(grid, tmp_path / "02_grid.ipynb")
    before = {path: path.read_bytes() for path in tmp_path.glob("*.ipynb")}

    assert main(["export", str(tmp_path)]) == 0
    assert re.search(r"02_grid.ipynb +-> +02_grid-new.ipynb", capsys.readouterr().out)
    assert before == {path: path.read_bytes() for path in before}
    monkeypatch.chdir(tmp_path)
    assert gather({}).notes["make_points"].startswith("yours")


SAVE_ANSWERS = """
const kept = new Map(Object.entries(JSON.parse(process.argv[1])));
globalThis.addEventListener = () => {};
globalThis.localStorage = {
  length: kept.size, key: (i) => [...kept.keys()][i], getItem: (key) => kept.get(key) ?? null,
};
const { answersText } = await import("./araco_edu/views/web/page/answers_file.js");
process.stdout.write(answersText());
"""


@pytest.fixture
def answers_file(released, tmp_path):
    """What the released page's Download answers wrote, for one right answer and one wrong."""
    if not shutil.which("node"):
        give_up("this needs Node.js")
    right = "def make_points(a, b, k):  # é\n    return [a + (b - a) * i / k for i in range(k + 1)]"
    kept = {
        "araco-edu/1/source/make_points": right,
        "araco-edu/1/passed/make_points": right,
        "araco-edu/1/source/find_q": "def find_q(value):\n    return 0",
        "araco-edu/1/choice/02_grid-1a2b": "b",
    }
    (released / "package.json").write_text('{"type": "module"}')
    words = ["node", "--input-type=module", "-e", SAVE_ANSWERS, json.dumps(kept)]
    path = tmp_path / "handins" / "araco-answers.json"
    path.parent.mkdir()
    path.write_bytes(subprocess.check_output(words, cwd=released))
    assert json.loads(path.read_bytes())["format_version"] in (1, 2)
    return path


@pytest.mark.parametrize("release", ["4d3879e", "f09cf35"], indirect=True, scope="module")
def test_a_released_answers_file_joins_the_kit(answers_file, monkeypatch):
    monkeypatch.chdir(answers_file.parent)
    notes = gather({}).notes
    assert notes["make_points"] == "yours, from araco-answers.json"
    assert notes["find_q"].startswith("yours, but not right yet")


def test_pickled_objects_come_back_whole(released):
    then = pickle.loads(python(released, surface.__file__, "pickles"))
    now = surface.objects()
    for name, thing in then.items():
        assert type(thing) is type(now[name]) and repr(thing) == repr(now[name]), name
    assert then["problem"]([0, 0]) == pytest.approx(55.6021126)
    assert minimize(sum, [(0, 1)], settings=then["LEAN"], max_iterations=2).nit == 2
