"""Keeps released imports working: ``views.style`` is the very module ``views.charts.style``."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_VIEWS = "araco_edu.views"
_ROOMS = {
    "charts": ("landscape", "plots", "race", "reproduction", "style"),
    "controls": ("experiment", "laboratory", "settings_form"),
    "players": ("bundle", "player", "playground", "recording", "webview"),
}
_MOVED = {f"{_VIEWS}.{name}": f"{_VIEWS}.{room}.{name}" for room in _ROOMS for name in _ROOMS[room]}


class _Redirect(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in _MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_MOVED[module.__name__])


def install() -> None:
    sys.meta_path.append(_Redirect())


def attribute(name: str) -> ModuleType:
    """``views.style`` and the like, for a program that imported only ``views``."""
    if f"{_VIEWS}.{name}" not in _MOVED:
        raise AttributeError(f"module {_VIEWS!r} has no attribute {name!r}")
    return import_module(f"{_VIEWS}.{name}")
