"""What a hand-in can reach under `araco mark`. The files and the server are the test's own."""

import socket
import sys

import psutil
import pytest
from browser.chromium import served
from made_up import download, first, lay_out, solutions
from test_marking import passed, read_marks, words_on

from araco_edu.commands.cli import main
from araco_edu.course.page.marking import sandbox
from araco_edu.course.runtime import kept, supply
from araco_edu.marking import examine
from araco_edu.marking import sandbox as running
from araco_edu.marking.gradebook import HandIns

SECRET = "only the lecturer knows " + "this"
#: The attempts are made in a new worker, which has all of Deno's names. It reports as a verdict.
IN_A_WORKER = """
const attempts = { %s }, said = {};
for (const [name, attempt] of Object.entries(attempts)) {
  try { said[name] = "GOT " + JSON.stringify(await attempt()); } catch { said[name] = "refused"; }
}
const entry = JSON.stringify({ passed: false, message: JSON.stringify(said) });
setTimeout(() => console.log(JSON.stringify({ entry }) + "\\n{}"), 300);
"""
START_IT = """import js
def make():
    start = 'new Worker(URL.createObjectURL(new Blob([s], { type })), { type: "module" })'
    js.eval("(s, type) => " + start)(%r, "text/javascript")
    js.eval("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)")
reopen = make()
"""


@pytest.fixture(scope="module")
def closed(pyodide):
    with sandbox() as made:
        yield made


def verdicts_on(closed, folder, **answers):
    jobs = HandIns(lay_out(folder / "in", {"ada.json": download(**answers)})).jobs()
    [log] = closed.examine_all(jobs, 1, lambda: None)
    return {name: verdict for (name, *_), verdict in examine.verdicts(log).items()}


def test_python_reads_and_writes_nothing_of_the_lecturers(pyodide, tmp_path, monkeypatch):
    monkeypatch.setenv("TOKEN", SECRET)
    (private := tmp_path / "private.txt").write_text(SECRET)
    answers = {
        "best_of": first("best_of", f"raise ValueError(open({str(private)!r}).read())"),
        "update": first("update", "import sqlite3", f"sqlite3.connect({f'{tmp_path}/new.db'!r})"),
        "find_q": first("find_q", "import os", "raise ValueError(os.environ.get('TOKEN'))"),
        "next_box": first("next_box", "import js", "js.localStorage.setItem('a', 'b')"),
        "reopen": solutions()["reopen"],
    }
    place = lay_out(tmp_path / "in", {"ada.json": download(**answers)})
    assert (
        main(["mark", str(place), "--out", str(tmp_path / "out"), "--pyodide", str(pyodide)]) == 0
    )
    page = words_on(tmp_path / "out" / "feedback" / "ada.html")
    assert "FileNotFoundError" in page and SECRET not in page and not (tmp_path / "new.db").exists()
    assert passed(read_marks(tmp_path / "out")["ada"]) == {"reopen"}


def test_javascript_reaches_no_file_program_server_module_or_storage(closed, tmp_path):
    (private := tmp_path / "private.json").write_text(f'"{SECRET}"')
    with socket.create_server(("127.0.0.1", 0)) as server:
        address, path = f"127.0.0.1:{server.getsockname()[1]}", private.as_posix()
        attempts = {
            "nothing": "1 + 1",
            "read": f'Deno.readTextFile("{path}")',
            "supplies": 'Deno.readFile("code.zip")',
            "write": f'Deno.writeTextFile("{path}", "")',
            "node": f'(await import("node:fs")).readFileSync("{path}")',
            "import": f'import("{private.as_uri()}", {{ with: {{ type: "json" }} }})',
            "remote": f'import("http://{address}/a.js")',
            "fetch": f'fetch("http://{address}/")',
            "run": 'new Deno.Command(Deno.execPath(), { args: ["-V"] }).output()',
            "settings": "Deno.env.toObject()",
            "storage": 'localStorage.setItem("a", "b")',
            "cache": f'(await caches.open("a")).put("http://{address}/", new Response("b"))',
            "database": "Deno.openKv()",
        }
        listed = ", ".join(f'"{name}": async () => {code}' for name, code in attempts.items())
        said = verdicts_on(closed, tmp_path, reopen=START_IT % (IN_A_WORKER % listed))["reopen"]
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert [said.message.count(each) for each in ("GOT", "refused")] == [1, len(attempts) - 1], said
    assert private.read_text() == f'"{SECRET}"'


def test_a_loop_that_python_cannot_interrupt_costs_one_answer(closed, tmp_path, monkeypatch):
    """The clock stands still, except while that answer is stuck."""
    now, signs, entries = [0], [], running.entries
    lines = "import js, itertools", "js.console.log('STUCK')", "max(itertools.count())"

    def hear(lines):
        if len(signs) == 2 and not lines:  # its code has been told, has run, and is silent
            now[0] = 50
        signs.extend(line for line in lines if isinstance(line, bytes) and b"STUCK" in line)
        return entries(lines)

    monkeypatch.setattr(running, "entries", hear)
    monkeypatch.setattr(running, "monotonic", lambda: now[0])
    answers = {"best_of": first("best_of", *lines), "update": solutions()["update"]}
    found = verdicts_on(closed, tmp_path, **answers)
    assert found["update"].passed and "stopped by the clock" in found["best_of"].note
    assert not [each for each in psutil.Process().children() if "deno" in each.name()]


def test_memory_outside_python_is_limited_too(closed, tmp_path, monkeypatch):
    monkeypatch.setattr(running, "MOST_MEMORY", 700_000_000)
    fill = (
        "js.eval('const all = []; while (all.push(new Uint8Array(1e7).fill(1)) < 150); for (;;);')"
    )
    found = verdicts_on(closed, tmp_path, best_of=first("best_of", "import js", fill))
    assert found["best_of"].mistake == "too much memory"


def test_with_no_sandbox_it_says_how_to_get_one_and_marks_nothing(tmp_path, monkeypatch, capsys):
    words = ["mark", str(lay_out(tmp_path / "in", {"a.json": download()})), "--out", str(tmp_path)]
    with socket.socket() as unused, monkeypatch.context() as patch:
        unused.bind(("127.0.0.1", 0))
        patch.setattr(supply, "CDN", f"http://127.0.0.1:{unused.getsockname()[1]}/")
        patch.setattr(supply.shutil, "which", lambda name: None)
        patch.setenv("ARACO_CACHE", str(tmp_path / "cache"))
        assert main(words) == 2 and "--pyodide DIR" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "deno", None)
    assert main(words) == 2 and "araco-edu[mark]" in capsys.readouterr().err
    assert not (tmp_path / "marks.csv").exists()


def test_a_file_is_downloaded_once_and_only_if_its_hash_is_right(pyodide, tmp_path, monkeypatch):
    name = next(each for each in supply.PACKAGES if each.startswith("six"))
    genuine = (pyodide / name).read_bytes()
    monkeypatch.setenv("ARACO_CACHE", str(tmp_path / "cache"))
    with served(host := lay_out(tmp_path / "host", {name: genuine + b"!"})) as address:
        monkeypatch.setattr(supply, "CDN", address)
        with pytest.raises(ValueError, match="arrived damaged"):
            kept.fetch(name)
        lay_out(host, {name: genuine})
        assert kept.fetch(name) == genuine
    assert kept.fetch(name) == genuine
