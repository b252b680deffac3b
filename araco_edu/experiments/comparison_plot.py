"""Draws a comparison. This module is internal: use ``Comparison.plot``."""

import io
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter, LogLocator

_COLOURS = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b8794"  # Okabe, Ito
Curve = Sequence[tuple[int, float]]


class _Shown(Figure):
    """A notebook shows it even if pyplot has never been used."""

    def _repr_png_(self) -> bytes:
        self.savefig(picture := io.BytesIO(), format="png")
        return picture.getvalue()


def _best_by(curve: Curve, calls: np.ndarray) -> np.ndarray:
    """A run's best value by each of these counts of calls. It is inf until there is one."""
    when, values = np.transpose([(0, np.inf), *curve])
    return values[when.searchsorted(calls, "right") - 1]


def plot(curves: Mapping[str, Sequence[Curve]], minimum: float = 0, xscale: str = "log") -> Figure:
    """Heights are drawn above ``minimum``. ``xscale`` is that of the calls."""
    best = "best f − minimum" if minimum else "best f"
    figure = _Shown(figsize=(6.8, 3.4), layout="constrained")
    progress, ends = figure.subplots(1, 2, width_ratios=[3, 2])
    last = max(curve[-1][0] for runs in curves.values() for curve in runs)
    spaced = np.geomspace if xscale == "log" else np.linspace
    calls, names, middles, finals = spaced(1, last + 0.5, 200), [], [], []
    styles = zip(cycle(_COLOURS), cycle(["-", "--", "-.", ":"]))
    for place, ((name, runs), (colour, dashes)) in enumerate(
        zip(curves.items(), styles, strict=False)
    ):
        bests = np.array([_best_by(curve, calls) for curve in runs]) - minimum
        quartiles = np.quantile(bests, [0.25, 0.5, 0.75], axis=0, method="nearest")
        low, middle, high = np.where(np.isfinite(quartiles), quartiles, np.nan)
        name = str(name).replace("$", r"\$")
        progress.plot(calls, middle, color=colour, linestyle=dashes)
        progress.fill_between(calls, low, high, color=colour, alpha=0.2, linewidth=0)
        final = bests[np.isfinite(bests[:, -1]), -1]
        ends.plot(place + np.linspace(-0.25, 0.25, len(final) + 2)[1:-1], final, ".", color=colour)
        names.append(name + f"\n({len(final)} of {len(runs)})" * (len(final) < len(runs)))
        middles += middle[np.isfinite(middle)].tolist()
        finals += final.tolist()
    labels = [name.partition("\n")[0] for name in names]
    figure.legend(progress.lines, labels, loc="outside upper center", ncols=4, frameon=False)
    progress.set(
        xscale=xscale, xlabel="objective calls", ylabel=f"{best}:\nmedian, and middle half"
    )
    if xscale == "linear":
        progress.locator_params(axis="x", nbins=4)
    ends.set(xlabel="each run", ylabel=f"final {best}", xlim=(-0.6, len(names) - 0.4))
    ends.set_xticks(range(len(names)), names, rotation=30 * (len(names) > 3))
    ends.ticklabel_format(axis="y", useOffset=False)
    for axes, values in (progress, middles), (ends, finals):
        axes.spines[["top", "right"]].set_visible(False)
        if values and 0 < 20 * min(values) < max(values):
            axes.set_yscale("log")
            if 0.001 < min(values) and max(values) < min(1e6, 1000 * min(values)):
                axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))  # or it may have only one
                axes.yaxis.set_major_formatter("{x:,.7g}")
                axes.yaxis.minorticks_off()
    progress.xaxis.set_major_formatter(
        LogFormatter() if last > 1e6 and xscale == "log" else "{x:,.0f}"
    )
    return figure


def plot_table(runs: Mapping[str, Mapping[str, Sequence[Any]]], units: Sequence[str]) -> Figure:
    """A failed run is a cross, at what it had spent."""
    figure = _Shown(figsize=(6.8, 1.2 + 0.42 * len(runs)), layout="constrained")
    for axes, unit in zip(
        figure.subplots(1, len(units), sharey=True, squeeze=False)[0], units, strict=True
    ):
        for place, entrants in enumerate(runs.values()):
            offsets = np.linspace(-0.5, 0.5, len(entrants) + 2)[1:-1]
            for (name, rows), offset, colour in zip(entrants.items(), offsets, cycle(_COLOURS)):
                for success, marker in (1, "."), (0, "x"):
                    values = [row[unit] for row in rows if row["success"] == success]
                    label = name.replace("$", r"\$") if success and not place else None
                    axes.plot(
                        values,
                        [place + offset] * len(values),
                        marker,
                        color=colour,
                        alpha=0.7,
                        label=label,
                    )
        axes.set(xscale="log", xlabel=f"{unit} (× is a failed run)", ylim=(len(runs) - 0.5, -0.5))
        axes.xaxis.set_minor_formatter("")
        axes.set_yticks(range(len(runs)), list(runs))
        axes.spines[["top", "right"]].set_visible(False)
    figure.axes[0].set_ylabel("problem")
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False
    )
    return figure
