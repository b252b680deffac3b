"""A student with an old chapter starts ``araco lab``: the new edition and its links work."""

import sys

import chromium
import nbformat
import pytest
from lab_server import lab_server
from playwright.sync_api import expect

from araco_edu.course.handout import hand_out

pytestmark = pytest.mark.slow
SLOWLY = 60_000  # milliseconds, for a busy machine


def test_the_new_edition_opens_links_to_the_reference_and_survives_a_save(context, tmp_path):
    folder = tmp_path / "course"
    folder.mkdir()
    old, new = folder / "00_tour.ipynb", folder / "00_tour-new.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("mine = 1")]), old)
    mine = old.read_bytes()
    araco, expose = [sys.executable, "-m", "araco_edu"], "--LabApp.expose_app_in_browser=True"

    with (
        lab_server(araco, folder, tmp_path, expose) as lab,
        chromium.watched_page(context, []) as page,
    ):
        page.goto(f"{lab['url']}?token={lab['token']}")
        expect(page.locator(".jp-Notebook h1")).to_be_visible(timeout=SLOWLY)
        assert page.evaluate("jupyterapp.shell.currentWidget.title.label") == new.name
        page.evaluate("""async () => {
            const { context, content } = jupyterapp.shell.currentWidget;
            await context.sessionContext.ready;
            const { sharedModel } = content.model.cells.get(0);
            sharedModel.setSource("My note on [the functions](reference/gallery.md).");
            content.widgets[0].rendered = false;
            content.widgets[0].rendered = true;
            await context.save();
        }""")
        page.locator(".jp-Notebook a[href*='/files/']", has_text="the functions").first.click()
        gallery = page.locator(".jp-MarkdownViewer")
        expect(gallery.locator("h1")).to_contain_text("The functions", timeout=SLOWLY)
        page.wait_for_function("document.querySelector('.jp-MarkdownViewer img')?.naturalWidth")
        gallery.get_by_role("link", name="Where our copy").click()
        expect(gallery.locator("h1", has_text="The paper says")).to_be_visible(timeout=SLOWLY)

    assert "00_tour.ipynb" in (tmp_path / "lab.log").read_text(errors="replace")
    assert old.read_bytes() == mine and b"My note" in new.read_bytes()
    assert hand_out(folder).startswith("Wrote 0 notebooks")
