"""A race with bounds or constraints: what the referee counts, and who handles them. Internal."""

import math
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...solver.boxes import LIMIT
from ...solver.constrained import WALL
from ...solver.constraints import Constraints
from ...solver.feasibility import TOLERANCE, Feasibility
from ...solver.optimize import minimize
from . import libraries

WALL_WORDS = (
    "{!r} has no handling of {}, so at a point that breaks one, f gave 1e30 × (1 + the violation). "
    "Any feasible point beats that."
)
_MOST_REMEMBERED = 100_000  # points


class Rules:
    """Judges one run's points, and remembers them: f and the constraints at one are one call."""

    def __init__(self, limits: Floats, constraints: Constraints, box: Floats) -> None:
        self.limits, self.constraints = limits, constraints
        self.bounds = np.where(abs(limits) < LIMIT, limits, [-np.inf, np.inf])
        self.first_f = math.inf  #: Even if its point was not feasible.
        self.known: dict[bytes, tuple[float, Floats]] = {}
        self._judge, somewhere = Feasibility(constraints, box, limits), box @ [0.3, 0.7]
        self._rows = self.slack = constraints(somewhere) if constraints else np.zeros(0)
        if constraints:  # for a rival that needs an equality as a band
            self.slack = TOLERANCE / 2 * self._judge.sizes(somewhere, self._rows)

    def values(self, fun: Callable[[Floats], Floats], points: Floats) -> Floats:
        """Each point's f if it is feasible, and otherwise the wall."""
        if len(self.known) > _MOST_REMEMBERED:
            self.known.clear()
        outside = np.fmin(abs(points - points.clip(*self.limits.T)).sum(axis=1), math.inf)
        inside = allowed = outside == 0  # nothing is ever called beyond the bounds
        rows = np.tile(self._rows * math.nan, (len(points), 1))
        violations, values = np.where(inside, 0, 1e9 + outside), np.full(len(points), math.inf)
        for i in np.flatnonzero(inside & bool(self.constraints)):
            rows[i] = self.constraints(points[i])
            allowed[i] = not self.constraints.trespass(rows[i])
            if not (allowed[i] and self._judge.holds(points[i], rows[i])):
                violations[i] = self.constraints.violations(rows[i]).sum()
        if allowed.any():
            values[allowed] = fun(points[allowed])
            self.first_f = self.first_f if self.first_f < math.inf else values[allowed][0]
        self.known.update(
            zip((x.tobytes() for x in points), zip(values, rows, strict=True), strict=True)
        )
        return np.where(violations > 0, WALL * (1 + np.minimum(violations, 1e100)), values)

    def posed(self, referee: Any) -> tuple[Callable[[Floats], float], list[dict[str, Any]]]:
        """The function and SciPy's dicts, for an entrant that handles them itself."""
        self.known.clear()

        def at(x: Any) -> tuple[float, Floats]:
            x = np.clip(x, *self.limits.T)  # rounding can put a point just outside
            if x.tobytes() not in self.known:
                referee(x)
            return self.known[x.tobytes()]

        is_equality = self.constraints.is_equality
        kinds = {"ineq": ~is_equality, "eq": is_equality}
        return lambda x: at(x)[0], [
            {"type": kind, "fun": lambda x, rows=rows: -at(x)[1][rows]}
            for kind, rows in kinds.items()
            if rows.any()
        ]

    @property
    def band(self) -> Floats:
        return self.slack[self.constraints.is_equality]


def preset(settings: Any, referee: Any, box: Floats, rng: np.random.Generator) -> None:
    fun, constraints = referee.rules.posed(referee)
    options: dict[str, Any] = {"bounds": referee.rules.limits, "constraints": constraints}
    minimize(fun, box, settings=settings, rng=rng, callback=referee.iterated, **options)


def evolution(referee: Any, box: Floats, rng: np.random.Generator) -> None:
    from scipy.optimize import NonlinearConstraint, differential_evolution

    fun, dicts = referee.rules.posed(referee)
    ends = {"ineq": (0, math.inf), "eq": (-referee.rules.band, referee.rules.band)}
    constraints = [NonlinearConstraint(each["fun"], *ends[each["type"]]) for each in dicts]
    options = {"tol": 1e-12, "polish": False, "maxiter": 10**6}
    with warnings.catch_warnings(action="ignore"):
        differential_evolution(fun, box, constraints=constraints, seed=rng, **options)


def slsqp(referee: Any, box: Floats, rng: np.random.Generator) -> None:
    from scipy import optimize

    fun, constraints = referee.rules.posed(referee) if referee.rules else (referee, [])
    bounds = referee.rules.bounds if referee.rules else None
    options = {"bounds": bounds, "options": {"ftol": 1e-10, "maxiter": 500}}
    with warnings.catch_warnings(action="ignore"):
        start = rng.uniform(*box.T)
        optimize.minimize(fun, start, method="SLSQP", constraints=constraints, **options)


def cma_es(referee: Any, box: Floats, rng: np.random.Generator, surrogate: bool = False) -> None:
    """pycma has bounds, and but for its surrogate, an augmented Lagrangian."""
    stops = libraries.FREE_TO_TRAVEL | {"bounds": referee.rules.bounds.T.tolist()}
    fun, dicts = referee.rules.posed(referee)
    if surrogate or not dicts:
        return (libraries.lq_cma_es if surrogate else libraries.cma_es)(stops, referee, box, rng)

    def excess(x: Floats) -> list[float]:
        band = referee.rules.band
        rows = ((each["type"], each["fun"](x)) for each in dicts)
        sides = (-row if kind == "ineq" else np.r_[row - band, -row - band] for kind, row in rows)
        return np.concatenate(list(sides)).tolist()

    with libraries.cma_options(box, rng) as options:
        search = libraries.import_cma().fmin_con2
        search(fun, rng.uniform(*box.T), 0.25, excess, options=options | stops)


#: The rivals with handling of their own.
STARTS = {
    "DE": evolution,
    "SLSQP": slsqp,
    "CMA-ES": cma_es,
    "lq-CMA-ES": partial(cma_es, surrogate=True),
}
