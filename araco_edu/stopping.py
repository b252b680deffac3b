"""When a run ends, and whether that counts as success."""

import math
from dataclasses import dataclass

import numpy as np

from .algorithm.arrays import Floats
from .algorithm.grid import spacing
from .algorithm.step import Step
from .boxes import LIMIT

#: A best point has stayed put while no variable moves by more than this share of its size.
STILL = 1e-6
#: A best point this many times farther out than the first box is running away.
RUNAWAY = 1e30


@dataclass
class StopRules:
    """Call with each step in turn. Returns (success, message) once the run should end."""

    start: Floats
    maximize: bool
    target: float | None
    min_spacing: float | None
    max_iterations: int | None
    max_evaluations: int | None
    patience: int
    xtol: float | None

    def __post_init__(self) -> None:
        self._far = min(RUNAWAY * max(1.0, float(abs(self.start).max())), LIMIT)
        self._unit = STILL * (self.start[:, 1] - self.start[:, 0])  # the size of a variable near 0
        self._anchor = np.zeros(len(self.start))
        self._slack: Floats | float = 0.0
        self._moved_at = 0

    def __call__(self, step: Step) -> tuple[bool, str] | None:
        sign = -1 if self.maximize else 1
        best = sign * step.best_f
        if step.improved and (
            step.nit == 1 or (abs(step.best_x - self._anchor) > self._slack).any()
        ):
            size = abs(step.best_x)
            self._anchor, self._moved_at = step.best_x.copy(), step.nit
            self._slack = STILL * np.maximum(size, self._unit) if self.xtol is None else self.xtol
            if size.max() >= self._far:
                return self._unbounded(f"was still improving at a coordinate of {size.max():.3g}")
        settled = step.nit - self._moved_at >= self.patience
        spent = self._spent(step)

        if best == -math.inf:
            return self._unbounded(f"reached {step.best_f}")
        if best == math.inf:
            never = f"The objective was never finite: all {step.nfev} values were NaN or infinite."
            return (False, never) if settled or spent else None
        if self.target is not None and best <= sign * self.target:
            return True, f"Reached the target, {self.target:g}."
        cut_short = step.nfev == self.max_evaluations  # so this iteration's decisions mean little
        if self.min_spacing is not None and not cut_short:
            if spacing(step.next_domain, step.k + step.refined).max() < self.min_spacing:
                return True, f"Every grid spacing is below {self.min_spacing:g} (Eq. 18)."
        if self.target is None and self.min_spacing is None and settled and not cut_short:
            return True, f"Converged: the best point stayed put for {self.patience} iterations."
        return (False, spent) if spent else None

    def _spent(self, step: Step) -> str | None:
        if self.max_evaluations is not None and step.nfev >= self.max_evaluations:
            return f"Ran out of objective calls (max_evaluations={self.max_evaluations})."
        if self.max_iterations is not None and step.nit >= self.max_iterations:
            return f"Ran out of iterations (max_iterations={self.max_iterations})."
        return None

    def _unbounded(self, evidence: str) -> tuple[bool, str]:
        verb = "rises" if self.maximize else "falls"
        return False, (
            f"The objective seems unbounded: it {verb} without end, and {evidence}. "
            "If a variable has hard limits, give them as bounds."
        )
