"""The paper's comparisons redrawn, with our results beside its own."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import NullFormatter, ScalarFormatter

from ...experiments import stop_rules, tables
from ...experiments.scorecard import COUNT_FACTOR, SUCCESS_POINTS, VERDICTS, Score, pairs
from ...experiments.statistics import Estimate
from .bars import ENDLESS as ENDLESS
from .bars import Series as Series
from .bars import bars
from .bars import draw_bars as draw_bars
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


def agreement(scores: Sequence[Score]) -> None:
    """Every cell's iterations and success rate, ours against the paper's."""
    figure, (left, right) = panels(2, height=3.7)
    ends, span = np.array([8, 3000]), np.array([0, 100])
    band: dict[str, Any] = {"color": GREY, "alpha": 0.2, "linewidth": 0}
    left.fill_between(ends, ends / COUNT_FACTOR, ends * COUNT_FACTOR, **band)
    right.fill_between(span, span - SUCCESS_POINTS, span + SUCCESS_POINTS, **band)
    for verdict, (marker, colour) in MARKS.items():
        chosen = [each for each in scores if each.verdict == verdict]
        style = {"marker": marker, "color": colour, "s": 18, "alpha": 0.75, "linewidths": 0}
        counts = [(each.paper, each.ours.value) for each in chosen]
        rates = [(s.paper_success, s.success.value) for s in chosen if s.paper_success is not None]
        left.scatter(*np.reshape(counts, (-1, 2)).T, label=verdict, **style)  # type: ignore
        right.scatter(*np.reshape(rates, (-1, 2)).T, **style)  # type: ignore
    left.set(xscale="log", yscale="log", xlabel="the paper's iterations", ylabel="our iterations")
    for axis in left.xaxis, left.yaxis:
        axis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    right.set(xlabel="the paper's success, %", ylabel="our success, %", ylim=(-4, 104))
    figure.legend(loc="outside upper center", ncols=3)
    show(figure, "Two scatter plots of our results against the paper's. Most cells lie in the band "
         "of agreement along the diagonal.")  # fmt: skip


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


def verdict_grid(scores: Sequence[Score]) -> None:
    """Table 7 at a glance: a mark for each function, box and algorithm."""
    figure, axes = panels(2, height=4.4)
    axes[1].sharey(axes[0])
    names = list(dict.fromkeys(each.cell.function for each in scores))
    for ax, algorithm in zip(axes, ["ARACO", "RACO"], strict=True):
        for verdict, (marker, colour) in MARKS.items():
            cells = [
                s.cell for s in scores if (s.cell.algorithm, s.verdict) == (algorithm, verdict)
            ]
            places = [int(cell.box) for cell in cells], [names.index(c.function) for c in cells]
            ax.plot(*places, marker, color=colour, markersize=9, label=verdict)
        ax.set(title=algorithm, xlabel="box", xticks=range(1, 6), xlim=(0.5, 5.5))
    axes[0].set_yticks(range(len(names)), names)
    axes[0].set(ylabel="function", ylim=(len(names) - 0.5, -0.5))
    axes[1].tick_params(labelleft=False)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    show(figure, "A grid of verdicts for Table 7. The worse cells gather in a few functions.")


def stop_rule_fit(by_threshold: Mapping[float, Sequence[Score]]) -> None:
    """The judging half of Table 7, ours against the paper's, under Eq. 16 and the chosen rule."""
    figure, axes = panels(2, height=3.7)
    axes[1].sharey(axes[0])
    ends = np.array([6, 2000])
    for ax, rule in zip(axes, [math.inf, stop_rules.chosen_threshold(by_threshold)], strict=True):
        ax.fill_between(ends, ends / COUNT_FACTOR, ends * COUNT_FACTOR, color=GREY, alpha=0.2, lw=0)
        ax.plot(ends, ends, color=GREY, linewidth=1)
        judging = stop_rules.halves(by_threshold[rule])[1]
        for zero, marker, colour in (True, "o", BLUE), (False, "^", RED):
            chosen = [each for each in judging if (each.cell.problem.minimum == 0) == zero]
            counts = [each.paper for each in chosen], [each.ours.value for each in chosen]
            label = "the minimum is 0" if zero else "the minimum is not 0"
            ax.plot(*counts, marker, color=colour, markersize=5, alpha=0.8, label=label)
        title = stop_rules.describe(rule)
        ax.set(xscale="log", yscale="log", xlabel="the paper's iterations", title=title)
        for axis in ax.xaxis, ax.yaxis:
            axis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    axes[0].set_ylabel("our iterations")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=2)
    show(figure, "Our iterations against the paper's on the judging half of Table 7. Under Eq. 16 "
         "alone many lie below the diagonal. The chosen rule lifts those whose minimum is 0 "
         "onto it, and most others above it.")  # fmt: skip
