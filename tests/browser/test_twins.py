"""The reader's function beside ours, as the player draws it."""

import pytest
from javascript import script
from playwright.sync_api import expect

from araco_edu import textbook
from araco_edu.views import beside_ours
from araco_edu.views.yours.finale import LANDSCAPES

EVERY_FRAME = """(root) => ["Home", ...Array(30).fill("ArrowRight"), "End"].map((key) => {
  root.dispatchEvent(new KeyboardEvent("keydown", { key }));
  return root.innerHTML;
}).join()"""


@pytest.fixture
def play(page, tmp_path):
    def start(name, function):
        beside_ours(function, name).save(tmp_path / "twins.html")
        page.goto((tmp_path / "twins.html").as_uri())
        return page.locator(".araco-twins")

    return start


def test_it_plays_by_itself_and_a_box_that_moves_the_wrong_way_runs_off(play):
    player = play("next_box", lambda low, high, *_: (low - 5, high - 5))
    yours, ours = player.locator(".araco-twin").first, player.locator(".araco-twin").last
    expect(yours).to_contain_text("the box went this way")
    expect(ours).not_to_contain_text("the box went this way")
    expect(player).to_contain_text("Your box has run off the map, left and down.")


def test_a_reader_who_wants_less_motion_gets_the_last_frame(page, play):
    page.emulate_media(reduced_motion="reduce")
    player = play("next_box", textbook.next_box)
    assert "Iteration 25 of 25" in player.inner_text()


def test_whatever_the_function_does_every_frame_is_drawn(play):
    for name, function, words in [
        ("make_points", lambda *_: ..., "waiting for your code"),
        ("make_points", lambda low, high, k: [0] * (k + 1), "The ants stand on your points"),
        ("update", lambda tau, *_: [-1e300] * len(tau), "rounds of iteration 3"),
        ("find_q", lambda cost: -1, "What the best random route deposits"),
        ("next_box", lambda low, high, *_: (low * 1e99, high * 1e99), "stopped"),
        ("next_deltas", lambda *_: {}["<img src=x>"], "&lt;img src=x"),
        ("reopen", lambda *_: (50, 60), "Iteration 80 of 80"),
        ("my_araco", lambda f, box, iterations, rng: ([0, 0], f([0, 0])), "saw none"),
    ]:
        drawn = play(name, function).evaluate(EVERY_FRAME)
        assert words in drawn, name
        assert not [w for w in ("NaN", "undefined", "Infinity", "null", "<img") if w in drawn], name


def test_the_finale_searches_the_landscapes_that_it_draws(page):
    page.add_script_tag(content=script("playground/landscapes.js"))
    points = [[0.3, -1.7], [-2.2, 0.9], [1.9, -1.1]]
    drawn = page.evaluate(
        "(points) => Object.entries(LANDSCAPES).map(([n, l]) => [n, l.minimum, points.map(l.f)])",
        points,
    )
    assert drawn == [
        [name, lowest, pytest.approx([f(point) for point in points])]
        for name, (f, lowest) in LANDSCAPES.items()
    ]
