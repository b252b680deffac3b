"""The book that the slow tests share, and the order in which tests run."""

import gc
import os
import shutil
from pathlib import Path

import pytest
from browser.pyodide_copy import release
from filelock import FileLock

from araco_edu.course.book import MARKER, build_book

os.environ["TQDM_DISABLE"] = "1"  # as when the chapters' outputs were stored


@pytest.hookimpl(tryfirst=True)  # before -m chooses
def pytest_collection_modifyitems(items):
    for item in items:
        if "book" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(tryfirst=True)  # before the workers report their tests
def pytest_collection_finish(session):
    """The browser's tests go last. Until then, one worker can build the book for them."""
    session.items.sort(key=lambda item: item.path.parent.name == "browser")
    gc.freeze()  # or each collection of garbage would search all that the tests import


@pytest.fixture(scope="session")
def pyodide():
    """What ``araco mark`` would have downloaded, already in its cache."""
    if not shutil.which("npm"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("this needs Node.js")
    os.environ["ARACO_CACHE"] = str(release().parent)
    return release()


@pytest.fixture(scope="session")
def book(tmp_path_factory, pyodide):
    """Its folder. It is built once, with --pyodide, unless ARACO_BOOK names such a build."""
    if built := os.environ.get("ARACO_BOOK"):
        return Path(built).resolve()
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "book"
    with FileLock(f"{folder}.lock"):
        if not (folder / MARKER).exists():
            build_book(folder, release())
    return folder
