"""Your own problem: the final project."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ... import problems
from ...algorithm.arrays import Floats
from ..charts.style import BLUE, GREY, INK, RED, panels, show
from ..controls.parts import Outcome, Slider
from ..controls.plan import Plan

ONIONS = Path(problems.__file__).with_name("onions.csv")


def plot_fit(
    x: Floats,
    y: Floats,
    model: Callable[..., Floats],
    b: Sequence[float],
    x_label: str = "x",
    y_label: str = "y",
) -> None:
    """The measurements with the curve ``model(x, *b)``, and beside them the residuals."""
    figure, (left, right) = panels(2)
    size, residuals = 5 if len(x) < 200 else 1.5, y - model(x, *b)
    dense = np.linspace(min(x), max(x), 400)
    left.plot(x, y, "o", color=INK, markersize=size, label="measured")
    left.plot(dense, np.broadcast_to(model(dense, *b), dense.shape), color=BLUE, label="model")
    left.set(xlabel=x_label, ylabel=y_label)
    left.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    right.axhline(0, color=BLUE)
    if len(x) < 200:
        right.vlines(x, 0, residuals, color=GREY, linewidth=1)
    right.plot(x, residuals, "o", color=INK, markersize=size)
    right.set(xlabel=x_label, ylabel="residual: measured − model")
    alt = f"Measurements of {y_label} against {x_label} with the fitted curve, and the residuals."
    show(figure, alt)


def vessel_picture() -> None:
    """Not to scale, or the walls would be too thin to see."""
    figure, (ax,) = panels(height=2.1, narrow=True)
    half, turn = 1.6, np.linspace(-np.pi / 2, np.pi / 2, 60)
    for side in 1, -1:
        ax.fill_between([-half, half], side, side * 1.2, color=BLUE, linewidth=0)
        across = np.r_[np.cos(turn), 1.11 * np.cos(turn)]
        up = np.r_[np.sin(turn), -1.11 * np.sin(turn)]
        ax.fill(side * (half + across), up, color=RED, linewidth=0)
        ax.plot([side * half] * 2, [-1, 1], ":", color=GREY)
    arrow: dict[str, Any] = {"arrowstyle": "<->", "color": INK, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (-half, -0.55), (half, -0.55), arrowprops=arrow)
    ax.annotate("", (0, 0), (0, 1), arrowprops=arrow)
    ax.plot([-half - 1, half + 1], [0, 0], "-.", color=GREY, linewidth=0.8)
    ax.text(0, -0.47, "length", ha="center", color=INK)
    ax.text(0.1, 0.45, "radius", color=INK)
    ax.text(0, 1.3, "shell", ha="center", color=BLUE, weight="bold")
    for side in 1, -1:
        ax.text(side * 2.65, 0.95, "head", ha="center", color=RED, weight="bold")
    ax.set(aspect="equal", xlim=(-3.1, 3.1), ylim=(-1.3, 1.55))
    ax.set_axis_off()
    show(figure, "A vessel cut lengthways: a tube, the shell, with a rounded head at each end.")


def _plate(weight: float, price: float) -> Outcome:
    def seen(t: Any) -> Any:
        return t**2 + (np.maximum(0, price + weight * (1 - t)) ** 2 - price**2) / (2 * weight)

    t, lowest = np.linspace(0, 1.6, 200), (price + weight) / (2 + weight)
    figure, (ax,) = panels(height=3, narrow=True)
    ax.axvspan(0, 1, color=RED, alpha=0.1, linewidth=0)
    ax.text(0.97, 2.75, "too thin", ha="right", color=RED)
    ax.plot(t, t**2, "--", color=GREY, label="the true cost")
    ax.plot(t, seen(t), color=BLUE, label="what the search sees")
    ax.plot(lowest, seen(lowest), "D", color=RED, markeredgecolor=INK)
    ax.set(xlabel="thickness, t", ylabel="cost", xlim=(0, 1.6), ylim=(0, 3))
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    verdict = "exactly on the limit" if price == 2 else "too thin" if price < 2 else "wasteful"
    readout = f"The lowest point is at t = {lowest:.3f}, which is {verdict}."
    return Outcome(figure, "A plate's cost, and the lowest point of what the search sees.", readout)


def experiment() -> Any:
    return Plan(
        _plate,
        {"weight": Slider("Weight, w", 4, 2, 100), "price": Slider("Price, p", 0, 0, 4, 0.25)},
        question="What will bring the lowest point exactly to the limit, t = 1?",
        guesses=["A heavy enough weight", "The right price", "Neither"],
        right=1,
        answer="A price of 2 does it, whatever the weight. With no price, a heavier weight brings "
        "the lowest point nearer, but never all the way.",
        then={"price": 2},
    ).show()
