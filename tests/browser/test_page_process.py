"""Python runs in a process of its own, or in the page's where the host forbids that."""

import json

import pytest
from panels import PATIENCE, Investigation
from playwright.sync_api import expect
from reader import Exercise

FRAME = "iframe[title=Python]"
NO_BLOBS = "default-src 'self' data: 'unsafe-inline' 'unsafe-eval'"

pytestmark = pytest.mark.ordinary_browser


def frames_and_processes(browser, page):
    browser.start_tracing(page=page, categories=["disabled-by-default-devtools.timeline"])
    events = json.loads(browser.stop_tracing())["traceEvents"]
    start = next(event for event in events if event["name"] == "TracingStartedInBrowser")
    return [(frame["url"], frame["processId"]) for frame in start["args"]["data"]["frames"]]


def test_python_shares_no_process_and_stop_leaves_nothing_behind(browser, page, site):
    page.goto(f"{site}terms.html")
    exercise = Exercise.visit(page, site, "reopen")
    endless = "import itertools\ndef reopen(*given):\n    return sum(itertools.repeat(0))"
    expect(exercise.run(endless)).to_have_text("Running…")
    page.locator("article iframe").first.scroll_into_view_if_needed()
    expect(page.frame_locator("article iframe").first.locator("button").first).to_be_visible()

    frames = frames_and_processes(browser, page)
    [pythons] = [process for url, process in frames if url.startswith("blob:")]
    others = [process for url, process in frames if not url.startswith("blob:")]
    assert len(others) > 1 and pythons not in others, "neither the page's nor a player's"

    python, courier = page.workers
    with python.expect_event("close"), courier.expect_event("close"):
        exercise.panel.get_by_role("button", name="Stop").press("Enter")
    expect(page.locator(FRAME)).to_have_count(0)
    page.go_back()
    expect(page).to_have_url(f"{site}terms.html")


def test_an_import_waits_and_can_try_again_and_ours_come_compiled(page, site, context, faults):
    page.goto(f"{site}03_ants.html")
    investigation = Investigation(page)
    source = "print('before')\nimport pyparsing\nprint(pyparsing.__name__)"
    with context.route("**/pyparsing-*", lambda route: route.abort()):
        expect(investigation.paste_and_run(source)).to_contain_text("pyparsing did not arrive")
    faults.clear()  # the browser logs the failure
    investigation.press("Try again")
    expect(investigation.sheet).to_have_text("before\npyparsing", timeout=PATIENCE)

    # Pyodide writes no bytecode, so any that it finds came from the build.
    investigation.paste_and_run("import os\nprint(os.path.exists(textbook.__spec__.cached))")
    expect(investigation.sheet).to_have_text("True", timeout=PATIENCE)
    expect(page.locator(FRAME)).to_have_count(1)


def test_python_still_runs_on_a_host_that_forbids_the_frame(page, site, faults):
    def with_policy(route):
        response = route.fetch()
        headers = response.headers | {"content-security-policy": NO_BLOBS}
        route.fulfill(response=response, headers=headers)

    page.route("**/*.html", with_policy)
    expect(Exercise.visit(page, site, "find_q").solve()).to_have_attribute("data-tone", "right")
    expect(page.locator(FRAME)).to_have_count(0)
    faults[:] = [fault for fault in faults if "Content Security Policy" not in fault]
