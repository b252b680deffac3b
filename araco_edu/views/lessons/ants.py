"""Chapter 3: roulette, evaporation and reinforcement."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import ARACO
from ...algorithm.pheromone import probabilities
from ..charts.plots import draw_pheromone
from ..charts.style import BLUE, panels, show
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan
from ..words import how_many
from .common import SPHERE, first_steps


def trail_forms() -> None:
    (step,) = first_steps(1, SPHERE, SPHERE.domain, rounds=True)
    figure, axes = panels(3, height=2.5)
    for ax, number in zip(axes, (0, 3, 8), strict=True):
        draw_pheromone(ax, step.rounds[number].pheromone[0])
        ax.set_title(f"After round {number}" if number else "After the random routes", fontsize=10)
        ax.set_ylim(0, 1)
    show(figure, "Three bar charts of one variable's pheromone: spread thinly at first, then "
         "gathering, then almost all on one point.")  # fmt: skip


def _one_iteration(rho: float, ants: int) -> Outcome:
    settings = replace(ARACO, rho=rho, delta_m=ants - ARACO.k)
    steps = [
        first_steps(1, SPHERE, SPHERE.domain, settings=settings, rng=seed, rounds=True)[0]
        for seed in range(20)
    ]
    shares = np.array([probabilities(each.pheromone)[0] for each in steps[0].rounds])
    bests = [np.minimum.accumulate([each.values.min() for each in s.rounds]) for s in steps]
    figure, (left, right) = panels(2, height=2.8)
    extent = (-0.5, 50.5, 0.5, 12.5)
    left.imshow(shares.T, "Blues", origin="lower", aspect="auto", extent=extent, vmin=0, vmax=1)
    left.set(xlabel="round", ylabel="grid point of x1")
    left.set_title("One seed. The shade is pheromone", fontsize=10)
    right.plot(np.mean(bests, axis=0), color=BLUE)
    right.set(xlabel="round", ylabel="best f so far", ylim=(0, 50))
    right.set_title("Mean of 20 seeds", fontsize=10)
    readout = (
        f"ρ = {rho:g} with {how_many(ants, 'ant')}. On average the best route has "
        f"f = {np.mean([s.f for s in steps]):.1f}, after {np.mean([s.nfev for s in steps]):.0f} "
        "objective calls."
    )
    return Outcome(figure, "Pheromone and the best value, round by round.", readout)


def experiment() -> Any:
    return Plan(
        _one_iteration,
        {"rho": Slider("ρ, evaporation", 0.5, 0, 1, 0.05), "ants": Slider("m, ants", 13, 1, 40)},
        question="This is one iteration on a bowl in ten variables. What will slower evaporation, "
        "say ρ = 0.1, do to its best route?",
        guesses=["Better, for more calls", "Worse, for fewer calls", "No change"],
        right=0,
        answer="Better, for more calls. The early trail lasts longer, so the ants keep trying "
        "variations on the leader for more rounds before they all walk the same route.",
        then={"rho": 0.1},
    ).show()
