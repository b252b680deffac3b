"""Compares and shows what a student's function returns, be it plain Python or NumPy."""

from numbers import Integral, Real
from typing import Any, NamedTuple


class Hint(NamedTuple):
    """What went wrong, in a student's terms."""

    label: str  # short and unchanging, so that a class's mistakes can be counted
    words: str
    line: int | None = None
    code: str = ""  # that line

    def __str__(self) -> str:
        return self.words + (f"\nSee line {self.line}:\n    {self.code}" if self.line else "")


def plain(value: Any, depth: int = 4) -> Any:
    """A copy in which NumPy's arrays and numbers have become Python's."""
    if type(value) is float:  # by far the most usual case
        return value
    if hasattr(value, "tolist") and not isinstance(value, type):
        return value.tolist()
    if isinstance(value, list | tuple) and depth:
        inner = [plain(each, depth - 1) for each in value]
        return inner if isinstance(value, list) else tuple(inner)
    return value


def is_number(value: Any) -> bool:
    """Is it a real number that a float can hold? NaN and the infinities are not."""
    is_real = type(value) in (float, int) or isinstance(value, Real) and not isinstance(value, bool)
    return is_real and abs(value) < 1.79e308


def is_whole(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def are_numbers(value: Any) -> bool:
    return isinstance(value, list | tuple) and all(map(is_number, value))


def close(got: Any, wanted: Any, share: float = 1e-9, slack: float = 0.0) -> bool:
    """Are they the same shape, and equal but for rounding? A list may stand for a tuple."""
    if type(got) is type(wanted) is float and got - wanted == 0:  # by far the most usual case
        return True
    if isinstance(wanted, list | tuple):
        return (
            isinstance(got, list | tuple)
            and len(got) == len(wanted)
            and all(close(a, b, share, slack) for a, b in zip(got, wanted, strict=True))
        )
    if not is_number(wanted):
        return got is wanted
    return is_number(got) and abs(got - wanted) <= share * abs(wanted) + slack


def same_places(got: Any, wanted: Any, case: Any = None) -> bool:
    """Like ``close``, for the ends or points of a box, whose width says what a small error is."""
    width, size = max(wanted) - min(wanted), max(map(abs, wanted))
    return close(got, wanted, 0, 1e-9 * width + 1e-14 * size)


def shown(value: Any, digits: int = 10) -> str:
    """A value as a student would write it."""
    value = plain(value)
    if isinstance(value, list | tuple):
        inner = ", ".join(shown(each, digits) for each in value[:40]) + ", ..." * (len(value) > 40)
        return f"({inner})" if isinstance(value, tuple) else f"[{inner}]"
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    if isinstance(value, int) and not isinstance(value, bool) and not is_number(value):
        return "a vast number"
    return "..." if value is ... else getattr(value, "__name__", None) or repr(value)[:200]


def told_apart(got: Any, wanted: Any) -> tuple[str, str]:
    """Both as text, with enough digits to see the difference."""
    for digits in (6, 10, 17):
        if shown(got, digits).strip("[]()") != shown(wanted, digits).strip("[]()"):
            return shown(got, digits), shown(wanted, digits)
    return repr(got), repr(wanted)
