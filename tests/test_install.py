"""The package, installed into clean environments outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from lab_server import lab_server

from araco_edu.course import wheel
from araco_edu.course.files import chapters

pytestmark = pytest.mark.install
ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
UV = [sys.executable, "-m", "uv", "--quiet"]


def run(*words, cwd, code=0):
    env = os.environ | {"PYTHONUTF8": "1"}
    done = subprocess.run(words, cwd=cwd, env=env, capture_output=True, encoding="utf-8")
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout + done.stderr


def oldest(requirements):
    return [line.replace(">=", "==") for line in requirements]


class Installed:
    def __init__(self, source, folder):
        self.folder, self.pin = folder, oldest if source == "wheel" else list
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        run(*UV, "venv", "--python", sys.executable, "env", cwd=folder)
        self.python = shutil.which("python", path=scripts)
        if source == "wheel":
            run(*UV, "build", "--out-dir", folder, ROOT, cwd=folder)  # by way of the sdist
            self.add(PROJECT["dependencies"], next(folder.glob("*.whl")))
        else:
            self.add([], f"git+{ROOT.as_uri()}")  # what is committed
        self.command = shutil.which("araco", path=scripts)

    def add(self, requirements, *more):
        words = [*self.pin(requirements), *more]
        run(*UV, "pip", "install", "--python", self.python, *words, cwd=self.folder)

    def add_extra(self, name):
        pinned = self.pin(PROJECT["dependencies"])  # so that the extra cannot move them
        self.add(PROJECT["optional-dependencies"][name], *pinned)

    def araco(self, *words, code=0):
        return run(self.command, *words, cwd=self.folder, code=code)


@pytest.fixture(scope="class")
def installed(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        # Each module is then compiled once, and only if it is imported.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        yield Installed(request.cls.source, tmp_path_factory.mktemp("elsewhere"))


class FromAnywhere:
    def test_minimize(self, installed):
        box = ["--domain", "0", "1"]
        text = installed.araco("minimize", "(x-40)^2+(y+7)^2", *box, *box, "--seed", "0", "--json")
        assert json.loads(text)["x"] == pytest.approx([40, -7])

    def test_the_exported_chapters_run(self, installed):
        installed.araco("export", "für alle", "--student")
        notebooks = [installed.folder / "für alle" / path.name for path in self.chapters_to_run]
        log = run(installed.python, "-m", "jupyter", "execute", *notebooks, cwd=installed.folder)
        assert all(notebook.name in log for notebook in notebooks)

    def test_reproduce(self, installed):
        text = installed.araco("reproduce", "--table", "5", "--runs", "1", "--out", "résultats 1")
        assert "16 cells" in text and (installed.folder / "résultats 1" / "table5.csv").exists()


class TestAWheelWithTheOldestDependencies(FromAnywhere):
    # The core, since Colab has these versions, and then enough to use every other kind of view.
    sample = *range(10), 14, 17, 18, 19, 20
    source, chapters_to_run = "wheel", [chapters()[number] for number in sample]

    def test_lab_keeps_its_token_and_the_students_edits(self, installed):
        course = installed.folder / "mon cours d'été"
        fetch = build_opener(ProxyHandler({})).open
        with lab_server([installed.command], course, installed.folder) as server:
            with pytest.raises(HTTPError, match="403"):
                fetch(f"{server['url']}api/contents")
            listing = json.load(fetch(f"{server['url']}api/contents?token={server['token']}"))
        names = sorted(each["name"] for each in listing["content"])
        assert names == ["00-contents.md", *(chapter.name for chapter in chapters()), "reference"]

        (course / "02_grid.ipynb").write_text("my work")
        with lab_server([installed.command], course, installed.folder):
            assert (course / "02_grid.ipynb").read_text() == "my work"

    def test_the_book_asks_for_its_extra(self, installed):
        assert "[book]" in installed.araco("book", code=2)

    def test_race(self, installed):
        words = "race", "--suite", "bbob2", "--runs", "1", "--only", "LEAN", "CMA-ES"
        assert "[peers]" in installed.araco(*words, code=2)
        installed.add_extra("peers")
        assert "CMA-ES" in installed.araco(*words)

    def test_a_handout_s_wheel_has_the_files_of_the_built_one(self, installed):
        def package(folder):
            with zipfile.ZipFile(folder / wheel.NAME) as archive:
                return {each.filename: each.CRC for each in archive.infolist()}

        installed.araco("export", "again")
        ours, built = package(installed.folder / "again"), package(installed.folder)
        differ = {Path(name).name for name, _ in ours.items() ^ built.items()}
        assert differ <= {"RECORD", "WHEEL"}

    def test_a_book_builds_without_node(self, installed, monkeypatch):
        """The browser tests build the whole book, with Node and the newest dependencies."""
        installed.add_extra("book")
        monkeypatch.setenv("PATH", str(Path(installed.python).parent))
        installed.araco("new", "cours")
        (installed.folder / "cours/course.toml").write_text(
            'title = "A"\nchapters = ["08_whole_loop"]'
        )
        installed.araco("book", "--course", "cours", "--out", "le livre é")
        for page in "08_whole_loop.html", "api.html", "slides/08_whole_loop.html":
            assert (installed.folder / "le livre é" / page).exists()


class TestAGitUrlWithTheNewestDependencies(FromAnywhere):
    source, chapters_to_run = "git", chapters()[:1]  # every other test has these versions
