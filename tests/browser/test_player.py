"""The player as a page of its own, with no kernel."""

import math
import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from playwright.sync_api import expect

from araco_edu import ARACO, LEAN, SCOUT, problems
from araco_edu.records import shadow
from araco_edu.views import Player

BOWL = "(x - 40)^2 + (y + 7)^2"


@pytest.fixture
def opened(page, tmp_path):
    def open_player(*args, **options):
        Player(*args, **options).save(tmp_path / "run.html")
        page.goto((tmp_path / "run.html").as_uri())
        expect(page.locator(".araco-count")).to_contain_text("Iteration")
        return page.locator(".araco-player")

    return open_player


def test_the_controls(opened):
    player = opened(BOWL, [(0, 1), (0, 1)], iterations=40)
    count = player.locator(".araco-count")
    expect(player).to_contain_text(
        "x1 peaks at point 12 of 12, an edge, so the box moves right (Eqs. 6, 7, 11)"
    )
    keys = ("ArrowLeft", 1), ("ArrowRight", 2), ("End", 40), ("ArrowLeft", 39), ("Home", 1)
    for key, nit in keys:
        player.press(key)
        expect(count).to_have_text(f"Iteration {nit} of 40")
    player.get_by_role("slider", name="Iteration").fill("36")
    player.get_by_label("Play or pause").click()
    expect(count).to_have_text("Iteration 40 of 40")
    expect(player.get_by_label("Play or pause")).to_have_text("Play")

    player.get_by_label("Horizontal axis").select_option("objective calls")
    expect(player.locator(".araco-convergence svg").first).to_contain_text("objective calls")


@pytest.mark.ordinary_browser
class TestWithAFakeClock:
    def test_pause_stops_the_clock(self, opened, page):
        page.clock.install()
        player = opened(BOWL, [(0, 1), (0, 1)])
        player.press(" ")
        page.clock.run_for(2000)
        player.press(" ")
        paused = player.locator(".araco-count").inner_text()
        page.clock.run_for(2000)
        assert player.locator(".araco-count").inner_text() == paused != "Iteration 1 of 60"


def test_the_pheromone_grows_round_by_round(opened):
    player = opened(problems.get("sphere", n=10), iterations=1)

    def tall_bars():
        return player.locator(".bar").evaluate_all(
            "(all) => all.filter((bar) => bar.getAttribute('height') > 0.5).length"
        )

    assert (tall_bars(), player.locator(".zone").count()) == (10, 2)
    player.get_by_role("slider", name="Round").fill("0")
    assert tall_bars() > 40


def test_the_view_follows_the_box_through_ten_powers_of_ten(opened):
    player = opened(BOWL, [(0, 1), (0, 1)], iterations=150)
    for index in 0, 149:
        player.get_by_role("slider", name="Iteration").fill(str(index))
        assert 100 < float(player.locator(".araco-landscape rect.box").get_attribute("width")) < 290
    assert "e−1" in player.locator(".araco-overview .araco-note").inner_text()


@pytest.mark.parametrize(
    "fun, domain, options",
    [
        ("(x - 3)^2", [(0, 1)], {}),
        ("-(x - 3)^2", [(0, 1)], {"maximize": True}),
        ("sqrt(x) + y^2", [(-1, 1), (2, 2)], {}),
        ("x + y", [(0, 1), (0, 1)], {"bounds": [(0, 1), (0, 1)], "settings": LEAN}),
        ("x + y", [(0, 1), (0, 1)], {"bounds": [(0, 1), (0, 1)], "settings": SCOUT}),
        ("sqrt(x) + y^2", [(-1, 1), (2, 2)], {"settings": SCOUT}),
        ("-(x - 3)^2", [(0, 1)], {"maximize": True, "settings": SCOUT}),
        (lambda x: math.nan, [(0, 1)] * 3, {"settings": SCOUT}),
        (lambda x: 1.0, [(0, 1)], {}),
        (lambda x: math.nan, [(0, 1), (0, 1)], {}),
        (lambda x: 1e300 * min(x[0] ** 2, 9), [(1, 2)], {}),
    ],
)
def test_awkward_searches_draw_cleanly(opened, fun, domain, options):
    player = opened(fun, domain, iterations=35, **options)
    drawn = player.evaluate("""(root) => Array.from({ length: 35 }, () => {
      root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      return root.innerHTML;
    }).join()""")
    assert "Iteration 35" in drawn
    assert not [word for word in ("NaN", "undefined", "Infinity") if word in drawn]


def outline(player, kind):
    """Left, top, right and bottom, on the screen, of a box in the close-up."""
    area = player.locator(f".araco-landscape svg .{kind}").first.bounding_box()
    return area["x"], area["y"], area["x"] + area["width"], area["y"] + area["height"]


@pytest.mark.parametrize(
    "axes, across, up", [((0, 1), "x1", "x2"), ((1, 0), "x2", "x1"), ((2, 1), "x3", "x2")]
)
def test_the_words_point_the_way_that_the_picture_moves(opened, axes, across, up):
    goal = {"x1": 40, "x2": -7, "x3": -9}
    bowl = " + ".join(f"({name} - {at})^2" for name, at in goal.items())
    thorough = replace(ARACO, k=4, random_routes=2000)  # sure to try the best corner
    player = opened(bowl, [(0, 1)] * 3, settings=thorough, iterations=1, axes=axes)
    box, after = outline(player, "box"), outline(player, "next")
    ways = {across: "right" if after[0] > box[0] else "left"}
    ways[up] = "down" if after[1] > box[1] else "up"
    for name, way in ways.items():
        assert (way in ("right", "up")) == (goal[name] > 0)
        expect(player.locator(".araco-sentence")).to_contain_text(
            re.compile(f"{name} peaks[^;]* moves {way}")
        )
        expect(player.locator(".araco-pheromone svg")).to_contain_text(
            re.compile(f"{name}.?.?{way}")
        )


