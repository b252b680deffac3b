"""Every page of the built book."""

import re
from urllib.parse import unquote, urldefrag

import chromium
import nbformat
import pytest
from playwright.sync_api import expect

from araco_edu.course import wheel
from araco_edu.course.files import BOOK, chapters, unpaired
from araco_edu.course.runtime.supply import CDN

PAGES = [path.stem for path in [*sorted(BOOK.glob("*.md")), *chapters()]]
PROSE = """() => {
  const article = document.querySelector("article").cloneNode(true);
  const notProse = "pre, code, .sig, mjx-container, script, style, .cm-editor";
  article.querySelectorAll(notProse).forEach((e) => e.remove());
  return article.textContent;
}"""

#: Whatever scrolls sideways, is cut off, or is too small to read. Only source code may scroll.
#: Printed text may wrap, unless it is laid out in columns.
MISFITS = """() => {
  const article = document.querySelector("article");
  const edge = article.getBoundingClientRect().right + 1;
  const all = article.querySelectorAll("table, .math, mjx-container, .MathJax>svg, img, div, pre");
  const source = ["ipython3", "python", "sh", "json", "toml"].map((name) => `.highlight-${name}`);
  const hides = (e) =>
    getComputedStyle(e).overflowX !== "visible" && e.scrollWidth > e.clientWidth + 1;
  const tiny = (e) => e.matches("div.math") && parseFloat(getComputedStyle(e).fontSize) < 11;
  for (const printed of article.querySelectorAll(".cell_output .output > .highlight > pre")) {
    if (/\\S {4}.*\\S {2}/.test(printed.textContent)) printed.style.whiteSpace = "pre"; // a table
  }
  return [...all]
    .filter((e) => e.checkVisibility() && !e.closest(`${source}, mjx-assistive-mml, .araco-stage`))
    .filter((e) => e.getBoundingClientRect().right > edge || hides(e) || tiny(e))
    .map((e) => `${e.localName}.${e.classList}: ${e.textContent.trim().slice(0, 60)}`);
}"""
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def misfits(page):
    page.evaluate("document.querySelectorAll('article details').forEach((d) => (d.open = true))")
    page.evaluate(f"window.MathJax?.startup?.promise.then(() => {TWO_FRAMES})")
    page.evaluate(TWO_FRAMES)  # one to notice the new widths, and one to fit them
    return page.evaluate(MISFITS)


def values(page, selector, expression):
    return page.eval_on_selector_all(selector, f"(all) => all.map((e) => {expression})")


@pytest.mark.parametrize("name", PAGES)
def test_a_page_on_a_phone(page, site, book, name):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site}{name}.html")

    expect(page.locator(".math:not(:has(mjx-container svg))")).to_have_count(0)
    assert page.locator("[data-mml-node=merror], mjx-container [fill=red]").count() == 0
    assert re.findall(r"\$|\\[a-z]{2,}|\*\*\w+", page.evaluate(PROSE)) == [], "unrendered markup"

    for link in values(page, "a[href]", "e.href"):
        if link.startswith(site):
            path, anchor = map(unquote, urldefrag(link.removeprefix(site)))
            path = path.partition("?")[0]
            assert (book / path).is_file(), link
            assert not anchor or f'id="{anchor}"' in (book / path).read_text(encoding="utf-8"), link

    images = values(page, "article img", "[e.alt, e.naturalWidth, e.getAttribute('src')]")
    assert all(len(alt.split()) > 3 and width for alt, width, _ in images), images
    files = [f"{name}.html", *(src for *_, src in images if not src.startswith("data:"))]
    assert sum((book / file).stat().st_size for file in files) < 2_000_000

    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    cards = values(page, ".cell_output .text_html", "getComputedStyle(e).backgroundColor")
    assert set(cards) <= {"rgba(0, 0, 0, 0)"}, "a light card glares in the dark theme"

    assert page.locator("script[type*=widget]").count() == 0
    for frame in page.frames[1:]:
        frame.frame_element().scroll_into_view_if_needed()
        words = {"17_scout": "scout", "19_relatives": "Lowest so far"}.get(name, "Eqs.")
        expect(frame.locator(".araco-sentence")).to_contain_text(words)
        frame.wait_for_function("Math.abs(innerHeight - document.body.offsetHeight) < 5")
    for frame in page.frames:
        assert frame.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert misfits(page) == []

    live = values(page, "a.araco-live", "e.href")
    assert set(live) == (
        {f"{site}lite/notebooks/index.html?path={name}.ipynb"} if name[0].isdigit() else set()
    )
    assert "This is a still" not in page.evaluate(PROSE)


