"""The course in a real JupyterLab, started by ``araco lab``."""

import json
import re
import sys

import chromium
import nbformat
import pytest
from lab_server import lab_server
from playwright.sync_api import expect

from araco_edu.course.files import chapters, working_copy
from araco_edu.exercises.questions import question

pytestmark = pytest.mark.slow

KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
LABORATORY = "from araco_edu.views.controls.laboratory_plan import laboratory\nlaboratory()"


@pytest.fixture(scope="module")
def lab(warm, tmp_path_factory):
    scratch = tmp_path_factory.mktemp("lab")
    settings = scratch / "JUPYTER_CONFIG_DIR/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    draw_every_cell = json.dumps({"windowingMode": "none"})
    (settings / "tracker.jupyterlab-settings").write_text(draw_every_cell)
    araco, folder = [sys.executable, "-m", "araco_edu"], scratch / "mon cours d'été"
    with lab_server(araco, folder, scratch, "--LabApp.expose_app_in_browser=True") as server:
        yield server | {"folder": folder}


@pytest.fixture(scope="module")
def window(warm, lab):
    """One window for all the chapters, as a student would have: JupyterLab is slow to load."""
    with chromium.watched_page(warm, faults := []) as page:
        page.set_viewport_size({"width": 1366, "height": 768})
        page.goto(f"{lab['url']}lab/workspaces/chapters?token={lab['token']}")
        expect(page.locator(".jp-Launcher")).to_be_visible()
        yield page
        # JupyterLab's own debugger says this if a kernel is shut down while it is asking.
        faults[:] = [each for each in faults if "restore the debugger state" not in each]


def command(page, name, **args):
    page.evaluate("async (words) => { await jupyterapp.commands.execute(...words) }", [name, args])


def run_all(page):
    page.wait_for_function(f"{KERNEL}?.status === 'idle'", timeout=90_000)
    command(page, "notebook:run-all-cells")


def open_chapter(window, name):
    """Bring a notebook to the front, wait for its kernel, and return its tab."""
    command(window, "docmanager:open", path=name)
    window.wait_for_function(
        "(name) => jupyterapp.shell.currentWidget.title.label === name", arg=name
    )
    window.wait_for_function(f"{KERNEL}?.status === 'idle'", timeout=90_000)
    return window.locator(f"[id='{window.evaluate('jupyterapp.shell.currentWidget.id')}']")


def close_chapter(window):
    """The tab goes before its kernel, or a player that is still playing would have none to tell."""
    window.evaluate(f"{KERNEL}.requestExecute({{ code: '' }}).done.then(() => null)")
    window.evaluate("jupyterapp.shell.currentWidget.dispose()")
    window.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


def run_cell(tab, holding, typed=None):
    """Click in the cell that holds this text, perhaps type over its ``return ...``, and run it."""
    cell = tab.locator(".jp-CodeCell", has=tab.page.locator(".cm-content", has_text=holding))
    if typed:
        cell.locator(".cm-line", has_text="return ...").click(click_count=3)
        tab.page.keyboard.insert_text(f"    {typed}\n")
    else:
        cell.locator(".cm-content").click()
    tab.page.keyboard.press("Shift+Enter")
    return cell.locator(".jp-OutputArea")


def is_widget(cell):
    shown = [output.get("data", {}).get("text/plain", "") for output in cell.get("outputs", [])]
    return any(text.startswith(("Experiment", "Playground")) for text in shown)


def test_a_newcomer_lands_in_the_tour_and_steps_to_the_optimum(page, lab):
    page.goto(f"{lab['url']}?token={lab['token']}")
    stored = page.frame_locator("iframe.araco-frame").first  # it works before any cell has run
    stored.get_by_label("Next iteration").click()
    expect(stored.locator(".araco-count")).to_have_text("Iteration 2 of 60")

    run_all(page)
    expect(page.locator(".araco-player")).to_have_count(3)
    player = page.locator(".araco-player").first
    player.get_by_label("Next iteration").click()
    page.keyboard.press("ArrowRight")
    expect(player).to_contain_text("Iteration 3 of 60")
    page.keyboard.press("End")
    expect(player).to_contain_text(re.compile(r"x1 = (40|39\.999).*x2 = −(7|6\.999)"))

    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(player).to_have_css("color-scheme", "dark")


@pytest.mark.parametrize("chapter", chapters()[1:10], ids=lambda path: path.stem)
def test_a_chapters_widgets_respond(window, lab, chapter):
    notebook = working_copy(chapter)
    notebook.cells = list(filter(is_widget, notebook.cells))  # nbval runs the rest
    name = f"widgets_{chapter.name}"
    nbformat.write(notebook, lab["folder"] / name)
    tab = open_chapter(window, name)
    run_all(window)

    widgets = tab.locator(".araco-experiment, [data-experiment], .araco-playground")
    expect(widgets).to_have_count(len(notebook.cells))
    for widget in widgets.all():
        readout = widget.locator("pre, .araco-outcome").first
        expect(readout).to_contain_text(re.compile(r"\d"))  # a widget is drawn piece by piece
        before = readout.inner_text()
        slider = widget.locator(".noUi-handle, [name=delta2], [name=seed], [name=runs]").first
        if slider.count():
            slider.press("Home" if "laboratory" in name else "End")
        else:
            widget.locator("select").select_option(index=1)
        if "laboratory" in name:
            widget.get_by_role("button", name="Run").click()
        expect(readout).not_to_have_text(before)
    close_chapter(window)


