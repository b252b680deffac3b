"""Chapter 3: pheromone fades, and the leader adds to it."""

import random

from ...textbook import update
from ..checking.cases import Cases, number, whole
from ..checking.task import Mistakes, Needs, by_cases
from ..checking.values import are_numbers


def cases() -> Cases:
    yield from [([1, 2, 5, 2], 0.25, 1, 3), ([4, 0, 8], 0.1, 2, 0.5), ([1, 1], 0.5, 0, 2)]
    yield from [([0.0, 0.0, 0.0], 0, 1, 2.5), ([2, 2, 2], 0, 2, 1.5), ([3, 1], 1, 0, 2)]
    rng = random.Random(4)
    for _ in range(30):
        tau = [number(rng, 0, 9) for _ in range(whole(rng, 2, 20))]
        yield tau, number(rng, 0, 1), whole(rng, 0, len(tau) - 1), number(rng, 0.1, 20)
    yield [1e-18, 6.0, 3e-15], 0.5, 1, 3.0
    yield [2e9, 6.0], 0.5, 1, 4e12
    yield [0.0, 0.0], 0.5, 1, 4e-12
    yield [1 / 7, 2 / 7], 1 / 3, 0, 1 / 9


MISTAKES: Mistakes = [
    ("deposit evaporates",
     "Evaporate first, and deposit afterwards. Your new deposit has evaporated too.",
     lambda tau, rho, j, amount: update(tau, rho, j, amount * (1 - rho))),
    ("rho for 1 - rho", "rho is the share that disappears, so keep 1 - rho.",
     lambda tau, rho, j, amount: update(tau, 1 - rho, j, amount)),
    ("no evaporation", "Nothing has evaporated.",
     lambda tau, rho, j, amount: update(tau, 0, j, amount)),
    ("no deposit", "Nothing has been deposited.",
     lambda tau, rho, j, amount: update(tau, rho, j, 0)),
    ("column does not fade", "The entry at `column` fades too, before it gains.",
     lambda tau, rho, j, amount: update(tau, rho, j, amount + rho * tau[j])),
    ("deposit replaces", "Add the amount to what is left at `column`. Yours replaces it.",
     lambda tau, rho, j, amount: [*update(tau, rho, j, 0)[:j], amount,
                                     *update(tau, rho, j, 0)[j + 1:]]),
    ("every entry gains", "Only the entry at `column` gains the amount.",
     lambda tau, rho, j, amount: [(1 - rho) * old + amount for old in tau]),
]  # fmt: skip


NEEDS = Needs(
    "as many numbers as tau has", lambda got, tau, *_: are_numbers(got) and len(got) == len(tau)
)
TASK = by_cases(update, "03_ants", cases(), MISTAKES, needs=NEEDS)
