"""A lecturer's own course: its file, its hand-out, and its exercise."""

import json
import subprocess
import sys
import zipfile

import pytest

from araco_edu.commands.cli import main, parse
from araco_edu.course.course_file import NOTEBOOKS, in_use, read_course
from araco_edu.exercises.tasks import TASKS

ANSWER = "math.log(1 - rho)"
IN_THE_HANDOUT = """
import math
from araco_edu.exercises import check_half_life as check
assert check(lambda rho: -1 / math.log2(1 - rho)) and not check(lambda rho: 1 / rho)
assert check(lambda rho: -1 / math.log2(rho)).mistake == "rho for 1 - rho"
"""


@pytest.fixture
def course(tmp_path):
    assert main(["new", str(tmp_path / "mine")]) == 0
    return tmp_path / "mine"


def change(path, old, new):
    assert old in (text := path.read_text("utf-8"))
    path.write_text(text.replace(old, new), "utf-8")


def test_our_own_course_lists_every_chapter_and_exercise():
    assert sorted(in_use().chapters) == sorted(path.stem for path in NOTEBOOKS.glob("*.py"))
    assert in_use().exercises == {name: task.chapter for name, task in TASKS.items()}


def test_a_handout_follows_the_list_checks_their_exercise_and_holds_no_answer(
    course, tmp_path, capsys
):
    assert main(["new", str(course), "--reword", "02_grid"]) == 0
    change(course / "02_grid.py", "# # 2. The grid", "# # 2. Our own grid")
    solution = f'# %% [markdown] tags=["solution"]\n# {ANSWER}\n\n# %% [markdown]\n# **Investigate'
    change(course / "30_half_life.py", "# %% [markdown]\n# **Investigate", solution)
    change(course / "course.toml", "= true", "= false")
    out = tmp_path / "handout"
    assert main(["export", str(out), "--course", str(course)]) == 0
    texts = {path.stem: path.read_text("utf-8") for path in out.glob("*.ipynb")}
    assert sorted(texts) == ["00_tour", "01_problem", "02_grid", "03_ants", "30_half_life"]
    assert "Our own grid" in texts["02_grid"] and "Your conclusion" in texts["30_half_life"]
    everything = [path.read_bytes() for path in out.rglob("*") if path.is_file()]
    assert not [
        each
        for each in everything
        if b"(05_adjustment.ipynb" in each or b"/05_adjustment.ipynb)" in each
    ]
    with zipfile.ZipFile(next(out.glob("*.whl"))) as wheel:
        ours = [wheel.read(name) for name in wheel.namelist()]
        assert not [each for each in everything + ours if ANSWER.encode() in each]
    subprocess.run([sys.executable, "-c", IN_THE_HANDOUT], cwd=out, check=True)

    assert main(["export", str(out)]) == 0  # as `araco lab .` does for a student
    assert len(list(out.glob("*.ipynb"))) == 5 and "half_life" not in TASKS
    assert main(["new", str(course)]) == 2 and "already there" in capsys.readouterr().err


def test_the_quiz_and_the_lab_take_the_course(course, tmp_path):
    assert (
        main(["quiz", "--course", str(course), "--copies", "1", "--out", str(tmp_path / "q")]) == 0
    )
    assert (tmp_path / "q" / "papers.html").read_text("utf-8").count("<section>") == 3
    args = parse(["lab", "work", "--course", str(course), "--port", "9"])
    assert (args.course, args.options) == (course, ["--port", "9"])


@pytest.mark.parametrize(
    "file, old, new, says",
    [
        ("course.toml", "chapters =", "chapter =", "chapter is not a key.*Did you mean chapters"),
        ("course.toml", '"02_grid"', '"02_gird"', "chapters has '02_gird'.*Did you mean 02_grid"),
        ("course.toml", '"01_problem"', '"00_tour"', "each needs a number of its own"),
        ("course.toml", '"My course on ant colonies"', "3020", "title must be text in quotes"),
        ("course.toml", "= true", '= "no"', "solutions must be true or false, not 'no'"),
        ("course.toml", "= true", "= true\nformat_version = 2", "format_version is 2"),
        (
            "course.toml",
            "update = 3",
            "update = -3",
            r"week1\.points\.update must be a number above 0",
        ),
        (
            "course.toml",
            "update = 3",
            "reopen = 3",
            r"week1\.points has reopen, which is no exercise",
        ),
        ("course.toml", "= true", '= true\nfiles = ["tea.csv"]', "'tea.csv', which is not in"),
        ("course.toml", "= true", '= true\nfiles = ["../mine"]', "which is not in the course's"),
        ("course.toml", "= true", '= true\nfiles = ["exercises"]', "would publish half_life.py"),
        *(
            ("30_half_life.py", '["setup"]', f'["{tag}"]', f"cell 2 has the tag '{tag}'. Is it")
            for tag in ("Solution", "solutions", "solution-1", "Remove-Cell", "remove-inputs")
        ),
        ("course.toml", "points =", "marks =", r"week1\.marks is not a key"),
        ("course.toml", '"Week 1"', '"Week 1', "line 11"),
        ("30_half_life.py", "check_half_life(half_life)", "check_x(x)", "needs exercises/x.py"),
        ("exercises/half_life.py", "(0.9,)", "(1,)", r"raises an error on the case \(1,\)"),
        ("exercises/half_life.py", "(0.9,)", "(len,)", "a case must be plain numbers"),
        ("exercises/half_life.py", "TASK =", "TASKS =", "half_life.py: AttributeError.*TASK"),
    ],
)
def test_a_mistake_is_refused_with_its_key(course, file, old, new, says):
    change(course / file, old, new)
    with pytest.raises(ValueError, match=says):
        read_course(course)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_reads_the_same(course, encoding):
    before, path = read_course(course), course / "course.toml"
    path.write_bytes(path.read_text().replace("\n", "\r\n").encode(encoding))
    assert read_course(course) == before and json.loads(before.sealed())["format_version"] == 1


WITH_A_HELPER = """
import sys
from araco_edu.exercises.answers.typed import check_source
answer = "import {0}\\ndef half_life(rho):\\n    return {0}.halvings(1 - rho)"
print(*(check_source("half_life", answer.format(name), {})["passed"] for name in sys.argv[1:]))
"""


def test_an_answer_may_import_what_the_course_lists_and_nothing_else_beside_it(course, tmp_path):
    helper = "import math\ndef halvings(share):\n    return -1 / math.log2(share)\n"
    (course / "listed.py").write_text(helper)
    change(course / "course.toml", "solutions =", 'files = ["listed.py"]\nsolutions =')
    assert main(["export", str(out := tmp_path / "handout"), "--course", str(course)]) == 0
    (out / "my_own.py").write_text(helper)
    words = [sys.executable, "-c", WITH_A_HELPER, "listed", "my_own"]
    assert subprocess.check_output(words, cwd=out, text=True).split() == ["True", "False"]
