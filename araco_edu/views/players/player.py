"""The player: step through a recorded search, in JupyterLab or in static HTML."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

from ... import ARACO, Settings, Step, iterate
from ...algorithm.arrays import Floats
from ...algorithm.ranges import check_whole
from ...presets import PRESETS
from ...problems import Problem
from ...problems.formula import Formula
from ...scout import ScoutSettings
from ...solver.batches import takes_batches
from ...solver.boxes import check_boxes
from ...solver.optimize import Seed
from ..charts.landscape import sample, window
from ..words import how_many
from . import recording, scout_recording
from .webview import WebView


def label(settings: Settings | ScoutSettings) -> str:
    return {preset: name for name, preset in PRESETS.items()}.get(settings, "changed settings")


class Player(WebView):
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

    The other arguments are those of :func:`~araco_edu.minimize`.
    """

    module = "player/recording.js"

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
    ) -> None:
        check_whole("iterations", iterations, 1)
        check_whole("start", start, 1)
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

        def sampler(view: Floats, side: int, at: Floats) -> Floats:
            return sample(
                function, view, side, through=at, axes=drawn, limits=limits, vectorized=vectorized
            )

        def scene(view: Floats, step: Step, side: int) -> dict[str, Any]:
            return recording.scene(sampler, view, step.best_x, side, maximize)

        def outline(step: Any) -> dict[str, Any]:
            turned = {} if isinstance(step, Step) else scout_recording.outline(step, drawn)
            return recording.outline(step) | turned

        def detail(step: Any) -> dict[str, Any]:
            if isinstance(settings, Settings):
                shown = recording.detail(step, drawn, settings.theta, settings.edges_from_zero)
                view = recording.close_up(step, drawn)
                if step.expanded:  # the next box may be vast, so it gets a window of its own
                    both = window([step.domain, step.next_domain], 0.2)[drawn]
                    shown["wide"] = scene(both, step, 40)
            else:
                shown = outline(step) | scout_recording.detail(step, drawn)
                view = scout_recording.close_up(step, drawn, first)
            return shown | {"scene": scene(view, step, 40)}

        steps = run(settings, rounds=True)
        others = run(rival, rounds=False) if rival else []
        data = {
            "title": title,
            "label": label(settings),
            "axes": drawn,
            "maximize": bool(maximize),
            "optimum": None if optimum is None else float(optimum),
            "overview": scene(recording.journey(steps + others, drawn), steps[-1], 96),
            "rival": rival and {"label": label(rival), "steps": [*map(outline, others)]},
            "unlikeRival": rival is not None and type(rival) is not type(settings),
            "steps": [*map(detail, steps)],
        }
        data |= (
            {"reading": settings.reading} if isinstance(settings, Settings) else {"kind": "scout"}
        )
        last = steps[-1]
        summary = (
            f"Player: {title or 'a search'}. {how_many(last.nit, 'iteration')}, "
            f"best f = {last.best_f:.3g}"
        )
        super().__init__({"recording": recording.pack(data)}, summary, min(start, iterations) - 1)
        self.steps = steps


def _check_axes(axes: Sequence[int] | None, n: int) -> list[int]:
    drawn = list(range(min(n, 2)) if axes is None else axes)
    if len(set(drawn)) != min(n, 2) or len(drawn) > 2 or not set(drawn) <= set(range(n)):
        raise ValueError(f"axes must be {min(n, 2)} different numbers from 0 to {n - 1}: {axes!r}")
    return [int(i) for i in drawn]
