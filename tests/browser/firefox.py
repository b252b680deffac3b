"""Starts the Firefox that is already on this computer. Playwright can drive only its own build."""

import os
import shutil
from contextlib import contextmanager

from marionette_driver.marionette import Marionette

NAMES = "firefox-esr", "firefox"
#: Marionette turns off updates and telemetry. With no proxy and no look-up of names, whatever is
#: left cannot reach another host either.
PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0}


def find():
    return os.environ.get("ARACO_FIREFOX") or next(filter(None, map(shutil.which, NAMES)), None)


@contextmanager
def launch(folder):
    """``folder`` gets the profile and the log."""
    firefox = Marionette(
        app="fxdesktop",
        bin=find(),
        port=0,
        headless=True,
        prefs=PREFERENCES,
        workspace=str(folder),
        gecko_log=str(folder / "firefox.log"),
    )
    try:
        firefox.start_session()
        firefox.set_window_rect(width=1280, height=900)
        yield firefox
    finally:
        firefox.cleanup()
