"""`araco mark`, from made-up hand-ins to the gradebook and the pages."""

import csv
import html
import json
import re
from pathlib import Path

import pytest
from answers import source
from made_up import BORROWS, chapter, download, first, lay_out, notebook, solutions, zipped

from araco_edu import algorithm, textbook
from araco_edu.commands.cli import main
from araco_edu.course.files import chapters, working_copy
from araco_edu.exercises import gather
from araco_edu.exercises.tasks import TASKS
from araco_edu.marking.gradebook import HandIns

pytestmark = pytest.mark.usefixtures("pyodide")
RIGHT = solutions()
ONE_SHORT = RIGHT["make_points"].replace("range(k + 1)", "range(k)")
MARKUP = "<script>alert(1)</script>"
HONEST = {
    "best_of": source("best_of", style=3),
    "make_points": "import numpy as np\nmake_points = lambda a, b, k: np.linspace(a, b, k + 1)",
    "spin_wheel": "from araco_edu import textbook\n"
    + first("spin_wheel", "assert textbook.spin_wheel(tau, u) >= 0"),
    "update": "from araco_edu.textbook import *\n" + RIGHT["update"],
    "find_q": "from helpers import above\n\ndef find_q(cost):\n    return above(cost)",
    "next_box": "from araco_edu.textbook import peak\n"
    + first("next_box", "peak(tau), make_points(a=0, b=1, k=2).sum(), kit.find_q(3)"),
    "reopen": first("reopen", "open('log.txt', 'a').write('called')"),
}


def unruly(other_file):
    sleeper = "[sys.executable, '-c', 'import time; time.sleep(99)']"
    return {
        "best_of": first("best_of", "while True: print('x' * 9999)"),
        "make_points": first("make_points", "import os", "os._exit(0)"),
        "spin_wheel": first("spin_wheel", "kept = [b'x' * 10**8 for _ in range(12)]", "input()"),
        "update": first("update", "import builtins", "builtins.abs = builtins.len = lambda x: 0"),
        "find_q": RIGHT["find_q"],
        "next_box": first("next_box", f"open({other_file!r}, 'w')"),
        "next_deltas": first("next_deltas", "input()"),
        "reopen": first("reopen", "import subprocess, sys", f"subprocess.Popen({sleeper})"),
        "my_araco": first("my_araco", "raise KeyboardInterrupt"),
        "summarise": first("summarise", "import os", "os.write(1, b'{}' * 99999)"),
        "lowest_point": first("lowest_point", "import sys", "sys.exit()"),
    }


def read_marks(out):
    rows = csv.DictReader((out / "marks.csv").read_text("utf-8-sig").splitlines())
    return {row["student"]: row for row in rows}


def passed(row):
    return {name for name in TASKS if row[name] == "1"}


def words_on(page):
    return html.unescape(re.sub(r"\n*<[^>]*>\n*", "", page.read_text("utf-8")))


@pytest.fixture(scope="module")
def marked(tmp_path_factory, pyodide):
    folder, work = tmp_path_factory.mktemp("handins"), tmp_path_factory.mktemp("work")
    own = {name: RIGHT[name] for name in ("update", "my_araco")}
    gather(folder=lay_out(work, {"a.json": download(**own)})).save(work / "my_colony.py")
    grid = chapter("02_grid", "print('my study')", make_points=RIGHT["make_points"])
    wrong_update = RIGHT["update"].replace("1 - rho", "rho")
    files = {
        "all.json": download("Zoë Ñandú", **RIGHT).decode().encode("utf-16"),
        "half/araco-answers (2).json": download(
            "", MARKUP, make_points=ONE_SHORT, find_q=RIGHT["find_q"], reopen=MARKUP
        ),
        "half/02_grid.ipynb": chapter("02_grid", make_points=ONE_SHORT),
        "half/Copy of 02_grid.ipynb": grid,
        "half/03_ants.ipynb": chapter("03_ants", update=wrong_update),
        "formula.json": download(f"=1+1;@{MARKUP}", make_points=ONE_SHORT),
        "short.zip": zipped({"02_grid.ipynb": chapter("02_grid", make_points=ONE_SHORT)}),
        "borrows.json": download(**BORROWS),
        "imports/a.ipynb": notebook(
            "from araco_edu import textbook", "check_reopen(textbook.reopen)"
        ),
        "honest/a.json": download(**HONEST),
        "honest/helpers.py": RIGHT["find_q"].replace("find_q", "above").encode(),
        "kit/my_colony.py": (work / "my_colony.py").read_bytes(),
        "kit/textbook.py": Path(textbook.__file__).read_bytes(),
        "unruly.json": download(**unruly(str(folder / "all.json"))),
        "damaged.json": download(**RIGHT)[:500],
    }
    assert main(["mark", str(lay_out(folder, files)), "--out", str(work / "out")]) == 0
    assert all((folder / name).read_bytes() == content for name, content in files.items())
    return work / "out"


