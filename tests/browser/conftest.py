"""A browser whose pages may not log an error or ask another host for anything."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import chromium
import pytest
from filelock import FileLock
from playwright.sync_api import expect

from araco_edu.course.book import MARKER, build_book

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")  # not the session: its event loop would upset nbval's
def browser():
    if not chromium.find():
        if os.environ.get("CI"):
            pytest.fail("CI needs Chromium")
        pytest.skip("no Chromium on the PATH or in ARACO_BROWSER")
    with chromium.launch() as browser:
        yield browser


@pytest.fixture(scope="module")
def context(browser):
    """Each test gets a tab of one window, because Chromium takes seconds to open a window."""
    with chromium.new_context(browser) as context:
        context.new_page()  # holds the window open between tests
        yield context


@pytest.fixture
def faults():
    """What the page has done wrong so far."""
    return []


@pytest.fixture
def page(context, faults):
    with chromium.watched_page(context, faults) as page:
        yield page


@pytest.fixture(scope="module")
def book(browser, tmp_path_factory):
    """The built book's folder. Parallel workers share one build."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "book"
    with FileLock(f"{folder}.lock"):
        if not (folder / MARKER).exists():
            build_book(folder)
    return folder


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass


@pytest.fixture(scope="module")
def site(book):
    """The book's address. It is served from a subfolder, as on GitHub Pages."""
    handler = partial(QuietHandler, directory=str(book.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{book.name}/"
        server.shutdown()
