"""Writing and running code in the book's pages."""

import json
import re
import subprocess
import sys

import pytest
from lent_python import tab_with_one_python
from playwright.sync_api import expect
from reader import SOLUTIONS, Exercise

from araco_edu.course.runtime.supply import CDN
from araco_edu.exercises.tasks import PARTS

MARKUP = "<img src=x onerror=window.ran=1>"


def load_answers(page, sources):
    exercises = {name: {"source": source, "passed": True} for name, source in sources.items()}
    data = {"format": "araco-answers", "format_version": 1, "exercises": exercises}
    file = {"name": "a.json", "mimeType": "application/json", "buffer": json.dumps(data).encode()}
    page.locator("#araco-progress [type=file]").set_input_files(file)
    expect(page.locator("#araco-progress")).to_contain_text(f"Loaded {len(sources)}")


def solve_and_search(page, names):
    for name in names:
        exercise = Exercise(page, name)
        exercise.press("Run")
        expect(exercise.status).to_contain_text("Not solved yet")
        expect(exercise.panel).not_to_contain_text("Finished")
        expect(exercise.solve()).to_have_attribute("data-tone", "right")
        expect(exercise.panel).to_contain_text("✓ Finished")
    for panel in page.locator("[data-in-search]").all():  # with no further click
        expect(panel).to_contain_text(re.compile("the very same steps as ours|your scout +f ="))
    expect(page.locator(".bd-docs-nav a.current")).to_contain_text("finished")


def test_every_exercise_can_be_solved_and_searched_with(page, site, faults):
    solved = 0
    with tab_with_one_python(page, site, faults) as tab:
        for address in sorted({address for address, _ in SOLUTIONS.values()}):
            print(address)
            tab.goto(site + address)
            names = [name for name in SOLUTIONS if SOLUTIONS[name][0] == address]
            solve_and_search(tab, names)
            solved += len(names)
            expect(tab.locator("#araco-progress")).to_contain_text(f"{solved} of {len(SOLUTIONS)}")

        # No check had to wait for an import: the worker's own module is still the newest.
        exercise = Exercise(tab, names[0])
        exercise.run(f"{SOLUTIONS[names[0]][1]}\nimport sys\nprint(list(sys.modules)[-1])")
        expect(exercise.panel.locator(".araco-trial pre")).to_have_text("jobs")


def test_python_loads_only_for_run_and_survives_whatever_is_typed(page, site):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    exercise = Exercise.visit(page, site, "spin_wheel")
    exercise.editor.fill("def spin_wheel(tau, u):\n    return 0 +")
    assert not page.workers and not [url for url in asked if "pyodide" in url]

    exercise.editor.press("Shift+Enter")
    expect(exercise.panel.get_by_role("progressbar")).to_be_visible()
    expect(exercise.status).to_contain_text("line 2", ignore_case=True)
    expect(exercise.panel.locator(".araco-faulty")).to_have_text("return 0 +")
    expect(exercise.panel.get_by_role("progressbar")).to_be_hidden()

    exercise.run(f"def spin_wheel(tau, u):\n    print('{MARKUP}')\n    raise KeyError('{MARKUP}')")
    expect(exercise.status.locator("pre")).to_contain_text(MARKUP)
    expect(exercise.status.locator("p").first).to_contain_text(MARKUP)
    assert exercise.panel.locator("img[src=x]").count() == 0

    for source, words in {
        "raise SystemExit": "Not",
        "import numpy\ndef spin_wheel(tau, u):\n    return numpy": "standard library",
        "def spin_wheel(tau, u):\n    return spin_wheel(tau, u)": "Not",
        "def spin_wheel(tau, u):\n    return input()": "Not",
        "def spin_wheel(tau, u):\n    while True:\n        print('again')": "end",
    }.items():
        expect(exercise.run(source)).to_have_attribute("data-tone", "wrong")
        expect(exercise.status).to_contain_text(words)
    expect(exercise.solve()).to_have_attribute("data-tone", "right")


