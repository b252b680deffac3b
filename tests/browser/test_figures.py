"""The figures that open the chapters, each as a page on disk."""

import os
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

from araco_edu import ARACO, RACO, iterate
from araco_edu.algorithm.adjustment import adjust, decide
from araco_edu.algorithm.pheromone import cost, increment
from araco_edu.views import figure
from araco_edu.views.players import valley
from araco_edu.views.players.bundle import bundle

NAMES = "guess grid roulette increment adjustment acceleration expansion valley".split()
NAMES += ["zoom", "bites", "restart"]
AXE = Path(__file__).parents[2] / "frontend/node_modules" / "axe-core" / "axe.min.js"
#: Steps each handle from end to end. Returns the markup that is broken, and the labels that
#: stick out of the figure.
SWEEP = """(root) => {
  const [faults, edge] = [new Set(), root.getBoundingClientRect()];
  for (const handle of root.querySelectorAll("[role=slider]")) {
    for (const key of ["Home", ...Array(22).fill("PageUp"), "End"]) {
      handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
      root.innerHTML.match(/NaN|undefined|Infinity/g)?.forEach((word) => faults.add(word));
      for (const text of root.querySelectorAll("text")) {
        const { left, right } = text.getBoundingClientRect();
        if (left < edge.left || right > edge.right) faults.add(text.textContent);
      }
    }
  }
  return [...faults];
}"""
made = cache(figure)


@pytest.fixture
def opened(page, tmp_path):
    def open_figure(name):
        made(name).save(tmp_path / f"{name}.html")
        page.set_viewport_size({"width": 390, "height": 844})
        page.goto((tmp_path / f"{name}.html").as_uri())
        return page.locator(f"[data-figure={name}]")

    return open_figure


def press(shown, *keys, handle=0):
    """Press keys on a handle, and return the figure's words."""
    for key in keys:
        shown.get_by_role("slider").nth(handle).press(key)
    return shown.inner_text().replace("−", "-")


@pytest.fixture
def touch(page):
    session = page.context.new_cdp_session(page)

    def send(*events):
        for kind, *points in events:
            event = {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": y} for x, y in points]}
            session.send("Input.dispatchTouchEvent", event)

    return send


def middle(locator):
    area = locator.bounding_box()
    return np.array([area["x"] + area["width"] / 2, area["y"] + area["height"] / 2])


@pytest.mark.parametrize("name", NAMES)
def test_it_follows_mouse_finger_and_keys_and_fits_a_phone(opened, page, touch, name):
    shown = opened(name)
    handle, drawing = shown.get_by_role("slider").first, shown.get_by_role("img")
    by = np.array([50, 25] if name != "valley" else [-25, -25])

    before, start = drawing.inner_html(), middle(handle)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*start + by)
    assert drawing.inner_html() != before  # while the button is still down
    page.mouse.up()

    value, start = handle.get_attribute("aria-valuenow"), middle(handle)
    touch(("Start", start), ("Move", start - by / 2), ("Move", start - by))
    expect(handle).not_to_have_attribute("aria-valuenow", value)
    touch(("End",))

    before = drawing.inner_html()
    handle.press("ArrowRight")
    assert drawing.inner_html() != before
    assert shown.evaluate(SWEEP) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.slow
def test_axe_finds_nothing_in_either_theme(page, tmp_path):
    if not AXE.exists() and not os.environ.get("CI"):
        pytest.skip("no axe-core: run npm install")
    page.set_content("".join(made(name)._repr_html_() for name in NAMES))
    page.add_script_tag(path=AXE)
    assert page.get_by_role("img").count() == len(NAMES)
    for theme in "light", "dark":
        page.evaluate("(theme) => { document.documentElement.dataset.theme = theme }", theme)
        found = page.evaluate("axe.run('[data-figure]').then((result) => result.violations)")
        assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []


def test_two_copies_on_a_page_keep_apart(page):
    page.set_content(2 * made("adjustment")._repr_html_())
    first, second = page.locator("[data-figure]").all()
    assert "moves right" in press(first, "End") and "shrinks" in press(second)


def test_a_finger_that_scrolls_measures_nothing_and_a_tap_does(opened, page, touch):
    shown = opened("guess")
    spot = middle(shown.get_by_role("img"))
    touch(("Start", spot), *[("Move", spot - [0, up]) for up in (30, 60, 90)], ("End",))
    page.touchscreen.tap(*spot + [60, 0])
    expect(shown).to_contain_text("Tries left: 7")


def test_guess_hides_the_curve_until_the_tries_are_spent(opened):
    shown = opened("guess")
    assert "At x = 0 the height is 16.20" in press(shown, "Home", "Enter", "Enter")
    assert "Tries left: 1" in press(shown, *["PageUp", "Enter"] * 6)
    assert shown.locator(".curve").count() == 0
    assert "a ridge hid the deepest dip" in press(shown, "PageUp", "Enter")
    assert shown.locator(".curve").count() == 1


