"""What a reader meets around the live notebooks: links, saved work, and downloads that fail."""

import shutil

import chromium
import nbformat
import pytest
from live import PATIENCE, Notebook, new_reader
from playwright.sync_api import expect
from pyodide_copy import Cdn

from araco_edu.course.files import NOTEBOOKS, unpaired
from araco_edu.course.live import notebooks
from araco_edu.course.live.notebooks import install_live
from araco_edu.course.runtime.supply import Supply

pytestmark = pytest.mark.slow

FIRST, ASSEMBLY = "01_problem.ipynb", "08_whole_loop.ipynb"
ANSWER = "def best_of(f, points): return min(points, key=f), min(map(f, points))"
WHOSE = "from araco_edu.exercises import gather\nprint(gather().notes['best_of'])"
UNTIL_IT_ARRIVES = f"""
import asyncio, pathlib
async with asyncio.timeout(120):
    while {ANSWER!r} not in pathlib.Path({FIRST!r}).read_text():
        await asyncio.sleep(0.1)
print("arrived")
"""


def sources(notebook):
    return [cell["source"] for cell in notebook.cells]


def test_links_lead_to_the_book_and_to_other_chapters(reader, site):
    reader.spare_the_kernel()
    notebook = reader.open(FIRST).loaded()
    page = notebook.page
    back = notebook.bar.get_by_role("link", name="The book")
    expect(back).to_have_attribute("href", f"{site}01_problem.html")

    with reader.context.expect_page() as opened:
        page.locator(f".jp-MarkdownOutput a[href^='{site}'][href$='.html']:visible").first.click()
    expect(opened.value.locator("article h1").first).to_be_visible()
    opened.value.close()

    with reader.context.expect_page() as opened:
        page.get_by_role("link", name="the grid").last.click()
    assert sources(Notebook(opened.value).loaded())[0].startswith("# 2.")


def test_from_disk_it_says_how_to_serve_the_book(context, book):
    with context.new_page() as page:  # unwatched, since JupyterLite's own script must fail here
        page.goto(f"{(book / 'lite/notebooks/index.html').as_uri()}?path={FIRST}")
        expect(page.get_by_role("heading")).to_have_text("The live notebooks need a web server")


def test_a_site_without_python_from_a_failed_download_to_a_new_edition(
    context, tmp_path, monkeypatch
):
    folder, chapter = tmp_path / "any name", unpaired(NOTEBOOKS / FIRST)
    nbformat.write(chapter, tmp_path / FIRST)
    monkeypatch.setattr(notebooks, "chapters", lambda: [tmp_path / FIRST])
    install_live(Supply(), folder)
    with chromium.served(folder) as site, new_reader(context, site) as reader:
        cdn = Cdn(context)
        cdn.refused = ("pyodide.asm.wasm",)
        notebook = reader.open(FIRST).loaded()
        alert = notebook.bar.get_by_role("alert")
        expect(alert).to_contain_text("pyodide.asm.wasm did not arrive from cdn.jsdelivr.net")
        notebook.type_over("def best_of", ANSWER)

        cdn.refused, cdn.damaged = (), ("numpy",)
        notebook.press("Try again")
        expect(alert).to_contain_text("numpy-", timeout=PATIENCE)
        assert ANSWER in sources(notebook.loaded())
        expect(notebook.bar).not_to_contain_text("edition")

        chapter.cells.append(nbformat.v4.new_markdown_cell("A new paragraph."))
        nbformat.write(chapter, tmp_path / FIRST)
        shutil.rmtree(folder)
        install_live(Supply(), folder)
        notebook.press("Try again")
        expect(notebook.bar).to_contain_text("newer edition", timeout=PATIENCE)
        assert ANSWER in sources(notebook) and "A new paragraph." not in sources(notebook)

        cdn.damaged = ()
        notebook.press("Keep mine and open the new one")
        expect(notebook.bar).to_contain_text("kept as 01_problem-mine-1.ipynb", timeout=PATIENCE)
        fresh = zip(sources(notebook.ready()), chapter.cells, strict=True)
        [changed] = [source for source, cell in fresh if source != cell.source]
        assert ANSWER in changed and changed.endswith("check_best_of(best_of)")
        assert notebook.python(WHOSE).startswith("yours")

        hidden = "def f():\n    return __import__('scipy').__name__\nprint(f())"
        for cdn.refused, cdn.damaged in ("scipy", ()), ((), "scipy"):
            assert "scipy did not arrive from cdn.jsdelivr.net" in notebook.python(hidden)
        cdn.damaged = ()
        assert notebook.python(hidden) == "scipy"


def test_a_classroom_with_no_internet_and_no_service_worker(reader):
    """A browser allows no service worker on a plain http:// server of the local network."""
    reader.script = "delete Navigator.prototype.serviceWorker"
    assembly = reader.open(ASSEMBLY).ready()
    assert assembly.python("import os, scipy; print(os.path.exists('/drive'))") == "False"
    assert assembly.python(WHOSE).startswith("ours")

    reader.spare_the_kernel()
    reader.open(FIRST).loaded().type_over("def best_of", ANSWER)
    assert assembly.python(UNTIL_IT_ARRIVES) == "arrived"
    assert assembly.python(WHOSE).startswith("yours")
    assert "def best_of" in assembly.python("print(open('answers-in-this-browser.json').read())")
