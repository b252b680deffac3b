"""Runs a student's code, and comes back whatever it does: raise, print, or loop for ever.

It counts the lines that their code runs, so a slow machine gives the same verdict as a fast one.
A trace function does that, because Pyodide has no threads, signals or processes. It sees only
Python, so it cannot interrupt a single built-in call such as ``sum(itertools.count())``.
"""

import dis
import io
import linecache
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache, lru_cache
from time import monotonic, sleep
from types import CodeType, FrameType, TracebackType
from typing import Any

from .errors import explain
from .values import Hint

LINES = 300_000  # before code counts as endless
SECONDS = 20.0  # the last resort, for few lines that are each slow
MOST_PRINTED = 1000  # characters
_ENDLESS = Hint(
    "endless loop",
    "This looks like an endless loop. What changes on each turn, so that the loop can stop?",
)
OUT_OF_TIME = Hint(
    "out of time",
    "The clock stopped this, so we cannot say whether it is right. The cause may be an endless "
    "loop, a very slow line, or a busy computer.",
)
_STEPS = ("line", "opcode")
_Spy = Callable[[FrameType], None]

_NOT_THEIRS = (
    os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep,
    os.path.dirname(traceback.__file__) + os.sep,
    "<frozen",
)


@cache
def is_theirs(filename: str) -> bool:
    """Is this file a student's, and not ours or a library's?"""
    return not filename.startswith(_NOT_THEIRS) and "site-packages" not in filename


@lru_cache(maxsize=256)
def _spins_in_place(code: CodeType) -> bool:
    """Python 3.11 makes ``while True: pass`` one jump to itself, which starts no new line."""
    return any(op.opcode in dis.hasjrel and op.argval == op.offset for op in dis.Bytecode(code))


class Endless(BaseException):
    """Ends a loop. It is no Exception, so that ``except Exception`` lets it through."""


class _Stop(Endless):
    """Raising from a trace function ends tracing. If a bare ``except:`` drops this, resume it."""

    def __init__(self, resume: Callable[[], None], by_clock: bool) -> None:
        self.resume, self.by_clock = resume, by_clock

    def __del__(self) -> None:
        self.resume()


def _no_pause(seconds: float) -> None:
    """Stands in for ``time.sleep``. A student's pause is no work, and changes no result."""
    if not is_theirs(sys._getframe(1).f_code.co_filename):
        sleep(seconds)


class _Page(io.StringIO):
    """Keeps the start of what is printed."""

    def write(self, text: str) -> int:
        room = MOST_PRINTED - self.tell()
        if room >= 0:
            super().write(text if len(text) <= room else text[:room] + "\n... and more\n")
        return len(text)


@dataclass
class CallOutcome:
    """What a call returned, or else what went wrong and on which of the student's lines."""

    value: Any = None
    printed: str = ""
    error: BaseException | None = None
    line: int | None = None
    code: str = ""

    advice: Hint = Hint("", "")

    @property
    def mistake(self) -> str:
        """The error's label, as in ``Feedback``."""
        return self.advice.label

    def trouble(self) -> str:
        """The error, as the rest of a sentence that starts by naming the call."""
        what = self._never_ended() or f"raised {self._kind()}"
        where = f"See line {self.line}{self._quoted()}" if self.line else ""
        return "\n".join(filter(None, [f"{what}.", self.advice.words, where, self._verbatim()]))

    def report(self, call: str) -> str:
        """The error, with the advice first."""
        what = f"{why}, and was stopped" if (why := self._never_ended()) else "stopped"
        where = f" at line {self.line}{self._quoted()}" if self.line else "."
        return "\n".join(
            filter(None, [self.advice.words, f"{call} {what}{where}", self._verbatim()])
        )

    def _never_ended(self) -> str:
        if self.advice is OUT_OF_TIME:
            return "ran out of time"
        return "never ends" if isinstance(self.error, Endless) else ""

    def _kind(self) -> str:
        return type(self.error).__name__

    def _quoted(self) -> str:
        return f":\n    {self.code}" if self.code else "."

    def _verbatim(self) -> str:
        error = self.error
        said = error.msg if isinstance(error, SyntaxError) else str(error)[:300]
        return "" if isinstance(error, Endless) else f"{self._kind()}: {said}".rstrip(": ")


