"""Ant System, and what its two guides are worth."""

import random
from functools import cache
from typing import Any

from ... import textbook
from ...exercises.answers.kit import Kit
from ..charts.style import BLUE, panels
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan
from ..players.figure import figure_style
from ..yours.salesman import CITIES, ant_system, distances, length, send_salesmen, shortest_tour

SEEDS = 10


def your_ants(kit: Kit) -> Any:
    from ..players.asking import Asking  # a page imports this module, and has no widgets

    def reply(asked: dict[str, Any], _: Any) -> dict[str, Any]:
        return send_salesmen(kit, asked["cities"], asked["seed"])

    title = "Send your ants round the cities"
    still = {"text/plain": f"Figure: {title}. Run this cell to see it."}
    return Asking("salesman", figure_style(), still, reply, title=title, cities=CITIES)


@cache
def _least() -> float:
    d = distances(CITIES)
    return length(shortest_tour(d), d)


def _ten_runs(alpha: float, beta: float) -> Outcome:
    d = distances(CITIES)
    runs = [
        ant_system(d, textbook.spin_wheel, random.Random(seed), alpha, beta)[0]
        for seed in range(SEEDS)
    ]
    excess = [max(0, round(100 * (length(tour, d) / _least() - 1), 6)) for tour in runs]
    figure, (ax,) = panels(height=2.6)
    ax.plot(range(SEEDS), excess, "o", color=BLUE, clip_on=False)
    ax.set(xlabel="seed", ylabel="% too long", xticks=range(SEEDS), ylim=(0, max(30, *excess)))
    readout = (
        f"α = {alpha:g} and β = {beta:g}. {excess.count(0)} of {SEEDS} runs find the shortest "
        f"tour. On average a run's best is {sum(excess) / SEEDS:.1f}% too long."
    )
    return Outcome(figure, "How much too long the best tour of each run is.", readout)


def experiment() -> Any:
    return Plan(
        _ten_runs,
        {
            "alpha": Slider("α, heed the pheromone", 1.0, 0, 3, 0.5),
            "beta": Slider("β, heed the distance", 2.0, 0, 5, 0.5),
        },
        question="With β = 0 the ants cannot see how far a city is, and have only the pheromone "
        "to go by. What happens to their best tours?",
        guesses=["Shorter", "The same", "Longer"],
        right=2,
        answer="Longer. The first tours are now random, so the trail that they lay says little. "
        "ARACO's ants are always this blind: nothing tells them that a value is good until they "
        "have tried it.",
        then={"beta": 0.0},
    ).show()
