"""Chapter 2: the grid, and what k buys."""

from typing import Any

import numpy as np

from ...algorithm.grid import make_grid
from ...problems.formula import Formula
from ..charts.plots import draw_box, draw_landscape
from ..charts.style import BLUE, INK, RED, panels, show
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan


def two_grids() -> None:
    domain = np.array([[0.0, 10.0], [-1.0, 1.0]])
    grid = make_grid(domain, 5)
    figure, (left, right) = panels(2)
    for row, points in enumerate(grid):
        left.plot(range(1, 7), [-row] * 6, "o-", color=BLUE)
        for column, x in enumerate(points, start=1):
            left.text(column, (0.12, -1.22)[row], f"{x:.2g}".replace("-", "−"), ha="center")
    left.plot([3, 5], [0, -1], "D--", color=RED, markeredgecolor=INK, markersize=9)
    left.set(xlabel="grid point", ylabel="variable", xlim=(0.5, 6.5), ylim=(-1.4, 0.5))
    left.set_yticks([0, -1], ["x1", "x2"])
    left.set_title("One choice in each row…", fontsize="medium")
    right.plot(*(each.ravel() for each in np.meshgrid(*grid)), ".", color=BLUE)
    draw_box(right, domain)
    right.plot(grid[0, 2], grid[1, 4], "D", color=RED, markeredgecolor=INK, markersize=9)
    right.set(xlabel="x1", ylabel="x2")
    right.set_title("…is one point in the box", fontsize="medium")
    show(figure, "Two rows of six grid values, with one picked in each row, beside the lattice of "
         "36 points in which that pair is one point.")  # fmt: skip


def _nearest(k: int, optimum: float) -> Outcome:
    def miss(gaps: int) -> float:
        return float(abs(make_grid(np.array([[0.0, 10.0]]), gaps) - optimum).min())

    bowl, points = Formula(f"(x - {optimum})^2"), make_grid(np.array([[0.0, 10.0]]), k).T
    best = points[bowl(points).argmin()]
    figure, (left, right) = panels(2, height=2.8)
    draw_landscape(left, bowl, [(-0.3, 10.3)])
    left.plot(points, bowl(points), "o", color=BLUE, markersize=4)
    left.plot(best, bowl(best), "D", color=RED, markeredgecolor=INK)
    tried = np.arange(2, k + 1)
    right.plot(
        tried, [miss(int(gaps)) for gaps in tried], "o", color=BLUE, markersize=4, label="miss"
    )
    right.plot(np.arange(2, 41), 5 / np.arange(2, 41), "--", color=INK, label="h / 2")
    right.set(xlabel="k", ylabel="distance to the optimum")
    right.legend()
    readout = (
        f"k = {k}: h = {10 / k:.3f}. The best point is {best[0]:.3f}, which misses {optimum:g} "
        f"by {miss(k):.3f}."
    )
    return Outcome(figure, "A grid on a bowl, and the best point's miss for each k.", readout)


def experiment() -> Any:
    return Plan(
        _nearest,
        {"k": Slider("k", 8, 2, 40), "optimum": Slider("The optimum is at", 3.7, 0, 10, 0.1)},
        question="As you raise k, does the best grid point get closer to the optimum every time?",
        guesses=["Yes, every time", "No, it can get worse"],
        right=1,
        answer="It can get worse, because every point moves when k changes. What always improves "
        "is the guarantee: the miss is never more than h / 2.",
        then={"k": 40},
    ).show()
