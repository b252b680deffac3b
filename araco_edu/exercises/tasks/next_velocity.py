"""A particle of the swarm steers."""

import random
from typing import Any

from ...relatives import next_velocity
from ..checking.cases import Cases, number
from ..checking.known_mistakes import Mistakes
from ..checking.task import by_cases


def cases() -> Cases:
    yield from [(10, 2, 4, 8, 0.5, 0.2), (-1, 5, 3, 9, 0.4, 0.1), (2, -3, -4, -7, 0.8, 0.6)]
    yield from [(4, 1, 1, 1, 0.3, 0.7), (0, 1, 5, 1, 0.5, 0.9), (0, 1, 1, 5, 0.9, 0.5)]
    rng = random.Random(19)
    for _ in range(25):
        yield *(number(rng, -20, 20) for _ in range(4)), number(rng, 0, 1), number(rng, 0, 1)
    yield 1e-12, 2e-12, 5e-12, 9e-12, 1 / 3, 1 / 7  # a swarm that has closed in
    yield 3e9, -2e9, 1e9, 8e9, 1 / 7, 1 / 3  # and one that has far to go


def _pulls(x: float, own: float, best: float, u1: float, u2: float) -> float:
    return 1.5 * u1 * (own - x) + 1.5 * u2 * (best - x)


MISTAKES: Mistakes = [
    ("position returned", "That is the particle's next position. Return only its velocity.",
     lambda v, x, *rest: x + next_velocity(v, x, *rest)),
    ("no momentum", "The old velocity is missing. The particle keeps 0.73 of it.",
     lambda v, *rest: _pulls(*rest)),
    ("all of v kept", "Yours keeps all of the old velocity. It should keep only 0.73 of it.",
     lambda v, *rest: v + _pulls(*rest)),
    ("v added twice", "Yours keeps 1.73 times the old velocity. It should keep 0.73 times it.",
     lambda v, *rest: v + next_velocity(v, *rest)),
    ("x for v", "The share 0.73 is of the velocity, v, and not of the position, x.",
     lambda v, x, *rest: next_velocity(x, x, *rest)),
    ("inertia on everything", "Only the old velocity is multiplied by 0.73. The pulls are not.",
     lambda v, *rest: 0.73 * (v + _pulls(*rest))),
    ("pushes for pulls",
     "Both of your pulls push the particle away. A pull towards a place has (place - x) in it.",
     lambda v, *rest: 0.73 * v - _pulls(*rest)),
    ("one push", "Your particle is pushed away from its own best. The way there is own - x.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, -u1, u2)),
    ("one push", "Your particle is pushed away from the swarm's best. The way there is best - x.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, u1, -u2)),
    ("one pull missing", "The pull towards the particle's own best is missing.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, 0, u2)),
    ("one pull missing", "The pull towards the swarm's best is missing.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, u1, 0)),
    ("one place twice", "Both of your pulls lead to the same place. One is to own, one to best.",
     lambda v, x, own, best, *spins: next_velocity(v, x, own, own, *spins),
     lambda v, x, own, best, *spins: next_velocity(v, x, best, best, *spins)),
    ("spins swapped", "The spins have changed places: u1 goes with own, and u2 with best.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, u2, u1)),
    ("one spin twice", "Both of your pulls use the same spin. u1 goes with own, and u2 with best.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, u1, u1),
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, u2, u2)),
    ("no spins", "Your pulls leave out the spins. Multiply one by u1, and the other by u2.",
     lambda v, x, own, best, u1, u2: next_velocity(v, x, own, best, 1, 1)),
    ("no strength", "Each pull is also multiplied by 1.5.",
     lambda v, *rest: 0.73 * v + _pulls(*rest) / 1.5),
    ("missing brackets",
     "Python multiplies before it subtracts, so own - x and best - x both need brackets.",
     lambda v, x, own, best, u1, u2: 0.73 * v + 1.5 * u1 * own - x + 1.5 * u2 * best - x),
    ("place for distance", "A pull depends on how far off the place is, so subtract x from each.",
     lambda v, x, *rest: next_velocity(v, 0, *rest)),
    ("no direction", "A pull has a direction, so keep its sign. Yours are never negative.",
     lambda v, x, own, best, *spins: next_velocity(v, 0, abs(own - x), abs(best - x), *spins)),
]  # fmt: skip


def working(v: float, x: float, own: float, best: float, u1: float, u2: float) -> dict[str, Any]:
    return {
        "momentum: the share 0.73 of the old velocity": 0.73 * v,
        "own pull: the pull towards the particle's own best": 1.5 * u1 * (own - x),
        "swarm's pull: the pull towards the swarm's best": 1.5 * u2 * (best - x),
    }


TASK = by_cases(next_velocity, "19_relatives", cases(), MISTAKES, working=working)
