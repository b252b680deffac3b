"""Chapter 3: roulette."""

import random
from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from typing import Any

from ...textbook import spin_wheel
from ..checking.cases import Cases, number, whole
from ..checking.task import Mistakes, Needs, by_cases
from ..checking.values import is_whole


def cases() -> Cases:
    for u in (0.05, 0.25, 0.35, 0.75, 0.95, 0.0, 0.999999, 0.299999, 0.300001):
        yield [1, 2, 5, 2], u
    yield [0, 0.2, 0, 0.2], 0.6
    yield [0, 0.2, 0, 0.2], 0.1
    yield [3, 3, 3, 0], 0.9
    rng = random.Random(3)
    for _ in range(40):
        tau = [number(rng, 0.1, 9, 1) for _ in range(whole(rng, 2, 20))]
        yield tau, round(number(rng, 0, 0.98) + 0.00137, 5)
    for unit in (1e-20, 1e20):
        for u in (0.1, 0.4, 0.9):
            yield [unit, 2 * unit, 3 * unit], u


def _unscaled(tau: list[float], u: float, past_the_end: int) -> int:
    reached = (j for j, total in enumerate(accumulate(tau)) if total >= u)
    return next(reached, len(tau) + past_the_end)


MISTAKES: Mistakes = [
    ("one too high", "You are one too high. Return a Python index, which counts from 0.",
     lambda tau, u: spin_wheel(tau, u) + 1),
    ("u not scaled", "Scale u by the total pheromone first: tau does not sum to 1.",
     partial(_unscaled, past_the_end=0)),
    ("u not scaled", "The pin lies at u times the total pheromone: tau does not sum to 1.",
     partial(_unscaled, past_the_end=-1)),
    ("u not scaled", "Multiply u by sum(tau) to place the pin: tau does not sum to 1.",
     lambda tau, u: _unscaled(tau, u, 0) if u <= sum(tau) else None),
    ("always the largest", "That always picks the largest. The spin u should decide.",
     lambda tau, u: tau.index(max(tau))),
    ("pheromone for index", "Return the index, not the pheromone there.",
     lambda tau, u: tau[spin_wheel(tau, u)]),
    ("equal chances",
     "That gives every value the same chance. More pheromone should be a bigger target.",
     lambda tau, u: int(u * len(tau))),
]  # fmt: skip


def picture(got: Any, tau: Sequence[float], u: float) -> str:
    if isinstance(got, float) and got == spin_wheel(list(tau), u):
        return "An index must be an int, not a float."
    pin = u * sum(tau)
    rows = [
        f"{j:5}  {end - tau[j]:.6g} to {end:.6g}" + "  <- pin" * (end - tau[j] <= pin < end)
        for j, end in enumerate(accumulate(tau))
    ]
    return f"\nThe pin falls at {pin:.6g} of {sum(tau):.6g}.\nindex  its piece\n" + "\n".join(rows)


def _is_that_index(got: Any, wanted: int, case: tuple[Any, ...]) -> bool:
    return is_whole(got) and got == wanted


NEEDS = Needs("an index of tau", lambda got, tau, u: is_whole(got) and 0 <= got < len(tau))
TASK = by_cases(spin_wheel, "03_ants", cases(), MISTAKES, picture, NEEDS, accepts=_is_that_index)
