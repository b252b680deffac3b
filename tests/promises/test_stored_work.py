"""The second promise: what a user stored opens whole. ``stored/`` has each format's versions.

``frontend/tests/`` opens those that only a browser reads, and so does ``test_live_answers.py``.
"""

import csv
import json
import math
import re
import shutil
from pathlib import Path

import pytest

from araco_edu.commands.cli import main
from araco_edu.course import editions
from araco_edu.exercises import gather
from araco_edu.exercises.checking.sealed import unseal

STORED = Path(__file__).with_name("stored")
RIGHT = "return [low + (high - low) * i / k for i in range(k + 1)]"


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_json_version_1_keeps_its_fields_and_a_seed_its_steps(capsys):
    assert main("minimize branin --seed 3 --target 0.4 --json".split()) == 0
    now = json.loads(capsys.readouterr().out)
    then = json.loads((STORED / "minimize-1.json").read_bytes())
    assert then["format_version"] == 1 and then == {name: now[name] for name in then}


@pytest.mark.parametrize(
    "name, words",
    [("table2", "reproduce --table 2"), ("race-table2", "race --suite table2 --only LEAN")],
)
def test_saved_runs_resume_and_lose_nothing(tmp_path, name, words):
    shutil.copytree(STORED / "runs-1", tmp_path, dirs_exist_ok=True)
    whole = rows(table := tmp_path / f"{name}.csv")
    table.write_bytes(re.sub(rb"1,sphere.*\n", b"", table.read_bytes(), count=1))
    assert len(rows(table)) == len(whole) - 1
    assert main([*words.split(), "--runs", "1", "--jobs", "1", "--out", str(tmp_path)]) == 0
    assert sorted(rows(table), key=str) == sorted(whole, key=str)


@pytest.mark.parametrize("name", ["unmarked", "edition-1"])
@pytest.mark.usefixtures("pyodide")
def test_an_old_notebook_is_left_alone_gives_up_its_answer_and_is_marked(tmp_path, capsys, name):
    text = (STORED / "notebooks" / f"{name}.ipynb").read_text(encoding="utf-8")
    (folder := tmp_path / "in" / "Ada Lee").mkdir(parents=True)
    (old := folder / "02_grid.ipynb").write_text(text := text.replace("return ...", RIGHT))
    assert main(["mark", str(folder), "--out", str(tmp_path / "out")]) == 0
    assert rows(tmp_path / "out" / "marks.csv")[0]["make_points"] == "1"
    assert main(["export", str(folder)]) == 0
    assert re.search(r"02_grid.ipynb +-> +02_grid-new.ipynb", capsys.readouterr().out)
    assert old.read_text() == text and editions.read(old) is not None
    assert gather({}, folder).notes["make_points"].startswith("yours")


@pytest.mark.parametrize("version", [1, 2])
def test_a_file_of_answers_joins_the_kit(tmp_path, version):
    shutil.copy(STORED / f"answers-{version}.json", tmp_path)
    notes = gather({}, tmp_path).notes
    assert notes["make_points"] == f"yours, from answers-{version}.json"
    assert notes["find_q"].startswith("yours, but not right yet")


def test_a_hand_outs_own_exercise_is_still_checked():
    [sealed] = json.loads((STORED / "course-1" / "araco-course.json").read_bytes())["exercises"]
    check = unseal(sealed).check
    assert check(lambda rho: -1 / math.log2(1 - rho)) and not check(lambda rho: rho)


@pytest.mark.usefixtures("pyodide")
def test_a_course_and_its_sheet_of_scores_give_the_same_marks(tmp_path):
    main(["new", str(course := tmp_path / "course")])
    shutil.copy(STORED / "course-1" / "course.toml", course)
    out = shutil.copytree(STORED / "marks-1", tmp_path / "out")
    handins = shutil.move(out / "handins", tmp_path)
    words = ["mark", handins, "--out", out, "--course", course, "--assignment", "week1"]
    assert main(list(map(str, words))) == 0
    for then, now in zip(rows(STORED / "marks-1/marks.csv"), rows(out / "marks.csv"), strict=True):
        assert then | {"notes": ""} == now | {"notes": ""}
    assert "Good." in (out / "feedback" / "leeada.html").read_text(encoding="utf-8")
