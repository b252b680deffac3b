"""For each exercise, a search in which that function matters, and a chart of what it did there."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ... import textbook
from ...exercises.answers.colony import Iteration
from ...textbook import Box, Point, Route, Trail

Calls = list[tuple[tuple[Any, ...], Any]]  # one iteration's: the arguments, and what came back


class Gauge(NamedTuple):
    """``read`` gives one number for an iteration, or else a list with one for each round."""

    title: str
    unit: str
    read: Callable[[Calls, Iteration], Any]
    log: bool = False
    band: tuple[float, float] | None = None  # where a right answer stays
    note: str = ""


class Show(NamedTuple):
    words: str
    f: textbook.Function
    goal: Point  # the optimum, where f is 0
    box: Box
    view: Box  # the maps' window, with room for a box to run the wrong way
    iterations: int
    gauges: Sequence[Gauge] = ()  # with none, the player shows the box close up
    changes: Mapping[str, Any] = {}  # to the textbook, in both colonies


def _bowl(words: str, goal: Point, view: Box, iterations: int) -> Show:
    def bowl(x: Point) -> float:
        return sum((a - b) ** 2 for a, b in zip(x, goal, strict=True))

    return Show(words, bowl, goal, [(-2, 2)] * len(goal), view, iterations)


def _trap(x: Point) -> float:
    return min(1 + (x[0] - 3.1) ** 2, (x[0] - 6.6) ** 2)


def _two_wells(x: Point) -> float:
    return min(1 + (x[0] - 1.1) ** 2 + (x[1] - 0.7) ** 2, (x[0] - 4) ** 2 + (x[1] + 1.2) ** 2)


def _rounds(iteration: Iteration) -> list[list[Point]]:
    tried, ants = iteration.tried[textbook.RANDOM_ROUTES :], iteration.k + textbook.DELTA_M
    return [tried[i : i + ants] for i in range(0, len(tried), ants)]


def _routes_in_each_round(_: Calls, iteration: Iteration) -> list[int]:
    return [len(set(map(tuple, points))) for points in _rounds(iteration)]


def _height_in_each_round(_: Calls, iteration: Iteration) -> list[float]:
    return [sum(map(_ANTS.f, points)) / len(points) for points in _rounds(iteration)]


def _pheromone_after_each_round(calls: Calls, iteration: Iteration) -> list[float]:
    of_x1 = calls[:: len(iteration.box)]
    return [sum(tau) for _, tau in of_x1[textbook.DEPOSITORS :]]


def _best_deposit(calls: Calls, _: Iteration) -> float:
    (cost,), q = calls[0]
    return float(q / cost)


def _on_a_starting_pheromone(trail: Trail, rho: float, route: Route, amount: float) -> Trail:
    started = [tau if any(tau) else [1.0] * len(tau) for tau in trail]
    return textbook.reinforce(started, rho, route, amount)


_PICKED = Gauge("The height that best_of picks", "f", lambda calls, _: [c[1][1] for c in calls])
_ROUTES = Gauge("Different routes among the 13 ants", "routes", _routes_in_each_round)
_HEIGHT = Gauge("The ants' average height", "f", _height_in_each_round)
_PHEROMONE = Gauge("All the pheromone on x1", "pheromone", _pheromone_after_each_round)
_DEPOSIT = Gauge(
    "What the best random route deposits",
    "Q ÷ cost",
    _best_deposit,
    log=True,
    band=(1, 10),
    note="Eq. 3 keeps it in the band.",
)
_WIDTH = Gauge("The box's width in x1", "width", lambda _, it: it.box[0][1] - it.box[0][0], True)
_STRETCH = Gauge("The next stretch of x1", "Δ1", lambda calls, _: calls[0][1][0], band=(1.25, 1.75))
_SHRINK = Gauge("The next shrink of x1", "Δ2", lambda calls, _: calls[0][1][1], band=(0.05, 0.15))

# In two variables the random routes alone cover most of the grid, and the ants add little.
_ANTS = _bowl(
    "A bowl in twenty variables, where luck alone finds little. The maps show the first two.",
    [4.3, -2.6, -3.4, 3.1, 1.3, -4.2, 2.7, -0.9, 3.8, -1.7] * 2,
    [(-4, 9), (-6.5, 3.5)],
    10,
)
_JOURNEY = _bowl(
    "A bowl whose lowest point is outside the first box.", [9.3, -5.6], [(-14, 16), (-12, 11)], 25
)

SHOWS = {
    "best_of": _ANTS._replace(gauges=[_PICKED]),
    "make_points": _JOURNEY._replace(box=[(-6, -1), (2, 6)]),
    "spin_wheel": _ANTS._replace(gauges=[_ROUTES, _HEIGHT]),
    "update": _ANTS._replace(gauges=[_PHEROMONE]),
    "find_q": _ANTS._replace(
        words="A bowl in twenty variables. Here every value starts with a pheromone of 1.",
        f=lambda x: _ANTS.f(x) / 30,  # so that the cost falls through 1
        gauges=[_DEPOSIT],
        changes={"reinforce": _on_a_starting_pheromone},
    ),
    "next_box": _JOURNEY._replace(gauges=[_WIDTH]),
    "next_deltas": _bowl(
        "A bowl whose lowest point is far away.", [31.3, -12.6], [(-8, 44), (-28, 12)], 30
    )._replace(gauges=[_STRETCH, _SHRINK]),
    "reopen": Show(
        "Two wells. The colony starts over the shallower, and needs two expansions to escape.",
        _trap,
        goal=[6.6],
        box=[(2, 4)],
        view=[(-1.5, 10.5)],
        iterations=80,
        gauges=[_WIDTH],
    ),
    "my_araco": Show(
        "The colony must travel to the nearer well, close in, and then escape to the deeper one.",
        _two_wells,
        goal=[4, -1.2],
        box=[(-4, -2), (2, 3.6)],
        view=[(-5, 7), (-4.5, 4.5)],
        iterations=90,
        gauges=[_WIDTH],
    ),
}
