"""A browser whose pages may not log an error or ask another host for anything."""

import os

import chromium
import pytest
from live import new_reader
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")  # its event loop would upset nbval's, so these tests run last
def playwright():
    if not chromium.find():
        if os.environ.get("CI"):
            pytest.fail("CI needs Chromium")
        pytest.skip("no Chromium on the PATH or in ARACO_BROWSER")
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def warm(playwright):
    with chromium.start_shared(playwright) as browser:
        yield chromium.warm_context(browser)


@pytest.fixture(scope="module")
def browser(playwright):
    """As a reader starts it, with a process for each tab and each sandboxed frame."""
    with chromium.start(playwright) as browser:
        yield browser


@pytest.fixture
def context(request):
    """The warm window, unless the test is marked ``ordinary_browser``."""
    if request.node.get_closest_marker("ordinary_browser"):
        with chromium.new_context(request.getfixturevalue("browser")) as context:
            yield context
    else:
        yield request.getfixturevalue("warm")


@pytest.fixture
def faults():
    """What the page has done wrong so far."""
    return []


@pytest.fixture
def page(context, faults):
    with chromium.watched_page(context, faults) as page:
        yield page


@pytest.fixture
def reader(context, site):
    with new_reader(context, site) as reader:
        yield reader


@pytest.fixture(scope="session")
def site(warm, book):
    with chromium.served(book) as address:
        chromium.keep_warm(warm, address)
        yield address
