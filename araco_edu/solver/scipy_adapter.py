"""ARACO as a ``method`` for ``scipy.optimize.minimize``."""

import inspect
import math
import warnings
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np

from ..algorithm.ranges import check_real
from ..algorithm.step import Step
from .arguments import read_limit, read_point, read_seed
from .boxes import LIMIT, check_limits, listed, shape_of
from .constraints import Constraints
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
    least 0.5. ``x0`` itself is evaluated first, so the result is never worse than it.
    ``bounds`` are hard limits. ``options`` may hold ``radius``, ``disp``,
    ``maxiter``, ``maxfev``, ``seed`` and any keyword of :func:`minimize`. With ``tol``, the
    run ends once the best point has moved less than that for ``patience`` iterations.
    Derivatives and unknown options are ignored, with a warning. ``constraints`` are as in
    :func:`minimize`, and ``tol`` is then ignored.
    """
    from scipy.optimize import OptimizeResult, OptimizeWarning

    if any(given is not None for given in (jac, hess, hessp)):
        warnings.warn("ARACO does not use derivatives", RuntimeWarning, stacklevel=3)
    known = {*ALIASES, *inspect.signature(minimize).parameters} - {"domain"}
    if unknown := sorted(set(options) - known):
        message = f"Unknown solver options, which ARACO ignores: {', '.join(unknown)}"
        warnings.warn(message, OptimizeWarning, stacklevel=3)
    options = _in_our_names({name: options[name] for name in options if name in known}, tol)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be a function, not {callback!r}")

    centre, bounds = read_point("x0", x0), listed(bounds)
    if isinstance(bounds, tuple):
        bounds = list(bounds)  # here they can only be pairs, as for SciPy's own methods
    if shape_of(bounds) == (1, 2):
        bounds = list(bounds) * len(centre)  # as SciPy's own methods allow
    limits = check_limits(bounds, len(centre))
    if Constraints(constraints := listed(constraints), len(centre)):
        options["xtol"] = None
    centre = centre.clip(*limits.T)
    reach = np.maximum(abs(centre), 1) / 2 if radius is None else read_point("radius", radius)
    if reach.size not in (1, centre.size) or not (reach >= 0).all():
        raise ValueError(f"radius must be 0 or more, once or for each variable, not {radius!r}")

    def report(step: Step) -> None:
        assert callback is not None
        if set(inspect.signature(callback).parameters) == {"intermediate_result"}:
            so_far = OptimizeResult(x=step.best_x.copy(), fun=step.best_f, nit=step.nit)
            callback(intermediate_result=so_far)
        else:
            callback(step.best_x.copy())

    result = minimize(
        lambda x: fun(x, *args),
        np.column_stack([centre - reach, centre + reach]).clip(-LIMIT, LIMIT),
        bounds=limits,
        x0=centre,
        constraints=constraints,
        callback=None if callback is None else report,
        **options,
    )
    if disp:
        print(result.message)
    return OptimizeResult(**asdict(result), status=0 if result.success else 1)


def _in_our_names(options: dict[str, Any], tol: float | None) -> dict[str, Any]:
    """Check SciPy's options before renaming them, so that an error names what was typed."""
    for name, read in ("maxiter", read_limit), ("maxfev", read_limit), ("seed", read_seed):
        if name in options:
            read(name, options[name])
    if tol is not None:
        check_real("tol", tol, ("[", 0, math.inf, ")"))
    return {"xtol": tol} | {ALIASES.get(name, name): value for name, value in options.items()}
