"""The two ways to run a search: ``iterate`` step by step, and ``minimize`` to the end."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats
from ..algorithm.ranges import check_real
from ..algorithm.search import search
from ..algorithm.settings import ARACO, Settings
from ..algorithm.step import Step
from ..scout import ScoutSettings, ScoutStep
from ..scout.search import search as scout_search
from ..variants import Variant
from ..variants.running import search as variant_search
from .arguments import USUAL, read_boxes, read_limit, read_point, read_seed
from .attempts import run_constrained, until_no_gain
from .constrained import Constrained
from .constraints import Constraints
from .endings import confirm, found_nothing
from .feasibility import Feasibility
from .objective import Escape, Objective
from .partial_result import attach_best
from .result import Result
from .stopping import ScoutRules, StopRules

Seed = int | np.random.Generator | np.random.SeedSequence | None


def iterate(
    fun: Callable[..., Any],
    domain: Any,
    *,
    settings: Settings | ScoutSettings = ARACO,
    rng: Seed = None,
    bounds: Any = None,
    maximize: bool = False,
    max_evaluations: float | None = None,
    vectorized: bool = False,
    cache: bool = True,
    rounds: bool = False,
) -> Iterator[Any]:
    """Run a search lazily, yielding a :class:`Step`, or SCOUT's :class:`ScoutStep`, each iteration.

    It never ends unless ``max_evaluations`` is spent, so ``break`` when you have seen
    enough, or use ``itertools.islice``. The arguments are those of :func:`minimize`, and:

    :param rounds: keep every round of ants in ``step.rounds``.
    """
    start, limits, note = read_boxes(domain, bounds)
    budget = read_limit("max_evaluations", max_evaluations)
    objective = Objective(fun, maximize=maximize, vectorized=vectorized, cache=cache, budget=budget)
    objective.explain_shape(note)
    return _rescuing(_steps(objective, start, limits, settings, rng, rounds), objective)


def _rescuing(steps: Iterator[Step | ScoutStep], objective: Objective) -> Iterator[Any]:
    try:
        yield from steps
    except GeneratorExit:
        raise
    except BaseException as error:
        attach_best(error, objective)
        raise


def _steps(
    objective: Objective, start: Floats, limits: Floats, settings: Any, rng: Seed, rounds: bool
) -> Iterator[Step | ScoutStep]:
    if not isinstance(settings, Settings | ScoutSettings):
        raise TypeError(f"settings must be a Settings, such as ARACO, or SCOUT, not {settings!r}")
    engine: Callable[..., Any] = search if isinstance(settings, Settings) else scout_search
    engine = variant_search if isinstance(settings, Variant) else engine
    generator = read_seed("rng", rng)
    return _report(engine(objective, start, limits, settings, generator, rounds), objective)


def _report(steps: Iterator[Step | ScoutStep], objective: Objective) -> Iterator[Step | ScoutStep]:
    """The search's steps in the user's terms: real calls, and the function's own sign."""
    for step in steps:
        objective.forget()
        objective.progress = step.nit, step.routes
        step = step._replace(nfev=objective.nfev)
        if objective.maximize:
            flipped = tuple(r._replace(values=-r.values) for r in step.rounds)
            step = step._replace(f=-step.f, best_f=-step.best_f, rounds=flipped)
            if isinstance(step, ScoutStep) and step.scout_f is not None:
                step = step._replace(scout_f=-step.scout_f)
        yield step
        if objective.nfev >= objective.budget:
            return


