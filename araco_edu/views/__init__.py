"""Everything that draws.

- ``charts/``: still pictures, with Matplotlib.
- ``controls/``: experiments and the laboratory, with ipywidgets.
- ``players/``: the figures, the player and the playground, which need no kernel.
- ``yours/``: searches that the reader's own code drives, recorded for the player.
- ``lessons/``: what each chapter makes out of those.
"""

from .controls.by_hand import by_hand
from .players.figure import figure
from .players.player import Player
from .players.playground import Playground
from .players.watch import beside_ours, finale, watch
from .source import show_source

__all__ = [
    "Player",
    "Playground",
    "beside_ours",
    "by_hand",
    "figure",
    "finale",
    "show_source",
    "watch",
]
