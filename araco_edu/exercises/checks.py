"""A checker for each "implement" exercise: its answer, its cases, and the mistakes it knows."""

from collections.abc import Callable
from typing import Any

from ..textbook import peak
from . import parts
from .checking import cases, mistakes, pictures
from .checking.cases import bowl as bowl
from .checking.cases import slope as slope
from .checking.checker import Checker
from .checking.values import close, is_whole, same_places


def _is_a_lowest(got: Any, wanted: Any, case: tuple[Any, ...]) -> bool:
    """Of several equally low points, any will do."""
    f, points = case
    if not any(close(got, (x, wanted[1])) for x in points if f(x) == wanted[1]):
        return False
    return not isinstance(wanted[0], tuple) or all(map(is_whole, got[0]))  # indices stay indices


def _is_that_index(got: Any, wanted: int, case: tuple[Any, ...]) -> bool:
    return is_whole(got) and got == wanted


def _is_there(got: Any, wanted: Any, case: tuple[Any, ...]) -> bool:
    return same_places(got, wanted)


def _is_that_step(got: Any, wanted: float | None, case: tuple[Any, ...]) -> bool:
    return close(got, wanted, slack=1e-9 * case[3])


def _sides(r_and_k: Callable[..., tuple[int, int]]) -> dict[str, Callable[..., bool]]:
    def is_on(side: str) -> Callable[..., bool]:
        return lambda *case: pictures.side(*r_and_k(*case)) == side

    return {side: is_on(side) for side in ("inside", "in the left edge", "in the right edge")}


def _checker(name: str, **options: Any) -> Checker:
    if hasattr(pictures, name):
        options["explain"] = getattr(pictures, name)
    tried, known = list(getattr(cases, name)()), getattr(mistakes, name.upper())
    return Checker(getattr(parts, name), tried, known, **options)


check_best_of = _checker("best_of", accepts=_is_a_lowest)
check_make_points = _checker("make_points", accepts=_is_there)
check_spin_wheel = _checker("spin_wheel", accepts=_is_that_index)
check_update = _checker("update")
check_find_q = _checker("find_q")
check_next_box = _checker(
    "next_box", accepts=_is_there, kinds=_sides(lambda _, __, tau, *___: (peak(tau), len(tau) - 1))
)
check_next_deltas = _checker("next_deltas", kinds=_sides(lambda _, __, r, k: (r, k)))
check_reopen = _checker("reopen", accepts=_is_there)
check_summarise = _checker("summarise")
check_lowest_point = _checker("lowest_point", accepts=_is_that_step)

#: The parts of a whole search, each with its checker, in the order of the chapters.
PARTS = {
    checker.answer.__name__: checker
    for checker in (
        *(check_best_of, check_make_points, check_spin_wheel, check_update, check_find_q),
        *(check_next_box, check_next_deltas, check_reopen),
    )
}