def test_a_box_against_a_bound_is_not_said_to_move(opened):
    player = opened("x", [(0, 1)], bounds=[(0, 1)], iterations=1)
    expect(player.locator(".araco-sentence")).to_contain_text("can go no further left")


def test_an_expansion_says_so_and_shows_the_new_box_and_the_ants(opened):
    player = opened("1 + x^2 + y^2", [(-1, 1), (-1, 1)], iterations=31, start=31)
    expect(player.locator(".araco-sentence")).to_contain_text("An expansion")
    bars = player.locator(".araco-pheromone svg").text_content()
    assert bars.count("reopen") == 2 and "shrink" not in bars
    frame, after = outline(player, "frame"), outline(player, "next")
    assert frame[0] < after[0] < after[2] - 100 < after[2] < frame[2]
    assert frame[1] < after[1] < after[3] - 100 < after[3] < frame[3]
    assert len(ant_places(player)) > 30


def ant_places(player):
    where = "(all) => all.map((ant) => `${ant.cx.baseVal.value | 0} ${ant.cy.baseVal.value | 0}`)"
    return set(player.locator("circle.ant").evaluate_all(where))


def test_the_first_frame_shows_every_point_that_was_tried(opened):
    player = opened(BOWL, [(0, 1), (0, 1)], iterations=1)
    expect(player).to_contain_text(f"{len(ant_places(player))} objective calls")
    player.get_by_role("slider", name="Round").fill("50")
    expect(player).to_contain_text("In round 50, 13 ants follow the pheromone to the same point")
    assert len(ant_places(player)) == 1 and not player.locator("svg .next").count()


VALLEY = "abs(x + y) + 30 * abs(x - y)"


def test_scouts_box_is_drawn_turned_with_its_ants_and_its_scout(page, tmp_path):
    view = Player(VALLEY, [(1, 3), (1, 3)], settings=SCOUT, rival=ARACO, iterations=40)
    step = [step for step in view.steps if step.winner == "scout"][-1]
    view.index = step.nit - 1
    view.save(tmp_path / "run.html")
    page.goto((tmp_path / "run.html").as_uri())
    expect(page.locator(".araco-sentence")).to_contain_text("The scout goes")
    expect(page.get_by_label("Horizontal axis")).to_have_value("objective calls")
    assert page.locator(".araco-landscape path.scout").count() == 1
    tried = {point.tobytes() for each in step.rounds for point in each.points}
    assert len(ant_places(page)) == len(tried) > 1

    path = page.locator(".araco-landscape path.box").get_attribute("d")
    corners = np.array(re.findall(r"-?[\d.]+", path), float).reshape(4, 2) * [1, -1]
    drawn = max(np.diff(corners, axis=0), key=np.linalg.norm)
    true = max(step.axes.T, key=np.linalg.norm)
    assert drawn[1] / drawn[0] == pytest.approx(true[1] / true[0], rel=0.02)
    assert 0.7 < true[1] / true[0] < 1.4  # along the valley


def test_the_end_of_a_start_and_a_sweep_are_told_as_such(page, tmp_path):
    view = Player("1 + x^2 + y^2", [(1, 3), (1, 3)], settings=SCOUT)
    view.save(tmp_path / "run.html")
    page.goto((tmp_path / "run.html").as_uri())
    for field, words in ("ends_start", "nothing more to give"), ("swept", "A sweep"):
        step = next(step for step in view.steps if getattr(step, field))
        page.get_by_role("slider", name="Iteration").fill(str(step.nit - 1))
        expect(page.locator(".araco-sentence")).to_contain_text(words)
        assert not page.locator("svg .next").count()


def test_scout_as_a_rival_has_a_turned_box(opened):
    player = opened(VALLEY, [(1, 3), (1, 3)], rival=SCOUT, iterations=3, start=3)
    expect(player.locator(".araco-convergence")).to_contain_text("SCOUT")
    expect(player.locator('.araco-overview path.rival[d$="z"]')).to_have_count(1)


def test_the_shadow_of_a_box_is_the_hull_of_its_corners():
    from scipy.spatial import ConvexHull

    sides = np.random.default_rng(0).normal(size=(2, 5))
    corners = np.array([*product((-1, 1), repeat=5)]) @ sides.T
    hull, ours = corners[ConvexHull(corners).vertices], shadow(sides.T.tolist())
    ours = np.column_stack([np.real(ours), np.imag(ours)])
    first = np.linalg.norm(ours - hull[0], axis=1).argmin()
    np.testing.assert_allclose(np.roll(ours, -first, axis=0), hull)


def test_a_title_is_text_and_never_html(opened):
    title = "</script><b>bold</b>"
    player = opened("x", [(0, 1)], iterations=1, title=title)
    expect(player.locator(".araco-title")).to_have_text(title)
