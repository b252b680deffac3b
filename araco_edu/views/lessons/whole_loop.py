"""Chapter 8: taking parts away."""

from dataclasses import replace
from functools import cache
from typing import Any

from ... import ARACO, Settings, Step
from ...experiments import tables
from ...experiments.compare import compare
from ..charts.plots import draw_curves
from ..charts.style import panels
from ..charts.table import table
from ..controls.parts import Choice, Outcome, Slider, Switch
from ..controls.plan import Plan
from . import outcomes
from .common import BOWL, SPHERE, UNIT_BOX, steps_until
from .expansion import two_wells

#: Three tests, each of which leans on a different part.
TRIALS: dict[str, tuple[Any, Any]] = {
    "a distant bowl": (BOWL, UNIT_BOX),
    "a bowl in ten variables": (SPHERE, SPHERE.domain),
    "two wells": (two_wells(), [(-1, 1), (-1, 1)]),
}
_FLOOR = 1e-12  # of the experiment's chart
_ITERATIONS = 300  # time enough for the whole colony to leave the trap, and then close in


def beside_table_2(iterations: float) -> None:
    """Show a count of iterations on the sphere beside the paper's."""
    paper = float(tables.cell(2, "sphere n=10 ARACO").paper["count"])
    rows = [["the textbook, just now", f"{iterations:g}"], ["the paper's Table 2", f"{paper:g}"]]
    table(rows, ["ARACO on the sphere", "iterations"])


def ablation_tables(*trials: str) -> None:
    """Each part taken away in turn, on these trials, or else on all of them."""
    ablations = {
        "every part": ARACO,
        "no rounds of ants": replace(ARACO, nc_max=0),
        "no left edge": replace(ARACO, theta=0.01),  # the last point is an edge at any θ
        "no acceleration": replace(ARACO, acceleration=False),
        "no refinement": replace(ARACO, refinement=False),
        "no expansion": replace(ARACO, expansion=False),
    }
    for name in trials or TRIALS:
        f, box = TRIALS[name]
        runs = compare(f, box, ablations, target=1e-6, runs=6, max_iterations=_ITERATIONS)
        table(outcomes.rows(runs), ["colony", *outcomes.HEADERS], name.capitalize())


@cache
def _until_off_the_chart(trial: str, settings: Settings, seed: int) -> list[Step]:
    return steps_until(_FLOOR, _ITERATIONS, *TRIALS[trial], settings, seed)


def _without(trial: str, ants: bool, seed: int, **switches: Any) -> Outcome:
    settings = replace(ARACO, nc_max=ARACO.nc_max if ants else 0, **switches)
    runs = {
        "every part": _until_off_the_chart(trial, ARACO, seed),
        "your choice": _until_off_the_chart(trial, settings, seed),
    }
    figure, (ax,) = panels(height=2.8, narrow=True)
    draw_curves(ax, runs, 0)
    ax.set_ylim(_FLOOR, 1e4)
    lines = []
    for name, steps in runs.items():
        hit = next((step for step in steps if step.best_f < 1e-6), None)
        cost = f"not within {_ITERATIONS} iterations. Its best f is {steps[-1].best_f:.3g}"
        if hit:
            cost = f"{hit.nit} iterations, {hit.nfev:,} calls"
        lines.append(f"To reach 1e-6 on {trial} with {name}: {cost}.")
    return Outcome(figure, "Convergence with every part, and with yours.", "\n".join(lines))


def experiment() -> Any:
    return Plan(
        _without,
        {
            "trial": Choice("Problem", list(TRIALS)),
            "ants": Switch("Rounds of ants (step 3)"),
            "acceleration": Switch("Acceleration (step 7)"),
            "refinement": Switch("Refinement (step 8)"),
            "expansion": Switch("Expansion (step 9)"),
            "seed": Slider("Seed", 0, 0, 9),
        },
        question="Take away the rounds of ants, and leave only the random routes. Does the colony "
        "still solve the distant bowl?",
        guesses=["No", "Yes, but more slowly", "Yes, at a similar pace"],
        right=1,
        answer="Yes, but more slowly. The random routes alone give a rough idea of where the peak "
        "is, so the box sometimes shrinks when it should move. Now put the ants back, choose the "
        "two wells, and take away expansion.",
        then={"ants": False},
    ).show()