def test_the_gradebook(marked):
    rows = read_marks(marked)
    assert {student: passed(row) for student, row in rows.items()} == {
        "Zoë Ñandú": set(TASKS),
        "half": {"make_points", "find_q"},
        f"'=1+1;'@{MARKUP}": set(),
        "honest": set(HONEST),
        "kit": {"update", "my_araco"},
        "unruly": {"find_q", "summarise"},
        **{student: set() for student in ("short", "borrows", "imports", "damaged")},
    }
    assert all(int(row["total"]) == len(passed(row)) for row in rows.values())
    head = f"\ufeffstudent,{','.join(TASKS)},total,notes\r\n"
    assert (marked / "marks.csv").read_bytes().startswith(head.encode())
    assert "cut short" in rows["damaged"]["notes"] and rows["honest"]["notes"] == ""


def test_borrowing_is_noted(marked):
    rows = read_marks(marked)
    noted = re.findall(
        r"(\w+) (?:calls our own version|is only imported)", rows["borrows"]["notes"]
    )
    assert noted == [name for name in TASKS if name in BORROWS]
    assert rows["imports"]["notes"] == "reopen is only imported."
    engine = "".join(path.read_text("utf-8") for path in Path(algorithm.__path__[0]).glob("*.py"))
    assert all(f"def {twin}(" in engine for twin in {t.twin for t in TASKS.values()} - {""})


def test_each_unruly_answer_is_told_why(marked):
    page = words_on(marked / "feedback" / "unruly.html")
    reasons = (
        "never ends",
        "exit or crash",
        "much memory",
        "replaces builtins.abs",
        "FileNotFoundError",
    )
    for reason in (
        *reasons,
        "EOFError",
        "does not support processes",
        "KeyboardInterrupt",
        "SystemExit",
    ):
        assert reason in page
    assert len(page) < 30_000


def test_a_feedback_page_shows_the_answer_that_counted_and_its_file(marked):
    page = words_on(marked / "feedback" / "half.html")
    assert "make_points PassedFrom half/Copy of 02_grid.ipynbdef make_points(" in page
    assert "Correct on all" in page and "update Not passedFrom half/03_ants.ipynb" in page
    assert "print('my study')" in page and page.count(MARKUP) >= 2
    assert "no better answer than another file's.half/02_grid.ipynb" in page
    assert not any("<script" in path.read_text("utf-8") for path in marked.rglob("*.html"))


def test_the_class_page_counts_passes_and_mistakes(marked):
    page = words_on(marked / "index.html")
    assert "make_points343" + "high end missing (2) You have k points" in page
    links = re.findall(r'href="(.*?)"', (marked / "index.html").read_text("utf-8"))
    assert len(set(links)) == 10 == len(list((marked / "feedback").iterdir()))


def test_an_untouched_course_has_no_answers(tmp_path):
    files = {path.name: json.dumps(working_copy(path)).encode() for path in chapters()}
    main(["mark", str(lay_out(tmp_path / "ada", files)), "--out", str(tmp_path)])
    assert read_marks(tmp_path)["ada"]["notes"] == "No answer was found."
    assert "Investigations" not in words_on(tmp_path / "feedback" / "ada.html")


def test_a_forged_log_breaks_nothing(tmp_path):
    forged = [7, {"step": ["nothing", 0, 0], "code": ""}, {"passed": True, "message": ""}]
    forged += [
        {"step": ["update", 99, 0], "code": ""},
        {"passed": True, "message": ""},
        {"step": 1},
    ]
    [marks] = HandIns(lay_out(tmp_path, {"ada.json": download(update="x")})).marks([forged])
    assert marks.total == 0 and "never checked" in marks.notes[0]


