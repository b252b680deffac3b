"""Chapter 19's player, and the reader's swarm on the book's page."""

import pytest
from panels import finished
from playwright.sync_api import expect
from reader import Exercise, click

from araco_edu.views.lessons import relatives as lesson


@pytest.fixture
def play(page, tmp_path):
    def start(view):
        view.save(tmp_path / "player.html")
        page.goto((tmp_path / "player.html").as_uri())
        return page.locator(".araco-relatives")

    return start


def test_four_searches_step_together_by_calls(play):
    player = play(lesson.out_of_the_box())
    player.get_by_role("button", name="Step on 40 calls").click()
    expect(player).to_contain_text("80 calls each")
    maps = player.locator(".araco-map").all()
    assert [each.locator(".ant").count() for each in maps] == [40] * 4
    assert [each.locator(".kept").count() for each in maps] == [0, 40, 40, 1]
    assert [each.locator(".box").count() for each in maps] == [1, 0, 0, 0]

    player.press("End")
    expect(player).to_contain_text("2,400 calls each")
    expect(player).to_contain_text("Lowest so far: Particle swarm.")
    assert "iteration" not in player.inner_html().lower()


def test_our_swarm_flies_on_when_the_readers_cannot(play):
    player = play(lesson.your_swarm(lambda *_: {}["<img src=x>"]))
    player.press("End")
    expect(player).to_contain_text("Only one search is running.")
    drawn = player.inner_html()
    assert "&lt;img src=x" in drawn and not [w for w in ("NaN", "undefined", "<img") if w in drawn]


def test_on_the_page_the_readers_function_steers_the_swarm(page, site):
    expect(Exercise.visit(page, site, "next_velocity").solve()).to_contain_text("Correct")
    panel = page.locator("[data-run]")
    click(panel.get_by_role("button", name="Run with my code"))
    finished(panel)
    panel.locator("iframe").scroll_into_view_if_needed()
    player = panel.frame_locator("iframe").locator(".araco-relatives")
    expect(player).to_contain_text("Your next_velocity is right.")
    expect(player).to_contain_text("They are level.")
