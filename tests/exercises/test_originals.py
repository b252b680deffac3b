"""What is remembered between checks must not hide a change to what the checkers use."""

import math

from araco_edu import textbook
from araco_edu.exercises.answers.originals import Originals


def test_it_watches_todays_values_and_a_name_that_came_later(monkeypatch):
    assert Originals().restore() == []
    monkeypatch.setattr(textbook, "ROUNDS", 5)  # between checks, which is allowed
    assert Originals().restore() == [] and textbook.ROUNDS == 5

    monkeypatch.setattr(math, "later", abs, raising=False)
    originals = Originals()
    math.later, textbook.ROUNDS = round, 6
    assert sorted(originals.restore()) == ["araco_edu.textbook.ROUNDS", "math.later"]
    assert (math.later, textbook.ROUNDS) == (abs, 5)
