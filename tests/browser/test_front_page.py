"""The live playground on the book's front page."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

HOME = [-8, -5, 3, 6]
HOME_IN_WORDS = re.compile("x1 from -8 to -5, x2 from 3 to 6")


@pytest.fixture
def front(page, site):
    page.goto(f"{site}index.html")
    expect(page.locator(".araco-outcome")).to_contain_text("ARACO gets within")
    return page


def centre(locator):
    locator.scroll_into_view_if_needed()
    area = locator.bounding_box()
    return area["x"] + area["width"] / 2, area["y"] + area["height"] / 2


def box_in_address(page):
    """The box, once the page has written a whole link. It does so a moment after a change."""
    expect(page).to_have_url(re.compile(r"\?v=1&.*&race=[01]$"))
    return [float(end) for end in parse_qs(urlsplit(page.url).query)["box"][0].split("_")]


def test_it_opens_on_plain_words(front):
    shown = front.locator(".araco-playground").inner_text()
    assert "Speed up when sure" in shown and not re.search("[θρΔ]|Eqs?[.]", shown)


def test_its_ants_are_above_the_fold_of_a_small_laptop(front):
    front.set_viewport_size({"width": 1366, "height": 650})  # 768, less the browser's own bars
    expect(front.locator(".araco-landscape .araco-stage")).to_be_in_viewport(ratio=0.95)


def test_the_book_follows_the_systems_dark_setting_and_so_do_its_charts(page, site):
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}01_problem.html")
    chart = page.locator(".araco-chart img").first
    expect(page.locator("[data-figure]")).to_have_css("color-scheme", "dark")
    expect(chart).to_have_css("filter", re.compile("invert"))
    page.emulate_media(color_scheme="light")
    expect(chart).to_have_css("filter", "none")


def test_the_mouse_moves_the_box_and_the_search_follows(front):
    before = front.locator(".araco-status").inner_text()
    x, y = centre(front.locator(".araco-handle"))
    front.mouse.move(x, y)
    front.mouse.down()
    front.mouse.move(x + 80, y + 60)
    expect(front.locator(".araco-status")).not_to_have_text(before)  # before the button is up
    left, right, bottom, top = box_in_address(front)
    assert left > -5 and top < 3 and [right - left, top - bottom] == pytest.approx([3, 3], abs=0.02)


def test_a_finger_resizes_it(front):
    x, y = centre(front.locator(".araco-corner").nth(2))  # bottom right
    touch = front.context.new_cdp_session(front)
    for kind, points in ("Start", [(x, y)]), ("Move", [(x + 60, y + 40)]), ("End", []):
        event = {"type": f"touch{kind}", "touchPoints": [{"x": a, "y": b} for a, b in points]}
        touch.send("Input.dispatchTouchEvent", event)
    left, right, bottom, top = box_in_address(front)
    assert (left, top) == (-8, 6) and right > -3 and bottom < 2


@pytest.mark.parametrize(
    "key, box", [("ArrowRight", [-7.5, -4.5, 3, 6]), ("Shift+ArrowUp", [-8, -5, 3, 6.4])]
)
def test_keys_move_and_resize_it(front, key, box):
    front.locator(".araco-handle").press(key)
    assert box_in_address(front) == box


@pytest.mark.parametrize(
    "name, value",
    [("k", 20), ("theta", 0.4), ("rho", 1), ("delta1", 3), ("delta2", 0.02), ("delta3_ratio", 0)],
)
def test_each_slider_changes_the_search(front, name, value):
    before = front.locator(".araco-outcome").inner_text()
    front.get_by_text("More settings").click()
    front.locator(f"[name={name}]").fill(str(value))
    expect(front.locator(".araco-outcome")).not_to_have_text(before)


def test_a_link_repeats_the_experiment(front):
    front.locator("[name=landscape]").select_option("two_wells")
    front.get_by_text("More settings").click()
    front.locator("[name=seed]").fill("7")
    front.get_by_label("Acceleration").uncheck()
    front.get_by_label("Race RACO").check()
    expect(front).to_have_url(re.compile("two_wells.*seed=7&acceleration=0.*race=1"))
    expect(front.locator(".araco-outcome")).to_contain_text("RACO is still 1 above")
    outcome = front.locator(".araco-outcome").inner_text()
    front.reload()
    expect(front.locator(".araco-outcome")).to_have_text(outcome)
    expect(front.locator(".araco-notice")).to_be_hidden()
    expect(front.locator("[name=seed]")).to_be_visible()  # the link moved it, so the fold is open


def test_the_documented_version_1_link_opens(page, site, book):
    text = (book / "_sources" / "formats.md").read_text(encoding="utf-8")
    page.goto(site + re.search(r"index\.html\?v=1\S+", text)[0])
    expect(page.locator(".araco-outcome")).to_contain_text("ARACO gets within")
    expect(page.locator(".araco-notice")).to_be_hidden()


@pytest.mark.parametrize(
    "query",
    ["k=1e9", "k=5.5", "k=5&box=1_0_0_1", "landscape=constructor", "v=2", "v=1&k=5", "rho=%"],
)
def test_a_damaged_link_says_so_and_opens_the_defaults(page, site, query):
    page.goto(f"{site}index.html?{query}")
    expect(page.get_by_role("alert")).to_contain_text("This link is damaged")
    expect(page.locator("[name=k]")).to_have_value("11")
    expect(page.locator(".araco-handle")).to_have_accessible_name(HOME_IN_WORDS)


def test_reset_mends_a_damaged_link(page, site):
    page.goto(f"{site}index.html?box=1_0_0_1")
    page.get_by_role("button", name="Reset").click()
    assert box_in_address(page) == HOME
    expect(page.locator(".araco-notice")).to_be_hidden()


def test_reset_undoes_a_links_settings(page, site):
    page.goto(f"{site}index.html?k=5&box=0_1_0_1")
    expect(page.locator("[name=k]")).to_have_value("5")
    page.get_by_role("button", name="Reset").click()
    assert box_in_address(page) == HOME
    expect(page.locator("[name=k]")).to_have_value("11")
