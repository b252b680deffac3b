"""What nbval cannot see: drifted pairs, missing outputs, solutions, and a chapter's shape."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest

import araco_edu
from araco_edu.course.files import NOTEBOOKS, chapters, is_solution
from araco_edu.course.refresh import WIDGET, solution_code

TEACHING = chapters()[1:10]


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=[path.stem for path in paths])


def cells(path):
    return nbformat.read(path, as_version=4).cells


def outputs(path):
    return [output for cell in cells(path) for output in cell.get("outputs", [])]


def test_every_script_has_its_notebook():
    scripts = sorted(NOTEBOOKS.glob("*.py"))
    assert [script.with_suffix(".ipynb") for script in scripts] == chapters() and len(scripts) > 10


@each(chapters())
def test_the_pair_has_not_drifted(path):
    def content(cells):
        return [(cell.cell_type, cell.source, cell.metadata.get("tags")) for cell in cells]

    script = jupytext.read(path.with_suffix(".py"), fmt="py:percent")
    assert content(cells(path)) == content(script.cells), "run `araco refresh`"


@each(chapters())
def test_outputs_are_stored(path):
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        statements = [line for line in cell.source.splitlines() if line and line[0] != "#"]
        assert cell.outputs or not statements, f"no output from:\n{cell.source}"
    for output in outputs(path):
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert WIDGET not in output.get("data", {}), "a stored widget would be dead"


@each(TEACHING)
def test_a_teaching_chapter_has_its_parts(path):
    opening, text = cells(path)[0].source, "\n".join(cell.source for cell in cells(path))
    shown = "\n".join(output.get("data", {}).get("text/plain", "") for output in outputs(path))
    assert "**You will learn**" in opening and "?" in opening
    assert "Experiment:" in shown and "Source of" in shown and "Not solved yet" in shown
    kinds = set(re.findall(r"\*\*\d\. (\w+)\.\*\*", text))
    assert kinds >= {"Predict", "Implement", "Investigate"}
    assert sum(map(is_solution, cells(path))) >= 3
    assert cells(path)[-1].source.startswith("## Summary")


@each(TEACHING)
def test_the_solutions_run(path):
    setup = next(cell.source for cell in cells(path) if cell.cell_type == "code")
    names = {}
    exec(setup, names)
    for cell in filter(is_solution, cells(path)):
        assert cell.source.startswith("<details>") and "assert" in solution_code(cell)
        exec(solution_code(cell), dict(names))


@pytest.mark.parametrize(
    "chapter, old, new, says",
    [
        # A small slip changes a stored output.
        ("05_adjustment", "r >= right", "r > right", "Cell outputs differ"),
        # A large one trips an assertion, which refreshing the outputs could not hide.
        ("11_wrong_box", "(high - low) * delta2", "(high - low) * delta2 * 2", "AssertionError"),
    ],
)
def test_nbval_fails_when_the_algorithm_is_altered(tmp_path, chapter, old, new, says):
    shutil.copytree(Path(araco_edu.__file__).parent, tmp_path / "araco_edu")
    shutil.copy(NOTEBOOKS / f"{chapter}.ipynb", tmp_path)
    shutil.copy(NOTEBOOKS.parent / "conftest.py", tmp_path)
    module = tmp_path / "araco_edu" / "algorithm" / "adjustment.py"
    source = module.read_text(encoding="utf-8")
    assert old in source
    module.write_text(source.replace(old, new), encoding="utf-8")

    done = subprocess.run(
        [
            sys.executable,
            "-m",
            "pytest",
            "-x",
            "--nbval",
            "--nbval-current-env",
            f"{chapter}.ipynb",
        ],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert says in done.stdout and re.search(r"1 failed, \d+ passed", done.stdout), done.stdout
