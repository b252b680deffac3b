"""The player for a colony that a reader wrote, which may be wrong in any way."""

import json
import math
import random
import subprocess
import sys
from itertools import islice

import pytest
from javascript import script
from playwright.sync_api import expect

from araco_edu import records as recording
from araco_edu import textbook
from araco_edu.views import watch
from araco_edu.views.players.bundle import read

UNIT = [(0, 1), (0, 1)]
EVERY_FRAME = """(root) => Array.from({ length: 20 }, () => {
  const drawn = root.innerHTML;
  root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  return drawn;
}).join()"""


def bowl(x):
    return (x[0] - 40) ** 2 + (x[-1] + 7) ** 2


def colony(change, box=UNIT, **fields):
    """A search whose every range becomes ``change(low, high)``."""
    while True:
        after = [change(*ends) for ends in box]
        point = [ends[0] for ends in box]
        record = {"box": box, "next_box": after, "best_x": point, "best_f": 1.0, "tried": [point]}
        yield record | {"tau": [[1, 2, 3]] * len(box), "calls": 5} | fields
        box = after


def recorded_by_watch(records, iterations):
    return recording.unpack(watch(records, bowl, iterations).state["recording"])


@pytest.fixture
def play(page):
    """What watch() records, handed to a player."""
    page.add_style_tag(content=read("style.css"))
    page.add_script_tag(content=script("player/open.js", "player/player.js"))

    def start(records, iterations=20):
        recorded = json.dumps(recorded_by_watch(records, iterations))
        page.evaluate("document.body.replaceChildren()")
        page.evaluate(
            "(t) => createPlayer(document.body).load(openRun(JSON.parse(t)), 0)", recorded
        )
        return page.locator(".araco-player")

    return start


def test_it_plays_the_textbook(page, tmp_path):
    view = watch(textbook.search(bowl, UNIT, random.Random(0)), bowl, iterations=3)
    assert repr(view).startswith("Player: your colony. 3 iterations, best f = ")
    view.save(tmp_path / "own.html")
    page.goto((tmp_path / "own.html").as_uri())
    expect(page.locator(".araco-sentence")).to_contain_text(
        "x1 moves right and grows by 10%; x2 moves down and grows by 10%"
    )
    assert page.locator(".bar").count() == 24


WRONG = [
    (colony(lambda low, high: (high, low)), "x1 is reversed"),
    (colony(lambda low, high: (low, low)), "x1 has collapsed to the single value 0"),
    (colony(lambda low, high: (low, math.nan)), "not both finite"),
    (colony(lambda low, high: (-1e20 * high, 1e20 * high)), "not both finite"),
    (colony(lambda low, high: (low * 1e-20, high * 1e-20)), "has collapsed"),
    (colony(lambda low, high: (low + 1e307, high + 1.1e307)), "x2 moves up"),
    (colony(lambda low, high: (low, high), best_f=math.nan, best_x=None), "stays as it is"),
    (colony(lambda low, high: (low, high), tau=[[-1, 0, 0], [math.inf]]), "pheromone is negative"),
    (colony(lambda low, high: ("<img src=x>", None), tau=3, tried=[7]), "not both finite"),
    (colony(lambda low, high: (high, low), box=[(0, 1)]), "x1 is reversed"),
    (colony(lambda low, high: (low, high / 2), box=[(0, 1)] * 3), "x2 shrinks by 50%"),
]


def test_wrong_boxes_are_drawn_and_named(play):
    for records, words in WRONG:
        drawn = play(records).evaluate(EVERY_FRAME)
        assert words in drawn and "Iteration 20 of 20" in drawn
        assert not [w for w in ("NaN", "undefined", "Infinity", "null", "<img") if w in drawn], (
            words
        )


@pytest.mark.parametrize("good", [0, 2])
def test_an_error_is_shown_as_text_after_the_iterations_that_ran(play, good):
    def failing():
        yield from islice(colony(lambda *ends: ends), good)
        raise ZeroDivisionError("line 3: <b>division</b> by zero")

    player = play(failing())
    player.press("End")
    expect(player.get_by_role("alert")).to_have_text(
        "Your colony stopped early. line 3: <b>division</b> by zero"
    )
    expect(player.get_by_text("Iteration 2 of 2")).to_have_count(good // 2)
    expect(player.get_by_text("the last box that the colony searched")).to_have_count(good // 2)


def test_a_box_that_is_changed_in_place_is_recorded_as_it_was():
    def in_place():
        box = [[0, 1]]
        while True:
            yield {"box": box, "best_x": [0], "best_f": 1}
            box[0][1] *= 2

    steps = recorded_by_watch(in_place(), 3)["steps"]
    assert [step["domain"] for step in steps] == [[[0, 1]], [[0, 2]], [[0, 4]]]


def test_the_recorder_runs_alone_without_numpy():
    use = "print(json.dumps(step_of(dict(box=[(0, 1)], best_x=[0], best_f=2))))"
    code = f"import json, runpy; step_of = runpy.run_path({recording.__file__!r})['step_of']; {use}"
    done = subprocess.run([sys.executable, "-I", "-S", "-c", code], capture_output=True, check=True)
    assert json.loads(done.stdout)["bestF"] == 2


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ((textbook.search, bowl), "running search"),
        (([], 3), "f must be"),
        (([], bowl, 0), "iterations"),
    ],
)
def test_a_wrong_argument_is_named(arguments, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        watch(*arguments)
