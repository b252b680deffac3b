"""The two ways to run a search: ``iterate`` step by step, and ``minimize`` to the end."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .algorithm.arrays import Floats
from .algorithm.search import search
from .algorithm.settings import ARACO, Settings
from .algorithm.step import Step
from .boxes import check_boxes
from .objective import Escape, Objective
from .settings_checks import check_real, check_whole
from .stopping import StopRules

Seed = int | np.random.Generator | np.random.SeedSequence | None


@dataclass(frozen=True)
class Result:
    """The outcome of :func:`minimize`. The names are SciPy's, apart from ``routes``."""

    x: Floats  #: The best point found.
    fun: float  #: The objective's value there.
    nit: int  #: Iterations. The paper calls these "function evaluations".
    nfev: int  #: Objective calls: the points that really reached the function.
    success: bool  #: Whether a stop rule was met. It does not prove that x is the global best.
    message: str  #: Why the run ended.
    routes: int  #: Routes walked, repeats included.


def iterate(
    fun: Callable[..., Any],
    domain: Any,
    *,
    settings: Settings = ARACO,
    rng: Seed = None,
    bounds: Any = None,
    maximize: bool = False,
    max_evaluations: int | None = None,
    vectorized: bool = False,
    cache: bool = True,
    rounds: bool = False,
) -> Iterator[Step]:
    """Run a search lazily, yielding a :class:`Step` for each iteration.

    It never ends unless ``max_evaluations`` is spent, so ``break`` when you have seen
    enough, or use ``itertools.islice``. The arguments are those of :func:`minimize`, and:

    :param rounds: keep every round of ants in ``step.rounds``.
    """
    if not isinstance(settings, Settings):
        raise TypeError(f"settings must be a Settings, such as ARACO or RACO, not {settings!r}")
    if max_evaluations is not None:
        check_whole("max_evaluations", max_evaluations, 1)
    start, limits = check_boxes(domain, bounds)
    try:
        generator = np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"the seed rng must be a whole number from 0 up, or a NumPy Generator, not {rng!r}"
        ) from None
    objective = Objective(
        fun, maximize=maximize, vectorized=vectorized, cache=cache, budget=max_evaluations
    )
    return _report(search(objective, start, limits, settings, generator, rounds), objective)


def _report(steps: Iterator[Step], objective: Objective) -> Iterator[Step]:
    """The search's steps in the user's terms: real calls, and the function's own sign."""
    for step in steps:
        objective.forget()
        step = step._replace(nfev=objective.nfev)
        if objective.maximize:
            flipped = tuple(r._replace(values=-r.values) for r in step.rounds)
            step = step._replace(f=-step.f, best_f=-step.best_f, rounds=flipped)
        yield step
        if objective.nfev >= objective.budget:
            return


def minimize(
    fun: Callable[..., Any],
    domain: Any,
    *,
    settings: Settings = ARACO,
    rng: Seed = None,
    bounds: Any = None,
    maximize: bool = False,
    target: float | None = None,
    min_spacing: float | None = None,
    max_iterations: int | None = 1000,
    max_evaluations: int | None = None,
    vectorized: bool = False,
    cache: bool = True,
    callback: Callable[[Step], Any] | None = None,
    patience: int | None = None,
    xtol: float | None = None,
) -> Result:
    """Search for the lowest value of ``fun``, starting from the box ``domain``.

    :param fun: takes an array of n numbers and returns one number. NaN and +inf rank last.
    :param domain: (low, high) for each variable: a first guess, which the search may leave.
        A variable with low = high stays fixed.
    :param settings: ``ARACO``, ``RACO`` or your own :class:`Settings`.
    :param rng: a seed or a NumPy generator. The same seed repeats the same search.
    :param bounds: hard limits, never crossed: (low, high) pairs with None for an open end,
        or SciPy's ``Bounds``. A domain that sticks out of them is cut to fit.
    :param maximize: look for the highest value instead.
    :param target: stop, successfully, after the iteration in which the best value is this
        or better.
    :param min_spacing: stop, successfully, once every grid spacing is below this (Eq. 18).
        ARACO's expansions reopen the box, so this suits RACO better.
    :param max_iterations: give up after this many iterations. None means no limit.
    :param max_evaluations: give up after exactly this many objective calls.
    :param vectorized: call ``fun`` with many points at once, shaped (points, n).
    :param cache: evaluate a point once in an iteration, however many ants visit it.
        Turn it off for a noisy function.
    :param callback: called with each :class:`Step`. Return True or raise ``StopIteration``
        to end the run, which is then not a success.
    :param patience: with no ``target`` or ``min_spacing``, stop successfully once the best
        point has kept its first six digits for this many iterations. The default allows
        time for ten expansions (300 iterations), or is 60 when expansion is off.
    :param xtol: for that rule, count a move smaller than this as no move, whatever its digits.
    """
    start, limits = check_boxes(domain, bounds)
    steps = iterate(
        fun,
        start,
        settings=settings,
        rng=rng,
        bounds=limits,
        maximize=maximize,
        max_evaluations=max_evaluations,
        vectorized=vectorized,
        cache=cache,
    )
    if patience is None:
        patience = 10 * settings.expand_after if settings.expansion else 60
    check_whole("patience", patience, 1)
    if max_iterations is not None:
        check_whole("max_iterations", max_iterations, 1)
    if target is not None:
        check_real("target", target, ("[", -math.inf, math.inf, "]"))
    if min_spacing is not None:
        check_real("min_spacing", min_spacing, ("(", 0, math.inf, ")"))
    if xtol is not None:
        check_real("xtol", xtol, ("[", 0, math.inf, ")"))
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}")
    rules = StopRules(
        start, maximize, target, min_spacing, max_iterations, max_evaluations, patience, xtol
    )

    ending = None
    while ending is None:
        try:
            step = next(steps)  # they run out only with the budget, which is a stop rule
        except Escape as escape:
            raise escape.__cause__ or escape from None
        ending = rules(step)
        if callback is not None and _asks_to_stop(callback, step):
            ending = ending or (False, "Stopped by the callback.")
    return Result(step.best_x, step.best_f, step.nit, step.nfev, *ending, routes=step.routes)


def _asks_to_stop(callback: Callable[[Step], Any], step: Step) -> bool:
    try:
        return bool(callback(step))
    except StopIteration:
        return True