def minimize(
    fun: Callable[..., Any],
    domain: Any,
    *,
    settings: Settings | ScoutSettings = ARACO,
    rng: Seed = None,
    bounds: Any = None,
    maximize: bool = False,
    target: float | None = None,
    min_spacing: float | None = None,
    max_iterations: float | None = USUAL,
    max_evaluations: float | None = None,
    vectorized: bool = False,
    cache: bool = True,
    callback: Callable[[Any], Any] | None = None,
    patience: float | None = None,
    xtol: float | None = None,
    x0: Any = None,
    constraints: Any = (),
) -> Result:
    """Search for the lowest value of ``fun``, starting from the box ``domain``.

    :param fun: takes an array of n numbers and returns one number. NaN and +inf rank last.
    :param domain: (low, high) for each variable: a first guess, which the search may leave.
        A variable with low = high stays fixed.
    :param settings: ``ARACO``, ``RACO``, ``LEAN``, ``SCOUT``, a :func:`variant` or your own
        :class:`Settings`.
    :param rng: a seed or a NumPy generator. The same seed repeats the same search.
    :param bounds: hard limits, never crossed: (low, high) pairs with None for an open end,
        or SciPy's ``Bounds``. A domain that sticks out of them is cut to fit.
    :param maximize: look for the highest value instead.
    :param target: stop, successfully, after the iteration in which the best value is this
        or better.
    :param min_spacing: stop, successfully, once every grid spacing is below this (Eq. 18).
        ARACO's expansions reopen the box, so this suits RACO better.
    :param max_iterations: give up after this many iterations. None or infinity means no limit.
        SCOUT's iterations are far smaller, so its default is 2,000 for each variable.
    :param max_evaluations: give up after exactly this many objective calls, such as ``1e4``.
    :param vectorized: call ``fun`` with many points at once, shaped (points, n).
    :param cache: evaluate a point once in an iteration, however many ants visit it.
        Turn it off for a noisy function.
    :param callback: called with each :class:`Step`. Return True or raise ``StopIteration``
        to end the run, which is then not a success.
    :param patience: with no ``target`` or ``min_spacing``, stop once the best point has kept
        its first six digits for this many iterations. That is a success if no point nearby
        is clearly better, and otherwise a stall. The default allows time for ten expansions
        (300 iterations), or is 60 when expansion is off. SCOUT waits for three fresh starts.
        With ``constraints`` it ends each round instead, and its default is 10 + 2n.
    :param xtol: for that rule, count a move smaller than this as no move, whatever its digits.
    :param x0: a point that you already have, moved inside the bounds if need be. It costs one
        call and does not steer the search, but the result is never worse than it.
    :param constraints: one or a list, in SciPy's forms: ``NonlinearConstraint``,
        ``LinearConstraint``, or a dict such as ``{"type": "ineq", "fun": g}`` for g(x) ≥ 0.
        The result is the best point seen that breaks none by more than 10⁻⁶ of its size.
        ``fun`` is never called where one with ``keep_feasible=True`` is broken.

    After Ctrl-C or any other exception, the best result so far is its ``best_so_far``.
    """
    start, limits, note = read_boxes(domain, bounds)
    budget = read_limit("max_evaluations", max_evaluations)
    options: Any = {
        "maximize": maximize,
        "vectorized": vectorized,
        "cache": cache,
        "budget": budget,
    }
    rows = Constraints(constraints, len(start))
    judge = Feasibility(rows, start, limits)
    objective = Constrained(fun, rows, judge, **options) if rows else Objective(fun, **options)
    objective.explain_shape(note)
    rng = read_seed("rng", rng)
    steps = _steps(objective, start, limits, settings, rng, rounds=False)
    if rows:
        if min_spacing is not None or xtol is not None:
            raise ValueError(
                "with constraints the box starts afresh, so leave out min_spacing and xtol"
            )
        if max_iterations is USUAL:
            max_iterations = 10_000 * (len(start) if isinstance(settings, ScoutSettings) else 1)
        if patience is None:
            patience = 10 + 2 * len(start)
    kind = StopRules
    if isinstance(settings, ScoutSettings):
        kind = ScoutRules if patience is None else StopRules
        max_iterations = 2000 * len(start) if max_iterations is USUAL else max_iterations
    elif patience is None:
        patience = 10 * settings.expand_after if settings.expansion else 60
    patience = read_limit("patience", patience) or math.inf
    iterations = read_limit("max_iterations", max_iterations)
    if target is not None:
        check_real("target", target, ("[", -math.inf, math.inf, "]"))
    if min_spacing is not None:
        check_real("min_spacing", min_spacing, ("(", 0, math.inf, ")"))
    if xtol is not None:
        check_real("xtol", xtol, ("[", 0, math.inf, ")"))
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}")
    if x0 is not None:
        x0 = read_point("x0", x0, len(start)).clip(*limits.T)
    walls = limits if isinstance(settings, Settings) and settings.expansion else None
    rules = kind(start, maximize, target, min_spacing, iterations, budget, patience, xtol, walls)

    try:
        if isinstance(objective, Constrained):
            result = _run_constrained(objective, rules, limits, settings, rng, x0, callback)
        else:
            result = _run(steps, rules, objective, limits, x0, callback)
    except Escape as escape:
        attach_best(cause := escape.__cause__ or escape, objective)
        raise cause from None
    except BaseException as error:
        attach_best(error, objective)
        raise
    return replace(result, message=f"{result.message} {note}") if note else result


