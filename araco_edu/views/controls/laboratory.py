"""The laboratory: any function, any box, two settings, many seeds."""

import base64
import math
import re
from html import escape
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ... import problems
from ...algorithm.settings import Settings
from ...experiments.compare import Comparison, compare
from ...experiments.tables import tolerance
from ...problems.formula import Formula
from ..charts.style import DASHES, SERIES, as_png, panels
from ..charts.table import table_html
from .experiment import Panel, choice, slider
from .settings_form import SettingsForm, parse_number

TYPED = "a formula"
#: Limits that keep a slip of the finger from filling the memory. ``compare`` has none.
MOST_ROUTES, MOST_VARIABLES = 200_000, 100

CODE = """\
from dataclasses import replace

from araco_edu import {presets}, problems
from araco_edu.experiments.compare import compare

comparison = compare(
    {function},
    {domain},
    {{
{colonies}
    }},
    target={target!r},
    runs={runs},
    {limits},
)
print(comparison)
"""


def parse_box(text: str) -> list[tuple[float, float]]:
    """Numbers in pairs, with any commas, semicolons and brackets between them."""
    words = re.sub(r"[,;()\[\]]", " ", text).split()
    ends = [parse_number("each end of the box", word) for word in words]
    if not ends or len(ends) % 2:
        raise ValueError("the box needs a low and a high for each variable, as in (0, 1), (0, 1)")
    if len(ends) > 2 * MOST_VARIABLES:
        raise ValueError(f"the laboratory takes at most {MOST_VARIABLES} variables")
    return list(zip(ends[::2], ends[1::2], strict=True))


def comparison_figure(comparison: Comparison, minimum: float = 0.0) -> Figure:
    """Every run's best value against objective calls, and against iterations if those compare."""
    figure, axes = panels(2 if comparison.same_iterations else 1)
    if comparison.same_iterations:
        axes[1].sharey(axes[0])
        axes[1].tick_params(labelleft=False)
    keys, heights = [], []
    for (name, curves), colour, dashes in zip(
        comparison.curves.items(), SERIES, DASHES, strict=False
    ):
        style: dict[str, Any] = {"color": colour, "linestyle": dashes}
        keys.append(Line2D([], [], label=name, **style))
        for curve in curves:
            calls, best = np.transpose(curve)
            gap = np.where(abs(best) < 1e200, best - minimum, np.nan)
            heights += gap[np.isfinite(gap)].tolist()
            for ax, when in zip(axes[::-1], [calls, np.arange(1, len(gap) + 1)], strict=False):
                ax.plot(when, gap, alpha=0.6, linewidth=1, **style)
    if heights and min(heights) > -1e-9 and max(heights) > 0:
        axes[0].set_yscale("log")
    axes[0].set(xlabel="iterations", ylabel="best f − minimum" if minimum else "best f so far")
    axes[-1].set(xlabel="objective calls")
    if comparison.same_iterations:
        axes[-1].locator_params(axis="x", nbins=3)
    else:
        axes[-1].set_xscale("log")  # one may need a hundred times the calls of the other
    axes[-1].xaxis.set_major_formatter("{x:,.0f}")
    short = sum(map(len, comparison.curves)) < 40
    figure.legend(handles=keys, loc="outside upper center", ncols=2 if short else 1, frameon=False)
    return figure


def _sized(control: widgets.Widget, label: int, width: int) -> widgets.Widget:
    control.style.description_width, control.layout.width = f"{label}px", f"{width}px"
    control.layout.max_width = "98%"
    return control


def _row(*children: widgets.Widget, **layout: str) -> widgets.Widget:
    """Side by side where there is room, and one under another on a phone."""
    return widgets.HBox(children, layout={"flex_flow": "row wrap", **layout})


