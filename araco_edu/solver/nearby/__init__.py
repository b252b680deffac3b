"""Tells convergence from a stall, by looking for a clearly better point near the best one.

It knows nothing of the search that found the point, and draws none of its random numbers.
``check.py`` is the whole procedure, ``judge.py`` says what "clearly better" means,
``descent.py`` follows a valley that no axis points along, and ``crease.py`` one that is too
sharp or curved for that.
"""

from .check import Look, check_answer, look_nearby, tolerances

__all__ = ["Look", "check_answer", "look_nearby", "tolerances"]
