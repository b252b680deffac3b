"""What nbval cannot see: drifted pairs, missing outputs, solutions, and a chapter's shape."""

import ast
import builtins
import html
import inspect
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from itertools import pairwise
from pathlib import Path

import jupytext
import nbformat
import pytest
from answers import solution_code

import araco_edu
from araco_edu import textbook
from araco_edu.course.files import NOTEBOOKS, chapters, is_solution, unpaired
from araco_edu.course.refresh import WIDGET
from araco_edu.exercises.chapter_names import TITLES
from araco_edu.views import figure
from araco_edu.views.lessons.problem import share_on_short_path
from araco_edu.views.players.bundle import read

COURSE = chapters()[:10]
SCOUT = [path for path in chapters() if path.name.startswith("17_")]
TEACHING = COURSE[1:] + SCOUT
COMPONENTS = COURSE[1:9] + SCOUT
FOLDED = {"setup", "hide-input"}
DEFINITIONS = ast.Import, ast.ImportFrom, ast.FunctionDef


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=[path.stem for path in paths])


@cache
def cells(path):
    return nbformat.read(path, as_version=4).cells


def outputs(path):
    return [output for cell in cells(path) for output in cell.get("outputs", [])]


def code(path):
    return [cell for cell in cells(path) if cell.cell_type == "code"]


def tags(cell):
    return set(cell.metadata.get("tags", []))


def tagged(path, *wanted):
    return [cell for cell in cells(path) if tags(cell) & set(wanted)]


def shown(cell, kind="text/plain"):
    return "".join(output.get("data", {}).get(kind, "") for output in cell.get("outputs", []))


def undefined(source):
    """The names that this code uses and does not supply."""
    used, supplied = set(), set(dir(builtins))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Name):
            (used if isinstance(node.ctx, ast.Load) else supplied).add(node.id)
        elif isinstance(node, ast.alias):
            supplied.add(node.asname or node.name)
        elif isinstance(node, ast.FunctionDef):
            supplied |= {node.name, *(each.arg for each in node.args.args)}
    return used - supplied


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
    assert [cell.execution_count for cell in code(path)] == list(range(1, len(code(path)) + 1))
    for cell in code(path):
        statements = [line for line in cell.source.splitlines() if line and line[0] != "#"]
        silent = not statements or tags(cell) & {"setup", "needed"}
        assert cell.outputs or silent, f"no output from:\n{cell.source}"
    for output in outputs(path):
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert WIDGET not in output.get("data", {}), "a stored widget would be dead"


@each(chapters())
def test_a_stored_chapter_holds_no_script_and_a_readers_copy_holds_todays(path):
    stored = "".join(shown(cell, "text/html") for cell in cells(path))
    copied = "".join(shown(cell, "text/html") for cell in unpaired(path).cells)
    assert "addEventListener" not in stored and "/* built" not in copied
    for name in re.findall(r'<div [^>]*data-figure="(\w+)"', stored):
        assert figure(name)._repr_html_() in copied, "run `araco refresh`"
    assert stored.count("<iframe") == copied.count(html.escape(read("hosts/frame.js")))


@each(chapters())
def test_set_up_and_drawing_are_folded_behind_a_label(path):
    for cell in code(path):
        folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert folded == bool(tags(cell) & FOLDED), "run `araco refresh`"
        if folded:
            assert cell.source.startswith("# "), f"JupyterLab shows the first line:\n{cell.source}"


@each(COURSE)
def test_a_student_who_skips_the_set_up_can_still_draw_and_answer(path):
    for cell in code(path):
        if tags(cell) & {"hide-input", "exercise", "gather", "colony"}:
            assert undefined(cell.source) <= {"kit"}, cell.source
    answers = "\n".join(cell.source for cell in tagged(path, "exercise", "in-search"))
    assert undefined(answers) <= {"kit"}


@each(COMPONENTS)
def test_a_component_chapter_has_its_six_parts_in_order(path):
    opening, *rest = cells(path)
    first = next(cell for cell in rest if "setup" not in tags(cell))
    assert "?" in opening.source and shown(first).startswith(("Figure:", "Player:"))

    whole_loop = path.stem == "08_whole_loop"  # its idea is a list
    parts = {
        "the idea": lambda cell: ("| Step |" if whole_loop else "$$") in cell.source,
        "the exercise": lambda cell: "exercise" in tags(cell),
        "the whole search": lambda cell: "in-search" in tags(cell),
        "the folded source": lambda cell: shown(cell, "text/markdown").startswith("<details>"),
        "the experiment": lambda cell: shown(cell).startswith("Experiment:"),
    }
    remaining = iter(rest)
    for name, is_it in parts.items():
        assert any(map(is_it, remaining)), f"{name} is missing, or out of order"


