"""Answers that carry over: from saved chapters, from a page of the book, and into one file."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from answers import source

from araco_edu import textbook
from araco_edu.course.files import NOTEBOOKS
from araco_edu.exercises import gather
from araco_edu.exercises.answers import typed
from araco_edu.exercises.tasks import PARTS

CHAPTERS = {name: task.chapter for name, task in PARTS.items()}
PLAIN = {name: "import math\nimport random\n" + source(name) for name in (*CHAPTERS, "my_araco")}
STUB = "def find_q(cost):\n    return ...\n\n\ncheck_find_q(find_q)"


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(stem, *cells):
    cells = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    Path(f"{stem}.ipynb").write_text(json.dumps({"cells": cells}), encoding="utf-8")


def run_alone(path):
    command = [sys.executable, "-I", "-S", str(path)]  # -S: no installed package is in reach
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_real_chapters_hold_no_answers_until_they_are_written_in():
    for chapter in set(CHAPTERS.values()):
        shutil.copy(NOTEBOOKS / f"{chapter}.ipynb", ".")
    assert all(note.startswith("ours, until") for note in gather({}).notes.values())

    for name, chapter in CHAPTERS.items():
        path = Path(f"{chapter}.ipynb")
        notebook = json.loads(path.read_text(encoding="utf-8"))
        code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
        (cell,) = [cell for cell in code if f"check_{name}({name})" in "".join(cell["source"])]
        cell["source"] = PLAIN[name] + f"\ncheck_{name}({name})"
        path.write_text(json.dumps(notebook), encoding="utf-8")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert gather().notes == {n: f"yours, from {chapter}.ipynb" for n, chapter in CHAPTERS.items()}
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


def test_an_answer_brings_what_it_needs_and_nothing_else_is_run():
    trap = "open('ran', 'w')"
    save(
        "04_increment",
        f"%matplotlib inline\nimport missing_package, math as m\nBASE = 2\n{trap}",
        "this is not Python",
        f"BASE = 10\nSTEP = {{}}\nSTEP['up'] = BASE // 10\ncost = {trap}\nsum = {trap}",
        "def find_q(cost):\n    return BASE ** (digits(cost) + STEP['up'])\n",
        "def digits(x):\n    return m.floor(m.log10(x))\n\n\nprint(check_find_q(find_q))",
        f"for BASE in [{trap}]:\n    pass\n\n\ndef find_q(cost):\n    return 1  # an experiment",
    )
    kit = gather({})
    assert kit.notes["find_q"].startswith("yours, from") and kit.find_q(37) == 100
    assert kit.find_q is not textbook.find_q and not Path("ran").exists()


@pytest.mark.parametrize(
    "fetch",
    [
        "",
        "from araco_edu.exercises.mine import make_points",
        "from araco_edu.exercises import gather\nmake_points = gather().make_points",
        "from araco_edu.exercises import gather\nkit = gather(globals())",
    ],
)
def test_an_answer_gets_an_earlier_one_of_theirs_only_if_that_is_right(fetch):
    call = "kit.make_points" if "kit" in fetch else "make_points"
    save("04_increment", fetch, f"def find_q(cost):\n    return {call}.__doc__[:4]")
    for theirs, seen in (source("make_points"), "mine"), ("def make_points(*k):\n    1", "One "):
        save("02_grid", theirs.replace("):\n", "):\n    'mine'\n", 1))
        assert f"but gave '{seen}'" in gather().notes["find_q"]


def test_a_later_chapter_can_import_an_answer():
    save("02_grid", source("make_points"))
    from araco_edu.exercises.mine import make_points

    assert make_points(0, 2, 2) == [0, 1, 2] and make_points is not textbook.make_points
    with pytest.raises(ImportError, match="07_expansion.ipynb"):
        from araco_edu.exercises.mine import reopen  # noqa: F401


def test_the_newest_answer_wins_and_a_stub_hides_none():
    endings = ["-mine-2", "-mine-10", "", "-new", "-new-2"]
    for ending in endings:
        save(f"04_increment{ending}", STUB)
    for ending in endings:
        save(f"04_increment{ending}", PLAIN["find_q"])
        assert gather().notes["find_q"] == f"yours, from 04_increment{ending}.ipynb"
    assert gather({"find_q": lambda cost: ...}).notes["find_q"].startswith("yours, from")
    assert "not right yet" in gather({"find_q": lambda cost: 1}).notes["find_q"]


@pytest.mark.parametrize(
    "cell, says",
    [
        ("def find_q(cost):\n    return (1", "line 2:\n    return (1"),
        ("import nowhere\ndef find_q(cost):\n    return nowhere.q", "ModuleNotFoundError"),
        ("q = 1\nwhile True:\n    q = 2\ndef find_q(cost):\n    return q", "never ends"),
    ],
)
def test_an_answer_that_cannot_load_is_explained_and_replaced(cell, says):
    save("04_increment", cell)
    Path("02_grid.ipynb").write_text("{half a file", encoding="utf-8")
    kit = gather()
    assert says in repr(kit) and "02_grid.ipynb could not be read" in repr(kit)
    assert kit.find_q is textbook.find_q


def test_a_missing_folder_is_named():
    with pytest.raises(NotADirectoryError, match="elsewhere"):
        gather(folder="elsewhere")


def test_the_file_holds_their_answers_and_runs_alone_though_names_clash():
    answers = PLAIN | {
        "find_q": "from math import *\nK = 10\ndef peak(c): return floor(log10(c))\n"
        "def find_q(cost):\n    # my own comment\n    return K ** (peak(cost) + 1)",
        "reopen": "from araco_edu.textbook import DELTA1 as D\n" + source("reopen", "1.25", "D"),
    }
    text = typed.one_file(answers)
    assert "# my own comment" in text and text.count("# Your ") == 9 and "needs: Python." in text
    Path("mine.py").write_text(text, encoding="utf-8")
    printed = run_alone("mine.py")
    assert "best x = [40.0, -7.0]" in printed and "my_araco returns" in printed


def test_the_file_keeps_a_wrong_answer_that_runs_and_sets_aside_one_that_does_not():
    stuck = "def next_box(low, high, *rest):\n    return low, high"
    save("05_adjustment", stuck)
    save("04_increment", "def find_q(cost):\n    return (")
    path = gather().save()
    assert "best x = [40.0" not in run_alone(path) and "#     return (" in path.read_text("utf-8")
    with pytest.raises(FileExistsError, match="already there"):
        gather().save()
    text = typed.one_file({"update": "def update(*all):\n    return 1 / 0"})
    assert "#     return 1 / 0" in text and "Yours: nothing yet" in text


def test_the_file_includes_what_was_typed_into_this_notebook():
    history = ["import math", "TEN = 10", "def find_q(cost):\n    return TEN"]
    names = {"In": history}
    exec("\n".join(history), names)
    assert "TEN = 10\n\n\ndef find_q(cost):\n    return TEN" in gather(names).source()


@pytest.mark.parametrize(
    "text, says, line, printed",
    [
        (PLAIN["find_q"] + "print('<b>')", "Correct", None, ""),
        (STUB, "Not solved yet", None, ""),
        ("def find_q(cost):\n    print(cost)", "prints, but", None, "37.0\n"),
        ("\ndef find_q(cost)\n    return 1", "SyntaxError", 2, ""),
        ("return 1", "outside function", 1, ""),
        ("def find_Q(cost):\n    return 1", "no function called find_q", None, ""),
        ("import nowhere\ndef find_q(cost): return nowhere", "only the standard library", 1, ""),
        ("import math\ndef find_q(cost):\n    return math.log10(-cost)", "ValueError", 3, ""),
        ("def find_q(cost):\n    return make_points(0, 1, 2)", "gave [0, 0.5, 1]", None, ""),
    ],
)
def test_a_page_gets_feedback_as_plain_data(text, says, line, printed):
    reply = typed.check_source("find_q", text, PLAIN)
    assert json.loads(json.dumps(reply)) == reply and says in reply["message"]
    assert (reply["passed"], reply["line"], reply["printed"]) == (says == "Correct", line, printed)


def test_all_of_it_runs_on_the_standard_library_alone():
    package = Path(textbook.__file__).parent
    shutil.copytree(package / "exercises", "araco_edu/exercises")
    shutil.copy(package / "textbook.py", "araco_edu")
    shutil.copy(package / "relatives.py", "araco_edu")
    shutil.copy(package / "_text.py", "araco_edu")
    shutil.copy(package / "_swap.py", "araco_edu")
    Path("araco_edu/__init__.py").touch()
    Path("page.py").write_text(
        f"import sys\nsys.path.append('.')\nA = {PLAIN!r}\n"
        "from araco_edu.exercises.answers import typed\n"
        "print([typed.check_source(name, A[name], A)['passed'] for name in A])\n"
        "print(typed.kit_of(A).search(sum, [(0, 1)], 1))\n",
        encoding="utf-8",
    )
    printed = run_alone("page.py")
    assert str([True] * 9) in printed and "([0.0], 0.0)" in printed
