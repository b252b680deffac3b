"""The figures that open the chapters. ``frontend/figures/`` draws them."""

import html
import json
import re
from pathlib import Path
from typing import Any

from ..yours.finale import LANDSCAPES
from ..yours.salesman import CITIES
from .bundle import bundle, read
from .player import Player
from .saving import save_view

#: What each figure invites the reader to do.
_INVITATIONS = {
    "guess": "Find the lowest point of a hidden curve",
    "grid": "Drag the ends of a grid",
    "roulette": "Drop a pin on the pheromone",
    "increment": "Shift f up and down",
    "zoom": "Drag the optimum in and out of the box",
    "adjustment": "Drag the pheromone's peak",
    "acceleration": "Drag the optimum up and down",
    "expansion": "Drag time until the box reopens",
    "bites": "Drag the optimum near and far",
    "restart": "Drag time until the colony gives up",
    "valley": "Tilt the valley",
    "cities": "Drag the cities",
    "salesman": "Send your ants round the cities",
}
#: These are another figure, with an obvious rule to try before the paper's.
_OBVIOUS_FIRST = {"bites": "acceleration", "restart": "expansion", "cities": "salesman"}


def figure_style() -> str:
    """These styles sit in the middle of a page, so they must reach nothing but figures."""
    return re.sub(r"\.araco(?![\w-])", ".araco-figure", read("figures/figure.css"))


class _Figure:
    """Plain HTML with its own script, so that it needs no kernel, widget or other file."""

    def __init__(self, name: str, state: dict[str, Any]) -> None:
        self.name, self._state = name, state

    def __repr__(self) -> str:
        return f"Figure: {_INVITATIONS[self.name]}"

    def _repr_html_(self) -> str:
        title = _INVITATIONS[self.name]
        given = json.dumps([self.name, title, self._state], separators=(",", ":"), allow_nan=False)
        given = given.replace("<", "\\u003c")
        script = bundle(
            "figures/stage.js", f"figures/{_OBVIOUS_FIRST.get(self.name, self.name)}.js"
        )
        return (
            f'<div class="araco-figure" data-figure="{self.name}">'
            f"{html.escape(title)}. This figure needs JavaScript. In a notebook, run its cell."
            f"</div><style>{figure_style()}</style>"
            f'<script>(() => {{\n"use strict";\n{script}\n'
            f"mountFigures(build, ...{given});\n}})();</script>"
        )

    def page(self) -> str:
        """A complete HTML page that needs no other file."""
        return (
            '<!doctype html><html lang="en"><meta charset="utf-8">'
            f"<title>{html.escape(_INVITATIONS[self.name])}</title>"
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<body><main>{self._repr_html_()}</main></body></html>"
        )

    def save(self, path: str | Path) -> None:
        """Write that page to a file, to share or to open in a browser."""
        save_view(path, self.page)


def figure(name: str) -> Any:
    """A small figure to drag, about one idea. ``figure(name).save(path)`` writes it as a page.

    :param name: ``guess``, ``grid``, ``roulette``, ``increment``, ``adjustment``,
        ``acceleration``, ``expansion`` or ``valley``. ``loop`` is a player with its working open.
        ``zoom``, ``bites`` and ``restart``
        each show an obvious rule failing, and then the paper's. ``cities`` is the salesman's.
    """
    if name == "loop":
        wells, box = LANDSCAPES["two_wells"][0], [(-5, -3.5), (0.2, 1.7)]
        return Player(wells, box, iterations=70, title="Two wells", working=1, fold_code=True)
    if not isinstance(name, str) or name not in _INVITATIONS:
        raise ValueError(
            f"there is no figure {name!r}: choose from loop, {', '.join(_INVITATIONS)}"
        )
    if name == "valley":
        from . import valley

        return _Figure(name, valley.state())
    cities = {"cities": CITIES} if name in ("cities", "salesman") else {}
    return _Figure(name, {"obvious": name in _OBVIOUS_FIRST, **cities})