@each(TEACHING)
def test_a_teaching_chapter_asks_and_answers(path):
    everything = cells(path)
    assert "**You will learn**" in "".join(cell.source for cell in everything)
    assert everything[-1].source.startswith("## Summary")
    assert tagged(path, "exercise") and tagged(path, "predict")
    for cell, after in pairwise(everything):
        assert bool(tags(cell) & {"exercise", "predict", "investigate"}) == is_solution(after)
        if "exercise" in tags(cell):
            name = re.search(r"check_(\w+)\(\1\)\Z", cell.source)[1]
            assert f"def {name}(" in cell.source and shown(cell).startswith("Not solved yet")
            assert f"assert check_{name}({name})" in solution_code(after)
        if "predict" in tags(cell):
            assert re.match(r"\*\*(Predict first|\d\. Predict)\.\*\*", cell.source)
            choices = re.findall(r"^- \((\w)\) ", cell.source, re.MULTILINE)
            assert len(choices) > 1 and choices == list("abcde"[: len(choices)])
            assert re.search(r"</summary>\s+\*\*\((\w)\)\*\*", after.source)[1] in choices


@each(COURSE[:9])
def test_no_chapter_before_the_laboratory_shows_the_engine(path):
    allowed = inspect.getsource(textbook) + inspect.getsource(share_on_short_path)
    for cell in cells(path):
        assert "araco_edu.algorithm" not in cell.source
        for listing in re.findall(r"```python\n(.*?)```", shown(cell, "text/markdown"), re.DOTALL):
            assert all(line in allowed for line in listing.splitlines()), listing


@each(COURSE)
def test_the_code_that_a_student_reads_has_short_lines(path):
    for cell in cells(path):
        if not tags(cell) & FOLDED:
            python = cell.source if cell.cell_type == "code" else solution_code(cell)
            assert [line for line in python.splitlines() if len(line) > 72] == []


@each(chapters())
def test_the_solutions_run(path, tmp_path, monkeypatch):
    """Each may rely on the set-up, the kit, and the imports and functions of the cells above."""
    monkeypatch.chdir(tmp_path)  # where there are no saved answers to find
    names = {}
    for cell in cells(path):
        if is_solution(cell):
            assert cell.source.startswith("<details>")
            assert "assert" in solution_code(cell) or not (path in TEACHING or solution_code(cell))
            exec(solution_code(cell), dict(names))
        elif tags(cell) & {"setup", "gather"}:
            exec(cell.source, names)
        elif cell.cell_type == "code" and "hide-input" not in tags(cell):
            module = ast.parse(cell.source)
            module.body = [node for node in module.body if isinstance(node, DEFINITIONS)]
            exec(compile(module, path.name, "exec"), names)


@each(COURSE[1:8])
def test_the_worked_examples_are_what_the_textbook_gives(path):
    text = " ".join(" ".join(cell.source.split()) for cell in cells(path))
    examples = re.findall(r"`(\w+\([^`]*\))`[^`]{0,70} (?:is|ends as) `([^`]+)`", text)
    examples += re.findall(r"`(update\([^`]*\))` fades to `[^`]+`, and ends as `([^`]+)`", text)
    examples += [
        (f"next_box(0, 11, [j == {r} for j in range(1, 13)], 1.25, 0.05)", box)
        for r, box in re.findall(r"A peak at \$r = (\d+)\$ gives `([^`]+)`", text)
    ]
    assert examples
    for call, answer in examples:
        got = eval(call, vars(textbook) | {"f": lambda x: x**2})
        assert got == pytest.approx(ast.literal_eval(answer)), call


@pytest.mark.parametrize(
    "chapter, file, old, new, says",
    [
        # A small slip changes a stored output.
        ("02_grid", "textbook.py", "DELTA1 = 1.25", "DELTA1 = 1.3", "Cell outputs differ"),
        # A large one trips an assertion, which refreshing the outputs could not hide.
        (
            "11_wrong_box",
            "algorithm/adjustment.py",
            "(high - low) * delta2",
            "(high - low) * delta2 * 2",
            "AssertionError",
        ),
    ],
)
def test_nbval_fails_when_the_algorithm_is_altered(tmp_path, chapter, file, old, new, says):
    shutil.copytree(Path(araco_edu.__file__).parent, tmp_path / "araco_edu")
    shutil.copy(NOTEBOOKS / f"{chapter}.ipynb", tmp_path)
    shutil.copy(NOTEBOOKS.parent / "conftest.py", tmp_path)
    module = tmp_path / "araco_edu" / file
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


def test_only_chapters_1_to_9_have_numbers_and_the_others_are_known_by_their_titles():
    for path in chapters():
        title = nbformat.read(path, as_version=4).cells[0].source.partition("\n")[0]
        is_numbered = "01" <= path.stem[:2] <= "09"
        assert (
            title.startswith(f"# {path.stem[1]}. ")
            if is_numbered
            else title[2:] == TITLES[path.stem]
        )


@pytest.mark.parametrize("chapter, step", [(2, 1), (3, 3), (4, 2), (5, 6), (6, 7), (7, 9)])
def test_a_chapter_opens_a_real_run_at_its_own_step(chapter, step):
    assert any(f"working={step}" in cell.source for cell in code(COURSE[chapter]))
