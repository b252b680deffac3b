"""The optimisers in the race. Each makes one start, and the race restarts any that stops early."""

import math
import warnings
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from ...algorithm.arrays import Floats
from ...algorithm.settings import Settings
from ...extras import require
from ...optimize import minimize
from ...presets import PRESETS
from ..tables import COLLAPSED

Objective = Callable[[Any], Any]


@dataclass(frozen=True)
class Entrant:
    name: str
    start: Callable[[Objective, Floats, np.random.Generator], None]
    leaves_box: bool
    setup: str  # its settings in words, which the stored results record
    module: str | None = None  # the optional package that it needs
    settings: Settings | None = None

    def protocol(self) -> dict[str, Any]:
        return {"settings": asdict(self.settings)} if self.settings else {"setup": self.setup}


def _colony(settings: Settings, fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    # Without expansion a collapsed box never reopens, so that start is over.
    ending: dict[str, Any] = {"max_iterations": None}
    if not settings.expansion:
        ending = {"min_spacing": COLLAPSED, "max_iterations": 1000}
    minimize(fun, box, settings=settings, rng=rng, vectorized=True, target=-math.inf, **ending)


def colony(name: str, settings: Settings) -> Entrant:
    return Entrant(name, partial(_colony, settings), True, "cache on", settings=settings)


def import_cma() -> Any:
    with warnings.catch_warnings(action="ignore"):  # it warns about plotting as it loads
        return require("cma", "peers")


def _cma_es(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    low, high = box.T
    options = {
        "CMA_stds": high - low,
        "randn": lambda *shape: rng.standard_normal(shape),
        "seed": math.nan,  # leave NumPy's global generator alone
        "verbose": -9,
    }
    state = np.random.get_state()  # noqa: NPY002
    np.random.seed(int(rng.integers(2**31)))  # noqa: NPY002  (a few of its draws still use it)
    try:
        with warnings.catch_warnings(action="ignore"):
            import_cma().fmin2(
                None,
                lambda: rng.uniform(low, high),
                0.25,
                options,
                restarts=9,
                parallel_objective=lambda points: fun(points).tolist(),
            )
    finally:
        np.random.set_state(state)  # noqa: NPY002


def _evolution(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    differential_evolution(fun, box, seed=rng, tol=1e-12, polish=False, maxiter=10**6)


def _aco_r(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    mealpy = require("mealpy", "peers")
    variables = mealpy.FloatVar(lb=box[:, 0].tolist(), ub=box[:, 1].tolist())
    problem = {"obj_func": fun, "bounds": variables, "minmax": "min", "log_to": None}
    mealpy.ACOR.OriginalACOR().solve(problem, seed=int(rng.integers(2**31)))


def _random_search(fun: Objective, box: Floats, rng: np.random.Generator) -> None:
    fun(rng.uniform(box[:, 0], box[:, 1], (1000, len(box))))


# fmt: off
ENTRANTS = {
    entrant.name: entrant
    for entrant in [
        *(colony(name, settings) for name, settings in PRESETS.items()),
        Entrant("CMA-ES", _cma_es, True,
                "pycma; first step 1/4 of the box; population doubles at each restart", "cma"),
        Entrant("DE", _evolution, False, "SciPy's defaults, but tol=1e-12 and no polish"),
        Entrant("ACO_R", _aco_r, False, "mealpy's defaults", "mealpy"),
        Entrant("random", _random_search, False, "uniform in the box"),
    ]
}
# fmt: on
