"""A student who has a hand-out, and no clone."""

import os
import re
import shutil
import subprocess
import sys
from types import ModuleType

import nbformat
import pytest

import araco_edu
from araco_edu.commands.cli import main
from araco_edu.course import wheel
from araco_edu.course.files import chapters
from araco_edu.course.getting_started import NOTE_NAME


@pytest.fixture(scope="module")
def handout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "week 1"
    assert main(["export", str(folder), "--student"]) == 0
    return folder


def test_pip_installs_the_wheel_and_it_carries_the_course(handout, tmp_path):
    site = tmp_path / "site"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile"]
    subprocess.run([*pip, "--target", site, f"./{wheel.NAME}"], cwd=handout, check=True)
    code = "import sys; from araco_edu.course import files; print(*files.chapters(), sep='\\n')"
    env = os.environ | {"PYTHONPATH": str(site)}
    found = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=env, text=True)
    course = site / "araco_edu" / "_course" / "notebooks"
    assert found.splitlines() == [str(course / chapter.name) for chapter in chapters()]
    words = [
        sys.executable,
        "-m",
        "araco_edu",
        "export",
        shutil.copytree(handout, tmp_path / "own"),
    ]
    said = subprocess.check_output(words, cwd=tmp_path, env=env, text=True)
    assert said.startswith("Wrote 0 notebooks") and "out of date" not in said
    assert not [path for path in course.iterdir() if b"<summary>Solution" in path.read_bytes()]
    assert [path.stem for path in site.glob("*/araco*") if path.parent.name in ("bin", "Scripts")]


def test_the_note_installs_the_file_beside_it_and_never_a_name(handout):
    installed = re.findall(r"pip install (\S+)", (handout / NOTE_NAME).read_text(encoding="utf-8"))
    assert len(installed) == 3
    assert all((handout / path.replace("\\", "/")).is_file() for path in installed)


def test_another_export_renews_the_wheel_and_keeps_an_instructor_s_note(handout, capsys):
    ours, note = (handout / wheel.NAME).read_bytes(), (handout / NOTE_NAME).read_bytes()
    (handout / wheel.NAME).write_bytes(b"cut short")
    (handout / NOTE_NAME).write_bytes(b"Room 12, on Monday.\n" + note)
    assert main(["export", str(handout)]) == 0
    assert (handout / wheel.NAME).read_bytes() == ours
    assert (handout / NOTE_NAME).read_bytes() == b"Room 12, on Monday.\n" + note
    assert "does not name" not in capsys.readouterr().out


@pytest.mark.parametrize("chapter", chapters(), ids=lambda path: path.stem)
def test_a_notebook_without_its_release_says_how_to_get_the_package(chapter, monkeypatch):
    first = next(cell for cell in nbformat.read(chapter, 4).cells if cell.cell_type == "code")
    assert "py3-none-any" not in first.source
    monkeypatch.setattr(araco_edu, "__version__", "0.3.9")
    for installed in araco_edu, ModuleType("from before there were numbers"), None:
        monkeypatch.setitem(sys.modules, "araco_edu", installed)
        with pytest.raises(ImportError, match=r"(?s)or a newer one.*%pip install \./"):
            exec(first.source, {})


def test_releases_are_compared_as_numbers(monkeypatch):
    monkeypatch.setattr(araco_edu, "__version__", "0.10.0")
    araco_edu.require_release("0.9")
    araco_edu.require_release("0.10")
    with pytest.raises(ImportError, match="needs araco-edu 0.10.1 or later, and 0.10.0"):
        araco_edu.require_release("0.10.1")
