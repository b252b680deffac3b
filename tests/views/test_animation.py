"""Saving a player as a GIF."""

import math
import random

import numpy as np
import pytest
from PIL import Image, ImageSequence

from araco_edu import RACO, SCOUT, textbook
from araco_edu.views import Player, Playground, beside_ours, figure, watch

pytestmark = pytest.mark.filterwarnings("error")
BOX = [(0, 1), (0, 1)]


def bowl(x):
    return sum((each - 3) ** 2 for each in x)


def frames(path):
    with Image.open(path) as gif:
        assert gif.format == "GIF"
        return [np.array(each.convert("RGB"), int) for each in ImageSequence.Iterator(gif)]


VIEWS = {
    "rival": lambda: Player(bowl, BOX, iterations=3, rival=RACO, title=r"costs $\oops$"),
    "scout": lambda: Player(bowl, BOX * 2, iterations=3, settings=SCOUT, axes=(3, 1)),
    "one variable": lambda: Player("(x - 3)^2", BOX[:1], iterations=3),
    "NaN": lambda: Player(lambda x: math.nan, [(0, 1), (2, 2)], iterations=3),
    "own": lambda: watch(textbook.search(bowl, BOX, random.Random(0)), bowl, 3),
}


@pytest.mark.parametrize("name", VIEWS)
def test_a_frame_for_each_iteration(name, tmp_path):
    VIEWS[name]().save(tmp_path / "run.GIF")
    first, _, last = frames(tmp_path / "run.GIF")
    boxes = [(abs(each[:320] - [0, 114, 178]).sum(axis=2) < 20) for each in (first, last)]
    assert boxes[0].any() and (name == "NaN" or (boxes[0] != boxes[1]).any())


def test_a_readers_function_beside_ours(tmp_path):
    def spin_wheel(tau, u):
        return ...

    with pytest.raises(ValueError, match="no iteration"):
        beside_ours(spin_wheel).save(tmp_path / "run.gif")


@pytest.mark.parametrize("view", [Playground, lambda: figure("grid")])
def test_what_has_no_recording_refuses(view, tmp_path):
    with pytest.raises(ValueError, match=r"run\.html"):
        view().save(tmp_path / "run.gif")
    assert not list(tmp_path.iterdir())


def test_any_other_name_gets_the_page(tmp_path):
    player = Player(bowl, BOX, iterations=1)
    player.save(tmp_path / "run")
    with pytest.warns(UserWarning, match="is a web page"):
        player.save(tmp_path / "run.mp4")
    assert {each.read_text("utf-8") for each in tmp_path.iterdir()} == {player.page()}
    player.save(tmp_path / "still.gif")
    assert len(frames(tmp_path / "still.gif")) == 1


@pytest.mark.parametrize(
    "suffix, start", [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_a_still_is_of_the_iteration_on_show(tmp_path, suffix, start):
    player, path = Player(bowl, BOX, iterations=3, start=2), tmp_path / f"it.{suffix}"
    player.save(path)
    assert path.read_bytes().startswith(start)
    if suffix == "svg":
        assert "Iteration 2 of 3" in path.read_text("utf-8")
