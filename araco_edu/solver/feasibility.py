"""Whether a point obeys its constraints, judged against each one's own size near that point."""

import numpy as np

from ..algorithm.arrays import Floats
from .constraints import Constraints

TOLERANCE = 1e-6  #: No feasible point breaks a constraint by this share of its size.
_MOST_SPARED = 100  # points in a row that are refused on sizes measured elsewhere


class Feasibility:
    """A constraint's size is how much it changes when each variable changes by its own size."""

    def __init__(self, constraints: Constraints, box: Floats, limits: Floats) -> None:
        self._constraints, self._limits, self._width = constraints, limits, box[:, 1] - box[:, 0]
        self._measured: tuple[Floats, Floats] | None = None  # a point, and the sizes there
        self._spared = 0

    def reach(self, x: Floats) -> Floats:
        """Each variable's size: |x|, but at most the first box's width, and never quite 0."""
        least = np.clip(1e-3, 1e-12 * self._width, 1e-6 * self._width)
        return np.minimum(self._width, abs(x) + least)

    def sizes(self, x: Floats, rows: Floats) -> Floats:
        """Each row's size at x, where its value is ``rows``. It calls only the constraints."""
        step = self.reach(x) / 10
        if self._measured is None or (abs(x - self._measured[0]) > step).any():
            sizes = np.zeros(len(rows))
            for nudge in np.diag(step):
                sides = (side.clip(*self._limits.T) for side in (x - nudge, x + nudge))
                with np.errstate(all="ignore"):
                    changes = [abs(self._constraints(s) - rows) for s in sides if (s != x).any()]
                if changes:  # the gentler side, so that a pole nearby excuses nothing
                    sizes += 10 * np.nan_to_num(np.fmin.reduce(changes), posinf=0)
            self._measured = x.copy(), sizes
        return self._measured[1]

    def holds(self, x: Floats, rows: Floats) -> bool:
        broken = self._constraints.violations(rows)
        if not broken.any():
            return True
        if self._measured is not None and self._spared < _MOST_SPARED:
            there, sizes = self._measured
            if (broken > sizes / 1000).any() and (self.reach(x) <= 10 * self.reach(there)).all():
                self._spared += 1
                return False  # far out, so not worth measuring again
        self._spared = 0
        # A search can get inside an inequality, so it is allowed far less there.
        tolerance = np.where(self._constraints.is_equality, TOLERANCE, TOLERANCE / 100)
        return bool((broken <= tolerance * self.sizes(x, rows)).all())
