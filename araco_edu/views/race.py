"""Figures of the race."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from ..experiments.race.standings import Standings
from .style import DASHES, SERIES, panels


def distribution_figure(suites: Mapping[str, Standings]) -> Figure:
    """Runtime distributions with their 95% bands, one panel for each suite."""
    figure, axes = panels(len(suites), height=3.8)
    for ax, (title, standings) in zip(axes, suites.items(), strict=True):
        tasks = [r.task for each in standings.records.values() for r in each.values()]
        budgets = np.geomspace(1, max(t.budget / len(t.boxes[0]) for t in tasks), 80)
        for name, colour, dashes in zip(standings.records, SERIES, DASHES, strict=False):
            share, low, high = standings.distribution(name, budgets)
            ax.plot(budgets, share, color=colour, linestyle=dashes, label=name)
            ax.fill_between(budgets, low, high, color=colour, alpha=0.2, linewidth=0)
        ax.set(xscale="log", xlabel="objective calls per variable", ylim=(0, 1))
        ax.set_title(title, fontsize="medium")
        if ax is not axes[0]:
            ax.sharey(axes[0])
    axes[0].set_ylabel("share of targets reached")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
