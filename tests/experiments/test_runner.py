"""The runner loses no run, counts none twice, and mixes no settings."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace

import psutil
import pytest
from distributed import LocalCluster
from filelock import FileLock

from araco_edu.commands.cli import main
from araco_edu.experiments import tables
from araco_edu.experiments.runner import run_study
from araco_edu.experiments.store import Store
from araco_edu.experiments.study import Study

CELLS = [tables.cell(4, f"{name} n=2 ARACO") for name in ("branin", "b2")]
SMALL = Study("small", CELLS, tables.COLUMNS, runs=3)
#: ``python -m araco_edu`` as a terminal starts it. In a background job it would ignore Ctrl-C.
IN_THE_FOREGROUND = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
runpy.run_module("araco_edu", run_name="__main__")
"""


def run(folder, study=SMALL, **options):
    run_study(study, folder, **{"jobs": 1, "progress": False, **options})
    return (folder / f"{study.name}.csv").read_bytes()


@pytest.fixture
def whole(tmp_path_factory):
    return run(tmp_path_factory.mktemp("whole"))


def test_any_number_of_jobs_gives_the_same_file(tmp_path, whole):
    assert run(tmp_path, jobs=2) == whole
    assert whole.startswith(b"format_version,cell,seed,iterations,routes,calls,best,success\n1,")


def test_a_dask_cluster_gives_the_same_file(tmp_path, whole):
    options = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp"}
    with LocalCluster(n_workers=2, processes=False, threads_per_worker=1, **options) as cluster:
        assert run(tmp_path, scheduler=cluster.scheduler_address) == whole


@pytest.mark.parametrize("lost_bytes", [1, 3, 70])
def test_a_half_written_row_is_made_again(tmp_path, whole, lost_bytes):
    (tmp_path / "small.csv").write_bytes(run(tmp_path)[:-lost_bytes])
    assert run(tmp_path) == whole


def test_finished_runs_are_neither_repeated_nor_dropped(tmp_path, whole, monkeypatch):
    run(tmp_path, runs=2)
    seeds, original = [], tables.TableCell.run
    monkeypatch.setattr(tables.TableCell, "run", lambda c, s: (seeds.append(s), original(c, s))[1])
    assert run(tmp_path) == whole == run(tmp_path, runs=1)
    assert seeds == [2, 2]


def test_a_sister_study_lends_its_identical_runs(tmp_path, whole, monkeypatch):
    run(tmp_path)
    monkeypatch.delattr(tables.TableCell, "run")
    assert run(tmp_path, replace(SMALL, name="sister", shares_with=SMALL)) == whole


@pytest.mark.parametrize(
    "cell, says",
    [
        (replace(CELLS[0], cap=7), "max_iterations"),
        (CELLS[0].changed("", k=12), "k was 11 and is 12"),
    ],
)
def test_other_settings_are_refused(tmp_path, cell, says):
    before = run(tmp_path)
    with pytest.raises(ValueError, match=says):
        run(tmp_path, replace(SMALL, cells=[cell]))
    assert (tmp_path / "small.csv").read_bytes() == before


def test_results_from_before_a_setting_existed_still_open(tmp_path, whole):
    run(tmp_path)
    manifest = json.loads((tmp_path / "small.json").read_text())
    for protocol in manifest["cells"].values():
        del protocol["settings"]["e_max"]
    (tmp_path / "small.json").write_text(json.dumps(manifest))
    assert run(tmp_path) == whole


