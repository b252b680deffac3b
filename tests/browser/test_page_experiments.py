"""Experiments and investigations in the book's pages.

Python takes seconds to start with Matplotlib, so each chapter's page is opened once.
"""

import json
import re

from accessibility import serious_faults
from lent_python import tab_with_one_python
from panels import (
    INVESTIGATIONS,
    PATIENCE,
    WITH_A_KERNEL,
    Experiment,
    Investigation,
    finished,
    run_everything,
)
from playwright.sync_api import expect
from reader import SOLUTIONS, Exercise

GRID, ANTS, LABORATORY = "02_grid", "03_ants", "09_laboratory"
MARKUP = "<img src=x onerror=window.ran=1>"
#: As chapter 9 invites. It takes a function from chapter 8, names from two cells, and SciPy.
OWN_RACE = """field = {"mine": my_araco, "darts": darts, "DE": "DE"}
compare(branin, box, field, target=0.5, runs=2)"""
NOTE_READOUTS = """(panel) => {
  window.readouts = [];
  new MutationObserver(() => readouts.push(panel.querySelector("[data-readout]").textContent))
    .observe(panel.querySelector(".araco-result"), { childList: true });
}"""


def test_everything_in_the_other_chapters_runs_on_its_page(page, site, faults):
    with tab_with_one_python(page, site, faults) as tab:
        for stem in sorted(set(WITH_A_KERNEL) - {GRID, ANTS, LABORATORY}):
            print(stem)
            tab.goto(f"{site}{stem}.html")
            run_everything(tab, stem)


def test_an_experiment_outlasts_a_failed_download_and_keeps_up_with_the_keys(
    page, site, context, faults
):
    page.goto(f"{site}{GRID}.html")
    [experiment] = Experiment.all_on(page)
    stored, k = (
        experiment.picture.get_attribute("src"),
        experiment.panel.get_by_role("slider").first,
    )

    with context.route("**/matplotlib-*", lambda route: route.abort()):
        k.press("ArrowRight")
        expect(experiment.status).to_contain_text("Python did not load (matplotlib")
    faults.clear()  # the browser logs the failure
    expect(experiment.status).to_contain_text("for the earlier settings")
    assert experiment.picture.get_attribute("src") == stored

    experiment.press("Try again")
    expect(experiment.panel.get_by_role("progressbar")).to_be_visible()
    expect(k).to_be_focused()
    expect(experiment.readout).to_contain_text("k = 9:", timeout=PATIENCE)
    assert experiment.picture.get_attribute("src") != stored

    experiment.panel.evaluate(NOTE_READOUTS)
    for _ in range(12):
        page.keyboard.press("ArrowRight")
    expect(experiment.readout).to_contain_text("k = 21:")
    finished(experiment.panel)
    shown = [int(re.match(r"k = (\d+)", text)[1]) for text in page.evaluate("readouts")]
    assert shown == sorted(set(shown)) and shown[-1] == 21

    experiment.press("Yes, every time")
    expect(experiment.panel).not_to_contain_text("You predicted")
    experiment.panel.get_by_text("Was I right?", exact=True).click()
    expect(experiment.panel).to_contain_text("The answer is “No, it can get worse”")
    run_everything(page, GRID)


def test_the_laboratory_explains_bad_input_and_can_be_stopped(page, site):
    Exercise.visit(page, site, "my_araco").editor.fill(SOLUTIONS["my_araco"][1])
    page.goto(f"{site}{LABORATORY}.html")
    run_everything(page, LABORATORY)
    investigation = Investigation(page)
    expect(investigation.paste_and_run(OWN_RACE)).to_have_attribute("data-tone", "plain")
    expect(investigation.sheet.get_by_role("table").first).to_contain_text("mine")

    laboratory = Experiment.all_on(page)[0]
    expect(laboratory.readout).to_contain_text("ARACO, rounds of ants = 5")
    expect(laboratory.panel.locator("> details > pre").last).to_contain_text("nc_max=5")
    picture = laboratory.picture.get_attribute("src")

    laboratory.set("formula", MARKUP)
    laboratory.control("formula").press("Enter")
    expect(finished(laboratory.panel)).to_contain_text("That did not work")
    assert page.locator("img[src=x]").count() == 0

    laboratory.set("function", "branin")
    expect(laboratory.control("box")).to_have_value("(-5, 15), (-5, 15)")
    expect(laboratory.control("formula")).to_be_hidden()
    laboratory.set("b_preset", "SCOUT (later)")
    expect(laboratory.control("b_k")).to_be_hidden()
    expect(laboratory.control("iterations")).to_be_hidden()
    laboratory.control("runs").press("End")
    laboratory.set("target", "-1")  # which no run can reach
    laboratory.panel.get_by_role("button", name="Run").dblclick()
    expect(laboratory.status).to_have_text(re.compile(r"Running… [1-9]\d?%"), timeout=PATIENCE)
    laboratory.press("Stop")
    expect(laboratory.status).to_contain_text("Stopped.")
    assert laboratory.picture.get_attribute("src") == picture

    laboratory.set("function", "a formula")
    expect(laboratory.control("box")).to_have_value("(0, 1), (0, 1)")
    expect(laboratory.control("target")).to_have_value("1e-6")
    page.reload()
    expect(Experiment.all_on(page)[0].control("formula")).to_have_value(MARKUP)


