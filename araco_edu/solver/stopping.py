"""When a run ends, and whether that counts as success."""

import math
from collections import deque
from dataclasses import dataclass

import numpy as np

from ..algorithm.arrays import Floats
from ..algorithm.grid import spacing
from ..algorithm.step import Step
from ..scout import ScoutStep
from ..scout.ants import K
from .boxes import LIMIT
from .endings import COLONY_ADVICE, out_of_calls
from .nearby import tolerances

#: A best point has stayed put while no variable moves by more than this share of its size.
STILL = 1e-6
#: On a hard bound, each expansion can nudge the other variables' last digits. There, it is enough
#: to keep within the check's tolerance for this many times the patience.
CREEP = 1.5
#: A best point this many times farther out than the first box is running away.
RUNAWAY = 1e30


class _Anchor:
    """Where the best point last moved to, and when."""

    def __init__(self) -> None:
        self.moved_at = 0
        self._x: Floats | None = None
        self._slack: Floats | float = 0.0

    def follow(self, step: Step | ScoutStep, slack: Floats | float) -> bool:
        moved = self._x is None or bool((abs(step.best_x - self._x) > self._slack).any())
        if moved:
            self._x, self._slack, self.moved_at = step.best_x.copy(), slack, step.nit
        return moved


@dataclass
class StopRules:
    """Call with each step in turn. Returns (success, message) once the run should end.

    While ``settled`` is true, a success is only the patience rule's claim, which ``minimize``
    still has to check.
    """

    start: Floats
    maximize: bool
    target: float | None
    min_spacing: float | None
    max_iterations: int | None
    max_evaluations: int | None
    patience: float
    xtol: float | None
    limits: Floats | None = None  # given only for a search that expands, and so can creep

    advice = COLONY_ADVICE  # after a stall

    def __post_init__(self) -> None:
        self._far = min(RUNAWAY * max(1.0, float(abs(self.start).max())), LIMIT)
        self._width = self.start[:, 1] - self.start[:, 0]
        self._digits, self._in_box, self._roughly = _Anchor(), _Anchor(), _Anchor()
        self._on_bound = False
        self._watched = self._digits
        self.settled = False

    def wait_longer(self, step: Step | ScoutStep) -> bool:
        """After a claim has failed its check: is the search still moving, on a finer measure?

        Far from 0, six digits of x can be more than the whole box. If so, moves are measured
        against the box from now on.
        """
        if self._stillness(step):
            self._watched = self._in_box
        self._roughly.moved_at = step.nit
        return not self._stillness(step) and not self._spent(step)

    def on_target(self, f: float) -> bool:
        return self.target is not None and (f >= self.target if self.maximize else f <= self.target)

    def __call__(self, step: Step | ScoutStep) -> tuple[bool, str] | None:
        sign = -1 if self.maximize else 1
        best = sign * step.best_f
        if step.improved:
            size = abs(step.best_x)
            digits = np.maximum(size, STILL * self._width)  # the size of a variable near 0
            in_box = np.minimum(digits, self._width)
            self._in_box.follow(step, STILL * in_box if self.xtol is None else self.xtol)
            moved = self._digits.follow(step, STILL * digits if self.xtol is None else self.xtol)
            if moved and size.max() >= self._far:
                return self._unbounded(f"was still improving at a coordinate of {size.max():.3g}")
            if self.limits is not None and self.xtol is None and abs(self.limits).min() < LIMIT:
                slack = tolerances(step.best_x, self.start)
                self._roughly.follow(step, slack)
                touches = (abs(self.limits.T - step.best_x) <= slack).any(axis=0)
                self._on_bound = bool((touches & (self._width > 0)).any())
        settled = self._stillness(step) or self._creeping(step)
        spent = self._spent(step)
        self.settled = False

        if best == -math.inf:
            return self._unbounded(f"reached {step.best_f}")
        if best == math.inf:
            never = f"The objective was never finite: all {step.nfev} values were NaN or infinite."
            return (False, never) if settled or spent else None
        if self.on_target(step.best_f):
            return True, f"Reached the target, {self.target:g}."
        cut_short = step.nfev == self.max_evaluations  # so this iteration's decisions mean little
        if self.min_spacing is not None and not cut_short:
            if spacing(step.next_domain, _next_k(step)).max() < self.min_spacing:
                return True, (
                    f"Every grid spacing is below {self.min_spacing:g} (Eq. 18). "
                    "The box is small, but nothing has checked that it holds a minimum."
                )
        if self.target is None and self.min_spacing is None and settled and not cut_short:
            self.settled = True
            return True, f"Converged: the best point stayed put {settled}."
        return (False, spent) if spent else None

    def _stillness(self, step: Step | ScoutStep) -> str | None:
        """How long the best point has stayed put, in words, once that is long enough."""
        enough = step.nit - self._watched.moved_at >= self.patience
        return f"for {self.patience} iterations" if enough else None

    def _creeping(self, step: Step | ScoutStep) -> str | None:
        waited = step.nit - self._roughly.moved_at
        enough = self._on_bound and waited >= CREEP * self.patience
        return f"on a bound, to three digits, for {waited} iterations" if enough else None

    def _spent(self, step: Step | ScoutStep) -> str | None:
        if self.max_evaluations is not None and step.nfev >= self.max_evaluations:
            return out_of_calls(self.max_evaluations)
        if self.max_iterations is not None and step.nit >= self.max_iterations:
            return f"Ran out of iterations (max_iterations={self.max_iterations})."
        return None

    def _unbounded(self, evidence: str) -> tuple[bool, str]:
        verb = "rises" if self.maximize else "falls"
        return False, (
            f"The objective seems unbounded: it {verb} without end, and {evidence}. "
            "If a variable has hard limits, give them as bounds."
        )


def _next_k(step: Step | ScoutStep) -> int:
    return K if isinstance(step, ScoutStep) else step.k + step.refined


class ScoutRules(StopRules):
    """SCOUT knows when a start is over, so its patience is counted in fresh starts."""

    FRESH_STARTS = 3
    advice = "Try again from a smaller box around x, or with a target and a budget of calls."

    def __post_init__(self) -> None:
        super().__post_init__()
        self._ends: deque[int] = deque(maxlen=self.FRESH_STARTS + 1)  # of the latest starts

    def __call__(self, step: Step | ScoutStep) -> tuple[bool, str] | None:
        if isinstance(step, ScoutStep) and step.ends_start:
            self._ends.append(step.nit)
        return super().__call__(step)

    def _stillness(self, step: Step | ScoutStep) -> str | None:
        enough = len(self._ends) > self.FRESH_STARTS and self._ends[0] >= self._watched.moved_at
        return f"through {self.FRESH_STARTS} fresh starts" if enough else None
