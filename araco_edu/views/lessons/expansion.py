"""Chapter 7: stagnation and expansion."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ... import ARACO, Step
from ...algorithm.settings import Reading, Settings
from ...experiments import tables
from ...experiments.compare import compare
from ...problems.formula import Formula
from ..charts.plots import draw_box, draw_landscape
from ..charts.style import BLUE, INK, RED, panels, plain_ticks
from ..charts.table import table
from ..controls.parts import Choice, Outcome, Slider
from ..controls.plan import Plan
from . import outcomes
from .common import steps_until

_ITERATIONS = 200


def two_wells(x: float = 4, y: float = 3) -> Formula:
    """A well with a floor of 1 at the origin, and one with a floor of 0 at (x, y)."""
    return Formula(f"min(1 + x^2 + y^2, (x - {x:g})^2 + (y - {y:g})^2)")


def expansions_table() -> None:
    """Each expansion of the chapter's run on the two wells, up to its escape."""
    rows, ending = [], "The colony does not escape."
    for step in _until_free(ARACO.reading, 3, 0):
        if step.best_f < 1:
            ending = f"The colony is free at iteration {step.nit}, with f = {step.best_f:.2f}."
            break
        if step.expanded:
            widths = np.ptp(step.next_domain, axis=1)
            cells = [f"{width:g}\n(e = {e:g})" for width, e in zip(widths, step.e, strict=True)]
            rows.append([step.nit, step.k + step.refined, *cells])
    table(rows, ["iteration", "k", "x1's width", "x2's width"], ending)


def readings_table() -> None:
    """The three readings on Shekel 5, under the paper's rule for success."""
    cell = tables.cell(4, "shekel5 n=4 ARACO")
    names: tuple[Reading, ...] = "one_moves", "one_widens", "all_widen"
    readings: dict[str, Settings] = {name: replace(ARACO, reading=name) for name in names}
    runs = compare(
        cell.problem, cell.domain, readings, target=cell.goal, runs=12, max_iterations=500
    )
    caption = (
        f"The paper solves {cell.paper['success_percent']}% of its runs, in a mean of "
        f"{cell.paper['count']} iterations. Ours stop at 500. Iterations and calls are the middle "
        "figures among the runs that succeeded."
    )
    table(outcomes.rows(runs), ["reading", *outcomes.HEADERS], caption)


@cache
def _until_free(reading: Reading, height: float, seed: int) -> list[Step]:
    """The steps of a search from the trap, until it is in the deeper well or has had its time."""
    settings = replace(ARACO, reading=reading)
    return steps_until(1, _ITERATIONS, two_wells(4, height), [(-1, 1), (-1, 1)], settings, seed)


def _escape(reading: Reading, height: float, seed: int) -> Outcome:
    steps = _until_free(reading, height, seed)
    last = steps[-1]
    figure, (left, right) = panels(2, height=3.0)
    figure.set_layout_engine(None)  # the scales never change, and measuring them is slow
    figure.subplots_adjust(left=0.09, right=0.97, bottom=0.16, top=0.91, wspace=0.42)
    draw_landscape(left, two_wells(4, height), [(-7, 7), (-7, 7)])
    for step in steps:
        if step.expanded:
            draw_box(left, step.next_domain)
    left.plot(*last.best_x, "D", color=RED, markeredgecolor=INK)
    left.set(xticks=[-4, 0, 4], yticks=[-4, 0, 4])
    left.set_title("Each reopened box, and the final best", fontsize=10)
    widths = np.array([np.ptp(step.domain, axis=1) for step in steps]).clip(1e-16)
    right.semilogy(range(1, last.nit + 1), widths[:, 0], color=BLUE, label="x1")
    right.semilogy(range(1, last.nit + 1), widths[:, 1], "--", color=RED, label="x2")
    right.set(xlabel="iteration", ylabel="width of the box", xlim=(0, _ITERATIONS))
    right.set(ylim=(3e-17, 1e4), yticks=[1e-15, 1e-10, 1e-5, 1])
    plain_ticks(right.yaxis)
    right.legend(loc="lower left")
    ending = f"found at iteration {last.nit}"
    if last.best_f >= 1:
        ending = f"not found in {last.nit} iterations"
    readout = f"{reading}: the deeper well, at (4, {height:g}), is {ending}."
    return Outcome(figure, "The reopened boxes on a map, and the box's widths over time.", readout)


def experiment() -> Any:
    return Plan(
        _escape,
        {
            "reading": Choice("Reading", ["one_widens", "one_moves", "all_widen"]),
            "height": Slider("Deeper well's x2", 3.0, 0, 5, 0.5),
            "seed": Slider("Seed", 0, 0, 9),
        },
        question="The deeper well lies diagonally from the trap. Will the literal reading, "
        "one_moves, find it?",
        guesses=["Yes, but later", "No"],
        right=1,
        answer="No. It reopens one variable while the other stays collapsed, so it searches along "
        "lines through the trap. Set the deeper well's x2 to 0, which puts it on one of those "
        "lines, and one_moves finds it.",
        then={"reading": "one_moves"},
    ).show()
