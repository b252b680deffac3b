"""A lecturer's own book, from a student's first key to the marks that go back to the platform."""

import os
import zipfile

import chromium
import pytest
from live import new_reader
from panels import try_every_experiment
from playwright.sync_api import expect
from pyodide_copy import Cdn
from reader import Exercise
from test_live_answers import until_a_cell_has
from test_marking_page import chapter, choose, lay_out, saved, totals
from test_one_verdict import download

from araco_edu.commands.cli import main

pytestmark = pytest.mark.slow
CANVAS = b"Student,ID,SIS User ID,Section,W\nLee,101,lee,A,\n"
TITLE = "COMP <b>3020</b> & *ants*"
COURSE = f"""title = "{TITLE}"
chapters = ["30_half_life", "02_grid"]
solutions = false
[assignments.week1]
points = {{ half_life = 3, 30_half_life = 2 }}
"""


def test_a_course_of_ones_own(context, tmp_path):
    """Unlike the other tests' book, this one takes NumPy and Matplotlib from the CDN."""
    course, book = tmp_path / "course", tmp_path / "book"
    main(["new", str(course)])
    (course / "course.toml").write_text(COURSE)
    assert main(["book", "--course", str(course), "--out", str(book)]) == 0
    assert (
        not (book / "03_ants.html").exists()
        and "30_half_life" in (book / "slides/index.html").read_text()
    )
    assert (
        "<summary>Solution"
        not in (book / "02_grid.html").read_text("utf-8").partition("data-predict")[0]
    )
    for archive in (book / "_static").rglob("*.zip"):
        with zipfile.ZipFile(archive) as each:
            assert not [name for name in each.namelist() if b"math.log(1 - rho)" in each.read(name)]

    with chromium.served(book) as site, new_reader(context, site) as reader:
        cdn = Cdn(context)
        page = reader.context.new_page()
        page.goto(f"{site}02_grid.html")
        try_every_experiment(page)
        assert cdn.was_asked_for("matplotlib") and not cdn.was_asked_for("scipy")

        page.goto(site)
        expect(page.locator(".logo__title")).to_have_text(TITLE)
        expect(page.locator("article")).to_contain_text([TITLE])
        expect(page.locator("article")).to_contain_text("Jairo G. de Freitas")
        page.locator("article").get_by_role("link", name="30. How long").click()
        expect(
            page.locator("article").get_by_role("link", name="chapter 3", exact=True)
        ).to_have_count(0)
        exercise = Exercise(page, "half_life")
        answer = "import math\ndef half_life(rho):\n    return -1 / math.log2({})"
        expect(exercise.run(answer.format("rho"))).to_contain_text("The share that stays")
        expect(exercise.run(answer.format("1 - rho"))).to_contain_text("Correct")
        page.get_by_label("Your conclusion, in words").press_sequentially("One round.")
        expect(page.locator(".araco-assignment")).to_contain_text("2 of 2 done")

        notebook = reader.open("30_half_life.ipynb").ready()
        until_a_cell_has(notebook, "One round.")
        notebook.run_all()
        expect(notebook.page.get_by_text("Finished. Download answers")).to_be_visible()
        notebook.page.locator(".jp-MarkdownCell").get_by_text("One round.").last.dblclick()
        notebook.page.locator(".jp-MarkdownCell .cm-line").get_by_text("One round.").click()
        notebook.page.keyboard.press("End")
        notebook.page.keyboard.type(" Or so.")
        expect(page.get_by_label("Your conclusion, in words")).to_have_value("One round. Or so.")
        notebook.page.close()

        lay_out(tmp_path, {"lee_101_9001_a.json": download(page), "g.csv": CANVAS})
        page.goto(f"{site}marking.html")
        page.get_by_label("What to mark").select_option("week1")
        choose(page, "Choose a zip or files", tmp_path / "lee_101_9001_a.json")
        sheet = saved(page, "Download scores-week1.csv")
        page.get_by_role("link", name="Read every conclusion").click()
        expect(page.locator("[data-marking]")).to_contain_text("One round. Or so.")
        status, chooser = (
            page.locator("[data-marking] [role=status]"),
            page.get_by_label("Your sheet"),
        )
        chooser.set_input_files(lay_out(tmp_path, {"scores.csv": sheet}) / "scores.csv")
        page.get_by_label("What to mark").select_option("")
        page.get_by_label("Your platform's gradebook").set_input_files(tmp_path / "g.csv")
        page.get_by_label("Its column").press_sequentially("W")
        lay_out(tmp_path, {"scores.csv": sheet.replace(b",2,,,", b",2,1.5,Good,")})
        os.utime(tmp_path / "scores.csv", (2e9, 2e9))
        page.keyboard.press("Enter")
        expect(status).to_contain_text("scores.csv has changed since you chose it")
        chooser.set_input_files(tmp_path / "scores.csv")
        page.get_by_role("button", name="Mark again").click()
        assert saved(page, "Download g.csv") == CANVAS.replace(b"A,\n", b"A,4.5\n")
        expect(page.get_by_label("What to mark")).to_have_value("week1")

        in_numpy = "import numpy as np\nmake_points = lambda a, b, k: np.linspace(a, b, k + 1)"
        lay_out(tmp_path, {"02_grid.ipynb": chapter("02_grid", make_points=in_numpy)})
        page.reload()
        cdn.asked.clear()
        choose(page, "Choose a zip or files", tmp_path / "02_grid.ipynb")
        assert [*totals(page).values()] == [1] and cdn.was_asked_for("numpy")
