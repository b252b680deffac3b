"""Shift a function, rotate it, or both."""

from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from ... import iterate, problems
from ...algorithm.arrays import Floats
from ..charts.style import BLUE, GREY, panels, plain_ticks
from ..controls.parts import Outcome, Switch, progress
from ..controls.plan import Plan

RASTRIGIN = problems.get("cec2019_rastrigin")
RUNS, ITERATIONS = 5, 50


@cache
def _errors(shift: bool, rotate: bool, seed: int) -> list[float]:
    """The best error after each iteration. Each seed has a shift and a rotation of its own."""
    # Not the ants' own random numbers, or the first ant would be sent straight to the optimum.
    n, rng = len(RASTRIGIN.domain), np.random.default_rng([seed, 1])
    optimum = rng.uniform(-80, 80, n) * shift
    turn = np.linalg.qr(rng.normal(size=(n, n)))[0] if rotate else np.eye(n)

    def changed(points: Floats) -> Any:
        return RASTRIGIN((points - optimum) @ turn)

    steps = iterate(changed, RASTRIGIN.domain, rng=seed, vectorized=True)
    return [step.best_f - RASTRIGIN.minimum for step in islice(steps, ITERATIONS)]


def _runs(shift: bool, rotate: bool) -> Outcome:
    figure, (ax,) = panels(height=3)
    iterations = range(1, ITERATIONS + 1)
    for seed in range(RUNS):
        plain, ours = _errors(False, False, seed), _errors(shift, rotate, seed)
        (before,) = ax.semilogy(iterations, plain, "--", color=GREY, linewidth=1)
        (after,) = ax.semilogy(iterations, ours, color=BLUE, linewidth=1.2)
        progress((seed + 1) / RUNS)
    name = " and ".join(["shifted"] * shift + ["rotated"] * rotate) or "both switches off"
    ax.legend([before, after], ["as printed", name])
    ax.set(
        xlabel="iteration", ylabel="error of the best point", yticks=[10, 30, 100, 300, 1000, 3000]
    )
    plain_ticks(ax.yaxis)
    error = np.median([_errors(shift, rotate, seed)[-1] for seed in range(RUNS)])
    readout = f"{name.capitalize()}: the median error of {RUNS} runs ends at {error:.0f}."
    return Outcome(figure, "The error of each run on Rastrigin, iteration by iteration.", readout)


def experiment() -> Any:
    return Plan(
        _runs,
        {"shift": Switch("Shift it", False), "rotate": Switch("Rotate it", False)},
        question="Neither a shift nor a rotation changes the depth or the number of Rastrigin's "
        "traps. Which will hurt ARACO more?",
        guesses=["The shift", "The rotation", "Neither will matter"],
        right=1,
        answer="The rotation. Shifted runs fall more slowly, but end about as low. The ants "
        "choose each variable on its own, which works best when a good value for one is good "
        "whatever the others are. Rotation takes that away.",
        then={"rotate": True},
    ).show()
