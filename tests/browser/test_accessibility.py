"""axe-core finds nothing serious on any kind of page, in either theme."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect
from reader import Exercise

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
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
RUN = """async () => {
  const { violations } = await axe.run({
    resultTypes: ["violations"],
    rules: { "label-content-name-mismatch": { enabled: true } },
  });
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
}"""


@pytest.fixture(autouse=True)
def axe():
    if not AXE.exists():
        if os.environ.get("CI"):
            pytest.fail("CI needs axe-core: run npm install")
        pytest.skip("no axe-core: run npm install")


def serious_faults(page, theme="light"):
    """With everything unfolded, since axe passes over what is hidden."""
    expect(page.locator(".math:not(:has(mjx-container svg))")).to_have_count(0)
    page.add_style_tag(content="*, ::before, ::after { transition: none !important; }")
    page.evaluate("(theme) => (document.documentElement.dataset.theme = theme)", theme)
    page.evaluate("document.querySelectorAll('article details').forEach((d) => (d.open = true))")
    page.evaluate("document.querySelector('.dropdown-menu')?.classList.add('show')")
    for frame in page.frames:
        frame.evaluate(
            AXE.read_text(encoding="utf-8")
            + ";axe.configure({allowedOrigins: ['<unsafe_all_origins>']})"
        )
    return page.evaluate(RUN)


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