def test_the_laboratorys_controls_and_results_share_a_small_laptops_screen(window, lab):
    notebook = working_copy(chapters()[9])
    notebook.cells = [nbformat.v4.new_code_cell(LABORATORY)]
    nbformat.write(notebook, lab["folder"] / "fit.ipynb")
    laboratory = open_chapter(window, "fit.ipynb").locator("[data-experiment]")
    run_all(window)
    run, results = laboratory.get_by_role("button", name="Run"), laboratory.locator("table")
    rounds = laboratory.get_by_label("Rounds of ants").first
    rounds.fill("5")
    rounds.press("Tab")
    laboratory.get_by_text("Every other setting").first.click()
    run.click()
    expect(results).to_contain_text("ARACO, rounds of ants = 5")
    expect(window.locator(".jp-FileBrowser")).to_be_visible()

    rounds.scroll_into_view_if_needed()
    laboratory.evaluate("element => element.scrollIntoView()")
    labels = "Function", "Formula", "First box", "Success at", "Colony 1", "Colony 2"
    controls = [
        laboratory.locator("input, select").and_(laboratory.get_by_label(label)).first
        for label in labels
    ]
    for part in *controls, rounds, run, laboratory.locator("img"), results:
        expect(part).to_be_in_viewport(ratio=0.99, timeout=5000)

    last = laboratory.get_by_label("Growing e before reopening").first
    last.uncheck()
    for part in last, run, results:
        expect(part).to_be_in_viewport(ratio=0.99, timeout=5000)
    close_chapter(window)


def test_a_question_is_worked_by_hand_and_its_keys_stay_out_of_the_notebook(window, lab):
    cell = nbformat.v4.new_code_cell("from araco_edu.views import by_hand\nby_hand('grid', 7)")
    notebook = working_copy(chapters()[2])
    notebook.cells = [cell]
    nbformat.write(notebook, lab["folder"] / "hand.ipynb")
    tab = open_chapter(window, "hand.ipynb")
    run_all(window)
    for seed in 7, 8:
        steps = question("grid", seed).steps
        tab.get_by_label(steps[0].label, exact=True).click()
        for step in steps:
            window.keyboard.type(f"{step.answer:g}\n")
        expect(tab.locator("[data-by-hand] [role=status]")).to_have_text("Every step is right.")
        tab.get_by_role("button", name="Another one").click()
    expect(tab.locator(".jp-MarkdownCell")).to_have_count(0)  # as the key 1 would make it
    command(window, "docmanager:save")
    close_chapter(window)
    expect(open_chapter(window, "hand.ipynb")).to_contain_text("Run this cell in a live notebook")
    close_chapter(window)


def test_a_saved_answer_joins_the_colony_of_chapter_8(window, lab):
    tab = open_chapter(window, "02_grid.ipynb")
    setup = tab.locator(".jp-CodeCell").first
    expect(setup.locator(".jp-PlaceholderText")).to_contain_text("# Set-up")
    expect(setup.locator(".cm-content")).to_be_hidden()

    # The student skips the set-up.
    answer = "return [low + j * (high - low) / k for j in range(k + 1)]"
    expect(run_cell(tab, "def make_points", answer)).to_contain_text("Correct")
    command(window, "docmanager:save")
    expect(run_cell(tab, "beside_ours(").locator(".araco-twins")).to_contain_text("very same steps")

    # A folded cell runs like any other.
    setup.locator(".jp-InputPlaceholder .jp-Placeholder-prompt, .jp-InputPrompt").first.click()
    window.keyboard.press("Shift+Enter")
    window.wait_for_function(
        "jupyterapp.shell.currentWidget.content.model.cells.get(1).executionCount === 3"
    )
    close_chapter(window)

    tab = open_chapter(window, "08_whole_loop.ipynb")
    expect(run_cell(tab, "gather(globals())")).to_contain_text(re.compile(r"make_points +yours"))
    tab.locator(".jp-WindowedPanel-outer").evaluate("(node) => node.scrollTo(0, node.scrollHeight)")
    finale = run_cell(tab, "finale(globals())")
    expect(finale).to_contain_text("1 of the 8 parts are yours")
    expect(finale).to_contain_text("within a millionth")
    before = finale.locator(".araco-outcome").inner_text()
    finale.locator("[name=landscape]").select_option("six_hump_camel")
    expect(finale.locator(".araco-outcome")).to_contain_text(re.compile(f"^(?!{before}).+"))
    with window.expect_download() as download:
        finale.get_by_role("button", name="Download").click()
    assert answer in download.value.path().read_text(encoding="utf-8")
    close_chapter(window)