def test_a_table_that_does_not_fit_is_noticed(page, site):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site}terms.html")
    wide = "<div style='overflow: auto'><table><tr><td style='min-width: 500px'>wide</table></div>"
    page.evaluate("(html) => (document.querySelector('article').innerHTML = html)", wide)
    assert misfits(page) == ["div.: wide", "table.: wide"]


def test_the_menu_opens_on_a_phone_and_lists_every_page(page, site):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site}terms.html")
    page.locator(".primary-toggle:visible").first.click()
    expect(page.get_by_role("link", name="2. The grid")).to_be_in_viewport()
    listed = {urldefrag(link).url for link in values(page, ".bd-docs-nav a, a.logo", "e.href")}
    assert listed == {f"{site}{name}.html" for name in PAGES}


def test_each_chapter_offers_its_notebook(book):
    for chapter in chapters():
        html = (book / f"{chapter.stem}.html").read_text(encoding="utf-8")
        assert f'href="_sources/{chapter.name}"' in html
        assert f'href="_sources/{wheel.NAME}"' in html and (book / "_sources" / wheel.NAME).exists()
        offered, ours = nbformat.read(book / "_sources" / chapter.name, 4), unpaired(chapter)
        assert [cell.source for cell in offered.cells] == [cell.source for cell in ours.cells]


def test_search(page, site):
    page.goto(f"{site}search.html?q=evaporation")
    expect(page.locator("#search-results")).to_contain_text("3. Ants")


def test_a_player_works_from_disk_and_follows_the_theme(page, book):
    page.goto((book / "00_tour.html").as_uri())
    player = page.frame_locator("iframe").first.locator(".araco-player")
    player.get_by_label("Next iteration").click()
    player.press("ArrowRight")
    expect(player).to_contain_text("Iteration 3 of 60")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    expect(player).to_have_css("color-scheme", "dark")


def test_a_chapters_playground_has_only_its_own_controls(page, site):
    page.goto(f"{site}07_expansion.html")
    page.locator("iframe[title^=Playground]").scroll_into_view_if_needed()
    playground = page.frame_locator("iframe[title^=Playground]")
    expect(playground.locator(".araco-outcome")).to_contain_text("gets within")
    assert playground.locator(".araco-settings [name]").count() == 4  # with "what if"
    playground.get_by_role("checkbox", name="Expansion").uncheck()
    expect(playground.locator(".araco-outcome")).to_contain_text("still 1 above")


def test_the_guard_notices_an_error(page, faults):
    with page.expect_console_message():
        page.evaluate("console.error('oops')")
    assert faults.pop() == "oops"


def test_the_guard_notices_an_outside_request_and_leaves_no_work_behind(warm, site):
    for address in "http://outside.invalid/", CDN:
        faults = []
        with chromium.visit(warm, faults):
            page = warm.new_page()
            page.goto(f"{site}terms.html")
            assert page.evaluate("[localStorage.left, (localStorage.left = 1)][0]") is None
            with page.expect_event("requestfailed"):
                page.evaluate("(address) => fetch(address).catch(() => {})", address)
        assert faults == [f"outside request: {address}"]


def test_the_guard_notices_an_outside_request_that_is_never_answered(page, site, faults):
    page.goto(f"{site}terms.html")
    page.route("http://outside.invalid/", lambda route: None)
    with page.expect_request("http://outside.invalid/"):
        page.evaluate("() => { fetch('http://outside.invalid/').catch(() => {}); }")
    assert faults.pop() == "outside request: http://outside.invalid/"
