"""Every chapter, run in JupyterLite from the built book.

Starting Python and Matplotlib takes longer than most chapters do, so the chapters take turns in
one tab and one kernel. Set ARACO_FRESH_KERNELS=1 to give each its own, and to skip no cell.
"""

import os

import nbformat
import pytest
from live import PANEL, PATIENCE, new_reader
from panels import printed
from playwright.sync_api import expect
from test_own_data import CHAPTER, MINE, READ, choose

from araco_edu.course.files import NOTEBOOKS, chapters
from araco_edu.course.refresh import WIDGET

NAMES = [chapter.name for chapter in chapters()]
ARE_FRESH = bool(os.environ.get("ARACO_FRESH_KERNELS"))
#: Their ``run`` cells are long. test_page_experiments.py runs those in the same Pyodide.
RUN_ON_THE_PAGE = "22", "10", "11", "12", "13"
DROP_RUN_CELLS = f"""() => {{
  const {{ sharedModel }} = {PANEL}.context.model;
  for (const cell of [...sharedModel.cells]) {{
    const isRun = cell.getMetadata("tags")?.includes("run");
    if (isRun) sharedModel.deleteCell(sharedModel.cells.indexOf(cell));
  }}
}}"""


@pytest.fixture(scope="module")
def reader(warm, site):
    with new_reader(warm, site) as reader:
        yield reader


@pytest.fixture(scope="module")
def open_chapter(reader):
    tabs = []

    def open_chapter(name):
        if tabs and ARE_FRESH:
            tabs.pop().page.close()
        if tabs:
            tabs[0].take_cells_of(name)
        else:
            tabs.append(reader.open(name).ready())
        return tabs[0]

    return open_chapter


def run_unchanged(notebook, name):
    """Run it all, and compare what each cell prints with what it printed outside a browser."""
    stored = [cell for cell in nbformat.read(NOTEBOOKS / name, 4).cells if cell.cell_type == "code"]
    if name[:2] in RUN_ON_THE_PAGE and not ARE_FRESH:
        stored = [cell for cell in stored if "run" not in cell.metadata.get("tags", [])]
        notebook.page.evaluate(DROP_RUN_CELLS)
    ran = notebook.run_all()
    assert [cell["source"] for cell in ran] == [cell.source for cell in stored]

    widgets = sum(WIDGET in output.get("data", {}) for cell in ran for output in cell["outputs"])
    drawn = notebook.page.locator(".jp-OutputArea-output > .lm-Widget:not(:empty)")
    expect(drawn).to_have_count(widgets, timeout=PATIENCE)
    expect(notebook.page.locator(".araco-still, .jupyter-widgets-error-widget")).to_have_count(0)

    for ours, theirs in zip(stored, ran, strict=True):
        if "nbval-ignore-output" not in ours.metadata.get("tags", []):
            assert printed(theirs) == printed(ours), ours.source
    if use_a_control := CONTROLS.get(name[:2]):
        use_a_control(notebook.page)


def move_a_slider(page):
    experiment = page.locator(".araco-experiment:has(.noUi-handle)").first
    picture = experiment.locator("img").first
    before = picture.get_attribute("src")
    experiment.locator(".noUi-base").first.click(position={"x": 5, "y": 2})
    expect(picture).not_to_have_attribute("src", before, timeout=PATIENCE)


def step_a_player(page):
    player = page.locator(".araco-player").first
    before = player.inner_text()
    player.get_by_label("Next iteration").click()
    expect(player).not_to_have_text(before, use_inner_text=True)
    before = player.inner_text()
    player.get_by_role("slider").first.press("ArrowLeft")  # Jupyter would fold the section
    expect(player).not_to_have_text(before, use_inner_text=True)
    expect(player).to_be_visible()


def run_the_laboratory(page):
    laboratory = page.locator(".araco-form [data-experiment]").first
    rounds = laboratory.get_by_label("Rounds of ants").first
    rounds.fill("5")
    rounds.press("Tab")
    laboratory.get_by_role("button", name="Run").click()
    expect(laboratory.locator("table")).to_contain_text("rounds of ants = 5", timeout=PATIENCE)


CONTROLS = {"00": step_a_player, "05": move_a_slider, "09": run_the_laboratory}

#: Asks for a save at every moment of another, as the autosave can on a busy machine.
SAVE_DURING_A_SAVE = f"""async () => {{
  const {{ context }} = {PANEL};
  const asksTheReader = () => Boolean(document.querySelector(".jp-Dialog"));
  let isSaved = false;
  const saves = [context.save().then(() => (isSaved = true))];
  while (!isSaved && !asksTheReader()) {{
    await new Promise(setTimeout);
    saves.push(context.save());
  }}
  let isOver = false;
  Promise.allSettled(saves).then(() => (isOver = true));
  while (!isOver && !asksTheReader()) await new Promise(setTimeout);
  return asksTheReader();
}}"""


def has_scipy(notebook):
    look = "import os, site; print('scipy' in os.listdir(site.getsitepackages()[0]))"
    return {"True": True, "False": False}[notebook.python(look)]


@pytest.mark.parametrize("name", NAMES[:9])
def test_an_early_chapter_runs_without_scipy(open_chapter, name):
    notebook = open_chapter(name)
    run_unchanged(notebook, name)
    assert not has_scipy(notebook)


def test_a_notebook_does_not_take_its_own_save_for_another_tabs(open_chapter):
    page = open_chapter(NAMES[0]).page
    saved_at = f"new Date({PANEL}.context.contentsModel.last_modified)"
    for _ in range(3):
        page.wait_for_function(f"Date.now() - {saved_at} > 600")  # Jupyter allows 500 ms
        assert not page.evaluate(SAVE_DURING_A_SAVE)


def test_the_laboratory_fetches_scipy_by_itself(open_chapter):
    notebook = open_chapter(NAMES[9])
    assert not has_scipy(notebook)
    run_unchanged(notebook, NAMES[9])
    assert has_scipy(notebook)


@pytest.mark.parametrize("name", NAMES[10:])
def test_a_later_chapter_runs(open_chapter, name):
    run_unchanged(open_chapter(name), name)


def test_a_live_notebook_reads_an_uploaded_file(reader, open_chapter):
    notebook = open_chapter(f"{CHAPTER}.ipynb")
    notebook.page.get_by_role("menuitem", name="File").click()
    with reader.context.expect_page() as opened:
        notebook.page.get_by_role("menuitem", name="Open…").click()
    choose(opened.value, "Upload", "März 1.csv", MINE)
    expect(opened.value.get_by_text("März 1.csv")).to_be_visible(timeout=PATIENCE)
    imports = "from araco_edu.experiments.measurements import read_csv"
    assert notebook.python(f"{imports}\n{READ}").endswith("line 1.\n7.0")
