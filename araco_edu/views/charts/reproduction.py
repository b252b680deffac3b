"""The paper's comparisons redrawn, with our results beside its own."""

from collections.abc import Sequence

import numpy as np

from ...experiments import tables
from ...experiments.scorecard import VERDICTS, Score, pairs
from ...experiments.statistics import Estimate
from .bars import bars
from .plots import draw_box
from .style import BLUE, GREEN, GREY, INK, RED, panels, show

MARKS = dict(zip(VERDICTS, [("o", BLUE), ("v", GREEN), ("X", RED)], strict=True))


def araco_and_raco(scores: Sequence[Score]) -> None:
    """The paper's Figures 3 to 6: iterations of ARACO and RACO, theirs and ours."""
    both = pairs(scores)
    series: dict[str, list[Estimate | float]] = {}
    for side, name in enumerate(["ARACO", "RACO"]):
        series[f"{name}, paper"] = [pair[side].paper for pair in both]
        series[f"{name}, ours"] = [pair[side].ours for pair in both]
    alt = f"Bars of iterations in Table {scores[0].cell.table}: the paper's beside ours."
    groups = [araco.cell.label for araco, _ in both]
    bars(groups, series, "iterations", alt, paired=True)


def cec_rivals(ours: Sequence[Score], shifted: Sequence[Score]) -> None:
    """The paper's Figure 7 as a dot plot, with our runs on both suites."""
    figure, (ax,) = panels(height=4.4)
    names = [each.cell.paper["function"] for each in ours]
    rivals = [row for row in tables.paper_rows("9") if row["algorithm"] != "ARACO"]
    errors = [float(row["mean_best"]) - 1 for row in rivals]
    rows = [names.index(row["function"]) for row in rivals]
    ax.plot(
        errors, rows, "|", color=GREY, markersize=14, markeredgewidth=2, label="the four rivals"
    )
    for label, values, marker, colour, offset in (
        ("ARACO, paper", [each.paper for each in ours], "s", INK, -0.2),
        ("ours, unshifted", [each.ours.value for each in ours], "o", BLUE, 0),
        ("ours, organisers' suite", [each.ours.value for each in shifted], "X", RED, 0.2),
    ):
        error = np.maximum(np.subtract(values, 1), 1e-5)
        ax.plot(error, np.arange(len(names)) + offset, marker, color=colour, label=label)
    ax.set(xscale="log", xlabel="mean error, f − 1 (below 1e-5 drawn at 1e-5)", ylabel="function")
    ax.set_yticks(range(len(names)), names)
    ax.invert_yaxis()
    ax.grid(axis="y", alpha=0.3)
    figure.legend(loc="outside upper center", ncols=2, fontsize="small")
    show(figure, "Mean errors on the ten CEC 2019 functions, for the rivals and three ARACO runs.")


def wrong_boxes() -> None:
    """Table 7's five boxes, and the neighbourhood in which its optima lie."""
    figure, axes = panels(2, height=3.2)
    boxes = {cell.box: cell.domain for cell in tables.cells("7")}
    for name, box in boxes.items():
        ax = axes[int(np.abs(box).max() < 5)]
        draw_box(ax, box, linewidth=2)
        ax.annotate(name, (box[0][1], box[1][1]), (4, 0), textcoords="offset points")
    for ax, across, up in (axes[0], (-500, 2200), (-700, 200)), (axes[1], (-5, 5), (-5, 5)):
        ax.plot(0, 0, "+", color=RED, markersize=10)
        ax.set(xlabel="x1", ylabel="x2", xlim=across, ylim=up)
    axes[1].set_title("Close up", fontsize="medium")
    show(figure, "Five boxes on a map. Four lie far from the origin, and one is small and near it.")
