"""The optimisers in the race. Each makes one start, and the race restarts any that stops early."""

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...algorithm.settings import Settings
from ...extras import require
from ...presets import PRESETS
from ...scout import SCOUT, ScoutSettings
from ...solver.optimize import minimize
from ..tables import COLLAPSED
from . import aco_r

Objective = Callable[[Any], Any]


@dataclass(frozen=True)
class Entrant:
    name: str
    start: Callable[[Objective, Floats, np.random.Generator], None]
    leaves_box: bool
    setup: str  # its settings in words, which the stored results record
    module: str | None = None  # the package that it comes from
    settings: Settings | None = None
    saved_as: str | None = None  # its label in saved runs, if that is not its name

    def protocol(self) -> dict[str, Any]:
        return {"settings": asdict(self.settings)} if self.settings else {"setup": self.setup}


def start_preset(
    settings: Settings | ScoutSettings,
    fun: Objective,
    box: Floats,
    rng: np.random.Generator,
    cache: bool = True,
) -> None:
    options: dict[str, Any] = {"target": -math.inf, "max_iterations": None, "cache": cache}
    # Without expansion a collapsed box never reopens, so that start is over.
    if isinstance(settings, Settings) and not settings.expansion:
        options |= {"min_spacing": COLLAPSED, "max_iterations": 1000}
    minimize(fun, box, settings=settings, rng=rng, vectorized=True, **options)


def colony(name: str, settings: Settings) -> Entrant:
    return Entrant(name, partial(start_preset, settings), True, "cache on", settings=settings)


def _scout(name: str, **changes: bool) -> Entrant:
    settings = replace(SCOUT, **changes)
    setup = ", ".join(f"{part}={value}" for part, value in asdict(settings).items())
    return Entrant(name, partial(start_preset, settings), True, setup)


def import_cma() -> Any:
    with warnings.catch_warnings(action="ignore"):  # it warns about plotting as it loads
        return require("cma", "peers")


@contextmanager
def _cma_options(box: Floats, rng: np.random.Generator) -> Iterator[dict[str, Any]]:
    """Options that make pycma quiet, and draw its random numbers from ``rng``."""
    state = np.random.get_state()  # noqa: NPY002
    np.random.seed(int(rng.integers(2**31)))  # noqa: NPY002  (a few of its draws still use it)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield {
                "CMA_stds": box[:, 1] - box[:, 0],
                "randn": lambda *shape: rng.standard_normal(shape),
                "seed": math.nan,  # leave NumPy's global generator alone
                "verbose": -9,
            }
    finally:
        np.random.set_state(state)  # noqa: NPY002


def _cma_es(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    with _cma_options(box, rng) as options:
        import_cma().fmin2(
            None,
            lambda: rng.uniform(*box.T),
            0.25,
            options,
            restarts=9,
            parallel_objective=lambda points: fun(points).tolist(),
        )


def _lq_cma_es(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    with _cma_options(box, rng) as options:
        import_cma().fmin_lq_surr2(fun, lambda: rng.uniform(*box.T), 0.25, options, restarts=9)


def _bfgs(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    from scipy import optimize

    # SciPy's own forward differences, made in one batch. Each of the n + 1 points is a call.
    nudges = math.sqrt(np.finfo(float).eps) * np.eye(len(box) + 1, len(box), k=-1)

    def value_and_slope(x: Floats) -> tuple[float, Floats]:
        points = x + nudges
        values = fun(points)
        return values[0], (values[1:] - values[0]) / (points[1:].diagonal() - x)

    with warnings.catch_warnings(action="ignore"):  # a line search may overflow, and recover
        optimize.minimize(value_and_slope, rng.uniform(*box.T), jac=True, method="BFGS")


def _evolution(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    from scipy.optimize import differential_evolution

    differential_evolution(fun, box, seed=rng, tol=1e-12, polish=False, maxiter=10**6)


def _ants(name: str, q: float = aco_r.Q, rotate: bool = True) -> Entrant:
    setup = (
        f"{aco_r.ANTS} ants, archive {aco_r.ARCHIVE}, q = {q:g}, xi = {aco_r.XI}, "
        f"{'rotated' if rotate else 'fixed'} axes"
    )
    # In a saved run, plain "ACO_R" means mealpy's. Another label keeps the two apart.
    start = partial(aco_r.search, q=q, rotate=rotate)
    return Entrant(name, start, True, setup, saved_as=f"{name} (Socha-Dorigo)")


def _random_search(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    fun(rng.uniform(box[:, 0], box[:, 1], (1000, len(box))))


_RESTARTS = "first step 1/4 of the box; population doubles at each restart"

# fmt: off
ENTRANTS = {
    entrant.name: entrant
    for entrant in [
        *(colony(name, PRESETS[name]) for name in ("ARACO", "RACO", "LEAN")),
        _scout("SCOUT"),
        Entrant("CMA-ES", _cma_es, True, f"pycma; {_RESTARTS}", "cma"),
        Entrant("lq-CMA-ES", _lq_cma_es, True, f"pycma's fmin_lq_surr2; {_RESTARTS}", "cma"),
        Entrant("BFGS", _bfgs, True, "SciPy's defaults; slopes by forward differences", "scipy"),
        Entrant("DE", _evolution, False, "SciPy's defaults, but tol=1e-12 and no polish", "scipy"),
        _ants("ACO_R"),
        Entrant("random", _random_search, False, "uniform in the box"),
    ]
}
# fmt: on

#: The suites that have entrants of their own, and each one's field.
_FIELDS = {
    "held-out": [ENTRANTS[name] for name in ("ARACO", "LEAN", "DE")],
    "aco-axes": [ENTRANTS["ACO_R"], _ants("ACO_R fixed axes", rotate=False)],
    "aco-q": [ENTRANTS["ACO_R"], _ants("ACO_R q=0.1", q=0.1)],
    "fits": [ENTRANTS[name] for name in ("ARACO", "LEAN", "SCOUT", "CMA-ES", "BFGS")],
    "scout-parts": [
        ENTRANTS["SCOUT"],
        *(_scout(f"no {part}", **{part: False}) for part in asdict(SCOUT)),
    ],
}
