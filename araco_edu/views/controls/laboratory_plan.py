"""The laboratory: any function, any box, two settings, many seeds."""

import math
import re
from html import escape
from typing import Any, NamedTuple

from ... import problems
from ...algorithm.settings import Settings
from ...experiments.compare import compare
from ...experiments.comparison import Comparison, caution, summary
from ...experiments.comparison_plot import plot
from ...experiments.tables import tolerance
from ...problems.formula import Formula
from ..charts.picture import picture
from ..charts.table import table_html
from .colony_fields import WITH_FIELDS, Colony, colony_controls, parse_number
from .parts import Choice, Control, Slider, Text, progress
from .plan import Plan

#: Each colony's name and first preset, by how the names of its controls start.
COLONIES = {"a_": ("colony 1", "ARACO"), "b_": ("colony 2", "RACO")}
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
    brackets = re.findall(r"[(\[]([^()\[\]]*)[)\]]", text)
    is_mixed = re.search(r"\d,\d", text) and not brackets and re.search(r"[;\s]", text.strip())
    if is_mixed or any(len(re.findall(r"[^,;\s]+", each)) != 2 for each in brackets):
        raise ValueError(
            "the box needs a low and a high in each pair of brackets, with points as decimal "
            "marks, as in (0.5, 1.5), (0, 1)"
        )
    words = re.sub(r"[,;()\[\]]", " ", text).split()
    ends = [parse_number("each end of the box", word) for word in words]
    if not ends or len(ends) % 2:
        raise ValueError("the box needs a low and a high for each variable, as in (0, 1), (0, 1)")
    if len(ends) > 2 * MOST_VARIABLES:
        raise ValueError(f"the laboratory takes at most {MOST_VARIABLES} variables")
    return list(zip(ends[::2], ends[1::2], strict=True))


class Findings(NamedTuple):
    """The laboratory's ``Outcome``."""

    comparison: Comparison
    minimum: float
    code: str  # the Python that repeats it
    problem: str = ""  # in words, for a printed page, which has no controls

    @property
    def readout(self) -> str:
        return repr(self.comparison)

    def html(self) -> str:
        # A colony of another kind may need a hundredth of the calls.
        xscale = "linear" if self.comparison.same_iterations else "log"
        figure = plot(self.comparison.curves, self.minimum, xscale)
        names = " and of ".join(self.comparison.results)
        chart = picture(figure, f"How the best value of {names} falls, and where each run ends.")
        caption = caution(self.comparison) or "Median costs, with 95% intervals."
        table = table_html(*summary(self.comparison), caption)
        problem = f'<p class="araco-on-paper" style="display:none">{escape(self.problem)}</p>'
        return f'{chart}<div class="araco-outcome">{problem}{table}</div>'


def _objective(function: str, formula: str, n: int) -> tuple[Any, str]:
    """The function to search, and how to write it in Python."""
    if function != TYPED:
        return problems.get(function, n), f'problems.get("{function}", n={n})'
    typed = Formula(formula)
    if typed.n > n:
        raise ValueError(f"the formula has {typed.n} variables, but the box has {n}")
    return typed, repr(typed.text)


def _named(colonies: list[Colony]) -> dict[str, Colony]:
    titles = [colony.title() for colony in colonies]
    if titles[0] == titles[1]:
        titles = [f"{colony.title()} ({colony.name})" for colony in colonies]
    return dict(zip(titles, colonies, strict=True))


def _race(
    function: str,
    formula: str,
    box: str,
    target: str,
    runs: int,
    iterations: int,
    calls: int,
    **fields: Any,
) -> Findings:
    domain, goal = parse_box(box), parse_number("the target", target)
    if not math.isfinite(goal):
        raise ValueError(f"the target must be finite, not {goal}")
    fun, source = _objective(function, formula, len(domain))
    colonies = _named([Colony.read(name, fields, key) for key, (name, _) in COLONIES.items()])
    settings = {name: colony.settings() for name, colony in colonies.items()}
    for name, s in settings.items():
        if isinstance(s, Settings) and (
            max(s.k, s.random_routes + s.nc_max * (s.k + s.delta_m)) > MOST_ROUTES
        ):
            raise ValueError(f"{name} asks for over {MOST_ROUTES:,} routes in each iteration")
    limits: dict[str, Any] = {"max_iterations": iterations}
    if any(colony.preset not in WITH_FIELDS for colony in colonies.values()):
        limits = {"max_iterations": None, "max_evaluations": calls}

    progress(0)
    comparison = compare(fun, domain, settings, target=goal, runs=runs, on_run=progress, **limits)
    code = CODE.format(
        presets=", ".join(sorted({colony.preset for colony in colonies.values()})),
        function=source,
        domain=domain,
        colonies="\n".join(f'        "{name}": {each.code()},' for name, each in colonies.items()),
        target=goal,
        runs=runs,
        limits=", ".join(f"{name}={value}" for name, value in limits.items()),
    )
    limit = f"{calls:,} calls" if limits["max_iterations"] is None else f"{iterations:,} iterations"
    problem = (
        f"f = {formula if function == TYPED else function}, from the box {box}. "
        f"Success is f ≤ {target}, within {limit}. Seeds: {runs}."
    )
    return Findings(comparison, getattr(fun, "minimum", 0.0), code, problem)


def _suggested(name: str) -> dict[str, str]:
    """A problem's own box, and the paper's target for it (Eq. 16)."""
    problem = problems.get(name)
    return {
        "box": ", ".join(f"({low:g}, {high:g})" for low, high in problem.domain),
        "target": f"{problem.minimum + tolerance('4', problem.minimum):.8g}",
    }


def laboratory_plan() -> Plan:
    suggestions = {name: _suggested(name) for name in problems.names()}
    # An iteration of SCOUT is a few calls, and one of ARACO is dozens.
    alike = {f"{key}preset": WITH_FIELDS for key in COLONIES}
    controls: dict[str, Control] = {
        "function": Choice("Function", [TYPED, *suggestions], fills=suggestions),
        "formula": Text("Formula", "(x - 40)^2 + (y + 7)^2", only_if={"function": [TYPED]}),
        "box": Text("First box", "(0, 1), (0, 1)"),
        "target": Text("Success at f ≤", "1e-6"),
        "runs": Slider("Seeds", 10, 1, 100),
        "iterations": Slider("Iteration limit", 300, 10, 2000, 10, only_if=alike),
        "calls": Slider("Call limit", 10_000, 500, 50_000, 500, unless=alike),
    }
    for key, (name, preset) in COLONIES.items():
        controls |= colony_controls(name, preset, key)
    return Plan(
        _race,
        controls,
        question="Cut ARACO's rounds of ants from 50 to 5, so that it sends a tenth of the ants. "
        "What happens to its iterations?",
        guesses=["About ten times as many", "About the same", "It stops finding the optimum"],
        right=1,
        answer="About the same. In two variables the random routes already cover much of the "
        "grid, so a few rounds are enough to find its best point.",
        then={"a_nc_max": "5"},
        on_request=True,
    )


def laboratory() -> Any:
    """Compare two colonies over many seeds, and get the Python that repeats it."""
    return laboratory_plan().show()
