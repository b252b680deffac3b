"""Checkers for the exercises. Pass one your function, and it says what is wrong with it.

All of this needs only the standard library and the textbook, so it also runs on the book's pages.
"""

from .. import _old_names
from .answers.kit import gather
from .checking.colony import in_search
from .checking.whole_search import check_my_araco
from .checks import (
    check_best_of,
    check_find_q,
    check_lowest_point,
    check_make_points,
    check_next_box,
    check_next_deltas,
    check_reopen,
    check_spin_wheel,
    check_summarise,
    check_update,
)

__all__ = [
    "check_best_of",
    "check_find_q",
    "check_lowest_point",
    "check_make_points",
    "check_my_araco",
    "check_next_box",
    "check_next_deltas",
    "check_reopen",
    "check_spin_wheel",
    "check_summarise",
    "check_update",
    "gather",
    "in_search",
]

_old_names.offer_in(__name__)
