"""The minimize command, and the message for a missing extra."""

import json
import sys

import pytest

from araco_edu.commands.cli import main
from araco_edu.problems.formula import Formula


@pytest.fixture
def araco(capsys):
    def run(*words):
        return main([str(word) for word in words]), *capsys.readouterr()

    return run


def test_the_readme_example(araco):
    status, out, _ = araco(
        "minimize", "(x-40)^2 + (y+7)^2", *"--domain 0 1 --domain 0 1 --seed 0".split()
    )
    assert status == 0 and "40, -7\n" in out and "iterations" in out and "objective calls" in out


def test_negative_numbers_and_a_leading_minus(araco):
    words = "-(x+3)^2-1 --maximize --domain -1e3 -.5 --target -1.001 --seed 0 --json"
    status, out, _ = araco("minimize", *words.split())
    assert status == 0 and json.loads(out)["x"] == [pytest.approx(-3, abs=0.04)]


@pytest.mark.parametrize("name, n", [("branin", 2), ("sphere", 1), ("Sphere", 10)])
def test_a_problem_by_name_with_a_plot(araco, tmp_path, name, n):
    picture = tmp_path / "é search.png"
    status, out, _ = araco(
        "minimize", name, "--n", n, "--max-iterations", 9, "--json", "--plot", picture
    )
    assert status == 1 and len(json.loads(out)["x"]) == n
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_limits_may_be_written_as_floats(araco):
    _, out, _ = araco(*"minimize branin --max-evaluations 1e3 --max-iterations inf --json".split())
    assert json.loads(out)["nfev"] == 1000


def test_a_warning_is_one_plain_line(araco):
    _, _, err = araco(*"minimize x+y --domain -5 -5 --domain 5 5 --max-iterations 1".split())
    assert err.startswith("araco minimize: warning: Every variable") and err.count("\n") == 1


def test_json_stays_json_when_nothing_is_finite(araco):
    _, out, _ = araco(
        "minimize", "log(-1 - x^2)", "--domain", 0, 1, "--max-iterations", 2, "--json"
    )
    assert json.loads(out)["fun"] is None


@pytest.mark.parametrize(
    "words, says",
    [
        ("x+y", "--domain"),
        ("x+y+z --domain 0 1 --domain 0 1", "3 variables"),
        ("x --domain 1 0", "low must not exceed high"),
        ("branin --max-evaluations 2.5", "--max-evaluations must be a whole number"),
        ("branin --max-iterations 0", "--max-iterations must be at least 1"),
        ("branin --seed -1", "--seed must"),
        ("branin --target nan", "--target must"),
        ("shekl5", "shekel5"),
        ("2x --domain 0 1", "2*x"),
        ("branin --plot nowhere/a.png", "no folder"),
        ("branin --plot a.txt", ".png"),
    ],
)
def test_mistakes_are_explained(araco, words, says):
    status, _, err = araco("minimize", *words.split())
    assert status == 2 and says in err


@pytest.mark.parametrize("error, code", [(KeyboardInterrupt, 130), (OSError, 2)])
@pytest.mark.parametrize("batches", [1, 20])
def test_a_run_cut_short_prints_the_best_so_far(araco, monkeypatch, error, code, batches):
    calls, evaluate = iter(range(batches)), Formula.__call__

    def interrupted(self, x):
        if next(calls, None) is None:
            raise error
        return evaluate(self, x)

    monkeypatch.setattr(Formula, "__call__", interrupted)
    status, out, _ = araco("minimize", "x^2+y^2", "--domain", 1, 2, "--json")
    result = json.loads(out)
    assert status == code and result["nfev"] > 0 and result["fun"] <= 8 and not result["success"]


@pytest.mark.parametrize(
    "module, words, extra",
    [
        ("jupyter_book", "book", "book"),
        ("cma", "race", "peers"),
        ("minionpy", "reproduce --table 9-shifted", "cec"),
        ("distributed", "reproduce --table 2 --scheduler tcp://127.0.0.1:1", "dask"),
    ],
)
def test_a_missing_extra_says_how_to_install_it(araco, monkeypatch, tmp_path, module, words, extra):
    monkeypatch.setitem(sys.modules, module, None)
    status, _, err = araco(*words.split(), "--out", tmp_path)
    assert status == 2 and "pip install" in err and f"[{extra}]" in err


def test_the_book_will_not_replace_other_files(araco, tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    status, _, err = araco("book", "--out", tmp_path)
    assert status == 2 and "already holds" in err and (tmp_path / "thesis.txt").exists()


def test_a_picture_that_is_already_there_is_kept(tmp_path):
    (picture := tmp_path / "run.png").write_bytes(b"mine")
    assert main(["minimize", "branin", "--max-iterations", "2", "--plot", str(picture)]) in (0, 1)
    assert (tmp_path / "run-earlier-1.png").read_bytes() == b"mine" != picture.read_bytes()
