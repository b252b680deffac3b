"""The project's descriptions of itself agree with each other and with the code."""

import re
import tomllib
from pathlib import Path

import yaml

from araco_edu.experiments.gaps import COUNTED
from araco_edu.experiments.scorecard import stored_scores, tally

ROOT = Path(__file__).parent.parent


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_environment_yml_agrees_with_pyproject():
    project = tomllib.loads(read("pyproject.toml"))["project"]
    python, *packages, pip, by_pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    assert python == "python" + project["requires-python"]
    assert packages == project["dependencies"]
    assert (pip, by_pip) == ("pip", {"pip": ["."]})


def test_the_readmes_example_prints_what_it_says(capsys):
    [code] = re.findall(r"```python\n(.*?)```", read("README.md"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out.strip() == code.rpartition("# ")[2].strip()


def test_the_readmes_headline_is_the_scorecards():
    counts = tally(stored_scores(*COUNTED))
    assert f"{counts['reproduced'] + counts['better']} of {sum(counts.values())}" in read(
        "README.md"
    )