def _run_constrained(
    problem: Constrained,
    rules: StopRules,
    limits: Floats,
    settings: Settings | ScoutSettings,
    rng: np.random.Generator,
    x0: Floats | None,
    callback: Callable[[Any], Any] | None,
) -> Result:
    def search(box: Floats) -> Iterator[Step | ScoutStep]:
        box = box.clip(limits[:, :1], limits[:, 1:])
        steps = _steps(problem, box, limits, settings, rng, rounds=False)
        return until_no_gain(steps, problem, rules.patience)

    def asks_to_stop(step: Step | ScoutStep) -> bool:
        return callback is not None and _asks_to_stop(callback, step)

    def sample(box: Floats) -> Floats:
        low, high = box.clip(limits[:, :1], limits[:, 1:]).T
        return rng.uniform(low, high, (6 + len(box), len(box)))

    if x0 is not None:
        problem.afresh(x0[None])
    is_scout = isinstance(settings, ScoutSettings)
    return run_constrained(problem, search, sample, rules, limits, asks_to_stop, is_scout)


def _run(
    steps: Iterator[Step | ScoutStep],
    rules: StopRules,
    objective: Objective,
    limits: Floats,
    x0: Floats | None,
    callback: Callable[[Any], Any] | None,
) -> Result:
    """Take steps until a rule ends the run. (x, f) is the best from the search, x0 or a check."""
    sign = -1 if objective.maximize else 1
    x, f = x0, sign * (math.inf if x0 is None else objective.afresh(x0[None]).item())
    while True:
        step = next(steps)  # they run out only with the budget, which is a stop rule
        if x is None or sign * step.best_f < sign * f or sign * f == math.inf:
            x, f = step.best_x.copy(), step.best_f
        ending = rules(step._replace(best_f=f))  # patience follows the search's own point
        so_far = step._replace(best_x=x.copy(), best_f=f)
        stop = callback is not None and _asks_to_stop(callback, so_far)
        if ending is not None and rules.settled:
            x, f, success, message = confirm(
                objective,
                x,
                f,
                rules.start,
                limits,
                ending[1],
                xtol=rules.xtol,
                advice=rules.advice,
            )
            over = success or objective.nfev >= objective.budget or not rules.wait_longer(step)
            ending = (success, message) if over else None
        if ending is None and stop:
            ending = False, "Stopped by the callback."
        if ending is not None:
            if objective.is_flat() and not rules.on_target(f) and np.ptp(limits, axis=1).any():
                ending = False, found_nothing(f, objective.nfev, *ending)
            return Result(x, f, step.nit, objective.nfev, *ending, routes=step.routes)


def _asks_to_stop(callback: Callable[[Any], Any], step: Step | ScoutStep) -> bool:
    try:
        return bool(callback(step))
    except StopIteration:
        return True
