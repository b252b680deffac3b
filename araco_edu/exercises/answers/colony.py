"""The textbook's search with a student's functions in it, right or wrong."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ... import textbook
from ..._swap import textbook_with
from ...textbook import Box, Point, Trail
from ..checking.checker import Function
from ..checking.guard import CallOutcome, Guard, outcome_of
from ..checking.values import plain, shown
from ..tasks import PARTS
from .scouting import with_scout


class ColonyStopped(Exception):
    """The search cannot go on. The message is for the student."""


class Iteration(NamedTuple):
    """A textbook record, and what else the player draws."""

    iteration: int
    box: Box
    k: int
    tau: Trail
    stall: int
    best_x: Point
    best_f: float
    next_box: Box
    expanded: bool
    tried: list[Point]  # in order, repeats included
    calls: int  # of f, so far


def colony(
    theirs: Mapping[str, Function],
    f: textbook.Function,
    box: Box,
    rng: Any,
    wrong: Sequence[str] | None = None,
    hear: Callable[[int, tuple[Any, ...], Any], None] = lambda *_: None,
    changes: Mapping[str, Any] | None = None,
) -> Iterator[Iteration]:
    """Yield iterations until one of ``theirs`` makes that impossible, then raise ColonyStopped.

    ``wrong`` names those that fail their checks, if that is known. ``hear`` gets the number of
    iterations done, and the arguments and result of a watched call. ``changes`` alter the textbook.
    """
    guard = Guard()
    if wrong is None:
        wrong = [name for name in theirs if not PARTS[name].passes(theirs[name])]
    running: list[str] = []  # whose turn it is, innermost last
    tried: list[Point] = []

    def watched(name: str, function: Function) -> Function:
        needs, is_usable = PARTS[name].needs  # type: ignore[misc]

        def call(*arguments: Any) -> Any:
            running.append(f"your {name}")
            got = plain(guard.call(function, *arguments))
            if not is_usable(got, *arguments):
                raise ColonyStopped(f"returned {shown(got, 4)}, but the search needs {needs}.")
            running.pop()
            hear(done, arguments, got)
            return got

        return call

    def counted(x: Point) -> float:
        if len(tried) > 200_000:  # no iteration needs so many, so let the guard's count run out
            return f(x)
        guard.alive()
        running.append("f")
        tried.append(list(x))
        value = f(x)
        running.pop()
        return value

    def advance(function: Function, *arguments: Any) -> Any:
        outcome = outcome_of(function, *arguments)
        if outcome.error is None:
            return outcome.value
        said = outcome.error if isinstance(outcome.error, ColonyStopped) else outcome.trouble()
        who = running[-1] if running else "the search"
        others = ", ".join(name for name in wrong if f"your {name}" != who)
        also = f"\nNot right yet, and perhaps the cause: {others}." if others else ""
        when = f"After {done} iteration{'s' * (done != 1)}" if done else "In the first iteration"
        if isinstance(outcome.error, OverflowError) and not who.startswith("your"):
            who, said = "the box", "had run off so far that the numbers overflowed."
        raise ColonyStopped(f"{when}, {who} {said}{also}")

    parts = {name: watched(name, function) for name, function in theirs.items()}
    if "spin_wheel" in theirs and not {"best_of", "spin_wheel", "update", "find_q"} & set(wrong):
        # Nine calls in ten are spins. Watching is slow, and a right wheel on a right trail is safe.
        parts["spin_wheel"] = theirs["spin_wheel"]

    # The textbook reports before it moves the box, so stay one record ahead to see where it went.
    book = textbook_with(**parts, **changes or {})
    records, calls, done = book.search(counted, list(box), rng), 0, 0
    record = advance(next, records)
    while True:
        mine, calls, done = tried[:], calls + len(tried), record.iteration
        tried.clear()
        try:
            following = advance(next, records)
        except ColonyStopped:
            yield _iteration(record, record.box, mine, calls)
            raise
        yield _iteration(record, following.box, mine, calls)
        record = following


def _iteration(record: textbook.Record, next_box: Box, tried: list[Point], calls: int) -> Iteration:
    return Iteration(*record, next_box, record.stall == textbook.EXPAND_AFTER, tried, calls)


def stand_in(name: str, loading: CallOutcome | None = None) -> Function:
    """Takes the place of an answer that is unwritten, or that failed at ``loading``."""

    def function(*_: Any) -> Any:
        return ...

    function.__name__ = name
    vars(function)["loading"] = loading
    return function


def why_absent(name: str, function: Function) -> str:
    """If this stands in for an answer that Python cannot run, the reason."""
    loading = getattr(function, "loading", None)
    if not isinstance(loading, CallOutcome):
        return ""
    return f"Python cannot run your {name} yet. Your code {loading.trouble()}"


class Text(str):
    """Text that a notebook shows without quotes."""

    def __repr__(self) -> str:
        return str(self)


def in_search(lowest_point: Function) -> Text:
    """Let your ``lowest_point`` guide a scout that follows the ants, beside ours."""
    if not callable(lowest_point):
        raise TypeError("pass the function itself, as in in_search(lowest_point)")
    return Text(why_absent("lowest_point", lowest_point) or with_scout(lowest_point))
