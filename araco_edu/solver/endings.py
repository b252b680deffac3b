"""The last word on a run that seems to have converged: check it, and say what was found."""

import numpy as np

from ..algorithm.arrays import Floats
from .nearby import check_answer
from .objective import Objective

COLONY_ADVICE = (
    "Try again from a smaller box around x, with more patience or another preset. "
    "Many variables and slanted valleys are the usual causes."
)


def out_of_calls(budget: float) -> str:
    return f"Ran out of objective calls (max_evaluations={int(budget)})."


def found_nothing(f: float, calls: int, success: bool, message: str) -> str:
    """For a run that saw only the value f, and would otherwise have ended with this message."""
    return (
        f"{'' if success else message + ' '}Found nothing: the search saw only one value, {f:g}, "
        f"in {calls:,} objective calls, so it had no slope to follow. If that value is a penalty, "
        "start from a box that the rules allow, or let the penalty grow as they are broken more."
    )


def confirm(
    objective: Objective,
    x: Floats,
    f: float,
    start: Floats,
    limits: Floats,
    claim: str,
    *,
    xtol: float | None = None,
    advice: str = COLONY_ADVICE,
) -> tuple[Floats, float, bool, str]:
    """Test a search's ``claim`` to have converged at x. Returns x, f, success and the message.

    f has the user's sign, going in and coming out. ``objective.nfev`` counts the check's calls.
    """
    sign = -1 if objective.maximize else 1
    look = check_answer(objective, x, sign * f, start, limits, xtol)
    if look.outcome == "converged":
        message = claim
    elif look.outcome == "stalled":
        message = (
            f"Stalled: the search stopped at f = {_apart(f, sign * look.f)}, but a point nearby "
            f"gives {_apart(sign * look.f, f)}, so it has not converged. {advice}"
        )
    elif look.outcome == "blurred":
        message = (
            "Stalled: x lies in a valley so steep that rounding hides the way down, so it may not "
            "be a minimum. If that is a penalty, give it less weight, or make it a constraint."
        )
    else:
        message = (
            f"{out_of_calls(objective.budget)} The search had stopped moving, but the check "
            "for a better point nearby was not finished."
        )
    if look.repeats is not None:
        message += _noise(sign * look.repeats)
    return look.x, sign * look.f, look.outcome == "converged", message


def _apart(value: float, other: float) -> str:
    """The value, with enough digits to tell it from the other."""
    digits = next((d for d in range(3, 17) if f"{value:.{d}g}" != f"{other:.{d}g}"), 16)
    return f"{value:.{digits + 1}g}"


def _noise(repeats: Floats) -> str:
    low, high = float(np.min(repeats)), float(np.max(repeats))
    return (
        f" The objective is noisy: {len(repeats)} more calls at the search's best point gave "
        f"{_apart(low, high)} to {_apart(high, low)}. So fun is a lucky value, and x is only as "
        "good as the noise allows. Average several calls to do better."
    )
