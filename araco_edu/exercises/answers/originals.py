"""Notices an answer that replaces something which the checkers use, and puts that back."""

import sys
from functools import lru_cache
from operator import is_not
from types import ModuleType
from typing import Any

#: The checkers lean on these, and on our own modules.
_WATCHED = "builtins", "copy", "itertools", "json", "math", "random", "statistics", "araco_edu"


@lru_cache(maxsize=1)
def _owners(modules: tuple[ModuleType, ...], sizes: tuple[int, ...]) -> list[Any]:
    """The modules and our classes. They are listed again when a module gains a name."""
    classes = {
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, type) and value.__module__.startswith("araco_edu.")
    }
    return [*modules, *classes]


class Originals:
    """The functions, classes and constants that the checkers use, as they are now."""

    def __init__(self) -> None:
        modules = [m for name, m in [*sys.modules.items()] if name.partition(".")[0] in _WATCHED]
        owners = _owners(tuple(modules), tuple(len(vars(module)) for module in modules))
        self._kept = [(owner, vars(owner), vars(owner).copy()) for owner in owners]
        self._built_ins = any, map, callable, setattr
        self._depth = sys.getrecursionlimit()

    def restore(self) -> list[str]:
        """Put back whatever has been replaced, and name it. Any built-in may be among those."""
        any, map, callable, setattr = self._built_ins
        changed = [
            (owner, name, value)
            for owner, now, then in self._kept
            if any(map(is_not, map(now.get, then), then.values()))
            for name, value in then.items()
            if now.get(name) is not value and (callable(value) or name.isupper())
        ]
        for owner, name, value in changed:
            setattr(owner, name, value)
        sys.setrecursionlimit(self._depth)
        return [f"{owner.__name__}.{name}" for owner, name, _ in changed]
