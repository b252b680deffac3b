"""Chapter 19's recordings, and what its text says that they show."""

import math
from itertools import islice

import pytest

from araco_edu.relatives import next_velocity
from araco_edu.views.controls.plan import without_widgets
from araco_edu.views.lessons import relatives as lesson
from araco_edu.views.lessons.relatives import BOX, bumps
from araco_edu.views.yours.relatives import FRAME, METHODS, frames, record_swarms


@pytest.mark.parametrize("name", METHODS)
def test_each_frame_is_the_same_number_of_real_calls(name):
    heights = []

    def f(x):
        heights.append(bumps(x))
        return heights[-1]

    for number, frame in enumerate(islice(frames(METHODS[name], f, BOX, 0), 6), 1):
        assert len(frame["walked"]["ants"][0]) == FRAME and frame["bestF"] == min(
            heights[: number * FRAME]
        )


def swarms(velocity):
    run = record_swarms(velocity, bumps, [2, -3], BOX, 2400)
    return run, *(search["steps"] for search in [run, *run["rivals"]])


def test_a_right_answer_flies_as_ours_does():
    run, yours, ours = swarms(lambda *given: next_velocity(*given))
    assert yours == ours and "is right" in run["title"] and not run["error"]


@pytest.mark.parametrize("velocity", [None, lambda *_: ...])
def test_an_unwritten_answer_is_asked_for(velocity):
    assert "Write next_velocity" in repr(lesson.your_swarm(velocity))


def test_the_two_wrong_rules_fail_as_the_chapter_says():
    def spread(frame):
        return max(math.dist(x, frame["bestX"]) for x in frame["walked"]["points"])

    run, halfway, ours = swarms(lambda v, x, own, best, *_: (best - x) / 2)
    assert "not right yet" in run["title"]
    assert spread(halfway[-1]) < 0.01 and halfway[-1]["bestF"] > 1000 * ours[-1]["bestF"]
    _, restless, _ = swarms(lambda v, *rest: next_velocity(v * 1.1 / 0.73, *rest))
    assert spread(restless[-1]) > 100


@pytest.mark.parametrize(
    "velocity, says",
    [
        (lambda *_: [1, 2], "returned [1, 2], but the swarm needs one number"),
        (lambda *_: 1 / 0, "raised ZeroDivisionError"),
        (lambda v, *_: 1e9 * v + 1, "too far away"),
    ],
)
def test_a_swarm_that_cannot_go_on_says_why_and_keeps_its_frames(velocity, says):
    run, yours, ours = swarms(velocity)
    assert says in run["error"] and 0 < len(yours) < len(ours)


def test_the_experiment_shows_its_lesson():
    with without_widgets():
        plan = lesson.experiment()

    def arrivals(**values):
        lines = plan.run(**{"distance": 100, "walls": False} | values).readout.splitlines()[1:]
        assert all(": 3 got" in line or ": none got" in line for line in lines)
        return [line.partition(":")[0] for line in lines if ": 3 got" in line]

    assert arrivals() == ["ARACO", "PSO", "SA"]
    assert arrivals(**plan.then) == ["ARACO", "PSO"]
    assert arrivals(walls=True) == []
    assert arrivals(distance=2, walls=True) == ["ARACO", "PSO", "GA", "SA"]
