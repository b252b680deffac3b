"""Where the built book gets its Python, and what the builder is told."""

import hashlib
import io
import json
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pytest
from browser import pyodide_copy

from araco_edu.course.runtime import supply, wheels
from araco_edu.course.runtime.bytecode import LIBRARY, ours_with_bytecode, with_bytecode
from araco_edu.course.runtime.supply import (
    CDN,
    LOCK,
    PACKAGES,
    RUNTIME,
    VERSION,
    Supply,
    find_python,
)


@pytest.fixture
def files(monkeypatch):
    """A tiny release, with the pins changed to match it."""
    files = {name: name.encode() for name in RUNTIME | PACKAGES}
    for pins in RUNTIME, PACKAGES:
        for name in pins:
            monkeypatch.setitem(pins, name, hashlib.sha256(files[name]).hexdigest())
    return files | {LOCK: b'{"info": {}}'}


@pytest.fixture
def release(files, tmp_path):
    Supply(files).write(tmp_path)
    return tmp_path / "pyodide"


@pytest.fixture
def npm(monkeypatch, files):
    """Stands in for npm. It packs ``files``, or raises what is put in the list."""
    errors = []

    def run(words, cwd, **options):
        if errors:
            raise errors[0]
        with tarfile.open(Path(cwd, f"pyodide-{VERSION}.tgz"), "w:gz") as archive:
            for name, content in files.items():
                member = tarfile.TarInfo(f"package/{name}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))

    monkeypatch.setattr(supply.shutil, "which", lambda name: name)
    monkeypatch.setattr(supply.subprocess, "run", run)
    return errors


def test_npm_gives_the_runtime_and_the_cdn_the_packages(npm, tmp_path):
    python = find_python()
    python.write(tmp_path)
    assert {path.name for path in (tmp_path / python.url).iterdir()} == {LOCK, *RUNTIME}
    assert {python.folder_of(name) for name in PACKAGES} == {CDN}


def test_without_npm_it_uses_the_cdn_and_says_so(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert find_python().url == CDN
    said = capsys.readouterr().out
    assert "npm was not found" in said and "CDN" in said


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (subprocess.CalledProcessError(1, "npm", stderr=b"npm error ENOTFOUND"), "ENOTFOUND"),
        (subprocess.TimeoutExpired("npm", 1), "seconds"),
        (PermissionError("not executable"), "not executable"),
    ],
)
def test_a_failed_download_gives_its_cause_and_a_way_on(npm, capsys, error, words):
    npm.append(error)
    assert find_python().url == CDN
    said = capsys.readouterr().out
    assert words in said and "run this command again" in said


def test_a_runtime_with_the_wrong_hash_stays_out_of_the_site(npm, files, capsys):
    files["pyodide.asm.wasm"] += b"!"
    assert find_python().files == {}
    assert "wrong SHA-256 for pyodide.asm.wasm" in capsys.readouterr().out


def test_a_release_is_named_by_its_folder_or_the_one_above(release, files):
    (release / "pandas.whl").touch()
    assert find_python(release).files == find_python(release.parent).files == files


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("pyodide.mjs", b"another version", "is not Pyodide .* wrong for pyodide.mjs"),
        (max(PACKAGES), b"cut short", f"wrong for {max(PACKAGES)}"),
        (min(PACKAGES), None, f"not the full release. It lacks {min(PACKAGES)}"),
        (LOCK, None, f"lacks {LOCK}"),
        (LOCK, b"<html>", f"damaged {LOCK}"),
    ],
)
def test_a_wrong_or_incomplete_release_is_refused(release, name, content, words):
    (release / name).unlink()
    if content:
        (release / name).write_bytes(content)
    with pytest.raises(ValueError, match=f"(?s){words}.*pyodide-{VERSION}.tar.bz2"):
        find_python(release)


@pytest.mark.parametrize(
    ("name", "words"),
    [("absent", "does not exist"), ("a.tar.bz2", "not an unpacked"), (".", "holds no release")],
)
def test_the_command_refuses_what_is_no_release_before_it_builds(tmp_path, capsys, name, words):
    from araco_edu.commands.cli import main

    (tmp_path / "a.tar.bz2").touch()
    assert main(["book", "--out", str(tmp_path / "out"), "--pyodide", str(tmp_path / name)]) == 2
    assert words in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_without_node_the_library_stays_as_it_is(files, monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert with_bytecode(Supply(files)).files == files
    assert "Node was not found" in capsys.readouterr().out
    assert ours_with_bytecode(b"ours", Supply(files)) == b"ours"
    assert capsys.readouterr().out == ""


def test_the_build_says_so_if_only_this_package_is_left_uncompiled(files, capsys):
    assert ours_with_bytecode(b"ours", Supply(files | {LIBRARY: b"compiled"})) == b"ours"
    assert "could not compile this package" in capsys.readouterr().out


@pytest.mark.skipif(not shutil.which("node"), reason="no Node on the PATH")
def test_a_runtime_that_node_cannot_run_stays_as_it_is(files, capsys):
    assert with_bytecode(Supply(files)).files == files
    assert "could not run Pyodide" in capsys.readouterr().out


def test_bytecode_joins_the_source_and_readers_are_given_the_new_hashes(book):
    plain = find_python(pyodide_copy.release())
    compiled = Supply({name: (book / supply.FOLDER / name).read_bytes() for name in plain.files})
    manifest = json.loads((book / "lite/araco/python.json").read_bytes())
    live = {entry["name"]: entry for entry in manifest["packages"]}

    def added_to(file, *published):
        before, after = (zipfile.ZipFile(io.BytesIO(s.files[file])) for s in (plain, compiled))
        assert all(after.read(name) == before.read(name) for name in before.namelist())
        assert set(published) == {hashlib.sha256(compiled.files[file]).hexdigest()}
        return set(after.namelist()) - set(before.namelist())

    assert {"typing.pyc", "json/decoder.pyc"} <= added_to(LIBRARY, compiled.runtime[LIBRARY])
    assert manifest["runtime"]["files"] == RUNTIME | {LIBRARY: compiled.runtime[LIBRARY]}
    for name in "numpy", "matplotlib":
        pin = compiled.packages[name]
        added = added_to(pin["file"], pin["sha256"], live[name]["sha256"])
        assert f"{name}/__pycache__/__init__.cpython-314.pyc" in added
    assert with_bytecode(find_python()).files[LIBRARY] == compiled.files[LIBRARY]


def test_a_package_is_packed_the_same_each_time_and_without_compiled_files():
    archive = wheels.pack("psygnal")
    names = zipfile.ZipFile(io.BytesIO(archive)).namelist()
    assert "psygnal/_signal.py" in names and any("LICENSE" in name for name in names)
    assert not [name for name in names if name.endswith((".so", ".pyd", ".pyc"))]
    assert archive == wheels.pack("psygnal")


def test_requirements_are_those_of_a_browser():
    names = wheels.needed_by(["ipython"], supplied=["jedi"])
    assert "traitlets" in names and not {"pexpect", "psutil", "jedi", "parso"} & set(names)


@pytest.mark.slow
def test_the_pins_are_those_of_pyodides_own_lock():
    lock = json.loads(find_python().files[LOCK])["packages"]
    for name, pin in supply.PINS["packages"].items():
        entry = lock[name]
        assert list(pin.values()) == [entry["file_name"], entry["sha256"], entry["imports"]]
        assert set(entry["depends"]) <= supply.PINS["packages"].keys()