def test_grid_fills_in_equation_1(opened):
    shown = opened("grid")
    shown.get_by_role("button", name="More gaps").click()
    assert "h = (9 - 0) ÷ 6 = 1.5" in press(shown, "Home")
    assert "h = (9 - 8.8) ÷ 6" in press(shown, "End")  # the ends cannot cross


def test_roulette_lays_a_trail(opened):
    shown = opened("roulette")
    assert "D. That piece is 20%" in press(shown, "End")
    assert "gained 10 ÷ 2 = 5" in press(shown, "Enter")
    assert "D. That piece is 60%" in press(shown, "ArrowLeft")  # (1 + 5) of (5 + 5)
    assert "tried A, where f = 8" in press(shown, "Home", "Enter")
    assert "Then D, the best so far" in press(shown)


def test_increment_agrees_with_python(opened):
    shown = opened("increment")
    assert "negative pheromone" in press(shown, "Home")
    shown.get_by_role("checkbox").check()
    for best in np.arange(-1.5, 14, 2.5):
        lowest = cost(best, best, spread=6)
        q = increment(lowest)
        assert f"best deposit = {q:g} ÷ {lowest:g} = {q / lowest:.3g}" in press(shown, "PageUp")


def test_adjustment_agrees_with_python_at_every_peak(opened):
    shown = opened("adjustment")
    for r in np.arange(1, 13)[:, None]:
        words = press(shown, "Home" if r == 1 else "ArrowRight")
        move = decide(r, 11, ARACO.theta)
        [box] = adjust(np.array([[0.0, 11.0]]), 11, r, move, *np.array([[1.25], [0.05], [0.1]]))
        ends = dict(re.findall(r"(low|high) = .* = (\S+)", words))  # the last line on each counts
        assert [float(ends["low"]), float(ends["high"])] == pytest.approx(box)
        assert ("moves left", "shrinks", "moves right")[move[0] + 1] in words


def test_acceleration_counts_as_python_does_and_fits_its_axis(opened):
    said = (
        opened("acceleration")
        .get_by_role("slider")
        .evaluate("""(handle) =>
      ["Home", ...Array(39).fill("ArrowUp")].map((key) => {
        handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
        return document.querySelector(".araco-says").textContent;
      })""")
    )
    counts = [[*map(int, re.search(r"after (\d+).* take (\d+)", each).groups())] for each in said]
    assert all(fast <= 40 and fast < slow < 200 for fast, slow in counts)

    def python(optimum, settings):  # with all 50 rounds, where the figure has a few
        steps = iterate(lambda x: (x[0] - optimum) ** 2, [(0, 1)], settings=settings, rng=0)
        return next(step.nit for step in steps if np.ptp(step.next_domain) < 0.1)

    for optimum in 3, 12, 20:
        assert counts[2 * optimum - 1] == [python(optimum, ARACO), python(optimum, RACO)]


def test_expansion_reopens_at_30_and_sooner_frees_a_nearer_well(opened):
    shown = opened("expansion")
    assert "has doubled, to 2" in press(shown, *["PageUp"] * 6)
    assert "shallow well again" in press(shown, "ArrowRight", *["PageUp"] * 6)
    assert "The colony is free" in press(shown, "Home", handle=1)
    press(shown, "End", handle=1)
    assert "closes in on the deeper well" in press(shown, "End")


@pytest.mark.parametrize(
    "name, keys, works",
    [
        ("zoom", [], "best point is 0.01 from"),
        ("bites", [], "narrower than 0.1 after 26"),
        ("restart", ["End"], "closes in on the deeper well"),
    ],
)
def test_the_obvious_rule_fails_first_and_the_papers_then_works(opened, name, keys, works):
    shown = opened(name)
    assert "It fails" in press(shown, *keys)
    shown.get_by_role("radio", name="The obvious rule").press("ArrowRight")
    assert works in press(shown) and "It fails" not in press(shown)
    assert shown.evaluate(SWEEP) == []


def test_the_obvious_rules_work_while_the_optimum_is_near(opened):
    assert "It works" in press(opened("zoom"), "PageDown", "PageDown")
    assert "It arrives" in press(opened("bites"), "Home")


def test_the_valley_is_the_one_that_scout_searched(page):
    page.add_script_tag(content=bundle("figures/valley.js"))
    for tilt, point in (0, [1, 2]), (35, [4, 2.5]), (90, [-3, 0.5]):
        drawn = page.evaluate(f"valley({tilt}, {valley.NARROWNESS})({point})")
        assert drawn == pytest.approx(valley.height(point, tilt))


def test_tilting_the_valley_stops_araco_and_not_scout(opened):
    shown = opened("valley")
    for keys, araco in (["Home"], "reached"), (["PageUp"] * 2, "is still"), (["End"], "reached"):
        words = press(shown, *keys)
        assert f"ARACO {araco}" in words and "SCOUT reached" in words
    calls = valley.state()["runs"][-1]["scout"][-1][0]
    assert f"SCOUT reached the bottom after {calls:,} calls" in words
    assert "ARACO has not finished its first iteration" in press(shown, "Home", handle=1)


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="no figure 'ants': choose from loop, guess, grid"):
        figure("ants")
