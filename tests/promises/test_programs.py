"""The two promises, against the released commit: its programs run, and its files open."""

import csv
import io
import json
import os
import pkgutil
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
import surface
from araco_edu.cli import main
from nbclient import NotebookClient

from araco_edu.course.files import is_solution
from araco_edu.course.refresh import solution_code
from araco_edu.exercises import gather
from araco_edu.experiments import gaps, tables
from araco_edu.experiments.race import suites
from araco_edu.experiments.store import Store

pytestmark = pytest.mark.slow
RELEASE = "5fb563e"
ROOT = Path(__file__).parents[2]
RESULTS = Path("araco_edu/experiments/results")
CHAPTERS = range(17)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """The released files."""
    words = ["git", "archive", "--format=zip", RELEASE]
    done = subprocess.run(words, cwd=ROOT, capture_output=True) if shutil.which("git") else None
    if done is None or done.returncode:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"this needs git and commit {RELEASE}. In a shallow clone: git fetch --unshallow")
    folder = tmp_path_factory.mktemp("released")
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return folder


def python(folder, *words):
    """Run the copy of the package that is in the folder."""
    done = subprocess.run([sys.executable, *words], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


def describe(folder, part):
    return json.loads(python(folder, surface.__file__, part))


def changes(then, now):
    """How a call that fitted the parameters ``then`` could fail, or differ, ``now``."""
    if then is None:
        return
    if now is None:
        yield "is no longer a function or class"
        return
    today = {name: (place, kind, default) for place, (name, kind, default) in enumerate(now)}
    kinds = {kind for _, kind, _ in now}
    for place, (name, kind, default) in enumerate(then):
        if kind.startswith("VAR"):
            if kind not in kinds:
                yield f"has lost *{name}"
        elif name not in today:
            yield f"has lost {name}"
        elif kind != "KEYWORD_ONLY" and today[name][:2] != (place, kind):
            yield f"has moved {name}"
        elif default != "required" and today[name][2] != default:
            yield f"has changed the default of {name} from {default} to {today[name][2]}"
    known = {name for name, _, _ in then}
    for name, _, default in now:
        if default == "required" and name not in known:
            yield f"now requires {name}"


@pytest.mark.parametrize(
    "now, says",
    [
        (lambda a, b=1, c=2, *, d=3: None, None),
        (lambda a: None, "has lost b"),
        (lambda a, *, b=1: None, "has moved b"),
        (lambda a, b=2: None, "has changed the default of b from 1 to 2"),
        (lambda a, b=1, *, c: None, "now requires c"),
    ],
)
def test_a_changed_signature_is_noticed(now, says):
    assert (
        next(changes(surface.parameters(lambda a, b=1: 0), surface.parameters(now)), None) == says
    )


def test_every_public_name_imports_and_takes_its_arguments(released):
    names, broken = describe(released, "names"), []
    assert len(names) > 500
    for name, then in names.items():
        try:
            now = surface.parameters(pkgutil.resolve_name(name))
        except (ImportError, AttributeError) as error:
            broken.append(f"{name} is gone: {error}")
        else:
            broken += [f"{name} {change}" for change in changes(then, now)]
    assert not broken, "\n".join(broken)


def test_every_flag_is_still_there(released):
    today = surface.flags()
    for flag, then in describe(released, "flags").items():
        assert today[flag]["nargs"] == then["nargs"], flag
        assert not today[flag]["choices"] or set(then["choices"]) <= set(today[flag]["choices"])


def test_a_seed_gives_the_same_steps(released):
    then, now = describe(released, "steps"), describe(ROOT, "steps")
    assert then == {name: now[name] for name in then}


def test_json_version_1_keeps_its_fields(released, capsys):
    words = "minimize branin --seed 3 --target 0.4 --json".split()
    then = json.loads(python(released, "-m", "araco_edu", *words))
    assert main(words) == 0
    now = json.loads(capsys.readouterr().out)
    assert then["format_version"] == 1 and then == {name: now[name] for name in then}


def study_of(name):
    if name.startswith("race-"):
        return suites.study(name.removeprefix("race-"))
    return tables.study(name.removeprefix("table")) if "table" in name else gaps.study(name)


def test_every_saved_run_opens_whole(released):
    saved = sorted((released / RESULTS).glob("*.csv"))
    assert len(saved) == 17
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


@pytest.mark.parametrize("number", CHAPTERS)
def test_a_released_chapter_runs_and_its_answers_are_accepted(released, tmp_path, number):
    [path] = (released / "notebooks").glob(f"{number:02}_*.ipynb")
    notebook = nbformat.read(path, as_version=4)
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    answers = [solution_code(cell) for cell in notebook.cells if is_solution(cell)]
    for checker, name in re.findall(r"^([\w.]*check_(\w+))\(\2\)", code, re.MULTILINE):
        [answer] = [each for each in answers if f"def {name}(" in each]
        verdict = f"verdict = {checker}({name})\nassert verdict.passed, verdict.message"
        notebook.cells.append(nbformat.v4.new_code_cell(f"{answer}\n{verdict}"))
    NotebookClient(
        notebook, kernel_name="python3", timeout=600, resources={"metadata": {"path": tmp_path}}
    ).execute()


def test_a_released_working_folder_gets_new_chapters_and_keeps_its_answers(
    released, tmp_path, capsys, monkeypatch
):
    python(released, "-m", "araco_edu", "export", str(tmp_path))
    grid = nbformat.read(tmp_path / "02_grid.ipynb", as_version=4)
    [stub] = [c for c in grid.cells if c.cell_type == "code" and "def make_points" in c.source]
    stub.source = (
        "def make_points(a, b, k):\n    return [a + (b - a) * i / k for i in range(k + 1)]"
    )
    nbformat.write(grid, tmp_path / "02_grid.ipynb")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    assert main(["export", str(tmp_path)]) == 0
    assert re.search(r"02_grid.ipynb +-> +02_grid-new.ipynb", capsys.readouterr().out)
    assert before == {path: path.read_bytes() for path in before}
    monkeypatch.chdir(tmp_path)
    assert gather({}).notes["make_points"].startswith("yours")
