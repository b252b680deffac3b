"""A module with some of its functions or constants replaced. The real one is never touched."""

from types import FunctionType, ModuleType, SimpleNamespace
from typing import Any

from . import textbook


def module_with(module: ModuleType, /, **changes: Any) -> SimpleNamespace:
    """A copy, whose functions call one another and see the changes."""
    names = dict(vars(module))
    for name, old in vars(module).items():
        if isinstance(old, FunctionType) and old.__globals__ is vars(module):
            names[name] = FunctionType(old.__code__, names, name, old.__defaults__)
    names.update(changes)
    if "search" in changes:  # another loop over the same parts
        loop = changes["search"]
        names["search"] = FunctionType(loop.__code__, names, "search", loop.__defaults__)
    return SimpleNamespace(**names)


def textbook_with(**changes: Any) -> SimpleNamespace:
    return module_with(textbook, **changes)


def textbook_names() -> dict[str, Any]:
    """The textbook's constants and functions."""
    return {
        name: value
        for name, value in vars(textbook).items()
        if name.isupper() or isinstance(value, FunctionType)
        if getattr(value, "__module__", textbook.__name__) == textbook.__name__
    }
