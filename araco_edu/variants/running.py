"""The engine's own loop, with a reader's rules in place of the parts that they replace."""

import inspect
import math
import reprlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from .. import textbook
from .._swap import module_with, textbook_with
from ..algorithm import colony, pheromone
from ..algorithm.arrays import Evaluate, Floats
from ..algorithm.step import Round, Step
from .answers import NEEDS
from .choosing import CONSTANTS, Variant

_LOOP = import_module("..algorithm.search", __package__)
#: The engine sends all its ants at once. These rules need the textbook's, which go one by one.
ONE_BY_ONE = {"best_of", "spin_wheel", "update", "reinforce", "send_ants"}


class RuleError(ValueError):
    """A reader's rule has raised an error, or has returned what the search cannot use."""


class Run:
    """Each public method has the name and the arguments of the engine's part that it replaces."""

    def __init__(self, s: Variant, bounds: Floats, record: bool) -> None:
        self._s, self._bounds, self._record, self._nit = s, bounds, record, 1
        self._calls: dict[str, list[tuple[Any, Any]]] = {}  # this iteration's first few
        self._not_theirs: BaseException | None = None  # an error that only passed through a rule
        self._rules = {name: self._guarded(name, rule) for name, rule in s.rules}
        self._constants = {name: getattr(s, field) for name, field in CONSTANTS.items()}
        self._book = textbook_with(**self._constants, **self._rules)
        parts = {"find_q": "increment", "cost_of": "cost", "deposit": "deposit"}
        self._ants = module_with(
            colony,
            **{part: getattr(self, part) for rule, part in parts.items() if rule in self._rules},
        )

    def search(self, evaluate: Evaluate, domain: Floats, rng: Any) -> Iterator[Step]:
        parts = {
            "make_points": ["make_grid"],
            "peak": ["peaks"],
            "next_box": ["adjust"],
            "next_deltas": ["accelerate"],
            "is_progress": ["is_progress"],
            **dict.fromkeys(("reopen", "double_one"), ["limit_spacing", "expand"]),
        }
        ours = {part: getattr(self, part) for rule in self._rules for part in parts.get(rule, ())}
        loop = module_with(_LOOP, run_colony=self.run_colony, **ours)
        for step in loop.search(evaluate, domain, self._bounds, self._s, rng, self._record):
            yield step._replace(notes=step.notes | {"calls": self._calls}) if self._record else step
            self._nit, self._calls = step.nit + 1, {}

    def _guarded(self, name: str, rule: Callable[..., Any]) -> Callable[..., Any]:
        needs, is_usable = NEEDS[name]
        names = list(inspect.signature(getattr(textbook, name)).parameters)

        def listed(arguments: tuple[Any, ...]) -> str:
            return ", ".join(f"{n}={_shown(a)}" for n, a in zip(names, arguments, strict=True))

        def fault(arguments: tuple[Any, ...], what: str) -> RuleError:
            return RuleError(f"In iteration {self._nit}, your {name}({listed(arguments)}) {what}")

        def call(*arguments: Any) -> Any:
            try:
                got = rule(*[each.copy() if type(each) is list else each for each in arguments])
            except Exception as error:
                if error is self._not_theirs or isinstance(error, RuleError):
                    raise
                raise fault(arguments, f"raised {type(error).__name__}: {error}") from error
            try:
                is_sound = is_usable(got, *arguments)
            except (TypeError, ValueError, LookupError):
                is_sound = False
            if not is_sound:
                raise fault(arguments, f"returned {_shown(got)}, but the search needs {needs}.")
            if (
                self._record
                and len(calls := self._calls.setdefault(name, [])) < 2 * len(self._bounds) + 3
            ):
                calls.append((listed(arguments), _shown(got)))
            return got

        return call

    def make_grid(self, domain: Floats, k: int) -> Floats:
        grid = np.array([self._book.make_points(*ends, k) for ends in domain.tolist()], float)
        return grid.clip(domain[:, :1], domain[:, 1:])

    # A height that is not finite is the engine's business, and never reaches these three rules.
    def cost(self, f: float, best: float, spread: float, _: bool = False) -> float:
        rule = self._rules.get("cost_of") if math.isfinite(f - best + spread) else None
        return (rule or pheromone.cost)(f, best, spread)

    def increment(self, cost: float) -> float:
        rule = self._rules.get("find_q") if math.isfinite(cost) else None
        return float((rule or pheromone.increment)(cost))

    def deposit(self, q: float, cost: float, rank: int) -> float:
        if "deposit" not in self._rules or not math.isfinite(cost):
            return pheromone.deposit(q, cost)
        return max(pheromone.LEAST, min(pheromone.MOST, self._rules["deposit"](q, cost, rank)))

    def run_colony(
        self, evaluate: Evaluate, grid: Floats, s: Variant, rng: Any, record: bool
    ) -> colony.Trail:
        send = self._one_by_one if ONE_BY_ONE & self._rules.keys() else self._ants.run_colony
        self._trail: colony.Trail = send(evaluate, grid, s, rng, record)
        return self._trail

    def _one_by_one(
        self, evaluate: Evaluate, grid: Floats, s: Variant, rng: Any, record: bool
    ) -> colony.Trail:
        tried: list[tuple[Floats, float]] = []
        rounds: list[Round] = []

        def measured(*x: float) -> tuple[Floats, float]:
            point = np.array([x], float).clip(*self._bounds.T)
            try:
                return point[0], evaluate(point).item()
            except Exception as error:
                self._not_theirs = error
                raise

        remembered = cache(measured) if getattr(evaluate, "cache", False) else measured

        def height(x: Any) -> float:
            tried.append(remembered(*x))
            return tried[-1][1]

        def end_round(trail: Any) -> Any:
            if tried:
                points, values = map(np.array, zip(*tried, strict=True))
                rounds.append(Round(points, values, np.array(trail, float)))
                tried.clear()
            elif rounds:  # the next of the first depositors
                rounds[-1] = rounds[-1]._replace(pheromone=np.array(trail, float))
            return trail

        def heard(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
            def call(*given: Any) -> Any:
                said[name].append((*given, got := function(*given)))
                return got

            return call

        said: dict[str, list[tuple[Any, ...]]] = defaultdict(list)
        rows = iter(grid.tolist())
        ours = {
            "make_points": lambda *_: next(rows),
            "find_q": heard("find_q", self.increment),
            "cost_of": heard("cost_of", self.cost),
            "deposit": heard("deposit", self.deposit),
            "spin_wheel": heard("spin_wheel", self._book.spin_wheel)
            if record
            else self._book.spin_wheel,
            "reinforce": lambda *given: end_round(self._book.reinforce(*given)),
        }
        book = textbook_with(**self._constants, **self._rules | ours)
        box = [(min(row), max(row)) for row in grid.tolist()]
        trail, x, f = book.send_ants(height, box, grid.shape[1] - 1, rng)
        end_round(trail)
        x = np.clip(x, *self._bounds.T).astype(float)
        if not any(((each.points == x).all(axis=1) & (each.values == f)).any() for each in rounds):
            rule = "send_ants" if "send_ants" in self._rules else "best_of"
            raise RuleError(
                f"In iteration {self._nit}, your {rule} gave the point {_shown(x)} and the value "
                f"{_shown(f)}, but f gave no such value there."
            )
        routes = sum(len(each.values) for each in rounds)
        q, notes = math.nan, {}
        if said["deposit"]:  # the textbook's send_ants ran, and not the reader's
            first, later = said["deposit"][: s.depositors], said["deposit"][s.depositors :]
            q, notes["spread"] = said["find_q"][0][-1], said["cost_of"][0][2]
            _, notes["costs"], _, notes["amounts"] = zip(*first, strict=True)
            notes["laid"] = [amount for *_, amount in later]
            notes["spins"] = [u for _, u, _ in said["spin_wheel"][: len(grid)]]
        tau = np.array(trail, float)
        return colony.Trail(tau, q, x, float(f), routes, tuple(rounds) * record, notes)

    def is_progress(self, f: float, reference: float, _: Variant) -> bool:
        return f < math.inf and bool(self._book.is_progress(f, reference))

    def peaks(self, tau: Floats) -> Any:
        return np.array([self._book.peak(row) for row in tau.tolist()])

    def adjust(
        self, domain: Floats, k: int, r: Any, moves: Any, delta1: Floats, delta2: Floats, _: Floats
    ) -> Floats:
        rows = zip(
            *domain.T.tolist(),
            self._trail.tau.tolist(),
            delta1.tolist(),
            delta2.tolist(),
            strict=True,
        )
        return np.array([self._book.next_box(*row) for row in rows], float)

    def accelerate(self, delta1: Floats, delta2: Floats, k: int, r: Any, *_: Any) -> Any:
        rows = zip(delta1.tolist(), delta2.tolist(), r.tolist(), strict=True)
        return tuple(np.array([self._book.next_deltas(*row, k) for row in rows], float).T)

    def limit_spacing(self, h: Floats, *_: Any) -> Floats:
        return h  # the textbook's reopen sets its own limits

    def expand(
        self, domain: Floats, best_x: Floats, h: Floats, e: Floats, k: int, _: Variant
    ) -> Any:
        next_e = np.array(
            self._book.double_one(e.tolist(), [*map(tuple, domain.tolist())], h.tolist(), k), float
        )
        rows = zip(best_x.tolist(), h.tolist(), next_e.tolist(), strict=True)
        box = np.array([self._book.reopen(*row, k) for row in rows], float)
        return box, next_e, int((next_e / e).argmax())


def _shown(value: Any) -> str:
    if isinstance(value, list | tuple | np.ndarray) and np.iterable(value):
        items = ", ".join(map(_shown, value[:16])) + ", …" * (len(value) > 16)
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    return (
        f"{value:.8g}"
        if isinstance(value, float)
        else "…"
        if callable(value) or hasattr(value, "random")
        else reprlib.repr(value)
    )


def search(
    evaluate: Evaluate, domain: Floats, bounds: Floats, s: Any, rng: Any, record: bool
) -> Iterator[Step]:
    return Run(s, bounds, record).search(evaluate, domain, rng)
