"""Runs a student's code, and comes back whatever it does: raise, print, or loop for ever.

A trace function stops the loops, because Pyodide has no threads, signals or processes. It sees
only Python, so it cannot interrupt a single built-in call such as ``sum(itertools.count())``.
"""

import dis
import io
import linecache
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cache, lru_cache
from time import monotonic
from types import CodeType, FrameType, TracebackType
from typing import Any

from .errors import explain
from .values import Hint

SECONDS = 3.0  # before code counts as endless
LINES = 300_000  # likewise, which a tight loop reaches far sooner
MOST_PRINTED = 1000  # characters
_ENDLESS = Hint(
    "endless loop",
    "This looks like an endless loop. What changes on each turn, so that the loop can stop?",
)
_STEPS = ("line", "opcode")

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

    def __init__(self, resume: Callable[[], None]) -> None:
        self.resume = resume

    def __del__(self) -> None:
        self.resume()


class _Page(io.StringIO):
    """Keeps the start of what is printed."""

    def write(self, text: str) -> int:
        room = MOST_PRINTED - self.tell()
        if room >= 0:
            super().write(text if len(text) <= room else text[:room] + "\n... and more\n")
        return len(text)


@dataclass
class Outcome:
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
        what = "never ends" if isinstance(self.error, Endless) else f"raised {self._kind()}"
        where = f"See line {self.line}{self._quoted()}" if self.line else ""
        return "\n".join(filter(None, [f"{what}.", self.advice.words, where, self._verbatim()]))

    def report(self, call: str) -> str:
        """The error, with the advice first."""
        what = "never ends, and was stopped" if isinstance(self.error, Endless) else "stopped"
        where = f" at line {self.line}{self._quoted()}" if self.line else "."
        return "\n".join(
            filter(None, [self.advice.words, f"{call} {what}{where}", self._verbatim()])
        )

    def _kind(self) -> str:
        return type(self.error).__name__

    def _quoted(self) -> str:
        return f":\n    {self.code}" if self.code else "."

    def _verbatim(self) -> str:
        error = self.error
        said = error.msg if isinstance(error, SyntaxError) else str(error)[:300]
        return "" if isinstance(error, Endless) else f"{self._kind()}: {said}".rstrip(": ")


class Guard:
    """One watched call. Long, honest work calls ``alive`` now and then, to earn more time."""

    def __init__(
        self, lines: float = LINES, spy: Callable[[FrameType], None] | None = None
    ) -> None:
        """``spy`` is shown each call that is made."""
        self._lines, self._running, self._spy = lines, False, spy
        self.alive()

    def alive(self) -> None:
        self._lines_left, self._deadline = self._lines, monotonic() + SECONDS

    def run(self, function: Callable[..., Any], *arguments: Any) -> Outcome:
        """Call it, and report how that went."""
        return outcome_of(self.call, function, *arguments)

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call it, and raise Endless if it goes on too long."""
        before = sys.gettrace()
        self.alive()
        self._running = True
        sys.settrace(self._on_call)
        try:
            return function(*arguments)
        finally:
            self._running = False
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
        if (self._lines_left < 0 or monotonic() > self._deadline) and event in _STEPS:
            raise _Stop(self._resume)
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


def outcome_of(function: Callable[..., Any], *arguments: Any) -> Outcome:
    """Call it, and catch what it prints and raises."""
    outcome, page = Outcome(), _Page()
    try:
        with redirect_stdout(page), redirect_stderr(page):
            outcome.value = function(*arguments)
    except (Exception, SystemExit, Endless) as error:
        outcome = failure(error)
    outcome.printed = page.getvalue()
    return outcome


def failure(error: BaseException) -> Outcome:
    """An error, placed on the last of the student's lines that it passed through."""
    outcome, stops = Outcome(error=error), list[TracebackType]()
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
    outcome.advice = _ENDLESS if isinstance(error, Endless) else explain(error, stop, outcome.code)
    return outcome
