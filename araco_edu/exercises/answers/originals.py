"""Notices an answer that replaces something which the checkers use, and puts that back."""

import sys
from functools import lru_cache
from types import ModuleType
from typing import Any

#: The checkers lean on these, and on our own modules.
_WATCHED = "builtins", "copy", "itertools", "json", "math", "random", "statistics", "araco_edu"


@lru_cache(maxsize=1)
def _places(modules: tuple[ModuleType, ...], sizes: tuple[int, ...]) -> list[tuple[Any, Any, str]]:
    """Each owner, its names, and one of them. They are listed again when a module gains a name."""
    classes = {
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, type) and value.__module__.startswith("araco_edu.")
    }
    return [
        (owner, vars(owner), name)
        for owner in (*modules, *classes)
        for name, value in vars(owner).items()
        if callable(value) or name.isupper()
    ]


class Originals:
    """The functions, classes and constants that the checkers use, as they are now."""

    def __init__(self) -> None:
        modules = [m for name, m in [*sys.modules.items()] if name.partition(".")[0] in _WATCHED]
        places = _places(tuple(modules), tuple(len(vars(module)) for module in modules))
        self._kept = [(owner, names, name, names.get(name)) for owner, names, name in places]
        self._set, self._depth = setattr, sys.getrecursionlimit()

    def restore(self) -> list[str]:
        """Put back whatever has been replaced, and name it. Any built-in may be among those."""
        changed = [kept for kept in self._kept if kept[1].get(kept[2]) is not kept[3]]
        for owner, _, name, value in changed:
            self._set(owner, name, value)
        sys.setrecursionlimit(self._depth)
        return [f"{owner.__name__}.{name}" for owner, _, name, _ in changed]
