"""Pictures of where the colony stalls."""

import numpy as np

from ... import Step
from ...experiments import tables
from ..charts.style import BLUE, RED, panels, show


def watch(table: int, key: str, seed: int = 0, iterations: int = 600) -> list[Step]:
    """The steps of one run of a table's cell."""
    steps: list[Step] = []
    tables.cell(table, key).search(seed, callback=steps.append, max_iterations=iterations)
    return steps


def box_against_distance() -> None:
    figure, axes = panels(2)
    axes[1].sharey(axes[0])
    for ax, name in zip(axes, ["ARACO", "RACO"], strict=True):
        steps = watch(2, f"rosenbrock n=10 {name}", iterations=170)
        widths = [np.median(np.ptp(step.domain, axis=1)) for step in steps]
        distances = [abs(step.best_x - 1).max() for step in steps]
        ax.semilogy(range(1, len(steps) + 1), distances, "--", color=RED, label="way still to go")
        ax.semilogy(range(1, len(steps) + 1), widths, color=BLUE, label="typical width of the box")
        ax.set(title=name, xlabel="iteration")
    axes[0].set_ylabel("distance")
    axes[1].legend(loc="lower left")
    show(figure, "On Rosenbrock, ARACO's box soon becomes far narrower than the distance that is "
         "left to travel. RACO's stays much nearer to it.")  # fmt: skip
