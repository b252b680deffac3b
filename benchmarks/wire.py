"""Counts the bytes that `araco serve` sends to one reader of chapter 2, headers and all.

python -m benchmarks.wire araco-book [--files]
"""

import re
import socket
import socketserver
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from contextlib import contextmanager, suppress

import chromium
from panels import PATIENCE, Experiment, finished
from playwright.sync_api import sync_playwright
from reader import Exercise

TARGETS = {
    "To show it": 2,
    "To check an answer and redraw too": 30,
    "All that on the next visit": 0.2,
}


@contextmanager
def counted(port):
    """An address that leads to the port, and the bytes that came back for each path."""
    sent = Counter()

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            server, path = socket.create_connection(("127.0.0.1", port)), [""]

            def ask():
                with suppress(OSError):
                    while request := self.request.recv(65536):
                        path[0] = re.match(rb"\w+ ([^ ?]*)|", request)[1] or path[0]
                        server.sendall(request)

            threading.Thread(target=ask, daemon=True).start()
            with server, suppress(OSError):
                while reply := server.recv(65536):
                    sent[path[0]] += len(reply)
                    self.request.sendall(reply)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{relay.server_address[1]}/", sent
        relay.shutdown()


def megabytes(site, sent):
    """A browser with a cache on disk, as a reader's has. It is closed between the visits."""
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as profile:
        for is_first in True, False:
            sent.clear()
            start = playwright.chromium.launch_persistent_context
            with start(profile, executable_path=chromium.find()) as context:
                context.add_init_script(chromium.SAVE_DATA)  # so that Python waits to be asked
                page = context.new_page()
                page.set_default_timeout(PATIENCE)
                page.goto(f"{site}02_grid.html", wait_until="networkidle")
                if is_first:
                    yield sent.total() / 1e6
                Exercise(page, "make_points").press("Run")
                finished(Exercise(page, "make_points").panel)
                [experiment] = Experiment.all_on(page)
                experiment.panel.get_by_role("slider").first.press("ArrowUp")
                assert finished(experiment.panel).get_attribute("data-tone") == "plain"
            yield sent.total() / 1e6


def main(book, *flags):
    command, missed = [sys.executable, "-m", "araco_edu", "serve", book], False
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            port = next(filter(None, (re.search(rb":(\d+)/", line) for line in server.stdout)))[1]
            with counted(int(port)) as (site, sent):
                for (what, target), size in zip(
                    TARGETS.items(), megabytes(site, sent), strict=True
                ):
                    print(f"{size:7.3f} MB  {what} (target {target})")
                    for path, count in sent.most_common(20 * ("--files" in flags)):
                        print(f"{count:20,} {path.decode()}")
                    missed |= size > target
        finally:
            server.kill()
    return missed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[1:] else __doc__)
