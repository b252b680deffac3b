"""ARACO as a ``method`` for ``scipy.optimize.minimize``."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from .algorithm.step import Step
from .boxes import check_limits
from .optimize import minimize

#: SciPy's names for our options.
ALIASES = {"maxiter": "max_iterations", "maxfev": "max_evaluations", "seed": "rng"}


def scipy_method(
    fun: Callable[..., Any],
    x0: Any,
    args: tuple[Any, ...] = (),
    *,
    jac: Any = None,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    tol: float | None = None,
    radius: Any = None,
    disp: bool = False,
    **options: Any,
) -> Any:
    """Use it as ``scipy.optimize.minimize(fun, x0, method=scipy_method)``.

    The first box is ``x0 ± radius``. The default radius is half of each ``|x0|``, and at
    least 0.5. ``bounds`` are hard limits. ``options`` may hold ``radius``, ``disp``,
    ``maxiter``, ``maxfev``, ``seed`` and any keyword of :func:`minimize`. With ``tol``, the
    run ends once the best point has moved less than that for ``patience`` iterations.
    Derivatives are ignored, and constraints are refused: add a penalty instead.
    """
    from scipy.optimize import OptimizeResult

    if constraints:
        raise ValueError("ARACO takes bounds but no constraints: add a penalty to the objective")
    if any(given is not None for given in (jac, hess, hessp)):
        warnings.warn("ARACO does not use derivatives", RuntimeWarning, stacklevel=3)
    options = {ALIASES.get(name, name): value for name, value in options.items()}
    if unknown := set(options) - (set(inspect.signature(minimize).parameters) - {"domain"}):
        raise ValueError(f"unknown options for ARACO: {', '.join(sorted(unknown))}")

    centre = np.atleast_1d(np.asarray(x0, dtype=float))
    if bounds is not None and not hasattr(bounds, "lb") and len(bounds) == 1:
        bounds = list(bounds) * len(centre)  # as SciPy's own methods allow
    centre = centre.clip(*check_limits(bounds, len(centre)).T)
    reach = np.maximum(abs(centre), 1) / 2 if radius is None else np.asarray(radius, dtype=float)
    if reach.size not in (1, centre.size) or not (reach >= 0).all():
        raise ValueError(f"radius must be 0 or more, once or for each variable, not {radius!r}")

    def report(step: Step) -> None:
        assert callback is not None
        if set(inspect.signature(callback).parameters) == {"intermediate_result"}:
            so_far = OptimizeResult(x=step.best_x.copy(), fun=step.best_f, nit=step.nit)
            callback(intermediate_result=so_far)
        else:
            callback(step.best_x.copy())

    options.setdefault("xtol", tol)
    result = minimize(
        lambda x: fun(x, *args),
        np.column_stack([centre - reach, centre + reach]),
        bounds=bounds,
        callback=None if callback is None else report,
        **options,
    )
    if disp:
        print(result.message)
    return OptimizeResult(**asdict(result), status=0 if result.success else 1)
