"""ARACO, an ant colony search that can find an optimum outside the box it was given."""

from . import problems
from .algorithm.settings import ARACO, RACO, Settings
from .algorithm.step import Round, Step
from .presets import INFERRED, LEAN
from .scout import SCOUT, ScoutSettings, ScoutStep
from .solver.optimize import iterate, minimize
from .solver.result import Result
from .solver.scipy_adapter import scipy_method
from .variants import variant

__version__ = "0.5.0"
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
    "require_release",
    "scipy_method",
    "variant",
]


def require_release(least: str) -> None:
    """Raise ``ImportError`` if this package is older than that release, such as ``"0.4"``."""
    have, need = ([int(part) for part in each.split(".")] for each in (__version__, least))
    if have < need:
        raise ImportError(f"this needs araco-edu {least} or later, and {__version__} is installed")