SHOWS_EVERYTHING = f"""\
import matplotlib.pyplot as plt
from araco_edu.views import Player
from araco_edu.views.charts.table import table

class Sly:
    def _repr_html_(self):
        return '{MARKUP}<script>window.ran = 1</script><b onclick="1">bold</b>'

print("{MARKUP}")
table([["north", 12]], ["Way", "Ants"])
plt.plot([1, 2, 4])
plt.xlabel("round")
plt.ylabel("ants")
plt.show()
display(Sly())
Player("x^2 + y^2", [(1, 2), (1, 2)], iterations=3)
"""


def test_an_investigation_shows_what_it_makes_and_an_endless_loop_loses_nothing(page, site):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site}{ANTS}.html")
    investigation = Investigation(page)
    sheet, status = investigation.sheet, investigation.status

    endless = "print('before')\nwhile True:\n    pass"
    investigation.write(endless)
    page.keyboard.press("Shift+Enter")
    expect(sheet).to_have_text("before", timeout=PATIENCE)
    investigation.press("Stop")
    expect(status).to_have_text("Stopped.")
    expect(sheet).to_have_text("before")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download answers").click()
    saved = json.loads(download.value.path().read_text(encoding="utf-8"))
    assert saved["investigations"] == {ANTS: {"source": endless}}
    assert investigation.text() == endless

    Exercise(page, "spin_wheel").write("def spin_wheel(tau, u):\n    return 'mine'")
    investigation.paste_and_run("print(spin_wheel([1], 0), textbook.spin_wheel([1], 0))\n1 / 0")
    expect(sheet).to_have_text("mine 0")
    expect(status).to_contain_text("ZeroDivisionError")
    expect(investigation.panel.locator(".araco-faulty")).to_have_text("1 / 0")

    investigation.paste_and_run("import typing\nprint(typing.__file__)")
    expect(sheet).to_contain_text("typing.pyc")  # as the build compiled it

    run_everything(page, ANTS)
    expect(investigation.paste_and_run(SHOWS_EVERYTHING)).to_have_attribute("data-tone", "plain")
    expect(sheet.locator("pre")).to_have_text(MARKUP)
    expect(sheet.get_by_role("row").last).to_have_text("north12")
    expect(sheet.get_by_role("img", name="ants against round")).to_be_visible()
    expect(sheet.locator("b")).to_have_text("bold")
    assert sheet.locator("[onerror], [onclick], script, [src=x]").count() == 0
    player = sheet.frame_locator("iframe").locator(".araco-player")
    sheet.locator("iframe").scroll_into_view_if_needed()
    player.get_by_label("Next iteration").click()
    expect(player).to_contain_text("Iteration 2 of 3")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth && !window.ran")
    assert serious_faults(page, "dark") == []

    page.reload()
    assert investigation.text().strip() == SHOWS_EVERYTHING.strip() and not page.workers


def test_from_disk_the_picture_stays_and_the_page_says_why(page, book):
    page.goto((book / f"{GRID}.html").as_uri())
    [experiment] = Experiment.all_on(page)
    experiment.panel.get_by_role("slider").first.press("ArrowRight")
    expect(experiment.status).to_contain_text("opened from disk")
    expect(experiment.readout).to_contain_text("k = 8:")
    expect(experiment.picture).to_be_visible()
    expect(experiment.panel.get_by_role("button", name="Try again")).to_be_visible()
    expect(Investigation(page).paste_and_run("1")).to_contain_text("opened from disk")


def test_no_experiment_or_investigation_is_left_out(book):
    pages = [(book / f"{stem}.html").read_text(encoding="utf-8") for stem in WITH_A_KERNEL]
    assert sum(page.count(" data-experiment=") for page in pages) >= 11
    assert sum(page.count(" data-investigate=") for page in pages) == len(INVESTIGATIONS) >= 9


def test_the_laboratorys_colonies_and_seeds_outlive_a_reload(page, site):
    page.goto(f"{site}09_laboratory.html")
    colony, seeds = (page.locator(f"[name={name}]").first for name in ("b_preset", "runs"))
    colony.select_option("INFERRED (later)")
    seeds.fill("7")
    for _ in range(2):
        page.reload()
        expect(colony).to_have_value("INFERRED (later)")
        expect(seeds).to_have_value("7")
