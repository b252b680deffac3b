"""One set of answers, between a chapter's page and its live notebook."""

import json
from pathlib import Path

from live import CELLS, PANEL, PATIENCE
from playwright.sync_api import expect
from reader import SOLUTIONS, Exercise

STORED = Path(__file__).parents[1] / "promises" / "stored"
GRID = "02_grid.ipynb"
RIGHT = "def make_points(low, high, k): return [low + j * (high - low) / k for j in range(k + 1)]"


def until_a_cell_has(notebook, text):
    look = f"text => {CELLS}.some(cell => cell.source.includes(text))"
    notebook.page.wait_for_function(look, arg=text, polling=200, timeout=60_000)


def type_after(notebook, text, more):
    notebook.page.locator(".jp-CodeCell .cm-line").filter(has_text=text).click()
    notebook.page.keyboard.press("End")
    notebook.page.keyboard.type(more)


def test_each_shows_what_is_typed_in_the_other(reader, site):
    page = reader.context.new_page()
    Exercise.visit(page, site, "best_of").write(SOLUTIONS["best_of"][1])
    exercise = Exercise.visit(page, site, "make_points")
    study = page.locator("[data-investigate]").get_by_role("textbox")
    exercise.write(RIGHT)

    notebook = reader.open(GRID).ready()
    until_a_cell_has(notebook, f"\n{RIGHT}\n\n\ncheck_make_points(make_points)")
    expect(notebook.page.get_by_text("Not solved yet")).to_have_count(0)
    type_after(notebook, RIGHT, "  # mine")
    expect(exercise.editor).to_have_text(f"{RIGHT}  # mine")
    notebook.page.keyboard.press("ControlOrMeta+z")
    expect(exercise.editor).not_to_contain_text("# mine")
    notebook.page.keyboard.press("Control+Enter")
    expect(exercise.panel).to_contain_text("Finished")

    type_after(notebook, "# Your investigation.", " There.")
    expect(study).to_have_text("# Your investigation. There.")
    study.click()
    page.keyboard.press("ControlOrMeta+End")
    page.keyboard.type(" Here.")
    until_a_cell_has(notebook, "# Your investigation. There. Here.")

    # Chapter 1's notebook was never opened.
    whose = "from araco_edu.exercises import gather\nprint(gather().notes['best_of'])"
    assert notebook.python(whose).startswith("yours")

    # What changes on the page while the notebook is shut is the newer, and no clash.
    notebook.page.wait_for_function(f"!{PANEL}.context.model.dirty")
    notebook.page.goto("about:blank")
    exercise.press("Reset")
    reader.spare_the_kernel()
    notebook.page.go_back()
    until_a_cell_has(notebook.loaded(), "def make_points(low, high, k):\n    return ...")
    expect(exercise.panel.locator(".araco-others")).not_to_contain_text("another notebook")


def released(chapter, **answers):
    """From a release whose notebooks kept their own answers, with these bodies filled in."""
    notebook = json.loads((STORED / "notebooks" / f"live-{chapter}").read_bytes())
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        for name, body in answers.items():
            if f"def {name}(" in cell["source"] and cell["cell_type"] == "code":
                cell["source"] = cell["source"].replace("return ...", body)
        if "outputs" in cell:
            cell["outputs"] = []
    return notebook


def test_different_answers_from_the_last_release_are_both_kept(reader, site):
    saved = {
        GRID: released(GRID, make_points="return 'notebook'"),
        "03_ants.ipynb": released("03_ants.ipynb", spin_wheel="return 'only here'"),
        "08_whole_loop.ipynb": released("08_whole_loop.ipynb"),
    }
    on_page = "def make_points(low, high, k): return 'page'"
    reader.spare_the_kernel()
    page = reader.context.new_page()
    page.goto(f"{site}lite/tree/index.html")
    page.wait_for_function("window.jupyterapp", timeout=PATIENCE)
    page.evaluate(
        """async ([saved, text]) => {
          localStorage.setItem("araco-edu/1/source/make_points", text);
          for (const [path, content] of Object.entries(saved)) {
            const file = { type: "notebook", format: "json", content };
            await jupyterapp.serviceManager.contents.save(path, file);
          }
        }""",
        [saved, on_page],
    )

    exercise = Exercise.visit(page, site, "make_points")
    others = exercise.panel.locator(".araco-others")
    others.get_by_text("Earlier versions of make_points").click()
    expect(others).to_contain_text("return 'notebook'")
    expect(exercise.editor).to_have_text(on_page)
    page.wait_for_function("localStorage.getItem('araco-edu/1/source/spin_wheel')")
    with page.expect_download() as started:
        page.get_by_role("button", name="Download answers").click()
    file = json.loads(started.value.path().read_bytes())
    assert file["exercises"].keys() == {"make_points", "spin_wheel"}
    assert "'only here'" in file["exercises"]["spin_wheel"]["source"]
    assert file["set_aside"] == {
        "make_points": ["def make_points(low, high, k):\n    return 'notebook'\n"]
    }

    notebook = reader.open(GRID).loaded()
    until_a_cell_has(notebook, on_page)
    notebook.bar.get_by_text("Earlier versions of make_points").click()
    notebook.press("Bring it back")
    until_a_cell_has(notebook, "return 'notebook'")
    expect(exercise.editor).to_contain_text("return 'notebook'")
    expect(others).to_contain_text(on_page)

    # A notebook that another browser's store last agreed with is not taken to be stale.
    notebook.page.wait_for_function(f"!{PANEL}.context.model.dirty")
    notebook.page.goto("about:blank")
    page.evaluate("localStorage.clear()")
    page.reload()
    exercise.write("typed = 'afresh'")
    notebook.page.go_back()
    until_a_cell_has(notebook.loaded(), "typed = 'afresh'")
    others.get_by_text("Earlier versions of make_points").click()
    expect(others).to_contain_text("return 'notebook'")

    page.once("dialog", lambda dialog: dialog.accept())
    exercise.press("Delete it")
    expect(others).to_be_hidden()


def test_a_stored_mark_of_agreement_lets_the_newer_text_win_with_no_clash(reader, site):
    """The cell last agreed with this storage on the text that it holds, so the page's is newer."""
    notebook = released(GRID, make_points="return 'agreed'")
    [cell] = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    cell["metadata"]["araco_shared"] = json.loads((STORED / "araco_shared-1.json").read_bytes())
    storage = json.loads((STORED / "storage-1.json").read_bytes())
    reader.spare_the_kernel()
    page = reader.context.new_page()
    page.goto(f"{site}lite/tree/index.html")
    page.wait_for_function("window.jupyterapp", timeout=PATIENCE)
    page.evaluate(
        """async ([storage, content, path]) => {
          Object.assign(localStorage, storage, { "araco-edu/1/reader/store": "1-2" });
          await jupyterapp.serviceManager.contents.save(path, { type: "notebook", format: "json", content });
        }""",  # noqa: E501
        [storage, notebook, GRID],
    )
    until_a_cell_has(reader.open(GRID).loaded(), "def make_points(a, b, k):  # é")
    assert "'agreed'" not in page.evaluate("JSON.stringify(localStorage)")
