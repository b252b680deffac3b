"""Chapter 5: moving and shrinking the domain."""

from dataclasses import replace
from typing import Any

from matplotlib.axes import Axes

from ... import RACO, Step
from ...problems.formula import Formula
from ..charts.plots import draw_pheromone
from ..charts.style import BLUE, INK, RED, panels, show
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan
from .common import first_steps

VERBS = {-1: "moves left", 0: "shrinks", 1: "moves right"}


def _steps(count: int, optimum: float, theta: float = RACO.theta, seed: int = 0) -> list[Step]:
    bowl = Formula(f"(x - {optimum})^2")
    return first_steps(count, bowl, [(0, 11)], settings=replace(RACO, theta=theta), rng=seed)


def _draw_boxes(ax: Axes, steps: list[Step], optimum: float) -> None:
    for step in steps:
        ax.plot(step.grid[0], [step.nit] * (step.k + 1), ".-", color=BLUE, markersize=4)
        ax.plot(step.x, step.nit, "D", color=RED, markersize=5)
    ax.axvline(optimum, color=INK, linestyle="--", linewidth=1)
    ax.set(xlabel="x", ylabel="iteration", ylim=(len(steps) + 0.7, 0.3))
    ax.yaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]


def walk_then_close() -> None:
    figure, (ax,) = panels(height=3.8, narrow=True)
    _draw_boxes(ax, _steps(22, 50), 50)
    show(figure, "One grid for each iteration, top to bottom. The box moves right, growing, "
         "until it covers the optimum, and then narrows around it.")  # fmt: skip


def _one_move(optimum: float, theta: float, seed: int = 0) -> Outcome:
    steps = _steps(2, optimum, theta, seed)
    step = steps[0]
    figure, (left, right) = panels(2, height=2.6)
    draw_pheromone(left, step.pheromone[0], theta)
    left.set_title("The shaded zones are the edges", fontsize=10)
    _draw_boxes(right, steps, optimum)
    right.set_xlim(-21, 41)
    low, high = step.next_domain[0]
    readout = (
        f"The optimum is at {optimum:g}. The peak is point {step.peaks[0]} of 12, so the box "
        f"(0, 11) {VERBS[step.moves[0]]} to ({low:.2f}, {high:.2f})."
    )
    if step.peaks[0] == 1 and not step.moves[0]:
        readout += " θ is so small that the left edge has no points."
    return Outcome(
        figure, "The pheromone with its edge zones, and the box before and after.", readout
    )


def experiment() -> Any:
    return Plan(
        _one_move,
        {
            "optimum": Slider("The optimum is at", 12.0, -20, 40, 1),
            "theta": Slider("θ, edge share", 0.2, 0.05, 0.45, 0.05),
        },
        question="The optimum is just outside the box. If you move it far away, to 40, how does "
        "the next box change?",
        guesses=["It moves much farther", "It is wider", "It is exactly the same"],
        right=2,
        answer="It is exactly the same. The rule sees only which point holds the peak. It learns "
        "the direction of the optimum, and nothing about its distance.",
        then={"optimum": 40.0},
    ).show()