@pytest.mark.parametrize(
    "name, old, new, says",
    [
        ("small.csv", b"\n1,b2", b"\n2,b2", "format version 2"),
        ("small.csv", b"ARACO,1,", b"ARACO,oops,", "line 3 is damaged"),
        ("small.csv", b"ARACO,1,", b"ARACO,0,", "second result"),
        ("small.csv", b",calls,", b",cost,", "It lacks calls"),
        ("small.json", b'"format_version": 1', b'"format_version": 2', "format version 2"),
        ("small.json", b"{", b"", "damaged"),
    ],
)
def test_a_damaged_file_is_named_and_left_alone(tmp_path, name, old, new, says):
    run(tmp_path)
    damaged = (tmp_path / name).read_bytes().replace(old, new)
    (tmp_path / name).write_bytes(damaged)
    with pytest.raises(ValueError, match=says):
        run(tmp_path)
    assert (tmp_path / name).read_bytes() == damaged


def test_a_file_saved_on_windows_opens(tmp_path, whole):
    (tmp_path / "small.csv").write_bytes(b"\xef\xbb\xbf" + run(tmp_path).replace(b"\n", b"\r\n"))
    assert run(tmp_path) == whole


def test_each_run_keeps_the_version_that_made_it(tmp_path, whole):
    def made_with(version):
        return replace(SMALL, cells=CELLS[:1], versions=lambda cell: version)

    run(tmp_path, replace(SMALL, cells=CELLS[:1]), runs=1)
    run(tmp_path, made_with("rival 1"), runs=3)
    table = tmp_path / "small.csv"
    table.write_text("".join(table.read_text().splitlines(keepends=True)[:-1]))  # lose seed 2
    run(tmp_path, made_with("rival 2"), runs=4)
    versions = {seed: names for (_, seed), names in Store(SMALL, tmp_path).versions().items()}
    assert versions == {1: "rival 1", 2: "rival 2", 3: "rival 2"}  # and seed 0's is unknown


def test_a_worker_with_other_software_is_refused(tmp_path):
    answers = iter(["rival 1"])  # this machine is asked first, and the worker after it
    study = replace(SMALL, cells=CELLS[:1], versions=lambda cell: next(answers, "rival 2"))
    with pytest.raises(ValueError, match="a worker has rival 2, but this machine has rival 1"):
        run(tmp_path, study, runs=1)
    assert Store(study, tmp_path).read() == []


def test_a_slow_cell_has_fewer_seeds_unless_runs_are_asked_for(tmp_path):
    study = replace(SMALL, fewer={CELLS[1].key: range(2, 3)})

    def seeds(runs):
        rows = run_study(study, tmp_path, runs=runs, jobs=1, progress=False)
        return [[row["seed"] for row in rows if row["cell"] == cell.key] for cell in CELLS]

    assert seeds(None) == [[0, 1, 2], [2]]
    assert seeds(1) == [[0], [0]]


def test_two_runs_cannot_share_a_file(tmp_path):
    with FileLock(tmp_path / "small.lock"), pytest.raises(ValueError, match="another run"):
        run(tmp_path)


@pytest.mark.parametrize("how", ["kill", "ctrl-c"])
def test_the_command_resumes(tmp_path, capsys, how):
    if how == "ctrl-c" and os.name == "nt":
        pytest.skip("Windows cannot send Ctrl-C to one process")
    words = ["reproduce", "--table", "5", "--runs", "1", "--out", str(tmp_path), "--jobs"]
    store = Store(tables.study("5"), tmp_path)
    process = psutil.Popen(
        [sys.executable, "-c", IN_THE_FOREGROUND, *words, "2"], stderr=subprocess.PIPE, text=True
    )
    while not (store.table.exists() and len(store.read()) > 1):
        assert process.poll() is None
        time.sleep(0.02)
    if how == "kill":
        for each in [process, *process.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):  # a helper may end by itself, once orphaned
                each.kill()
    else:
        process.send_signal(signal.SIGINT)
    _, err = process.communicate(timeout=60)
    saved = store.read()
    assert len(saved) < 16
    assert how == "kill" or (process.returncode == 130 and "are kept" in err)

    assert main([*words, "1"]) == 0
    assert "16 cells" in capsys.readouterr().out
    assert len(store.table.read_text().splitlines()) == 17
    assert all(row in store.read() for row in saved)
