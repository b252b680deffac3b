"""The map, the turn and the scout."""

import math
from dataclasses import replace
from functools import cache
from statistics import median
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes

from ... import SCOUT, ScoutStep, iterate
from ...algorithm.arrays import Floats
from ...experiments.race.standings import Standings
from ...problems.formula import Formula
from ...scout.box import turn
from ...scout.map import Map, aim_scout, draw_map
from ..charts.plots import draw_landscape
from ..charts.style import BLUE, GREY, INK, ORANGE, RED, panels, plain_ticks, show
from ..charts.table import table
from ..controls.parts import Choice, Outcome, Switch, progress
from ..controls.plan import Plan
from ..source import show_source
from .common import BOWL, first_steps

_VALLEY = Formula("sqrt(1 + (x + y)^2 / 4 + 9*(x - y)^2)")  # slanted, and not quite a bowl
_BOX, _VIEW = [(0.5, 3.0), (0.5, 3.0)], [(-1.5, 3.5), (-1.5, 3.5)]
_LANDSCAPES = {
    "a slanted valley": Formula("sqrt((x + y)^2 + 10000*(x - y)^2)"),
    "a curved valley": Formula("100*(y - x^2)^2 + (1 - x)^2"),
    "a bowl": BOWL,
    "a bumpy bowl": Formula("x^2 + y^2 + 0.3*(2 - cos(2*pi*x) - cos(2*pi*y))"),
}
SEEDS, GOAL, BUDGET = range(5), 1e-6, 800


def _square(ax: Axes, title: str) -> None:
    ax.set(xlabel="x1", ylabel="x2", xlim=_VIEW[0], ylim=_VIEW[1], aspect="equal")
    ax.set_title(title, fontsize="medium")


def _heights(chart: Map, z: Floats) -> Floats:
    along = z @ chart.directions
    return along @ chart.slope + along**2 @ chart.curvatures / 2


def map_picture() -> None:
    """Points on the real ground, and the map that ``draw_map`` makes of them."""
    centre, half = np.array([0.5, 0.5]), 1.7
    z = np.random.default_rng(0).uniform(-1, 1, (15, 2))
    points = centre + half * z
    chart = draw_map(z, _VALLEY(points))
    assert chart is not None
    figure, (left, right) = panels(2)
    figure.set_size_inches(5.4, 3)
    draw_landscape(left, _VALLEY, _VIEW)
    side = np.linspace(*_VIEW[0], 120)
    heights = _heights(chart, (np.dstack(np.meshgrid(side, side)) - centre) / half)
    levels = heights.min() + np.ptp(heights) * np.linspace(0.03, 0.6, 8) ** 2
    right.contour(side, side, heights, levels, colors=BLUE, linewidths=1, linestyles="solid")
    for ax, title in (left, "the ground"), (right, "the map"):
        ax.plot(*points.T, "o", color=RED, markersize=4)
        _square(ax, title)
    show(figure, "Fifteen points in a slanted valley. The map made from them is a set of nested "
         "ovals with the same slant.")  # fmt: skip


def _outline(step: ScoutStep) -> Floats:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)])
    return (step.centre + corners @ step.axes.T).T


def turn_picture() -> None:
    """The boxes of a real search, as they swing into the valley."""
    figure, (ax,) = panels()
    figure.set_size_inches(4.6, 3.4)
    draw_landscape(ax, _VALLEY, _VIEW)
    colours = {1: INK, 3: ORANGE, 5: RED, 7: BLUE}
    steps = cast(list[ScoutStep], first_steps(max(colours), _VALLEY, _BOX, settings=SCOUT))
    for nit, colour in colours.items():
        ax.plot(*_outline(steps[nit - 1]), color=colour, label=str(nit))
    _square(ax, "")
    figure.legend(title="iteration", loc="outside right center")
    show(figure, "The first box is an upright square. Later boxes grow thinner, and lie along the "
         "valley.")  # fmt: skip


def scout_picture() -> None:
    """The parabola through three heights, and how near its bottom is to the real one."""

    def ground(x: Floats) -> Floats:
        return np.cosh((x - 3) / 1.6)

    known, x = np.array([0.4, 1.1, 1.8]), np.linspace(0, 5, 200)
    parabola = np.polynomial.Polynomial.fit(known, ground(known), 2)
    bottom = parabola.deriv().roots().astype(float)
    figure, (ax,) = panels()
    figure.set_size_inches(4.6, 2.8)
    ax.plot(x, ground(x), color=GREY, label="the ground")
    ax.plot(x, parabola(x), "--", color=BLUE, label="the map")
    ax.plot(known, ground(known), "o", color=RED)
    for name, place in zip(("left", "here", "right"), known, strict=True):
        ax.annotate(name, (place, ground(place)), (-4, -4), textcoords="offset points",
                    ha="right", va="top")  # fmt: skip
    ax.plot(bottom, ground(bottom), "*", color=ORANGE, mec=INK, markersize=15, label="the scout")
    ax.set(xlabel="x", ylabel="f(x)", xlim=(-0.4, 5), ylim=(0.6, 3.4))
    ax.legend(loc="upper center")
    show(figure, "A parabola through three points on a slope. Its bottom, where the scout goes, is "
         "close to the bottom of the real curve.")  # fmt: skip


