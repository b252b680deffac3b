"""Chapter 6: acceleration."""

from dataclasses import replace
from typing import Any

from ... import ARACO, Step, minimize
from ..charts.style import BLUE, panels, plain_ticks
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan
from .common import SPHERE


def _speed_limit(limit: float, seed: int = 0) -> Outcome:
    figure, (ax,) = panels(height=2.8, narrow=True)
    counts = []
    for each in range(3 * seed, 3 * seed + 3):
        steps: list[Step] = []
        result = minimize(
            SPHERE,
            SPHERE.domain,
            settings=replace(ARACO, delta2_max=limit, expansion=False),
            rng=each,
            target=1e-4,
            max_iterations=100,
            vectorized=True,
            callback=steps.append,
        )
        ax.semilogy(range(1, result.nit + 1), [step.best_f for step in steps], color=BLUE)
        counts.append(str(result.nit) if result.success else "over 100")
    ax.set(xlabel="iterations", ylabel="best f so far", xlim=(0, 100), ylim=(2e-5, 100))
    plain_ticks(ax.yaxis)
    readout = (
        f"With Δ2 capped at {limit:g}, three seeds reach 0.0001 in {', '.join(counts)} iterations."
    )
    return Outcome(figure, "Three convergence curves on a bowl in ten variables.", readout)


def experiment() -> Any:
    return Plan(
        _speed_limit,
        {"limit": Slider("Δ2 may grow to", 0.15, 0.05, 0.45, 0.05)},
        question="At the paper's cap of 0.15 the box can lose 30% of its width in one iteration. "
        "At 0.45 it can lose 90%. How much quicker is that, on a bowl in ten variables?",
        guesses=["About three times", "A little", "No quicker"],
        right=2,
        answer="No quicker on average. A lucky seed gains a little, and an unlucky one loses a "
        "lot. A hard shrink leaves the optimum near an edge or outside the box. The box then has "
        "to move, and Δ2 starts again from 0.05.",
        then={"limit": 0.45},
    ).show()
