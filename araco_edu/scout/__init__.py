"""SCOUT, our colony whose box turns. It is not in the paper. Its chapter explains it.

Read ``descent.py`` first: it is one start, from a wide box to a tiny one. ``search.py``
strings starts together.

A point has two names here. ``x`` is what the function sees. ``z`` is its place in the box,
from −1 to 1 along each side, however the box has been turned and stretched.
"""

from .records import SCOUT, ScoutSettings, ScoutStep

__all__ = ["SCOUT", "ScoutSettings", "ScoutStep"]
