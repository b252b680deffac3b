"""An answer that passed its checker is found, however it was typed, named or saved."""

import json
import os
import sys
import textwrap
from pathlib import Path

import pytest
from answers import source
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from araco_edu.exercises import gather
from araco_edu.exercises.answers.live import report
from araco_edu.exercises.answers.typed import check_source

GRID = source("make_points").strip() + "\n"
CHECK = "from araco_edu.exercises import check_make_points\nok = check_make_points(make_points)\n"
WRONG = "def make_points(low, high, k):\n    return [low, high]\n"
USES_ONE = GRID.replace("k + 1", "k + ONE")


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / ".ipython"))


def save(name, *cells):
    cells = [{"cell_type": "code", "source": cell} for cell in cells]
    Path(name).write_text(json.dumps({"cells": cells}), encoding="utf-8")


def download(name="araco-answers.json", encoding="utf-8", version=1, aside=None, **sources):
    exercises = {each: {"source": text, "passed": True} for each, text in sources.items()}
    content = {"format": "araco-answers", "format_version": version, "exercises": exercises}
    content |= {"set_aside": aside} if aside else {}
    Path(name).write_bytes(json.dumps(content, ensure_ascii=False).encode(encoding))


@pytest.mark.parametrize(
    "cell",
    [
        f"{GRID}took = %time make_points(0, 1, 9)\n",
        f"{GRID}a, b = %time make_points(0, 1, 1)\nt = %timeit -o -n1 -r1 -q 1\n",
        f"{GRID}for k in 1, 2:\n    %time make_points(0, \\\n 1, k)\n",
        f"%time ONE = 1\n{USES_ONE}",
        f"ONE = %time 1\n{USES_ONE}",
        f"ONE = (7\n  % 2)\nsaid = '''\n!hello'''\n%pwd\n{USES_ONE}",
        f"{GRID}words = !echo isn't (\n?len\nlen??\n/len []\n",
        f"%%time\n{GRID}",
        f"\n%%capture out\n{GRID}",
        "\n" + textwrap.indent(GRID, "    "),
        textwrap.indent(f"{GRID}%time make_points(0, 1, 9)\n", "\t"),
        ">>> " + GRID.replace("\n", "\n... ") + "\n",
        "In [3]: " + GRID.replace("\n", "\n   ...: ") + "\n",
        GRID.replace("\n", "\r\n"),
        "from __future__ import annotations\n" + GRID.replace("k):", "k) -> Later:"),
    ],
)
def test_a_cell_is_read_as_ipython_ran_it(cell, monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # IPython takes it
    shell = InteractiveShell(config=Config(HistoryManager={"enabled": False}))
    shell.system = shell.getoutput = lambda *_: None
    cells = cell, "%%timeit -n1 -r1 -q\nONE = 2", CHECK
    assert all(shell.run_cell(each, store_history=True).success for each in cells)
    assert shell.user_ns["ok"]
    program = {"__name__": "colony"}
    exec(gather(shell.user_ns).source(), program)
    assert program["make_points"](0, 2, 2) == [0, 1, 2] and not program["make_points"].__doc__

    save("02_grid.ipynb", *cells)
    assert gather().notes["make_points"] == "yours, from 02_grid.ipynb"
    assert "Yours: make_points." in gather().source()


@pytest.mark.parametrize(
    "name",
    [
        "Copy of 02_grid.ipynb",
        "02_grid (1).ipynb",
        "02_grid-Copy1.ipynb",
        "Kopie von 02_grid.IPYNB",
        "02_grid.ipynb.json",
        "2. My grid.ipynb",
        "02_grid.ipynb のコピー",
    ],
)
def test_a_renamed_chapter_counts_and_is_named(name):
    save("02_grid.ipynb", "def make_points(low, high, k):\n    return ...", CHECK)
    save(name, GRID, CHECK)
    assert f"make_points  yours, from {name}\n" in repr(gather())
    save(name, WRONG, CHECK)
    assert f"not right yet. From {name}:" in gather().notes["make_points"]


def test_an_answer_written_inside_the_checkers_brackets_counts():
    rule = "lambda a, b, k: [a + j * (b - a) / k for j in range(k + ONE)]"
    save("02_grid.ipynb", "ONE = 1", f"check_make_points({rule})")
    assert gather().notes["make_points"] == "yours, from 02_grid.ipynb"


def test_the_kit_may_have_another_name():
    loop = "import math, random\n" + source("my_araco", "kit.", "parts.")
    save("08_whole_loop.ipynb", "parts = gather(globals())", loop)
    assert "Yours: my_araco." in gather().source()


def test_a_wrong_version_hides_no_right_one_and_is_mentioned():
    save("02_grid.ipynb", WRONG, CHECK)
    save("Copy of 02_grid.ipynb", GRID)
    shown = repr(gather())
    assert "yours, from Copy of 02_grid.ipynb" in shown
    assert "Another make_points, in 02_grid.ipynb, was not used." in shown


def test_other_work_in_the_folder_is_left_alone():
    save("budget.ipynb", "log = open('ran', 'w')\ndef update(row):\n    return log")
    Path("results.json").write_text("[1, 2", encoding="utf-8")
    shown = repr(gather())
    assert "yours," not in shown and "results" not in shown and not Path("ran").exists()


def test_it_says_where_it_looked(tmp_path):
    shown = repr(gather())
    assert str(tmp_path.resolve()) in shown and "folder=" in shown and "Save" not in shown
    save("02_grid.ipynb", GRID)
    assert "has no 01_problem.ipynb, 03_ants.ipynb" in repr(gather())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_downloaded_answers_join_the_kit_with_their_accents(encoding):
    download("answers (2).json", encoding, make_points=GRID.replace("h", "é") + "# “déjà” €")
    download(find_q="def find_q(cost):\n    return 1")  # it claims to have passed
    kit = gather()
    assert kit.notes["make_points"] == "yours, from answers (2).json"
    assert "é = (éigé - low) / k" in kit.source() and "not right yet" in kit.notes["find_q"]
    assert ("read as Windows-1252" in repr(kit)) == (encoding == "cp1252")


def test_the_later_of_a_notebook_and_a_download_counts_unless_the_other_is_better():
    save("02_grid.ipynb", GRID)
    download(make_points=f"{GRID}# again")
    for older, newer in (names := ("02_grid.ipynb", "araco-answers.json")), names[::-1]:
        os.utime(older, (1e9, 1e9))
        os.utime(newer, (2e9, 2e9))
        assert gather().notes["make_points"] == f"yours, from {newer}"
    save("02_grid.ipynb", WRONG)
    download(version=2, make_points=WRONG, aside={"make_points": [GRID]})
    assert gather().notes["make_points"] == "yours, from araco-answers.json"


def test_a_file_of_answers_that_cannot_be_read_is_named_with_the_cause():
    download(version=99, make_points=GRID)
    Path("answers (1).json").write_bytes(b'{"format": "\x81"}')
    shown = repr(gather())
    assert "araco-answers.json could not be read. It is in version 99" in shown
    assert "is not text. Save it as UTF-8" in shown


def test_a_later_chapter_can_import_their_whole_loop():
    download(my_araco="import math, random\n" + source("my_araco"))
    from araco_edu.exercises import check_my_araco
    from araco_edu.exercises.mine import my_araco

    assert check_my_araco(my_araco)


BOX = """def next_box(low, high, tau, delta1, delta2):
    k, r = len(tau) - 1, tau.index(max(tau)) + 1
    if theta * (k + 1) < r < (1 - theta) * (k + 1):
        return low + delta2 * (high - low), high - delta2 * (high - low)
    h = (high - low) / k
    centre, reach = low + (r - 1) * h, (k / 2 + delta1) * h
    low, high = centre - reach, centre + reach
    w = high - low
    if r <= theta * (k + 1):
        return low, high - 2 * delta2 * w
    return low + 2 * delta2 * w, high
"""


@pytest.mark.parametrize("above, below", [(0.2, 0.3), (0.3, 0.2)])
def test_a_constant_that_is_changed_for_a_trial_changes_no_verdict(above, below):
    source = f"theta = {above}\n{BOX}theta = {below}\nprint(next_box(0, 1, [1, 2, 1], 1, 0.1))"
    assert check_source("next_box", source, {})["passed"] == (above == 0.2)


def test_a_missing_factor_is_blamed_on_the_product():
    said = check_source("next_box", "theta = 0.2\n" + BOX.replace("high - 2 * d", "high - d"), {})
    assert "`delta2 * w` is out by" in said["message"] and "`w` is" not in said["message"]


def test_a_comment_may_follow_the_check_in_a_live_notebook():
    answers = {"next_box": f"theta = 0.2\n{BOX}"}
    said = report("check_next_box(next_box)\n# done, as was check_update(update)\n", answers)
    assert said["text/plain"].startswith("Finished")
