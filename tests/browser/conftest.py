"""A browser whose pages may not log an error or ask another host for anything."""

import os
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import chromium
import pytest
from filelock import FileLock
from playwright.sync_api import expect

from araco_edu.course.book import MARKER, build_book

OUTSIDE = re.compile(r"^(https?|wss?)://(?!127\.0\.0\.1[:/])")
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")  # not the session: its event loop would upset nbval's
def browser():
    if not chromium.find():
        if os.environ.get("CI"):
            pytest.fail("CI needs Chromium")
        pytest.skip("no Chromium on the PATH or in ARACO_BROWSER")
    with chromium.launch() as browser:
        yield browser


@pytest.fixture
def faults():
    """What the page has done wrong so far."""
    return []


@pytest.fixture
def page(browser, faults):
    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True)
    context.route(OUTSIDE, refuse)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    yield page
    seen = list(faults)
    context.close()
    assert seen == []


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
