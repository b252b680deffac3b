"""The project's descriptions of itself agree with each other and with the code."""

import re
import runpy
import tomllib
from pathlib import Path

import pytest
import yaml

from araco_edu.experiments.inferred import evidence
from araco_edu.experiments.race.standings import Standings
from araco_edu.experiments.scorecard import tally

ROOT = Path(__file__).parent.parent


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_environment_yml_agrees_with_pyproject():
    project = tomllib.loads(read("pyproject.toml"))["project"]
    python, *packages, pip, by_pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    assert python == "python=" + project["requires-python"].removeprefix(">=")  # Binder's form
    for_conda = [line.replace("matplotlib", "matplotlib-base") for line in project["dependencies"]]
    assert packages == for_conda
    assert (pip, by_pip) == ("pip", {"pip": ["."]})


@pytest.mark.parametrize(
    "words, extras",
    [
        ("", set()),
        ("lab book", set()),
        ("reproduce --table 2 9-shifted", {"cec"}),
        ("reproduce --table=9-shifted", {"cec"}),
        ("reproduce --scheduler tcp://127.0.0.1:1", {"dask"}),
        ("race --scheduler=tcp://127.0.0.1:1", {"peers", "dask"}),
    ],
)
def test_run_py_chooses_the_extras(words, extras):
    assert runpy.run_path(str(ROOT / "run.py"))["extras_for"](words.split()) == extras


def test_the_book_is_published_only_after_the_tests():
    jobs = yaml.safe_load(read(".github/workflows/book.yml"))["jobs"]
    awaited = [jobs[name].get("uses") for name in jobs["publish"]["needs"]]
    assert "./.github/workflows/tests.yml" in awaited and "if" not in jobs["publish"]
    assert "workflow_call:" in read(".github/workflows/tests.yml")


def test_the_readmes_example_prints_what_it_says(capsys):
    [code] = re.findall(r"```python\n(.*?)```", read("README.md"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out.strip() == code.rpartition("# ")[2].strip()


def test_the_readmes_headline_is_the_scorecards():
    printed, inferred = map(tally, evidence.stored_scores().values())
    headline = f"{printed['reproduced']} as printed, and {inferred['reproduced']} with"
    assert headline in read("README.md") and f"{sum(printed.values())} cells" in read("README.md")


def test_the_readmes_race_is_the_stored_one():
    races = [Standings.stored(f"bbob{n}").only("SCOUT", seeds=range(5, 15)) for n in (2, 5, 10)]
    rates = [race.success("SCOUT").value for race in races]
    assert "{:.0f}%, {:.0f}% and {:.0f}%".format(*rates) in read("README.md")
