"""Which functions are known to take many points in one call."""

from collections.abc import Callable
from typing import Any

from ..problems import Problem
from ..problems.formula import Formula


def takes_batches(fun: Callable[..., Any]) -> bool:
    return isinstance(fun, Problem | Formula)