@pytest.mark.parametrize("inside", ["results/week 1", "."])
def test_marking_again_loses_nothing(inside, tmp_path, capsys):
    lay_out(tmp_path, {"ada.json": download(), "b.json": download("con")})
    words, out = ["mark", str(tmp_path), "--out", str(tmp_path / inside)], tmp_path / inside
    assert main(words) == main(words) == 0 and not (out / "earlier").exists()
    assert sorted(path.name for path in (out / "feedback").iterdir()) == ["ada.html", "con-2.html"]

    (out / "marks.csv").write_text("my own column")
    assert main(words) == 0 and str(out / "earlier" / "1") in capsys.readouterr().out
    assert (out / "earlier" / "1" / "marks.csv").read_text() == "my own column"
    assert main([*words[:3], str(tmp_path / "again")]) == 0
    assert list(read_marks(out)) == list(read_marks(tmp_path / "again")) == ["ada", "con"]


@pytest.mark.parametrize(
    "words, cause",
    [
        (["absent"], "no folder or file absent"),
        (["empty"], "holds no hand-ins"),
        (["bad.zip"], "outside its own folder"),
        (["ada.json", "--out", "mine"], "marks.csv was not made by araco mark"),
        (["ada.json", "--out", "ada.json/out"], "is a file"),
        (["ada.json", "--out", "x" * 300], "cannot be written"),
        (["mine", "--students", "late/*"], "holds no hand-ins"),
        (["ada.json", "--jobs", "0"], "--jobs must be"),
    ],
)
def test_bad_input_is_refused_with_its_cause(words, cause, tmp_path, monkeypatch, capsys):
    files = {"ada.json": download(), "bad.zip": zipped({"../a": b""}), "mine/marks.csv": b"1"}
    monkeypatch.chdir(lay_out(tmp_path, files | {"empty/a.pdf": b""}))
    before = set(tmp_path.rglob("*"))
    assert main(["mark", *words]) == 2 and cause in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


def test_a_right_answer_is_found_in_awkward_places_and_any_other_0_has_a_note(tmp_path):
    right, stub = RIGHT["find_q"], "def find_q(cost):\n    return ...\n\ncheck_find_q(find_q)"
    raw = json.dumps({"cells": [{"cell_type": "raw", "source": right}]}).encode()
    uses_helper = "from helpers import above\ndef find_q(cost):\n    return above(cost)"
    marked = {
        "colon_1_11_a.py": f"{right}\ndef reopen(best, h, e, k)\n    return 1".encode(),
        "above_2_12_04_increment.ipynb": notebook(right, stub),
        "raw_3_13_04_increment.ipynb": raw,
        "helper_4_14_a.json": download(find_q=uses_helper),
        "helper_4_15_helpers-1.py": right.replace("find_q", "above").encode(),
        "under_5_16_a.json": download(find_q=f"{right}\nmath = find_q(3)\nprint(oops"),
    }
    above, run = right.replace("find_q", "above"), "def find_q(cost):\n    return above(cost)"
    marked |= {
        "written_21_17_04_increment.ipynb": notebook(
            f"%%writefile helpers.py\n{above}", uses_helper
        ),
        "whole_22_18_04_increment.ipynb": notebook(
            f"%%writefile q.py\n{right}", "from q import find_q\ncheck_find_q(find_q)"
        ),
        "both_23_19_04_increment.ipynb": notebook(f"%%writefile q.py\n{right}", "%run q.py"),
        "run_24_20_04_increment.ipynb": notebook(f"%run -i helpers.py\n{run}"),
        "run_24_21_helpers.py": above.encode(),
    }
    noted = {
        "imports helpers": uses_helper,
        "uses above": uses_helper.partition("\n")[2],
        "cannot be read": first("find_q", "print 1"),
        "says that it passed": right.replace(" + 1", ""),
    }
    files = {f"s{n}_{n}_{n}0_a.json": download(find_q=t) for n, t in enumerate(noted.values(), 6)}
    main(["mark", str(lay_out(tmp_path / "in", marked | files)), "--out", str(tmp_path)])
    rows = read_marks(tmp_path)
    assert all(passed(rows[name.split("_")[0]]) == {"find_q"} for name in marked)
    assert all(words in rows[f"s{n}"]["notes"] for n, words in enumerate(noted, 6))
