"""Figures of the race."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ... import iterate, problems
from ...experiments.race.standings import Standings
from .bars import NARROW, bars
from .style import BLUE, DASHES, GREEN, GREY, INK, ORANGE, PINK, RED, SERIES, SKY, panels, show
from .table import table

#: BBOB's five kinds of function, in the book's words, and the functions' numbers.
BBOB_GROUPS = {
    "separable": range(1, 6),
    "gentle valleys": range(6, 10),
    "narrow valleys": range(10, 15),
    "traps on a slope": range(15, 20),
    "scattered traps": range(20, 25),
}
#: An entrant looks the same in every figure. Relatives share a colour.
_LOOKS = {
    "ARACO": (BLUE, "-"),
    "RACO": (BLUE, ":"),
    "LEAN": (SKY, "--"),
    "SCOUT": (INK, "-"),
    "CMA-ES": (GREEN, "-"),
    "lq-CMA-ES": (GREEN, ":"),
    "BFGS": (ORANGE, "-."),
    "NEWUOA": ("#7a4fbf", "--"),
    "DE": (PINK, "--"),
    "ACO_R": (RED, "-."),
    "random": (GREY, ":"),
}


def _looks(names: Iterable[str]) -> dict[str, tuple[str, Any]]:
    others = zip(cycle(SERIES), cycle(DASHES))
    return {name: _LOOKS.get(name) or next(others) for name in names}


def _label_ends(ax: Axes, ends: Mapping[str, float], colours: Mapping[str, str]) -> None:
    """Name each line beside its right end, with the names moved apart where they would touch."""
    names = sorted(ends, key=ends.__getitem__)
    gaps = min(0.075, 1 / len(names)) * np.arange(len(names))
    heights = np.maximum.accumulate([ends[name] for name in names] - gaps)
    heights = np.minimum(heights, 1 - gaps[-1]) + gaps
    for name, height in zip(names, heights, strict=True):
        leader = {"arrowstyle": "-", "color": colours[name], "relpos": (0, 0.5), "shrinkB": 0}
        place = (1, ends[name]), (1.07, height), "axes fraction"
        ax.annotate(name, *place, va="center", arrowprops=leader, annotation_clip=False)


def distribution_figure(suites: Mapping[str, Standings]) -> Figure:
    """Runtime distributions with their 95% bands, one panel for each suite."""
    figure, axes = panels(rows=len(suites))
    figure.set_size_inches(NARROW, 3.1 * len(suites))
    for ax, (title, standings) in zip(axes, suites.items(), strict=True):
        tasks = [r.task for each in standings.records.values() for r in each.values()]
        budgets = np.geomspace(1, max(t.budget / len(t.boxes[0]) for t in tasks), 80)
        looks, ends = _looks(standings.records), {}
        most = max(len(standings.seeds(name)) for name in looks)
        colours = {}
        for name, (colour, dashes) in looks.items():
            share, low, high = standings.distribution(name, budgets)
            ax.plot(budgets, share, color=colour, linestyle=dashes, label=name)
            ax.fill_between(budgets, low, high, color=colour, alpha=0.15, linewidth=0)
            label = name if len(standings.seeds(name)) == most else f"{name}*"
            ends[label], colours[label] = share[-1], colour
        _label_ends(ax, ends, colours)
        note = "" if set(ends) == set(looks) else " (*on fewer seeds)"
        ax.set(xscale="log", xlim=(1, budgets[-1]), ylim=(0, 1), ylabel="share of targets reached")
        ax.set_xlabel(f"objective calls per variable{note}")
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.set_title(title, fontsize="medium", loc="left")
    return figure


def results(standings: Standings, caption: str, against: str = "ARACO") -> None:
    """A table of success rates, best first, and of each entrant's saving over ``against``."""
    rows = []
    for name in sorted(standings.records, key=lambda name: -standings.success(name).value):
        saving, runs = standings.fewer_calls(name, than=against)
        ratio = ["–", "–"] if name == against or not runs else [f"{saving:.1f}", f"{runs:,}"]
        rows.append([name, f"{standings.success(name):.0f}", *ratio])
    headers = ["method", "success %", f"times fewer calls than {against}", "runs both solve"]
    table(rows, headers, caption)


def scores(
    suites: Mapping[str, Standings],
    names: Sequence[str],
    against: str | None = None,
    *,
    fold: str | None = None,
) -> None:
    """A row for each entrant and a column for each suite: success, or calls beside another's."""

    def entry(standings: Standings, name: str) -> str:
        if against is None:
            return f"{standings.success(name):.0f}"
        ratio, runs = standings.fewer_calls(against, than=name)
        return f"{ratio:.{1 if ratio.value >= 0.5 else 2}f}" if runs else "–"

    rows = [[name, *(entry(each, name) for each in suites.values())] for name in names]
    caption = f"Its calls ÷ {against}'s, on the runs that both solve" if against else "Success %"
    table(rows, ["method", *suites], caption, fold=fold)


def expected_calls_table(
    standings: Standings, entrants: Sequence[str], *, fold: str | None = None
) -> None:
    """The numbers that :func:`expected_calls` draws."""
    records = [standings.records[name] for name in entrants]
    rows = [
        [task, *(f"{each[task].ert:,.0f}" if task in each else "–" for each in records)]
        for task in standings.tasks
    ]
    table(rows, ["problem", *entrants], "Expected objective calls", fold=fold)


def expected_calls(standings: Standings, entrants: Sequence[str]) -> None:
    """Bars of each entrant's expected running time on each problem that it ran."""
    tasks, records = standings.tasks, standings.records
    series = {
        name: [records[name][task].ert if task in records[name] else None for task in tasks]
        for name in entrants
    }
    alt = f"Bars of expected objective calls on each problem, for {', '.join(entrants)}."
    bars(tasks, series, "expected objective calls", alt)


def calls_by_round() -> None:
    """The new points in each round of one ARACO iteration."""
    sphere = problems.get("sphere", n=10)
    seen: set[bytes] = set()
    totals = [0]
    for each in next(iterate(sphere, sphere.domain, rng=0, rounds=True)).rounds:
        seen.update(point.tobytes() for point in each.points)
        totals.append(len(seen))
    random, *ants = np.diff(totals)
    figure, (ax,) = panels()
    figure.set_size_inches(NARROW, 2.6)
    ax.bar(0, random, color=RED, hatch="///", edgecolor="white", label="random routes")
    ax.bar(range(1, len(ants) + 1), ants, color=BLUE, label="rounds of ants")
    ax.set(xlabel="round of one iteration (sphere, 10 variables)", ylabel="objective calls")
    ax.legend()
    show(figure, "The random routes make one tall bar of calls. A few short bars follow for the "
         "first rounds of ants, and then there are none.")  # fmt: skip


def gains(standings: Standings, over: str) -> None:
    """Each entrant's gain in expected running time over one of them, with its 95% interval."""
    names = list(standings.records)
    value, low, high = np.array([standings.speedup(name, over)[0] for name in names]).T
    figure, (ax,) = panels()
    figure.set_size_inches(NARROW, 0.8 + 0.35 * len(names))
    ax.barh(names, value, 0.6, color=SKY)
    ax.hlines(names, low, high, color=INK, linewidth=1)
    ax.invert_yaxis()
    ax.set(xlabel=f"gain over {over} (longer is better)", ylabel="after each change")
    show(figure, f"Bars of the gain over {over}, for: {', '.join(names)}.")


def distributions(suites: Mapping[str, Standings]) -> None:
    alt = f"The share of targets that each method has reached as calls grow: {'; '.join(suites)}."
    show(distribution_figure(suites), alt)
