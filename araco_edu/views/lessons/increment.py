"""Chapter 4: the increment Q."""

from typing import Any

import numpy as np

from ...algorithm.pheromone import deposit, increment
from ..charts.style import BLUE, panels
from ..controls.parts import Choice, Outcome, Slider, Switch
from ..controls.plan import Plan

COSTS = np.array([8.0, 4.0, 2.0, 5.0, 9.0])


def _shares(power: int, tau0: float, adaptive: bool) -> Outcome:
    costs = COSTS * 10.0**power
    q = increment(costs.min()) if adaptive else 1.0
    tau = tau0 + np.array([deposit(q, cost) for cost in costs])
    figure, (ax,) = panels(height=2.6, narrow=True)
    ax.bar([f"{cost:g}" for cost in costs], tau / tau.sum(), color=BLUE)
    ax.set(xlabel="cost of the route through each point", ylabel="chance of being picked")
    ax.set_ylim(0, 0.5)
    readout = (
        f"Costs × {10.0**power:g}, starting pheromone {tau0:g}, Q = {q:g}: the best point's "
        f"chance is {tau.max() / tau.sum():.0%}."
    )
    return Outcome(figure, "The chance of each of five points after one deposit on each.", readout)


def experiment() -> Any:
    return Plan(
        _shares,
        {
            "power": Slider("Costs × 10 to the", 3, -6, 6),
            "tau0": Choice("Starting pheromone", [0.0, 0.01, 1.0]),
            "adaptive": Switch("Q follows Eq. 3 (otherwise Q = 1)", False),
        },
        question="Q is fixed at 1 and the costs are in the thousands. What happens to the chances "
        "if every point starts with a pheromone of 1, not 0?",
        guesses=["Nothing", "They even out", "The best point takes nearly all"],
        right=1,
        answer="They even out: the deposits are too small to notice beside the starting pheromone. "
        "Switch Eq. 3 on and the preference returns. With a start of 0, Q makes no difference.",
        then={"tau0": 1.0},
    ).show()