class Guard:
    """One watched call. Long, honest work calls ``alive`` now and then, to earn more lines."""

    def __init__(self, spy: _Spy | None = None, on_line: _Spy | None = None) -> None:
        """``spy`` is shown each call that is made, and ``on_line`` each line of their code."""
        self._running, self._spy, self._line_spy = False, spy, on_line
        self.alive()

    def alive(self) -> None:
        self._lines_left, self._deadline = LINES, monotonic() + SECONDS

    def run(self, function: Callable[..., Any], *arguments: Any) -> CallOutcome:
        """Call it, and report how that went."""
        return outcome_of(self.call, function, *arguments)

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call it, and raise Endless if it goes on too long."""
        before, pause = sys.gettrace(), time.sleep
        self.alive()
        self._running, time.sleep = True, _no_pause  # type: ignore[assignment]
        sys.settrace(self._on_call)
        try:
            return function(*arguments)
        finally:
            self._running, time.sleep = False, pause
            sys.settrace(before)

    def _on_call(self, frame: FrameType, event: str, _: Any) -> Any:
        filename = frame.f_code.co_filename
        if self._spy:
            self._spy(frame)
        if is_theirs(filename):
            if sys.version_info < (3, 12):
                frame.f_trace_opcodes = _spins_in_place(frame.f_code)
            return self._on_line
        if filename.startswith("<frozen importlib"):  # a first import may be slow
            self._deadline = monotonic() + SECONDS
        return None

    def _on_line(self, frame: FrameType, event: str, _: Any) -> Any:
        self._lines_left -= 1
        if self._line_spy:
            self._line_spy(frame)
        if (self._lines_left < 0 or monotonic() > self._deadline) and event in _STEPS:
            raise _Stop(self._resume, by_clock=self._lines_left >= 0)
        return self._on_line

    def _resume(self) -> None:
        if self._running:
            sys.settrace(self._on_call)
            frame: FrameType | None = sys._getframe()
            while frame and frame.f_code is not Guard.call.__code__:
                if is_theirs(frame.f_code.co_filename):
                    frame.f_trace = self._on_line
                frame = frame.f_back


@contextmanager
def unwatched() -> Iterator[None]:
    """For work of our own inside a watched call, which tracing would only slow down."""
    before = sys.gettrace()
    sys.settrace(None)
    try:
        yield
    finally:
        sys.settrace(before)


def outcome_of(function: Callable[..., Any], *arguments: Any) -> CallOutcome:
    """Call it, and catch what it prints and raises."""
    outcome, page = CallOutcome(), _Page()
    try:
        with redirect_stdout(page), redirect_stderr(page):
            outcome.value = function(*arguments)
    except (Exception, SystemExit, Endless) as error:
        outcome = failure(error)
    outcome.printed = page.getvalue()
    return outcome


def failure(error: BaseException) -> CallOutcome:
    """An error, placed on the last of the student's lines that it passed through."""
    outcome, stops = CallOutcome(error=error), list[TracebackType]()
    stop = error.__traceback__
    while stop:
        stops += [stop] * is_theirs(stop.tb_frame.f_code.co_filename)
        stop = stop.tb_next
    if isinstance(error, RecursionError):
        stops = stops[: len(stops) // 2]  # the deepest calls never reached a line
    if stops:
        stop, outcome.line = stops[-1], stops[-1].tb_lineno
        outcome.code = linecache.getline(stop.tb_frame.f_code.co_filename, stop.tb_lineno).strip()
    elif isinstance(error, SyntaxError):
        outcome.line = error.lineno
        text = error.text or linecache.getline(error.filename or "", error.lineno or 0)
        outcome.code = text.strip()
    if isinstance(error, Endless):
        outcome.advice = OUT_OF_TIME if getattr(error, "by_clock", False) else _ENDLESS
    else:
        outcome.advice = explain(error, stop, outcome.code)
    return outcome