@pytest.mark.ordinary_browser
def test_an_endless_loop_is_stopped_by_hand_or_by_the_clock(page, site):
    page.clock.install()
    exercise = Exercise.visit(page, site, "find_q")
    # Inside C, where no checker can step in.
    endless = "import itertools\ndef find_q(cost):\n    return sum(itertools.repeat(0))"
    expect(exercise.run(endless)).to_have_text("Running…")
    exercise.editor.fill("# the page still answers")
    exercise.press("Stop")
    expect(exercise.status).to_have_text("Stopped.")

    expect(exercise.run(endless)).to_have_text("Running…")
    page.clock.fast_forward(60_000)
    expect(exercise.status).to_contain_text("a loop that never ends")
    expect(exercise.solve()).to_have_attribute("data-tone", "right")


def test_a_failed_download_can_be_tried_again(page, site, context, faults):
    exercise = Exercise.visit(page, site, "find_q")
    exercise.editor.fill(SOLUTIONS["find_q"][1])
    button = "Run"
    for name, failure in {
        "worker.js": lambda route: route.abort(),
        "pyodide.mjs": lambda route: route.abort(),
        "checkers.zip": lambda route: route.fulfill(status=404),
        "pyodide.asm.wasm": lambda route: route.fulfill(body="<p>Sign in to this network"),
    }.items():
        with context.route(f"**/{name}", failure):
            exercise.press(button)
            expect(exercise.status).to_contain_text("Python did not load")
        button = "Try again"
    faults.clear()  # the browser logs each failure
    exercise.press(button)
    expect(exercise.status).to_have_attribute("data-tone", "right")


def test_python_can_come_from_the_cdn(page, site, book, context):
    """As in a book that was built without npm. The site's own copy stands in for the CDN."""

    def cdn(route):
        path = book / "pyodide" / route.request.url.removeprefix(CDN)
        served.append(path.name)
        route.fulfill(path=path, headers={"Access-Control-Allow-Origin": "*"})

    served = []
    exercise = Exercise.visit(page, site, "find_q")
    page.evaluate("(cdn) => (ARACO_SITE.python = cdn)", CDN)
    with context.route(f"{CDN}*", cdn):
        expect(exercise.solve()).to_have_attribute("data-tone", "right")
    assert "pyodide.asm.wasm" in served


def test_a_run_plays_the_readers_function_right_or_wrong(page, site):
    exercise = Exercise.visit(page, site, "next_box")
    panel = page.locator("[data-in-search]")
    exercise.run("def next_box(low, high, *rest)\n    return low, high")
    expect(panel).to_contain_text("Python cannot run your next_box yet")

    exercise.run("def next_box(low, high, *rest):\n    return low - 3, high - 3")
    expect(panel).to_contain_text("The two colonies part in iteration 2")
    exercise.panel.get_by_role("link", name="Watch it").click()
    expect(panel).to_contain_text("Your box has run off the map, left and down")


