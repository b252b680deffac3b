"""Puts the best result so far on an exception that ends a run, so that no work is lost."""

import math

from .objective import Objective
from .result import Result

_OPENING = "The best so far, before the search was cut short"


def attach_best(error: BaseException, objective: Objective) -> None:
    """Set ``error.best_so_far``, and add a note that the traceback will show."""
    fields = vars(error)  # a frozen exception refuses both setattr and add_note
    fields["best_so_far"] = None
    if "__notes__" in fields:  # the same exception may have ended another run
        fields["__notes__"] = [n for n in fields["__notes__"] if not str(n).startswith(_OPENING)]
    x, lowest = objective.best
    if lowest == math.inf:
        return
    nit, routes = objective.progress
    f = -lowest if objective.maximize else lowest
    cause = "Interrupted" if isinstance(error, KeyboardInterrupt) else "Stopped by an error"
    message = f"{cause}. This is the best so far."
    if not objective.is_feasible:
        message += f" It is not feasible: it breaks a constraint by {objective.violation:.3g}."
    counts = nit, objective.nfev
    fields["best_so_far"] = Result(
        x.copy(), f, *counts, False, message, routes, objective.violation
    )
    fields.setdefault("__notes__", []).append(
        f"{_OPENING} after {objective.nfev:,} objective calls:\n"
        f"  f = {f!r}\n"
        f"  x = {x.tolist()}\n"
        "The whole result is this exception's best_so_far. "
        "At a prompt or in a notebook: import sys; sys.last_value.best_so_far"
    )
