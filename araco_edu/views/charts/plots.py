"""Still figures of landscapes and searches."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ...algorithm.adjustment import edge_zones
from ...algorithm.arrays import Floats
from ...algorithm.step import Step
from ...problems import Problem
from ...records import window
from .landscape import ranks, sample
from .style import BLUE, DASHES, GREY, GROUND, INK, ORANGE, RED, SERIES, panels


def draw_landscape(
    ax: Axes, fun: Callable[..., Any], view: Any, through: Any = None, maximize: bool = False
) -> None:
    """A curve for one variable. For more, a map over x1 and x2 whose stronger shade is better."""
    view = np.array(view, dtype=float)[:2]
    side = 500 if len(view) == 1 else 160
    values = sample(fun, view, side, through=None if through is None else np.array(through, float))
    if len(view) == 1:
        ax.plot(np.linspace(view[0, 0], view[0, 1], side), values, color=GREY)
        ax.set(xlabel="x", ylabel="f(x)", xlim=view[0])
    else:
        bands = np.floor(12 * np.sqrt(ranks(-values if maximize else values)))
        extent = tuple(view.ravel())
        ax.imshow(bands, GROUND, origin="lower", extent=extent, aspect="auto", vmin=0, vmax=11)
        ax.set(xlabel="x1", ylabel="x2", xlim=view[0], ylim=view[1])


def draw_box(ax: Axes, domain: Any, **style: Any) -> None:
    (left, right), *others = domain
    if others:
        bottom, top = others[0]
        size = right - left, top - bottom
        ax.add_patch(Rectangle((left, bottom), *size, fill=False, edgecolor=BLUE, **style))
    else:
        ax.axvspan(left, right, color=BLUE, **{"alpha": 0.15, **style})


def draw_journey(
    ax: Axes, fun: Callable[..., Any], steps: Sequence[Step], maximize: bool = False
) -> None:
    """The first box, and the path of the best point over the landscape."""
    path = np.array([step.best_x for step in steps])
    view = window([steps[0].domain, *path[:, :, None]], 0.2, range(path.shape[1]))
    draw_landscape(ax, fun, view, path[-1], maximize)
    draw_box(ax, steps[0].domain, linewidth=2, label="first box")
    up = path[:, 1] if path.shape[1] > 1 else [step.best_f for step in steps]
    ax.plot(path[:, 0], up, ".-", color=RED, linewidth=1, label="best point so far")
    ax.plot(path[-1, 0], up[-1], "D", color=RED, markeredgecolor=INK, label="final")
    ax.legend(fontsize="small")


def draw_curves(ax: Axes, runs: Mapping[str, Sequence[Step]], minimum: float | None = None) -> None:
    """The best value so far in each run, against iterations."""
    heights = []
    for (name, steps), colour, dashes in zip(runs.items(), SERIES, DASHES, strict=False):
        best = np.array([step.best_f for step in steps]) - (minimum or 0)
        ax.plot([step.nit for step in steps], best, color=colour, linestyle=dashes, label=name)
        heights += best[np.isfinite(best)].tolist()
    if heights and max(heights) > 0 and (minimum is not None or min(heights) >= 0):
        ax.set_yscale("log")
    ax.set_xlabel("iterations")
    ax.set_ylabel("best f − minimum" if minimum else "best f so far")
    if len(runs) > 1:
        ax.legend(fontsize="small")


def draw_pheromone(ax: Axes, row: Floats, theta: float | None = None) -> None:
    """One variable's pheromone as shares, with the edge zones if ``theta`` is given."""
    size = len(row)
    if theta is not None:
        left, right = edge_zones(size - 1, theta)
        ax.axvspan(0.5, left + 0.5, color=ORANGE, alpha=0.2, linewidth=0, label="edge")
        ax.axvspan(right - 0.5, size + 0.5, color=ORANGE, alpha=0.2, linewidth=0)
    ax.bar(np.arange(1, size + 1), row / row.sum(), color=BLUE)
    ax.set(xlabel="grid point", ylabel="share of pheromone", xlim=(0.5, size + 0.5))
    ax.set_xticks(range(1, size + 1, 1 + size // 8))


def search_figure(fun: Callable[..., Any], steps: Sequence[Step], maximize: bool = False) -> Figure:
    """A whole search: its journey beside its convergence curve."""
    figure, (left, right) = panels(2)
    draw_journey(left, fun, steps, maximize)
    draw_curves(right, {"search": steps}, getattr(fun, "minimum", None) if not maximize else None)
    return figure


def portrait(problem: Problem) -> Figure:
    """A problem over its box: a slice through the optimum, if it has more than two variables."""
    figure, (ax,) = panels(height=2.9)
    figure.set_figwidth(3.6)
    draw_landscape(ax, problem, problem.domain, problem.optimum)
    ax.plot(*problem.optimum[:2], "D", color=RED, markeredgecolor=INK)
    return figure
