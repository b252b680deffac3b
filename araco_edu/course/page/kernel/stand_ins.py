"""The little that the package uses of IPython and anywidget, and what it spares Matplotlib.

The real ones would add seconds to a start, and have no notebook here to talk to.
"""

import sys
from types import ModuleType
from typing import Any

from .outputs import display


class _Widget:
    """A player needs only to keep its state: the page shows its ``page()``."""

    def __init__(self, **traits: Any) -> None:
        vars(self).update(traits)


class _Trait:
    def __init__(self, *_: Any, **__: Any) -> None:
        pass

    def tag(self, **_: Any) -> None:
        pass


def _module(name: str, **members: Any) -> ModuleType:
    module = ModuleType(name)
    vars(module).update(members)
    return sys.modules.setdefault(name, module)


def skip_matplotlibs_tables() -> None:
    """Its import lists each class's properties for ``help``, which takes over half a second."""
    from matplotlib import artist

    artist.kwdoc = lambda artist: ""
    base: Any = artist.Artist
    base._update_set_signature_and_docstring = classmethod(lambda cls: None)


def install() -> None:
    shown = _module("IPython.display", display=display)
    # Matplotlib asks any IPython that it finds for these two.
    _module("IPython", display=shown, get_ipython=lambda: None, version_info=(9, 0))
    _module("anywidget", AnyWidget=_Widget)
    _module("traitlets", Dict=_Trait, Int=_Trait)
