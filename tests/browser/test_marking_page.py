"""The book's marking page, with made-up hand-ins."""

import csv
import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from made_up import BORROWS, chapter, download, first, lay_out, solutions, zipped
from playwright.sync_api import expect
from test_accessibility import serious_faults

from araco_edu.commands.cli import main
from araco_edu.marking.examine import SECONDS

RIGHT = solutions()
MARKUP = "<img src=x onerror=alert(1)>"
LONG = {"timeout": 240_000}


@pytest.fixture
def marking(page, site):
    page.goto(f"{site}marking.html")
    return page.locator("[data-marking]")


def choose(page, label, paths):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=label).click()
    chooser.value.set_files(paths)


def drop(page, *paths):
    """As the system does it, so that a folder arrives as a folder."""
    box = page.locator(".araco-drop").bounding_box()
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    session = page.context.new_cdp_session(page)
    for kind in "dragEnter", "dragOver", "drop":
        where = {"x": box["x"] + 20, "y": box["y"] + 20}
        session.send("Input.dispatchDragEvent", {"type": kind, "data": data, **where})


def saved(page, label):
    status = page.locator("[data-marking]").get_by_role("status")
    expect(status).to_have_attribute("data-tone", "right", **LONG)
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_bytes()


def totals(page):
    rows = csv.DictReader(saved(page, "Download marks.csv").decode("utf-8-sig").splitlines())
    return {row["student"]: int(row["total"]) for row in rows}


def test_the_page_and_the_command_give_the_same_marks(page, marking, tmp_path):
    unruly = {
        "best_of": first("best_of", "while True: print('x')"),
        "make_points": first("make_points", "import os", "os._exit(0)"),
        "spin_wheel": first("spin_wheel", "import builtins", "builtins.abs = lambda x: 0"),
        "update": first("update", "input()"),
        "find_q": RIGHT["find_q"],
    }
    in_numpy = "import numpy as np\nmake_points = lambda a, b, k: np.linspace(a, b, k + 1)"
    files = {
        "zoë_1_2_answers.json": download("Zoë", **RIGHT).decode().encode("utf-16"),
        "lee_LATE_3_4_02_grid-1.ipynb": chapter("02_grid", make_points=in_numpy),
        "lee_3_5_w.zip": zipped({"a.json": download(update=RIGHT["update"].replace("1 - ", ""))}),
        "borrows.json": download(**BORROWS),
        "unruly.json": download(**unruly),
        "markup.json": download(f"={MARKUP}", MARKUP, reopen=MARKUP),
        "damaged.json": download(**RIGHT)[:500],
    }
    handins = lay_out(tmp_path, {"submissions.zip": zipped(files)}) / "submissions.zip"
    choose(page, "Choose a zip or files", handins)
    assert main(["mark", str(handins), "--out", str(tmp_path), "--jobs", "1"]) == 0
    assert saved(page, "Download marks.csv") == (tmp_path / "marks.csv").read_bytes()
    assert [*totals(page).values()] == [0, 0, 0, 1, 1, len(solutions())]
    everything = zipfile.ZipFile(io.BytesIO(saved(page, "Download everything")))
    for name in "feedback/zoë.html", "feedback/borrows.html", "feedback/lee.html":
        assert everything.read(name) == (tmp_path / name).read_bytes()

    assert serious_faults(page, "dark") == []
    marking.get_by_role("link", name=MARKUP).click()
    expect(marking.locator("pre.code")).to_have_text([MARKUP, MARKUP])
    expect(marking.locator("img")).to_have_count(0)
    page.go_back()
    expect(marking.get_by_role("link", name=MARKUP)).to_be_focused()
    page.go_forward()
    page.get_by_role("button", name="Back to the class").click()
    expect(marking.get_by_role("link", name=MARKUP)).to_be_focused()


