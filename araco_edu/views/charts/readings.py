"""The printed and the inferred reading, side by side. Internal."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import NullFormatter, ScalarFormatter

from ...experiments.claims import Claim
from ...experiments.inferred.evidence import READINGS, Both
from ...experiments.report import number
from ...experiments.scorecard import COUNT_FACTOR, VERDICTS, Score, tally
from .reproduction import MARKS
from .style import GREY, panels, show
from .table import table


def agreement(both: Both) -> None:
    """Every cell's iterations, ours against the paper's, in a panel for each reading."""
    figure, axes = panels(2, height=3.8)
    axes[1].sharey(axes[0])
    ends = np.array([8, 3000])
    for ax, (name, scores) in zip(axes, both.items(), strict=True):
        ax.fill_between(ends, ends / COUNT_FACTOR, ends * COUNT_FACTOR, color=GREY, alpha=0.2, lw=0)
        for verdict, (marker, colour) in MARKS.items():
            chosen = [each for each in scores if each.verdict == verdict]
            style: dict[str, Any] = {"marker": marker, "color": colour, "s": 18, "linewidths": 0}
            counts = [each.paper for each in chosen], [each.ours.value for each in chosen]
            ax.scatter(*counts, label=verdict, alpha=0.75, **style)
        ax.set(xscale="log", yscale="log", xlabel="the paper's iterations", title=name.capitalize())
        for axis in ax.xaxis, ax.yaxis:
            axis.set(major_formatter=ScalarFormatter(), minor_formatter=NullFormatter())
    axes[0].set_ylabel("our iterations")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    show(figure, "Our iterations against the paper's, under each reading. Under the inferred one, "
         "more of the cells lie in the band of agreement along the diagonal.")  # fmt: skip


def totals(groups: Mapping[str, Both]) -> None:
    def counts(scores: Sequence[Score]) -> str:
        return " / ".join(map(str, tally(scores).values()))

    rows = [
        [name, len(both[READINGS[0]]), *map(counts, both.values())] for name, both in groups.items()
    ]
    table(rows, ["", "cells", *READINGS], " / ".join(VERDICTS).capitalize())


def cells(both: Both) -> None:
    """A folded row for each cell: the paper's figures, and ours under each reading."""

    def paper(s: Score) -> str:
        return f"{number(s.paper, '.0f')} at {s.paper_rate}%"

    def ours(s: Score) -> str:
        interval = "" if np.isnan(s.ours.low) else f", {s.ours.low:.0f} to {s.ours.high:.0f}"
        return f"{number(s.ours.value, '.0f')} at {s.success.value:.0f}%\n{s.verdict}{interval}"

    rows = [
        [f"Table {a.cell.table}: {a.cell.key}", paper(a), ours(a), ours(b)]
        for a, b in zip(*both.values(), strict=True)
    ]
    caption = "Iterations, at a success rate. Under ours are the verdict, and the 95% interval"
    table(rows, ["cell", "the paper", *READINGS], caption, fold=f"Show all {len(rows)} cells")


def claims(judged: Mapping[str, Sequence[Claim]]) -> None:
    """Each claim under each reading."""

    def ours(claim: Claim) -> str:
        value, low, high = claim.ours
        return f"{value:.3g}\n{claim.verdict}, {low:.3g} to {high:.3g}"

    rows = [
        [a.measure, f"{a.paper:.3g}", ours(a), ours(b)]
        for a, b in zip(*judged.values(), strict=True)
    ]
    caption = "ARACO against RACO. Under our figures are the verdict, and the 95% interval"
    table(rows, ["claim", "the paper", *READINGS], caption)
