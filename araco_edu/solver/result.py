"""What a run returns."""

from dataclasses import dataclass, field, fields

import numpy as np

from ..algorithm.arrays import Floats


@dataclass(frozen=True)
class Result:
    """The outcome of :func:`minimize`. The names are SciPy's, apart from ``routes``."""

    x: Floats  #: The best point found.
    fun: float  #: The objective's value there.
    nit: int  #: Iterations. The paper calls these "function evaluations".
    nfev: int  #: Objective calls: every point that reached the function, checks included.
    success: bool  #: Whether a stop rule was met. It does not prove that x is the global best.
    message: str  #: Why the run ended.
    routes: int  #: Routes walked, repeats included. In ``compare``, only in whole iterations.
    #: The most by which x breaks a constraint. It is 0 without constraints.
    maxcv: float = field(default=0.0, repr=False)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        names = (each.name for each in fields(self))
        return all(np.array_equal(getattr(self, name), getattr(other, name)) for name in names)
