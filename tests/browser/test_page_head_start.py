"""Python starts while the reader reads, but only from the book's own site."""

import json
import re

import chromium
import pytest
from panels import WATCH_WORKERS
from playwright.sync_api import expect
from reader import Exercise

from araco_edu.course.runtime.supply import CDN, FOLDER


@pytest.fixture(scope="module")
def context(warm):
    with chromium.warm_context(warm.browser, save_data=False) as context:
        yield context


@pytest.fixture
def read(page, site, book):
    """Open chapter 2 of a book whose Python and packages are in these folders, and wait a while."""

    def read(python, packages):
        first, rest = (book / "_static/page.js").read_text(encoding="utf-8").split("\n", 1)
        told = json.loads(re.search(r"\{.*\}", first)[0]) | {"python": python}
        for name in "numpy", "matplotlib":
            told[name] = [packages + address.rpartition("/")[2] for address in told[name]]
        script = f"globalThis.ARACO_SITE = {json.dumps(told)};\n{rest}"
        kind = "text/javascript; charset=utf-8"
        page.route("**/_static/page.js*", lambda r: r.fulfill(body=script, content_type=kind))
        page.add_init_script(WATCH_WORKERS)
        page.clock.install()
        page.goto(f"{site}02_grid.html")
        page.clock.fast_forward(10_000)

    return read


def scroll_to_the_experiment(page):
    page.locator("[data-experiment]").scroll_into_view_if_needed()
    expect(page.locator("[data-experiment]")).to_be_in_viewport()
    page.clock.fast_forward(10_000)


def test_python_is_ready_for_the_first_check_and_the_cdn_is_left_alone(page, read):
    read(FOLDER, CDN)
    page.wait_for_function("started >= 1", timeout=120_000)
    expect(Exercise(page, "make_points").solve()).to_have_attribute("data-tone", "right")
    starts = page.evaluate("sent.filter((each) => each.code?.endsWith('checkers.zip')).length")
    assert starts == 1, "the check used the Python that was waiting"

    scroll_to_the_experiment(page)
    page.wait_for_function("started === 2", timeout=120_000)
    page.clock.fast_forward(10_000)
    assert page.evaluate("sent.flatMap((each) => each.files ?? [])") == []
    assert "prepare" not in page.evaluate("sent.map((each) => each.job)")


def test_a_slow_start_is_not_taken_for_a_stalled_download(page, read):
    page.add_init_script(chromium.SAVE_DATA)
    read(FOLDER, CDN)
    exercise = Exercise(page, "make_points")
    exercise.press("Run")
    expect(exercise.status).to_have_text("Starting Python…")
    page.clock.fast_forward(60_000)
    expect(exercise.status).to_contain_text("Not solved yet")


def test_the_sites_own_packages_are_fetched_as_an_experiment_comes_near(page, context, read):
    with context.route("**/*.whl", lambda route: None):  # only the asking matters
        read(FOLDER, FOLDER)
        scroll_to_the_experiment(page)
        asked = "sent.some((each) => each.files?.some((file) => file.includes('/matplotlib-')))"
        page.wait_for_function(asked, timeout=120_000)


@pytest.mark.parametrize("reason", ["Python is on the CDN", "the browser saves data"])
def test_nothing_starts_unasked(page, read, reason):
    if "data" in reason:
        page.add_init_script(chromium.SAVE_DATA)
    read(*[CDN if "CDN" in reason else FOLDER] * 2)
    scroll_to_the_experiment(page)
    assert page.evaluate("sent") == []
