"""axe-core finds nothing serious on any kind of page, in either theme."""

import pytest
from accessibility import serious_faults
from playwright.sync_api import expect
from reader import Exercise

#: Between them, these hold every kind of thing that the book shows.
PAGES = {
    "index.html": "light",
    "00_tour.html": "dark",
    "05_adjustment.html": "light",
    "08_whole_loop.html": "light",
    "09_laboratory.html": "dark",
    "13_scorecard.html": "light",
    "14_fair_race.html": "dark",
    "api.html": "light",
    "terms.html": "dark",
    "gallery.html": "light",
    "slides/02_grid.html#2": "light",
    "search.html?q=box": "light",
}


@pytest.mark.parametrize("address", PAGES)
def test_a_page(page, site, address):
    page.goto(site + address)
    assert serious_faults(page, PAGES[address]) == []


def test_a_chapter_in_use_on_a_phone(page, site):
    page.set_viewport_size({"width": 390, "height": 800})
    exercise = Exercise.visit(page, site, "spin_wheel")
    expect(exercise.solve()).to_have_attribute("data-tone", "right")
    failing = Exercise(page, "update").run("def update(*given):  # mine\n    print(1 / 2); 1 / 0")
    expect(failing).to_have_attribute("data-tone", "wrong")
    page.locator("[data-predict] button").first.click()
    for theme in ("light", "dark"):
        assert serious_faults(page, theme) == []


def test_axe_notices_a_fault(page, site):
    page.goto(f"{site}terms.html")
    button = "<button aria-label='Fetch'>Download</button>"
    page.evaluate("(html) => (document.querySelector('article').innerHTML = html)", button)
    assert [fault.split(":")[0] for fault in serious_faults(page)] == [
        "label-content-name-mismatch"
    ]
