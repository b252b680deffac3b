"""Finds and starts the Chromium or Chrome that is already on this computer."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

NAMES = "chromium", "chromium-browser", "google-chrome", "chrome"
FLAGS = "gpu", "quic", "background-networking", "component-update", "sync"


def find():
    return os.environ.get("ARACO_BROWSER") or next(filter(None, map(shutil.which, NAMES)), None)


@contextmanager
def launch():
    with sync_playwright() as playwright:
        flags = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS)]
        browser = playwright.chromium.launch(executable_path=find(), args=flags)
        yield browser
        browser.close()
