"""A run with constraints: one attempt after another, until a limit is met or none gains."""

import math
from collections import deque
from collections.abc import Callable, Generator, Iterator
from typing import Any

from ..algorithm.arrays import Floats
from .constrained import Constrained
from .endings import out_of_calls
from .feasibility import TOLERANCE
from .lagrangian import Sample, Search, one_attempt
from .nearby import check_answer
from .result import Result
from .stopping import StopRules

ATTEMPTS = 3  # in a row with no gain end a run
SAME = 1e-6  # a difference in f, in typical sizes, that is no gain
Ending = tuple[bool, str]


def until_no_gain(steps: Iterator[Any], problem: Constrained, patience: float) -> Iterator[Any]:
    """One round's search, until ``patience`` iterations gain too little, or SCOUT's start ends."""
    lowest: deque[float] = deque(maxlen=int(min(patience, 1e6)) + 1)
    for step in steps:
        yield step
        lowest.append(problem.lowest)
        if getattr(step, "ends_start", False) or step.nit >= 10 * patience:
            return
        # While the prices are far out, there is no use in finding their lowest point exactly.
        error = problem.constraints.violations(problem.leader[1]).max(initial=0)
        if (
            len(lowest) > patience
            and not lowest[0] - lowest[-1] > 1e-14 + min(error, 0.01) ** 2 / 100
        ):
            return


def _attempts(
    problem: Constrained,
    search: Search,
    sample: Sample,
    rules: StopRules,
    limits: Floats,
    is_scout: bool,
) -> Generator[Any, None, Ending]:
    fruitless, checked = 0, math.inf  # just below the f at which an attempt passed the check
    while fruitless < ATTEMPTS or rules.target is not None:
        before = problem.best[1], problem.violation, problem.is_feasible
        settled = yield from one_attempt(problem, search, sample, rules.start)
        x, slack = problem.leader[0], SAME * problem.sizes[0]
        if settled and problem.best[1] <= checked and rules.target is None:
            look = check_answer(problem, x, problem.lowest, rules.start, limits)
            if look.outcome == "converged":
                checked = min(checked, look.f * problem.sizes[0] - 100 * slack)
        if not before[2]:
            has_gained = problem.is_feasible or problem.violation < 0.99 * before[1]
        else:
            has_gained = problem.best[1] < before[0] - slack
        fruitless = 0 if has_gained else fruitless + 1
    if checked < problem.best[1]:
        return True, f"Converged: {ATTEMPTS} fresh attempts in a row found nothing better."
    advice = f"Try {'' if is_scout else 'SCOUT, or '}a smaller box around x."
    return False, (
        f"Stalled: {ATTEMPTS} fresh attempts in a row found nothing better, but none settled on "
        f"this point, so it may not be a minimum. {advice}"
    )


def run_constrained(
    problem: Constrained,
    search: Search,
    sample: Sample,
    rules: StopRules,
    limits: Floats,
    asks_to_stop: Callable[[Any], bool],
    is_scout: bool,
) -> Result:
    """Only the limits of ``rules`` apply."""
    sign, nit, routes, within = -1 if problem.maximize else 1, 0, 0, 0
    steps, ending = _attempts(problem, search, sample, rules, limits, is_scout), None
    while ending is None:
        try:
            step = next(steps)
        except StopIteration as end:
            ending = end.value
            break
        nit, routes, within = nit + 1, routes + step.routes - within * (step.nit > 1), step.routes
        problem.progress, (x, f) = (nit, routes), problem.best
        step = step._replace(nit=nit, routes=routes, best_x=x.copy(), best_f=sign * f)
        is_stopped = asks_to_stop(step)
        if problem.is_feasible and (f == -math.inf or abs(x).max() > 1e30):
            ending = False, "The objective seems unbounded, even within its constraints."
        elif problem.is_feasible and rules.on_target(sign * f):
            ending = True, f"Reached the target, {rules.target:g}."
        elif problem.nfev >= problem.budget:
            ending = False, out_of_calls(problem.budget)
        elif nit == rules.max_iterations:
            ending = False, f"Ran out of iterations (max_iterations={nit})."
        elif is_stopped:
            ending = False, "Stopped by the callback."
    (x, f), (success, message) = problem.best, ending
    if f == math.inf and problem.nfev:
        success, message = False, "The objective was never finite."
    elif not problem.is_feasible:
        name = problem.constraints.names[problem.broken.argmax()]
        why = "" if message.startswith(("Stalled", "Converged")) else f" {message}"
        nearest = f"The nearest breaks {name} by {problem.violation:.3g}"
        message = f"No feasible point was found. {nearest}.{why}"
        success = False
    else:
        message += f" x is feasible, to within {TOLERANCE:g} of each constraint's size."
    return Result(x, sign * f, nit, problem.nfev, success, message, routes, problem.violation)