def test_folders_and_files_can_be_dropped_or_chosen(page, marking, tmp_path):
    one = download(reopen=RIGHT["reopen"])
    folder = lay_out(tmp_path / "class", {"Ada/work/a.json": one, "bo.json": download()})
    lay_out(tmp_path, {"other/bo.json": download(), "bad.zip": zipped({"../a.json": one})})
    (folder / "Cy").mkdir()
    drop(page, tmp_path / "bad.zip")
    expect(marking.get_by_role("status")).to_contain_text("outside its own folder", **LONG)
    drop(page, folder)
    assert totals(page) == {"Ada": 1, "bo": 0, "Cy": 0}
    choose(page, "Choose a folder", folder)
    assert totals(page) == {"Ada": 1, "bo": 0}  # a chooser leaves out empty folders
    drop(page, folder / "bo.json", tmp_path / "other" / "bo.json")
    expect(marking.get_by_role("status")).to_contain_text("Students marked: 2. With notes: 2.")
    expect(marking).to_contain_text("Another hand-in has this name")
    marking.get_by_label("Where each student's work lies").press_sequentially(".")
    page.keyboard.press("Enter")
    expect(marking.get_by_role("status")).to_contain_text("Students marked: 1.")
    marking.get_by_label("Where each student's work lies").clear()

    choose(page, "Choose a folder", folder)
    page.get_by_role("button", name="Stop").click()
    expect(marking.get_by_role("status")).to_have_text("Stopped.")
    expect(page.locator("iframe")).to_have_count(0)


@pytest.fixture
def listener():
    """A server of the test's own, and the paths that it has been asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(204)
            self.send_header("Access-Control-Allow-Origin", "*")
            self.end_headers()

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"127.0.0.1:{server.server_port}", asked
        server.shutdown()


@pytest.mark.ordinary_browser
def test_students_code_reaches_no_server_and_no_storage(page, marking, listener, faults, tmp_path):
    address, asked = listener
    page.evaluate("localStorage.setItem('araco-edu/1/source/update', 'mine')")
    stored = page.evaluate("JSON.stringify(localStorage)")
    ask = "import js", "r = js.XMLHttpRequest.new()", f"r.open('GET', 'http://{address}/a', False)"
    others = (
        "import js",
        f"js.WorkerGlobalScope.prototype.fetch.call(js.self, 'http://{address}/b')",
        f"js.EventSource.new('http://{address}/c')",
        f"js.WebSocket.new('ws://{address}/d')",
    )
    spins = "import itertools, js", "js.console.log('spinning')", "max(itertools.count())"
    answers = {
        "best_of": first("best_of", *others, "raise ValueError('tried ' + 'all')"),
        "make_points": first("make_points", *ask, "r.send()"),
        "update": first("update", "import js", "js.indexedDB.open('JupyterLite Storage')"),
        "find_q": first("find_q", "import js", "raise ValueError(f'origin {js.self.origin}')"),
        "next_box": first("next_box", "bytes(2_000_000_000)"),
        "next_deltas": first("next_deltas", *spins),
        "reopen": RIGHT["reopen"],
    }
    handin = lay_out(tmp_path, {"a.json": download("Ada", **answers)}) / "a.json"
    page.clock.install()
    with page.expect_console_message(lambda line: line.text == "spinning", **LONG):
        choose(page, "Choose a zip", handin)
    page.clock.fast_forward(1000 * SECONDS)
    assert totals(page) == {"Ada": 1}
    marking.get_by_role("link", name="Ada").click()
    refusals = "tried all", "NetworkError", "SecurityError", "origin null"
    for words in *refusals, "much memory", "The clock stopped this":
        expect(marking).to_contain_text(words)
    assert page.evaluate("JSON.stringify(localStorage)") == stored
    page.evaluate("(address) => fetch(`http://${address}/from-the-page`)", address)
    assert asked == ["/from-the-page"]
    faults[:] = [fault for fault in faults if "Content Security Policy" not in fault]
