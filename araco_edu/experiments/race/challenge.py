"""One run of any entrant on any function, for ``compare``. This module is internal."""

import math
import reprlib
import sys
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...algorithm.arrays import Floats
from ...algorithm.settings import Settings
from ...extras import MissingExtra, require
from ...presets import PRESETS
from ...records import field
from ...relatives import RELATIVES
from ...scout import ScoutSettings
from ...solver.batches import takes_batches
from ...solver.constrained import WALL
from ...solver.constraints import Constraints
from ...solver.objective import Objective
from ...solver.optimize import Result
from . import with_rules
from .entrants import ENTRANTS, Entrant, start_preset
from .libraries import Start, import_cma
from .own import Own
from .referee import Finished, Referee
from .with_rules import WALL_WORDS, Rules

_SLSQP = Entrant("SLSQP", with_rules.slsqp, True, "SciPy's, with ftol=1e-10", "scipy")
_RIVALS = ENTRANTS | RELATIVES | {"SLSQP": _SLSQP}
_NO_TARGET = 1e300


class Terms(NamedTuple):
    """All that a run depends on, but for its entrant and its seed."""

    fun: Callable[..., Any]
    box: Floats
    limits: Any  # or None, with neither bounds nor constraints
    constraints: Constraints
    target: float | None
    budget: int  # of calls
    least_iterations: int  # the budget waits for so many, if the entrant has iterations
    most_iterations: int | None
    cache: bool


def entry(name: str, thing: Any, terms: Terms) -> tuple[Start, list[str]]:
    """One start of a preset, a named rival or a function, and any cautions about it."""
    start: Any
    if isinstance(thing, str):
        known = {key.lower(): each for key, each in (_RIVALS | PRESETS).items()}
        thing = known.get(thing.strip().lower(), thing)
    if isinstance(thing, Settings | ScoutSettings):
        return partial(_preset, thing, terms), []
    if (terms.box[:, 0] == terms.box[:, 1]).any():
        raise ValueError(f"for {name!r} to race, every low must be below its high")
    has_rules = terms.limits is not None
    what = "constraints" if terms.constraints else "bounds"
    walls = [WALL_WORDS.format(name, what)] * has_rules
    if isinstance(thing, Entrant):
        _load(thing)
        is_free = thing.leaves_box or has_rules and np.array_equal(terms.limits, terms.box)
        cautions = [f"{name!r} cannot leave the first box."] * (not is_free)
        if not has_rules or thing.name not in with_rules.STARTS:
            return thing.start, cautions + walls
        is_walled = thing.name == "lq-CMA-ES" and bool(terms.constraints)
        start = with_rules.STARTS[thing.name]
        return start, cautions + walls * is_walled
    if callable(thing):
        return Own(name, thing, terms.budget, terms.cache), walls
    raise ValueError(
        f"{name!r} is {reprlib.repr(thing)}, which cannot race. Give a preset, a function of your "
        f"own (its name, with no brackets after it), or one of these names: {', '.join(_RIVALS)}"
    )


def _preset(settings: Any, terms: Terms, referee: Any, box: Floats, rng: Any) -> None:
    referee.kind = "colony" if isinstance(settings, Settings) else "scout"
    if terms.constraints:
        return with_rules.preset(settings, referee, box, rng)
    options: dict[str, Any] = {"cache": terms.cache, "bounds": terms.limits}
    if referee.nit < terms.least_iterations:  # they belong to one start, however large they are
        referee.budget, options["min_spacing"] = sys.maxsize, None
        if not getattr(settings, "expansion", True):
            options["max_iterations"] = terms.least_iterations
    start_preset(settings, referee, box, rng, **options)


def _load(rival: Entrant) -> None:
    """Fail before any run is made, if the rival's library is missing."""
    if rival.module not in ("cma", "nlopt"):
        return
    if sys.platform == "emscripten":
        raise MissingExtra(f"{rival.name} cannot run in a browser. Try DE, BFGS or ACO_R")
    import_cma() if rival.module == "cma" else require(rival.module, "peers")


def too_easy(name: str, results: list[Result]) -> str:
    at_once = sum(each.success and each.nfev == 1 for each in results)
    if at_once < 2 or 2 * at_once < len(results):
        return ""
    return (
        f"{name!r} met the target on its very first call in {at_once} of {len(results)} runs, so "
        "that is no test of a search. Does it start at the answer, or is the target too easy?"
    )


class Recorder(Referee):
    """A referee with one target, who also keeps the best point, and counts any iterations."""

    def __init__(self, terms: Terms) -> None:
        fun = Objective(terms.fun, vectorized=takes_batches(terms.fun), cache=False)
        super().__init__(
            fun, -_NO_TARGET if terms.target is None else terms.target, terms.budget, 0
        )
        self.terms, self.targets = terms, [0]
        self.rules = (
            None if terms.limits is None else Rules(terms.limits, terms.constraints, terms.box)
        )
        self.best_x, self.best_f = np.full(len(terms.box), math.nan), math.inf
        self.curve: list[tuple[int, float]] = []
        self.nit = self.routes = self._routes_before = self._calls_before = 0
        self.kind: str | None = None  #: Of its iterations, if it has any.

    def values(self, points: Floats) -> Floats:
        values = self.rules.values(self.fun, points) if self.rules else self.fun(points)
        to_beat = min(self.best_f, WALL) if self.rules else self.best_f
        for i in np.flatnonzero(values < to_beat).tolist():
            if self.best_f > max(values[i], self.minimum):  # the run ends at the target
                self.best_x, self.best_f = points[i].copy(), float(values[i])
                self.curve.append((self.calls + i + 1, self.best_f))
        return values

    def iterated(self, record: Any) -> None:
        self.nit, self._calls_before = self.nit + 1, self.calls
        self.kind = self.kind or ("colony" if field(record, "k") else type(record).__name__)
        if field(record, "nit") == 1:  # a fresh start counts its routes from 0
            self._routes_before = self.routes
        self.routes = self._routes_before + (field(record, "routes") or 0)
        if self.nit < self.terms.least_iterations:
            self.budget = max(self.budget, self.calls + self.terms.budget)
        else:
            self.budget = self.terms.budget
        if self.nit == self.terms.most_iterations or self.calls >= self.budget:
            raise Finished

    def whole_curve(self) -> list[tuple[int, float]]:
        return self.curve + [(self.calls, self.best_f)] * (not self.hits)

    def result(self) -> Result:
        """An iteration that the referee cut short counts as one, but its routes do not."""
        calls = self.hits[0] if self.hits else self.calls
        nit = self.nit + (self.kind is not None and calls > self._calls_before)
        success = bool(self.hits) or self.terms.target is None and self.best_f < math.inf
        spent = "iterations" if self.nit == self.terms.most_iterations else "calls"
        message = "Reached the target." if self.hits else f"Spent the budget of {spent}."
        return Result(self.best_x, self.best_f, nit, calls, success, message, self.routes)
