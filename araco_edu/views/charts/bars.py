"""Grouped bars with intervals, for the paper's tables and for the race."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter

from ...experiments.statistics import Estimate
from .style import HATCHES, INK, NARROW, SERIES, panels, show

ENDLESS = {"arrowstyle": "->", "color": INK, "shrinkA": 0, "shrinkB": 0}  # an unbounded interval
Series = Mapping[str, Sequence[Estimate | float | None]]  # None: not run


def draw_bars(ax: Axes, groups: Sequence[str], series: Series, paired: bool = False) -> None:
    """Grouped horizontal bars, with whiskers for intervals. ``paired`` series share a colour."""
    thickness = 0.84 / len(series)
    for i, (name, values) in enumerate(series.items()):
        padded = [v if isinstance(v, Estimate) else (v, None, None) for v in values]
        estimates = np.array(padded, dtype=float)
        value, low, high = np.where(np.isfinite(estimates), estimates, np.nan).T
        places = np.arange(len(groups)) + (i - (len(series) - 1) / 2) * thickness
        colour, hatch = (SERIES[i // 2], HATCHES[1 - i % 2]) if paired else (SERIES[i], HATCHES[i])
        style = {"color": colour, "edgecolor": "white", "hatch": hatch, "linewidth": 0.5}
        ax.barh(places, value, thickness, label=name, **style)  # type: ignore[arg-type]
        ax.hlines(places, low, high, color=INK, linewidth=1)
        where = ax.get_yaxis_transform()
        endless = np.isinf(estimates[:, 2]) & np.isfinite(value)
        for place, start in zip(places[endless], low[endless], strict=True):
            ax.annotate("", (1, place), (start, place), where, "data", arrowprops=ENDLESS)
        for place in places[np.isnan(value) & [v is not None for v in values]]:
            ax.text(0.01, place, "no success", transform=where, va="center", size=7, color=colour)
    ax.set_yticks(range(len(groups)), groups)
    ax.set(ylabel="problem", ylim=(len(groups) - 0.5, -0.5))


def bars(groups: Sequence[str], series: Series, unit: str, alt: str, paired: bool = False) -> None:
    """Show them on a log scale, drawn narrow for a phone."""
    figure, (ax,) = panels()
    figure.set_size_inches(NARROW, 1.1 + 0.14 * len(groups) * (len(series) + 0.6))
    draw_bars(ax, [group.replace(" ", "\n", 1) for group in groups], series, paired)
    ax.set(xscale="log", xlabel=f"{unit} (shorter is better)")
    ax.set_xlim(left=10 ** np.floor(np.log10(ax.get_xlim()[0] / 1.5)))
    ax.xaxis.set(major_locator=LogLocator(numticks=5), major_formatter="{x:,.0f}")
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.grid(axis="x", alpha=0.3)
    one_row = sum(len(name) + 4 for name in series) <= 44  # characters, and room for each key
    columns = len(series) if one_row else (len(series) + 1) // 2
    figure.legend(loc="outside upper center", ncols=columns, columnspacing=1, handlelength=1.4)
    show(figure, alt)
