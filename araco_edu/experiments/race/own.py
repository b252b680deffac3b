"""A reader's own optimiser, as an entrant, however it behaves. This module is internal."""

import inspect
import math
import random
import reprlib
import sys
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any

import numpy as np

from ...algorithm.arrays import Floats
from ...records import field
from ...solver.optimize import Result
from .referee import Finished, Referee

_FORM = "Write it as my_search(f, box, rng), or as my_araco(f, box, iterations, rng)"
#: A run's free repeats: so many, and so many more for each call. The textbook's ants need about 60
#: a call in one variable. A search that needs more is stuck, and pays from then on, or it would
#: never spend its budget.
_FREE_REPEATS, _FREE_PER_CALL = 5000, 100
_MOST_ERRORS = 1000  # in a row, from f, that an entrant may catch and ignore


class _Whistle(BaseException):
    """Ends a start from inside the reader's code, past any ``except Exception`` of theirs.

    A bare ``except:`` does catch it. Once that drops it, it is raised again on their next line.
    """

    def __init__(self, f: "_Heights") -> None:
        self.f = f

    def __del__(self) -> None:
        frame: FrameType | None = sys._getframe(1)
        while self.f.is_running and frame and frame.f_code is not Own.__call__.__code__:
            frame.f_trace = self.f.blow
            sys.settrace(lambda *_: None)
            frame = frame.f_back


class _Heights:
    """The ``f`` that a reader's optimiser is given, for one run.

    The textbook's ants ask again and again for the same few points. A preset remembers those,
    so this does too, or the same search would seem several times dearer as a function.
    """

    def __init__(self, name: str, referee: Referee, n: int, cache: bool) -> None:
        self.name, self.referee, self.n, self.cache = name, referee, n, cache
        self.known: dict[tuple[float, ...], float] = {}
        self.asked, self.finished, self.is_running = 0, False, False
        self.errors: list[Exception] = []  # since the last call that gave a value
        self.impossible = 0  # points with a NaN or an infinity in them

    def blow(self, *_: Any) -> Any:
        raise _Whistle(self)

    def __call__(self, x: Any) -> Any:
        if self.finished or len(self.errors) >= _MOST_ERRORS:
            self.blow()
        try:
            value = self._height(x)
        except Exception as error:
            self.errors.append(error)
            raise
        self.errors.clear()
        return value

    def _height(self, x: Any) -> Any:
        try:
            given = np.asarray(x, dtype=float)
        except (TypeError, ValueError):
            given = np.empty(0)
        if given.ndim not in (1, 2) or given.shape[-1] != self.n:
            raise ValueError(
                f"{self.name!r} gave f {reprlib.repr(x)}, but a point is a list with one number "
                f"for each variable, and here there are {self.n}"
            )
        if given.ndim == 2:
            return np.array([self(point) for point in given])
        key = tuple(given.tolist())
        self.asked += 1
        self.impossible += not all(map(math.isfinite, key))
        if self.asked > _FREE_REPEATS + _FREE_PER_CALL * self.referee.calls:
            self.cache = False
        if self.cache and key in self.known:
            return self.known[key]
        try:
            value = self.referee(given)
        except Finished:
            self.finished = True
            raise _Whistle(self) from None
        self.known[key] = value
        return value


class Own:
    """A reader's optimiser, as an entrant. Calling it makes one start."""

    def __init__(self, name: str, optimiser: Callable[..., Any], budget: int, cache: bool) -> None:
        self.name, self.optimiser, self.cache = name, optimiser, cache
        self.used_rng = self.asked_impossibly = False
        self.f: _Heights | None = None
        signature = inspect.signature(optimiser)
        extras = dict(list(signature.parameters.items())[2:])
        self.options: dict[str, Any] = {"rng": None} if "rng" in extras else {}
        if "iterations" in extras and extras["iterations"].default is signature.empty:
            self.options["iterations"] = budget  # so it is the referee who ends the run
        try:
            signature.bind("f", "box", **self.options)
        except TypeError:
            taken = ", ".join(signature.parameters)
            raise TypeError(f"{name!r} takes ({taken}), so it cannot race. {_FORM}") from None

    def __call__(self, referee: Referee, box: Floats, rng: np.random.Generator) -> None:
        if self.f is None or self.f.referee is not referee:
            self.f = _Heights(self.name, referee, len(box), self.cache)
        f, asked = self.f, self.f.asked
        f.known.clear()
        luck = random.Random(int(rng.integers(2**63)))
        fresh = luck.getstate()
        options = self.options | ({"rng": luck} if "rng" in self.options else {})
        tracer, f.is_running = sys.gettrace(), True
        try:
            try:
                returned = self.optimiser(f, [(low, high) for low, high in box.tolist()], **options)
                if isinstance(returned, Iterator):  # it yields, as the textbook's search does
                    self._follow(returned, f)
            except _Whistle:
                pass
            finally:
                f.is_running = False
                sys.settrace(tracer)
            if len(f.errors) >= _MOST_ERRORS or f.errors and f.asked == asked:
                raise f.errors[-1]
        except Exception as error:
            error.add_note(
                f"This stopped {self.name!r} after {referee.calls:,} calls of f. It was given f, "
                "a list of (low, high) pairs, and as any rng a random.Random."
            )
            raise
        self.asked_impossibly |= f.impossible > 0
        self.used_rng |= luck.getstate() != fresh
        if f.finished:
            raise Finished
        if f.asked == asked:
            raise ValueError(
                f"{self.name!r} ended without calling f. It must use the f that it is given, "
                "since that is how the referee sees its points"
            )

    @staticmethod
    def _follow(records: Iterator[Any], f: _Heights) -> None:
        for record in records:
            if field(record, "best_f") is not None:
                f.known.clear()  # as a preset does
                try:
                    f.referee.iterated(record)
                except Finished:
                    f.finished = True
                    return

    def caution(self, results: list[Result]) -> str:
        """What is wrong with its runs as a sample of seeds, if anything."""
        if self.asked_impossibly:
            return (
                f"{self.name!r} asked for points with a NaN or an infinity in them, and each cost "
                "a call. Look for a division by zero, or a step that grows without end."
            )
        if self.used_rng or len(results) < 2:
            return ""
        if "rng" in self.options:
            cure = "Draw from the rng that it is given."
        else:
            cure = "Give it a last argument called rng, and draw from that."
        if len({repr((each.x.tolist(), each.fun, each.nfev)) for each in results}) == 1:
            return f"Every run of {self.name!r} was the same, so they count as one. {cure}"
        return f"{self.name!r} has random numbers of its own, so the seeds cannot repeat it. {cure}"
