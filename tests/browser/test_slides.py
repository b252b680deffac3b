"""The slides that are cut from chapters 0 to 8, and a chapter on paper."""

import json
import re

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from araco_edu.course.files import BOOK, chapters, unpaired

CHAPTERS = chapters()[:9]
TERMS = re.findall(r"(?m)^\| ([A-Z][a-z ]+) \|", (BOOK / "terms.md").read_text(encoding="utf-8"))
SCREENS = {"width": 1366, "height": 768}, {"width": 1024, "height": 768}
CURRENT = ".slide:not([inert])"
#: Whatever on the slide leaves the window, runs under the links, or is too small for a room.
FAULTS = """(slide) => {
  const floor = document.querySelector(".turner").getBoundingClientRect().top;
  const parts = slide.querySelectorAll("h1, h2, .words > *, .words mjx-container > svg, .shown");
  const faults = [...parts].filter((part) => {
    const { left, top, right, bottom } = part.getBoundingClientRect();
    return left < 0 || top < 0 || right > innerWidth || bottom > floor;
  }).map((part) => `cut off: ${part.outerHTML.slice(0, 80)}`);
  const scale = Number(slide.querySelector(".shown")?.style.scale ?? 1);
  const zoom = slide.parentElement.style.scale;
  const pixels = (part) => parseFloat(getComputedStyle(part).fontSize) * zoom;
  const size = pixels(slide.querySelector(".words"));
  const label = Math.min(...[...slide.querySelectorAll("[data-figure] text")].map(pixels)) * scale;
  return [...faults, size < 18 && `${size}px`, label < 16 && `labels of ${label}px`,
    scale < 0.8 && `scaled by ${scale}`].filter(Boolean);
}"""


@pytest.fixture
def open_deck(page, site):
    def open_deck(stem, screen=SCREENS[0]):
        page.set_viewport_size(screen)
        page.goto(f"{site}slides/{stem}.html")
        page.locator(".deck[data-fitted]").wait_for()
        return page.locator(CURRENT)

    return open_deck


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_a_deck_stands_alone(book, chapter):
    page = (book / "slides" / f"{chapter.stem}.html").read_text(encoding="utf-8")
    slides = BeautifulSoup(page, "html.parser").select(".slide")
    *earlier, last = (" ".join(slide.select_one(".words").text.lower().split()) for slide in slides)
    shown = " ".join(earlier)
    assert not re.search(r"\b(below|above)( (is|are)\b|[.,:])", f"{shown} {last}")
    if slides[-1]["data-slide"] == "summary":
        taught = {term.lower() for term in TERMS if f"**{term.lower()}**" in _text(chapter)}
        assert {term for term in taught if term in last and term not in shown} == set()
    tables = [table for slide in slides for table in slide.select(".araco-table")]
    assert len(tables) == json.dumps(unpaired(chapter)).count('<div class=\\"araco-table')


def _text(chapter):
    return "\n".join(cell.source for cell in unpaired(chapter).cells)


@pytest.mark.parametrize("screen", SCREENS, ids=["16:9", "4:3"])
@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_a_deck_has_its_chapters_parts_and_every_slide_fits(page, open_deck, chapter, screen):
    slide, kinds = open_deck(chapter.stem, screen), []
    expect(slide).to_contain_text("?")
    for number in range(1, page.locator(".slide").count() + 1):
        expect(page).to_have_url(re.compile(f"#{number}$"))
        kinds.append(slide.get_attribute("data-slide"))
        if kinds[-1] == "player":
            expect(slide.frame_locator("iframe").locator(".araco-sentence")).not_to_be_empty()
        assert slide.evaluate(FAULTS) == [], number
        assert slide.locator("li.right").count() == (kinds[-1] == "answer")
        page.keyboard.press("ArrowRight" if number % 2 else "PageDown")

    cells, text = unpaired(chapter).cells, _text(chapter)
    predictions = sum("predict" in cell.metadata.get("tags", []) for cell in cells)
    assert kinds[0] == "question" and kinds[1] in ("figure", "player")
    assert " ".join(kinds).count("vote answer") == predictions
    assert page.locator("[data-figure] svg[role=img]").count() == len(
        re.findall(r'figure\("(?!loop)', text)
    )
    numbered = {int(tag) for tag in re.findall(r"\\tag\{(\d+)\}", text)}
    drawn = page.locator("[id^='mjx-eqn:']").evaluate_all("all => all.map(each => each.id)")
    assert {int(name.partition(":")[2]) for name in drawn} == numbered


def test_a_figure_is_live_and_the_keys_still_turn_the_slides(page, site, open_deck):
    page.goto(f"{site}02_grid.html")
    expect(page.get_by_role("link", name="Slides")).to_have_attribute("href", "slides/02_grid.html")
    slide = open_deck("02_grid")
    page.keyboard.press("ArrowRight")
    grip = slide.get_by_role("slider").first
    start = grip.bounding_box()
    grip.hover()
    page.mouse.down()
    page.mouse.move(start["x"] + start["width"] / 2 + 150, start["y"] + start["height"] / 2)
    page.mouse.up()
    assert grip.bounding_box()["x"] - start["x"] == pytest.approx(150, abs=12)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("PageUp")
    expect(slide).to_have_attribute("data-slide", "figure")

    page.keyboard.press("Tab")  # which gives the figure the arrows, but never a clicker's keys
    before = grip.get_attribute("aria-valuenow")
    grip.press("ArrowLeft")
    expect(grip).not_to_have_attribute("aria-valuenow", before)
    page.keyboard.press("PageUp")
    expect(slide).to_have_attribute("data-slide", "question")

    slide = open_deck("00_tour")
    page.keyboard.press("PageDown")
    slide.frame_locator("iframe").get_by_label("Next iteration").click()
    page.keyboard.press("PageDown")
    page.wait_for_url("**#3")
    page.keyboard.press("Home")
    page.wait_for_url("**#1")


def test_a_printed_chapter_has_nothing_to_press_and_splits_no_figure(page, site):
    page.goto(f"{site}06_acceleration.html")
    page.locator(".cm-editor").first.wait_for()
    page.emulate_media(media="print")
    expect(page.locator("h1:visible")).to_have_count(1)
    expect(page.locator("#araco-progress")).to_be_hidden()
    blanks = ".araco-steps *"  # a question's fields print as lines to write on
    controls = f"button:not(.araco-choices *), input:not([type=radio], {blanks}), select, summary"
    expect(page.locator(f":is({controls}):visible")).to_have_count(0)
    expect(page.frame_locator("iframe").first.locator("button:visible")).to_have_count(0)
    figures = page.locator("article :is([data-figure], iframe, img, table):visible").all()
    assert len(figures) >= 4
    expect(page.locator("[data-experiment] .araco-choices button").first).to_be_visible()
    for figure in figures:
        assert figure.bounding_box()["height"] < 930  # the pixels that US Letter has room for
        expect(figure).to_have_css("break-inside", "avoid")