def source() -> None:
    """The package's own map, scout and turn."""
    show_source(draw_map, aim_scout, turn, folded=True)


def results(standings: Standings, caption: str) -> None:
    """Each entrant's success, and its calls beside SCOUT's on the runs that both solve."""
    rows = []
    for name in standings.records:
        ratio = "1" if name == "SCOUT" else f"{standings.fewer_calls('SCOUT', than=name)[0]:.1f}"
        rows.append([name, f"{standings.success(name):.0f}", ratio])
    table(rows, ["method", "success %", "its calls ÷ SCOUT's"], caption)


@cache
def _path(landscape: str, turn: bool, scout: bool, seed: int) -> list[tuple[int, float]]:
    """The calls and the best f after each iteration, until the goal or the end of the budget."""
    settings, path = replace(SCOUT, turn=turn, scout=scout), []
    options: dict[str, Any] = {"rng": seed, "vectorized": True, "max_evaluations": BUDGET}
    for step in iterate(_LANDSCAPES[landscape], [(-3, -2), (2, 3)], settings=settings, **options):
        path.append((step.nfev, max(step.best_f, GOAL)))
        if step.best_f <= GOAL:
            break
    return path


def _in_words(ratio: float) -> str:
    """Only roughly: a processor that rounds one digit differently sends a run another way."""
    if ratio > 2:
        return "more than twice the calls"
    if ratio > 1.3:
        return "more calls, but not twice as many"
    return "about the same calls" if ratio > 1 / 1.3 else "fewer calls"


def _race(landscape: str, turn: bool, scout: bool) -> Outcome:
    colonies: dict[str, tuple[bool, bool, dict[str, Any]]] = {
        "With both parts": (True, True, {"color": GREY, "linestyle": "--"})
    }
    if missing := ["the turn"] * (not turn) + ["the scout"] * (not scout):
        colonies[f"Without {' or '.join(missing)}"] = turn, scout, {"color": BLUE}

    figure, (ax,) = panels(narrow=True)
    lines = [f"The goal is f = {GOAL:g} within {BUDGET:,} calls, on {landscape}."]
    keys, medians = {}, []
    for name, (turns, scouts, style) in colonies.items():
        calls = []
        for seed in SEEDS:
            path = _path(landscape, turns, scouts, seed)
            (line,) = ax.semilogy(*np.transpose(path), linewidth=1.2, **style)
            calls.append(path[-1][0] if path[-1][1] <= GOAL else math.inf)
            progress(len(ax.lines) / (len(colonies) * len(SEEDS)))
        medians.append(median(calls))
        words = f"{name}, {sum(map(math.isfinite, calls))} of {len(calls)} runs get there"
        if len(medians) == 2 and max(medians) < math.inf:
            words += f", typically with {_in_words(medians[1] / medians[0])}"
        lines.append(f"{words}.")
        cost = f"median {medians[-1]:,} calls" if medians[-1] < math.inf else "most runs fail"
        keys[f"{name}: {cost}"] = line
    ax.set(xlabel="objective calls", ylabel="best f so far", xlim=(0, None))
    ax.set(ylim=(GOAL / 3, 3e4), yticks=[GOAL, 1e-3, 1, 1e3])
    plain_ticks(ax.yaxis)
    figure.legend(keys.values(), keys, loc="outside upper center", frameon=False)
    alt = f"The best value so far against calls, in each run. {'. '.join(keys)}."
    return Outcome(figure, alt, "\n".join(lines))


def experiment() -> Any:
    return Plan(
        _race,
        {
            "landscape": Choice("Landscape", list(_LANDSCAPES)),
            "turn": Switch("The box turns"),
            "scout": Switch("A scout tries the map's lowest point"),
        },
        question="Stop the box from turning, but keep the scout. What happens in the slanted "
        "valley?",
        guesses=["It never arrives", "It arrives later", "Nothing changes"],
        right=1,
        answer="It arrives later, with more than twice the calls. Losing the scout instead costs "
        "less. Either part can follow a valley without the other, but with both off, no run gets "
        "there. Now try the curved valley. The map fits that ground closely, and the scout is "
        "just as quick with no turn at all. What a part earns depends on the "
        "landscape.",
        then={"turn": False},
    ).show()