class Laboratory(Panel):
    """Compare two colonies over many seeds, and get the Python that repeats it."""

    def __init__(self) -> None:
        super().__init__(
            "Cut ARACO's rounds of ants from 50 to 5, so that it sends a tenth of the ants. "
            "What happens to its iterations?",
            ["About ten times as many", "About the same", "It stops finding the optimum"],
            "About the same. In two variables the random routes already cover much of the grid, "
            "so a few rounds are enough to find its best point.",
        )
        self.add_class("araco-laboratory")
        self.guess.orientation = "horizontal"
        self.function = _sized(choice("Function", [TYPED, *problems.names()]), 60, 270)
        self.formula = _sized(
            widgets.Text("(x - 40)^2 + (y + 7)^2", description="Formula"), 60, 330
        )
        self.box = _sized(widgets.Text("(0, 1), (0, 1)", description="First box"), 60, 270)
        self.target = _sized(widgets.Text("1e-6", description="Success at f ≤"), 100, 270)
        self.runs = _sized(slider("Seeds", 10, 1, 100), 60, 270)
        self.iterations = _sized(slider("Iteration limit", 300, 10, 2000, 10), 100, 330)
        self.calls = _sized(slider("Call limit", 10_000, 500, 50_000, 500), 100, 330)
        self.a, self.b = SettingsForm("colony 1", "ARACO"), SettingsForm("colony 2", "RACO")
        self.button = widgets.Button(description="Run", button_style="primary")
        self.code = widgets.Textarea(rows=18, layout={"width": "98%"})
        self._lay_out()
        self.function.observe(self._suggest, "value")
        for form in self.a, self.b:
            form.preset.observe(self._offer_a_fair_limit, "value")
        self.button.on_click(self.run)
        self._offer_a_fair_limit()
        self._run_both()

    def _lay_out(self) -> None:
        """The question, the controls, Run and the results share one laptop screen."""
        forms = _row(self.a, self.b, max_height="330px", overflow="hidden auto", flex="none")
        controls = widgets.VBox(
            [forms, widgets.HBox([self.button, self.progress], layout={"flex": "none"})],
            layout={"width": "450px", "max_width": "100%"},
        )
        results = widgets.VBox(
            [self.message, self.picture], layout={"flex": "1 1 340px", "max_width": "500px"}
        )
        self.children = [
            self.prompt,
            _row(self.function, self.formula, self.box),
            _row(self.runs, self.iterations, self.calls, self.target),
            _row(controls, results),
            self.reveal,
            widgets.Accordion([self.code], titles=["The Python that repeats this experiment"]),
        ]

    @property
    def _by_calls(self) -> bool:
        return not (self.a._has_fields and self.b._has_fields)

    def _offer_a_fair_limit(self, change: Any = None) -> None:
        """An iteration of SCOUT is a few calls, and one of ARACO is dozens."""
        self.iterations.layout.display = "none" if self._by_calls else None
        self.calls.layout.display = None if self._by_calls else "none"

    def _suggest(self, change: Any) -> None:
        """Fill in a chosen problem's own box, and the paper's target for it (Eq. 16)."""
        self.formula.disabled = change.new != TYPED
        if change.new != TYPED:
            problem = problems.get(change.new)
            self.box.value = ", ".join(f"({low:g}, {high:g})" for low, high in problem.domain)
            self.target.value = f"{problem.minimum + tolerance('4', problem.minimum):.8g}"

    def run(self, button: Any = None) -> None:
        with self.working():
            self._run_both()

    def _run_both(self) -> None:
        domain, target = parse_box(self.box.value), parse_number("the target", self.target.value)
        if not math.isfinite(target):
            raise ValueError(f"the target must be finite, not {target}")
        fun: Formula | problems.Problem
        if self.function.value == TYPED:
            fun = Formula(self.formula.value)
            if fun.n > len(domain):
                raise ValueError(
                    f"the formula has {fun.n} variables, but the box has {len(domain)}"
                )
            source = repr(fun.text)
        else:
            fun = problems.get(self.function.value, len(domain))
            source = f'problems.get("{fun.name}", n={fun.n})'
        colonies = self.a.settings(), self.b.settings()
        names = [self.a.title(), self.b.title()]
        if names[0] == names[1]:
            names = [f"{name} (colony {number})" for number, name in enumerate(names, start=1)]
        for name, s in zip(names, colonies, strict=True):
            if isinstance(s, Settings) and (
                max(s.k, s.random_routes + s.nc_max * (s.k + s.delta_m)) > MOST_ROUTES
            ):
                raise ValueError(f"{name} asks for over {MOST_ROUTES:,} routes in each iteration")
        limits: dict[str, Any] = {"max_iterations": self.iterations.value}
        if self._by_calls:
            limits = {"max_iterations": None, "max_evaluations": self.calls.value}

        comparison = compare(
            fun,
            domain,
            dict(zip(names, colonies, strict=True)),
            target=target,
            runs=self.runs.value,
            on_run=lambda share: setattr(self.progress, "value", share),
            **limits,
        )
        self._show(comparison, getattr(fun, "minimum", 0.0))
        forms = zip(names, (self.a, self.b), strict=True)
        self.code.value = CODE.format(
            presets=", ".join(sorted({self.a.preset.value, self.b.preset.value})),
            function=source,
            domain=domain,
            colonies="\n".join(f'        "{name}": {form.code()},' for name, form in forms),
            target=target,
            runs=self.runs.value,
            limits=", ".join(f"{name}={value}" for name, value in limits.items()),
        )

    def _show(self, comparison: Comparison, minimum: float) -> None:
        figure = comparison_figure(comparison, minimum)
        figure.set_size_inches(5.2, 2.6)
        alt = f"The best value in every run of {' and of '.join(comparison.results)}, as it falls."
        caption = comparison._warning() or "Median costs, with 95% intervals."
        self.readout = repr(comparison)
        self.picture.value = (
            f'<img src="data:image/png;base64,{base64.b64encode(as_png(figure)).decode()}" '
            f'alt="{escape(alt)}" style="max-width:100%;display:block">'
            f'<div class="araco-outcome">{table_html(*comparison._table(), caption)}</div>'
        )
