"""ARACO, an ant colony search that can find an optimum outside the box it was given."""

from . import _old_names, problems
from .algorithm.settings import ARACO, RACO, Settings
from .algorithm.step import Round, Step
from .presets import INFERRED, LEAN
from .scout import SCOUT, ScoutSettings, ScoutStep
from .solver.optimize import iterate, minimize
from .solver.result import Result
from .solver.scipy_adapter import scipy_method

__version__ = "0.1.0"
__all__ = [
    "ARACO",
    "INFERRED",
    "LEAN",
    "RACO",
    "SCOUT",
    "Result",
    "Round",
    "ScoutSettings",
    "ScoutStep",
    "Settings",
    "Step",
    "iterate",
    "minimize",
    "problems",
    "scipy_method",
]

_old_names.offer_in(__name__)
