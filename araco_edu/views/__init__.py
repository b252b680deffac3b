"""Everything that draws: the player, the playground, figures and experiments."""

from .player import Player
from .playground import Playground
from .source import show_source

__all__ = ["Player", "Playground", "show_source"]
