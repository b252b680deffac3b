"""The player: step through a recorded search, in JupyterLab or in static HTML."""

import inspect
import textwrap
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

import numpy as np

from ... import ARACO, Settings, iterate, records
from ...algorithm.ranges import check_whole
from ...presets import PRESETS
from ...problems import Problem
from ...problems.formula import Formula
from ...scout import ScoutSettings
from ...solver.batches import takes_batches
from ...solver.boxes import check_boxes
from ...solver.optimize import Seed
from ...variants.choosing import Variant, follows_textbook
from ...working.explanation import Explanation
from ...working.facts import facts_of
from ..charts.landscape import sample
from ..words import how_many
from .webview import Recording

_NO_WORKING = "Only ARACO, RACO and their variants take the textbook's steps, and have a working."


def label(settings: Settings | ScoutSettings) -> str:
    if isinstance(settings, Variant):
        return "your variant"
    return {preset: name for name, preset in PRESETS.items()}.get(settings, "changed settings")


class Player(Recording):
    """Record a search and show it. The steps stay available as ``player.steps``.

    :param fun: a function, a problem, or a formula such as ``"(x - 3)^2 + y^2"``.
        Drawing the landscape calls it about 1,600 more times an iteration, outside the count.
    :param domain: the first box. A problem's own is the default.
    :param iterations: how many to record.
    :param start: the iteration to open on, counted from 1.
    :param axes: the two variables to draw, counted from 0, where there are more than two.
    :param optimum: the best value, if known. The curve then shows the gap to it.
    :param rival: other settings to run on the same seed, and draw alongside.
    :param settings: as for a search. With ``SCOUT`` the player draws the turned box and the scout.
        Beyond two variables that is the box's shadow on the two that are drawn.
    :param title: a line of plain text above the controls.
    :param working: open with the working on show, at this one of the nine steps. Any player of
        ``ARACO``, ``RACO`` or a variant has a button that opens it.
    :param fold_code: start with the working's code folded, since it answers the exercises.

    The other arguments are those of :func:`~araco_edu.minimize`.
    """

    def __init__(
        self,
        fun: Callable[..., Any] | str,
        domain: Any = None,
        *,
        settings: Settings | ScoutSettings = ARACO,
        rng: Seed = 0,
        iterations: int = 60,
        start: int = 1,
        axes: Sequence[int] | None = None,
        optimum: float | None = None,
        rival: Settings | ScoutSettings | None = None,
        title: str | None = None,
        bounds: Any = None,
        maximize: bool = False,
        vectorized: bool = False,
        cache: bool = True,
        working: int | None = None,
        fold_code: bool = False,
    ) -> None:
        check_whole("iterations", iterations, 1)
        check_whole("start", start, 1)
        if working is not None and (working not in range(1, 10) or not follows_textbook(settings)):
            raise ValueError(f"working is a step from 1 to 9. {_NO_WORKING}")
        function = Formula(fun) if isinstance(fun, str) else fun
        if isinstance(function, Problem):
            domain = function.domain if domain is None else domain
            optimum = function.minimum if optimum is None and not maximize else optimum
            title = function.title if title is None else title
        elif isinstance(function, Formula) and title is None:
            title = f"f = {function.text}"
        vectorized = vectorized or takes_batches(function)
        first, limits = check_boxes(domain, bounds)
        drawn = _check_axes(axes, len(first))
        if bounds is None:
            limits[:] = -float("inf"), float("inf")  # draw around a fixed variable too

        def run(chosen: Settings | ScoutSettings, rounds: bool) -> list[Any]:
            options = {"maximize": maximize, "vectorized": vectorized, "cache": cache}
            steps = iterate(
                function, domain, settings=chosen, rng=rng, bounds=bounds, rounds=rounds, **options
            )
            return list(islice(steps, iterations))

        def ground(view: Any, side: int, at: Any) -> Any:
            options: Any = {"axes": drawn, "limits": limits, "vectorized": vectorized}
            values = sample(function, np.array(view), side, through=np.array(at, float), **options)
            return values.ravel().tolist()

        self.steps = steps = run(settings, rounds=True)
        data: records.Data = {
            "title": title,
            "label": label(settings),
            "axes": drawn,
            "maximize": bool(maximize),
            "optimum": None if optimum is None else float(optimum),
            "steps": [records.step_of(step, drawn) for step in steps],
            "settings": records.as_data({n: v for n, v in vars(settings).items() if n != "rules"}),
            "rules": {name: _source(rule) for name, rule in getattr(settings, "rules", ())},
        }
        if rival:
            others = [records.step_of(step, drawn) | {"walked": None} for step in run(rival, False)]
            data["rivals"] = [{"label": label(rival), "steps": others}]
        if isinstance(settings, Settings) and follows_textbook(settings):
            for shown, step, before in zip(data["steps"], steps, [None, *steps], strict=False):
                shown["facts"] = facts_of(step, before, settings, -1 if maximize else 1)
        summary = (
            f"Player: {title or 'a search'}. {how_many(steps[-1].nit, 'iteration')}, "
            f"best f = {steps[-1].best_f:.3g}"
        )
        self._run = records.add_scenes(
            data | {"working": working, "foldCode": fold_code}, ground, 40
        )
        super().__init__(self._run, summary, min(start, iterations) - 1)

    def explain(self, iteration: int | None = None) -> Explanation:
        """An iteration's working, for every variable. The default is the one on show.

        It shows as mathematics in a notebook, and ``str`` or ``print`` gives plain text.
        """
        if "facts" not in self._run["steps"][0]:
            raise ValueError(_NO_WORKING)
        check_whole("iteration", nit := self.index + 1 if iteration is None else iteration, 1)
        if nit > len(self.steps):
            raise ValueError(f"this player has {how_many(len(self.steps), 'iteration')}, not {nit}")
        return Explanation(self._run, nit)


def _source(rule: Callable[..., Any]) -> str:
    try:
        return textwrap.dedent(inspect.getsource(rule))
    except (OSError, TypeError):
        return "# Python cannot find this rule's source."


def _check_axes(axes: Sequence[int] | None, n: int) -> list[int]:
    drawn = list(range(min(n, 2)) if axes is None else axes)
    if len(set(drawn)) != min(n, 2) or len(drawn) > 2 or not set(drawn) <= set(range(n)):
        raise ValueError(f"axes must be {min(n, 2)} different numbers from 0 to {n - 1}: {axes!r}")
    return [int(i) for i in drawn]
