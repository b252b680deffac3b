"""Chapter 1: landscapes, fixed boxes, and ants on two paths."""

from typing import Any

import numpy as np

from ...problems.formula import Formula
from ..charts.plots import draw_box, draw_landscape
from ..charts.style import BLUE, INK, RED, panels, show
from ..controls.parts import Choice, Outcome, Slider
from ..controls.plan import Plan

HILLS = Formula("(x - 2)^2 * (x - 8)^2 / 20 - 0.3 * x + 3.4")
VIEW = [(0, 10)]


def two_dips() -> None:
    figure, (left, right) = panels(2)
    draw_landscape(left, HILLS, VIEW)
    for name, near in ("local\nminimum", 2), ("global\nminimum", 8):
        x = np.linspace(near - 1, near + 1, 201)[:, None]
        lowest = x[HILLS(x).argmin()]
        point = lowest[0], HILLS(lowest)
        left.plot(*point, "D", color=RED)
        left.annotate(
            name, point, (point[0] + 0.2, 9), ha="center", arrowprops={"arrowstyle": "->"}
        )
    draw_landscape(right, Formula(f"{HILLS.text} + (y - 3)^2"), [*VIEW, (0, 6)])
    left.set_title("One variable: a curve", fontsize="medium")
    right.set_title("Two: a map. Stronger shade is lower", fontsize="medium")
    show(figure, "A curve with a shallow dip on the left and a deeper one on the right, and a map "
         "of the same two dips seen from above.")  # fmt: skip


def _guess_in_a_box(high: float, guesses: int, seed: int = 0) -> Outcome:
    x = np.random.default_rng(seed).uniform(0, high, (guesses, 1))
    best = x[HILLS(x).argmin()]
    figure, (ax,) = panels(height=2.8, narrow=True)
    draw_landscape(ax, HILLS, VIEW)
    draw_box(ax, [(0, high)], label="the box")
    ax.plot(x[:300], HILLS(x[:300]), ".", color=BLUE, label="guesses")
    ax.plot(best, HILLS(best), "D", color=RED, markeredgecolor=INK, label="best guess")
    ax.legend(loc="upper center", ncols=3)
    readout = (
        f"Best of {guesses:,} guesses up to {high:g}: x = {best[0]:.2f}, f = {HILLS(best):.2f}"
    )
    return Outcome(figure, "Random guesses on the curve, all inside a shaded box.", readout)


def box_experiment() -> Any:
    return Plan(
        _guess_in_a_box,
        {
            "guesses": Choice("Guesses", [10, 100, 1000, 10000]),
            "high": Slider("The box ends at", 5.0, 1, 10, 0.5),
        },
        question="We guess at random in the shaded box. What will many more guesses do?",
        guesses=["Find the global minimum", "Find the local minimum more precisely"],
        right=1,
        answer="They only polish the local minimum. No number of guesses helps until the box "
        "reaches the deeper dip.",
        then={"guesses": 10000},
    ).show()


def share_on_short_path(
    longer: float, evaporation: float, seed: int, trips: int = 40
) -> list[float]:
    """Ten ants a trip choose a path by its pheromone. Each leaves 1 ÷ the path's length."""
    rng = np.random.default_rng(seed)
    short = long = 10.0  # the pheromone on paths A and B
    shares = [0.5]  # A's share of it
    for _ in range(trips):
        took_short = 0
        for _ant in range(10):
            if rng.random() < shares[-1]:
                took_short += 1
        short = (1 - evaporation) * short + took_short
        long = (1 - evaporation) * long + (10 - took_short) / longer
        shares.append(short / (short + long))
    return shares


def _two_paths(longer: float, evaporation: float) -> Outcome:
    colonies = np.array([share_on_short_path(longer, evaporation, seed) for seed in range(20)])
    figure, (ax,) = panels(height=2.8, narrow=True)
    ax.plot(colonies.T, color=BLUE, alpha=0.5, linewidth=1)
    ax.set(xlabel="trips", ylabel="share of pheromone on path A", ylim=(-0.03, 1.03))
    last = colonies[:, -1]
    on_a, on_b = (last > 0.8).sum(), (last < 0.2).sum()
    times = "just" if longer == 1 else f"{longer:g} times"
    readout = (
        f"Path B is {times} as long as path A. Of 20 colonies, {on_a} settled on A, "
        f"{on_b} on B, and {20 - on_a - on_b} stayed split."
    )
    return Outcome(figure, "Twenty colonies' share of pheromone on path A, trip by trip.", readout)


def paths_experiment() -> Any:
    return Plan(
        _two_paths,
        {
            "longer": Slider("B's length ÷ A's", 2.0, 1, 3, 0.1),
            "evaporation": Slider("Evaporation", 0.8, 0, 1, 0.1),
        },
        question="Each line is one colony. What happens if you make the two paths equally long?",
        guesses=["Every colony stays evenly split", "Most colonies still settle on one path"],
        right=1,
        answer="Most still settle, some on A and some on B. An early run of luck is reinforced "
        "just as a real advantage would be. A strong trail is not proof of a better path.",
        then={"longer": 1.0},
    ).show()
