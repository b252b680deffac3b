"""Starts the Chromium or Chrome that is already on this computer, and opens pages in it."""

import os
import re
import shutil
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import sync_playwright

NAMES = "chromium", "chromium-browser", "google-chrome", "chrome"
FLAGS = "gpu", "quic", "background-networking", "component-update", "sync"
OUTSIDE = re.compile(r"^(https?|wss?)://(?!127\.0\.0\.1[:/])")
SAVE_DATA = "Object.defineProperty(navigator.connection ?? {}, 'saveData', { value: true })"


def find():
    return os.environ.get("ARACO_BROWSER") or next(filter(None, map(shutil.which, NAMES)), None)


@contextmanager
def launch():
    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS)]
        browser = playwright.chromium.launch(executable_path=find(), args=flags)
        yield browser
        browser.close()


def new_context(browser, save_data=True):
    """It asks to save data, unless told not to, so that no page starts a Python it never uses."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True)
    if save_data:
        context.add_init_script(SAVE_DATA)
    return context


@contextmanager
def watched_page(context, faults):
    """A page that adds its errors and outside requests to ``faults``, and must end with none."""

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    context.route(OUTSIDE, refuse)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    yield page
    seen = list(faults)
    page.close()
    context.unroute(OUTSIDE, refuse)
    assert seen == []


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *args):
        pass

    def handle(self):
        with suppress(ConnectionError):  # a page may close in the middle of a download
            super().handle()


@contextmanager
def served(folder):
    """The folder's address. It is served as a subfolder, as on GitHub Pages."""
    handler = partial(QuietHandler, directory=str(folder.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{folder.name}/"
        server.shutdown()