def test_the_readers_functions_drive_the_player_and_leave_as_one_file(page, site, tmp_path):
    page.goto(f"{site}08_whole_loop.html")
    sources = {name: SOLUTIONS[name][1] for name in PARTS}
    load_answers(page, sources | {"next_box": "def next_box(low, high, *rest):\n    return 2, 3"})
    assert not page.workers, "loading answers runs nothing"
    panel = page.locator("[data-colony]")
    status, play = panel.locator(".araco-finale-words"), panel.get_by_role("button", name="Play my")

    def last_frame():
        panel.get_by_role("slider").first.press("End")
        return panel.locator(".araco-player").inner_text()

    play.click()
    expect(status).to_contain_text("7 of the 8 parts")
    stuck = last_frame()

    load_answers(page, {"find_q": f"def find_q(cost):\n    raise ValueError('{MARKUP}')"})
    play.click()
    expect(panel.locator(".araco-error")).to_contain_text(MARKUP)
    assert panel.locator("img").count() == 0

    load_answers(page, sources | {"reopen": f"# my own words\n{sources['reopen']}  # and mine"})
    play.click()
    expect(status).to_contain_text("8 of the 8 parts")
    assert last_frame() != stuck

    load_answers(page, {"my_araco": SOLUTIONS["my_araco"][1]})
    panel.locator("[name=landscape]").select_option("ackley")
    expect(status).to_contain_text("The loop is your my_araco")
    expect(status).to_contain_text("within a millionth")
    before = last_frame()
    panel.locator(".araco-handle").drag_to(panel.locator(".araco-map svg").first, force=True)
    expect(status).to_contain_text("within a millionth")
    assert last_frame() != before

    with page.expect_download() as download:
        panel.get_by_role("button", name="Download my_colony.py").click()
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    assert "# and mine" in file.read_text(encoding="utf-8")
    ran = subprocess.run([sys.executable, "-I", "-S", file], capture_output=True, text=True)
    assert ran.returncode == 0 and ran.stdout, ran.stderr


def test_the_editor_indents_undoes_and_lets_the_keyboard_go(page, site):
    exercise = Exercise.visit(page, site, "find_q")
    run, stub = exercise.panel.get_by_role("button", name="Run"), exercise.text()
    run.press("Shift+Tab")
    expect(exercise.editor).to_be_focused()
    page.keyboard.press("Tab")
    expect(run).to_be_focused()
    assert exercise.text() == stub, "tabbing through changes nothing"

    exercise.editor.fill("")
    page.keyboard.type("def f():\nif 1:\nreturn “a”")
    assert exercise.text() == 'def f():\n    if 1:\n        return "a"'
    expect(exercise.panel.locator(".tok-keyword").first).to_have_text("def")
    page.keyboard.press("Shift+Tab")
    assert exercise.text().endswith('1:\n    return "a"')
    exercise.press("Indent")
    mine = exercise.text()
    assert mine.endswith('1:\n        return "a"')
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(run).to_be_focused()

    exercise.press("Reset")
    assert exercise.text() == stub
    exercise.press("Undo")
    assert exercise.text() == mine


def test_from_disk_the_editor_works_and_the_buttons_explain(page, book):
    exercise = Exercise.visit(page, f"{book.as_uri()}/", "find_q")
    expect(exercise.solve()).to_contain_text("araco serve .")
    page.get_by_role("link", name="Open as a live notebook").first.click()
    expect(page.locator(".araco-from-disk").first).to_contain_text("araco serve .")


def test_a_link_neither_runs_nor_fills_in_code(page, site):
    exercise = Exercise.visit(page, site, "find_q")
    stub = exercise.text()
    page.goto(f"{page.url}?find_q=print(1)&code=print(1)&run=1#exercise-find_q")
    expect(exercise.panel).to_be_in_viewport()
    assert exercise.text() == stub and not page.workers


@pytest.mark.parametrize(
    "refusal",
    [
        "Object.defineProperty(window, 'localStorage', {configurable: true, get() { throw 1; }})",
        """const setItem = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, text) {
          if (key.startsWith("araco")) throw new DOMException("full", "QuotaExceededError");
          setItem.call(this, key, text);
        }""",
    ],
    ids=["blocked", "full"],
)
def test_the_page_works_when_storage_is_refused(page, site, refusal):
    page.add_init_script(f"if (top === self) {{ {refusal} }}")
    exercise = Exercise.visit(page, site, "find_q")
    expect(exercise.solve()).to_have_attribute("data-tone", "right")
    expect(exercise.panel).to_contain_text("Finished")
    expect(exercise.panel).to_contain_text("not saving your answers")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download answers").click()
    saved = json.loads(download.value.path().read_text(encoding="utf-8"))
    assert saved["exercises"] == {"find_q": {"source": SOLUTIONS["find_q"][1], "passed": True}}
