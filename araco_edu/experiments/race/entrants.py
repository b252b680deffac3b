"""The optimisers in the race. Each makes one start, and the race restarts any that stops early."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...algorithm.settings import Settings
from ...presets import PRESETS
from ...scout import SCOUT, ScoutSettings
from ...solver.optimize import minimize
from ..tables import COLLAPSED
from . import aco_r, libraries
from .libraries import FREE_TO_TRAVEL, Objective, in_box_units


@dataclass(frozen=True)
class Entrant:
    name: str
    start: Callable[[Objective, Floats, np.random.Generator], None]
    leaves_box: bool
    setup: str  # its settings in words, which the stored results record
    module: str | None = None  # the package that it comes from
    settings: Settings | None = None
    #: Its label in saved runs, if that is not its name. A changed set-up takes a new label, so
    #: that runs of the old one stay in a user's folder and are never counted with the new.
    saved_as: str | None = None

    def protocol(self) -> dict[str, Any]:
        return {"settings": asdict(self.settings)} if self.settings else {"setup": self.setup}


def start_preset(
    settings: Settings | ScoutSettings, referee: Any, box: Floats, rng: Any, **options: Any
) -> None:
    ends: dict[str, Any] = {"target": -math.inf, "max_iterations": None}
    # Without expansion a collapsed box never reopens, so that start is over.
    if isinstance(settings, Settings) and not settings.expansion:
        ends |= {"min_spacing": COLLAPSED, "max_iterations": 1000}
    options = ends | options | {"vectorized": True, "callback": referee.iterated}
    minimize(referee, box, settings=settings, rng=rng, **options)


def colony(name: str, settings: Settings) -> Entrant:
    return Entrant(name, partial(start_preset, settings), True, "cache on", settings=settings)


def _scout(name: str, **changes: bool) -> Entrant:
    settings = replace(SCOUT, **changes)
    setup = ", ".join(f"{part}={value}" for part, value in asdict(settings).items())
    return Entrant(name, partial(start_preset, settings), True, setup)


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


def _pycma(name: str, start: Callable[..., None], source: str, travels: bool = True) -> Entrant:
    setup = f"{source}; first step 1/4 of the box; population doubles at each restart"
    if not travels:
        return Entrant(name, partial(start, {}), True, setup, "cma")
    setup += f"; {' and '.join(FREE_TO_TRAVEL)} off"
    label = f"{name} (free to travel)"
    return Entrant(name, partial(start, FREE_TO_TRAVEL), True, setup, "cma", saved_as=label)


_CMA = {
    "CMA-ES": (libraries.cma_es, "pycma"),
    "lq-CMA-ES": (libraries.lq_cma_es, "pycma's fmin_lq_surr2"),
}
_BFGS = "SciPy's defaults; slopes by forward differences"
_NEWUOA = "NLopt; in units of the box; first step 1/4 of it, and last 1e-12 of that"
_DE = "SciPy's defaults, but tol=1e-12 and no polish"

ENTRANTS = {
    entrant.name: entrant
    for entrant in [
        *(colony(name, PRESETS[name]) for name in ("ARACO", "RACO", "LEAN")),
        _scout("SCOUT"),
        *(_pycma(name, *made) for name, made in _CMA.items()),
        Entrant("BFGS", libraries.bfgs, True, _BFGS, "scipy"),
        Entrant("NEWUOA", partial(in_box_units, libraries.newuoa), True, _NEWUOA, "nlopt"),
        Entrant("DE", libraries.evolution, False, _DE, "scipy"),
        _ants("ACO_R"),
        Entrant("random", _random_search, False, "uniform in the box"),
    ]
}

#: BBOB's box holds the optimum, so pycma's own stops suit it.
_ON_BBOB = ENTRANTS | {name: _pycma(name, *made, travels=False) for name, made in _CMA.items()}
#: A fit's variables differ in size by powers of ten. Elsewhere BFGS does better unscaled.
_ON_FITS = ENTRANTS | {
    "BFGS": replace(
        ENTRANTS["BFGS"],
        start=partial(in_box_units, libraries.bfgs),
        setup=f"{_BFGS}; in units of the box",
        saved_as="BFGS (box units)",
    )
}

#: The suites that have entrants of their own, and each one's field.
FIELDS = {
    **{f"bbob{n}": list(_ON_BBOB.values()) for n in (2, 5, 10)},
    "held-out": [ENTRANTS[name] for name in ("ARACO", "LEAN", "DE")],
    "aco-axes": [ENTRANTS["ACO_R"], _ants("ACO_R fixed axes", rotate=False)],
    "aco-q": [ENTRANTS["ACO_R"], _ants("ACO_R q=0.1", q=0.1)],
    "fits": [each for each in _ON_FITS.values() if each.leaves_box and each.name != "RACO"],
    "scout-parts": [
        ENTRANTS["SCOUT"],
        *(_scout(f"no {part}", **{part: False}) for part in asdict(SCOUT)),
    ],
}
