"""Three switches, and what each does to our counts."""

from functools import cache
from typing import Any

from ...experiments.inferred import switches
from ..charts.bars import NARROW
from ..charts.style import BLUE, GREY, INK, panels, plain_ticks
from ..controls.parts import Outcome, Switch
from ..controls.plan import Plan

LABELS = {
    "cap": "The cap: Δ2 grows to 0.2",
    "order": "The order: accelerate, then adjust",
    "edges": "The edges: count r from 0",
}

_stored = cache(switches.counts)


def _dots(**flipped: bool) -> Outcome:
    on = tuple(change for change in switches.CHANGES if flipped[change])
    printed, now = _stored()[()], _stored()[on]

    figure, axes = panels(rows=2)
    figure.set_size_inches(NARROW, 5.4)
    for ax, group in zip(axes, now, strict=True):
        names = list(dict.fromkeys(each.cell.function for each in now[group]))
        # Each of Table 7's rows holds five boxes, one under another.
        places = [
            names.index(each.cell.function) + 0.14 * (int(each.cell.box or 3) - 3)
            for each in now[group]
        ]
        before, after = ([c.ours / c.paper for c in counts[group]] for counts in (printed, now))
        ax.axvline(1, color=INK, linewidth=1.5, label="the paper")
        ax.hlines(places, before, after, color=GREY, linewidth=0.6)
        ax.plot(before, places, "o", color=GREY, fillstyle="none", markersize=5, label="as printed")
        ax.plot(after, places, "o", color=BLUE, markersize=5, label="now")
        ax.set(xscale="log", xlim=(0.7, 2.05), xlabel="our iterations ÷ the paper's")
        ax.set_xticks([0.75, 1, 1.5, 2])
        plain_ticks(ax.xaxis)
        ax.set_yticks(range(len(names)), names)
        ax.set(ylabel=group, ylim=(len(names) - 0.5, -0.5))
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    factors = " and ".join(f"{switches.factor(each):.2f} in {name}" for name, each in now.items())
    readout = f"{switches.describe(on).capitalize()}: the typical factor is {factors}."
    return Outcome(figure, "A dot for each cell, at our iterations over the paper's.", readout)


def experiment() -> Any:
    return Plan(
        _dots,
        {change: Switch(LABELS[change], False) for change in switches.CHANGES},
        question="The cap and the order were chosen to fit the upper picture alone. What will they "
        "do to the dots in the lower one?",
        guesses=["Leave them where they are", "Bring them close to the line", "Scatter them"],
        right=1,
        answer="They come close to the line too, though these runs start in other boxes and stop "
        "by another rule. Neither switch is enough alone. Now add the edges.",
        then={"cap": True, "order": True},
    ).show()
