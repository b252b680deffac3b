"""Starts the Chromium or Chrome that is already on this computer, and opens pages in it."""

import os
import shutil
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright

from araco_edu.course.runtime.supply import CDN

NAMES = "chromium", "chromium-browser", "google-chrome", "chrome"
SHELLS = "chromium-headless-shell", "chrome-headless-shell"  # the same engine, with no toolbar
FLAGS = [
    "--no-first-run",
    *(f"--disable-{each}" for each in ("gpu", "quic", "background-networking", "sync")),
    "--disable-component-update",
    "--disable-smooth-scrolling",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # no other host can be reached
]
ONE_PROCESS = ["--process-per-site", "--disable-site-isolation-trials"]
SAVE_DATA = "Object.defineProperty(navigator.connection ?? {}, 'saveData', { value: true })"
AS_CHROME = "window.chrome ??= {}"  # our pages look for it, and a shell has none
STORES = "local_storage,indexeddb,service_workers,cache_storage"


def find(names=NAMES):
    return os.environ.get("ARACO_BROWSER") or next(filter(None, map(shutil.which, names)), None)


def start(playwright):
    return playwright.chromium.launch(executable_path=find(), args=FLAGS)


@contextmanager
def launch():
    with sync_playwright() as playwright, start(playwright) as browser:
        yield browser


def new_context(browser, save_data=True):
    """It asks to save data, unless told not to, so that no page starts a Python it never uses."""
    context = browser.new_context(viewport={"width": 1280, "height": 900}, has_touch=True)
    context.set_default_timeout(120_000)
    if save_data:
        context.add_init_script(SAVE_DATA)
    return context


def start_shared(playwright):
    """A browser in which a window's tabs and frames share one process for each site."""
    program = find(SHELLS + NAMES)
    return playwright.chromium.launch(executable_path=program, args=FLAGS + ONE_PROCESS)


def warm_context(browser, save_data=True):
    """A window of that browser. A tab stays open, so what a page compiles is ready for the next."""
    context = new_context(browser, save_data)
    context.add_init_script(AS_CHROME)
    context.new_page().goto(Path(__file__).with_name("blank.html").as_uri())
    return context


def keep_warm(context, site):
    """Hold the site's process open, and in it the machine code that Pyodide is compiled to."""
    holder = context.new_page()
    holder.goto(f"{site}_static/icon.svg")
    keep = "async (url) => { window.kept = await WebAssembly.compileStreaming(fetch(url)); }"
    holder.evaluate(keep, f"{site}pyodide/pyodide.asm.wasm")


@contextmanager
def visit(context, faults):
    """Adds each outside request to ``faults``. Afterwards, no tab, route or stored work is left."""

    def note(request):
        address = urlsplit(request.url)
        is_outside = address.scheme.startswith("http") and address.hostname != "127.0.0.1"
        # A test may stand in for the CDN. If none does, its name is looked up in vain.
        is_excused = request.url.startswith(CDN) and request.failure != "net::ERR_NAME_NOT_RESOLVED"
        fault = f"outside request: {request.url}"
        if is_outside and not is_excused and fault not in faults:
            faults.append(fault)

    before = list(context.pages)
    context.on("request", note)
    context.on("requestfailed", note)
    try:
        yield
    finally:
        context.remove_listener("request", note)
        context.remove_listener("requestfailed", note)
        origins = {"{}://{}".format(*urlsplit(page.url)) for page in context.pages}
        for page in set(context.pages) - set(before):
            page.close()
        context.unroute_all(behavior="ignoreErrors")
        for holder in before[:1]:
            session = context.new_cdp_session(holder)
            for origin in origins:
                wanted = {"origin": origin, "storageTypes": STORES}
                session.send("Storage.clearDataForOrigin", wanted)
            session.detach()


@contextmanager
def watched_page(context, faults):
    """A page that adds its errors and outside requests to ``faults``, and must end with none."""
    with visit(context, faults):
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        yield page
        assert not faults, faults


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
