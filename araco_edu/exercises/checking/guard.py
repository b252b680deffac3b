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
from types import CodeType, FrameType
from typing import Any

SECONDS = 3.0  # before code counts as endless
LINES = 300_000  # likewise, which a tight loop reaches far sooner
MOST_PRINTED = 1000  # characters
_STEPS = ("line", "opcode")

_NOT_THEIRS = (
    os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep,
    os.path.dirname(traceback.__file__) + os.sep,
    "<frozen",
)


@cache
def _is_theirs(filename: str) -> bool:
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

    def trouble(self) -> str:
        """The error, as the rest of a sentence that starts by naming the call."""
        error = self.error
        if isinstance(error, Endless):
            what, where = "never ends, so it was stopped. Look for an endless loop.", "It was at"
        else:
            said = error.msg if isinstance(error, SyntaxError) else str(error)[:300]
            what, where = f"raised {type(error).__name__}" + (f": {said}" if said else ""), "See"
        if self.line is not None:
            what += f"\n{where} line {self.line}" + (f":\n    {self.code}" if self.code else ".")
        if isinstance(error, NameError) and error.name in ("math", "random", "statistics"):
            what += f"\nPut `import {error.name}` above your function."
        return what


class Guard:
    """One watched call. Long, honest work calls ``alive`` now and then, to earn more time."""

    def __init__(self, lines: float = LINES) -> None:
        self._lines, self._running = lines, False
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
        if _is_theirs(filename):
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
                if _is_theirs(frame.f_code.co_filename):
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
    outcome = Outcome(error=error)
    frames = list(traceback.walk_tb(error.__traceback__))
    if isinstance(error, RecursionError):
        frames = frames[: len(frames) // 2]  # the deepest calls never reached a line
    for frame, line in frames:
        if _is_theirs(filename := frame.f_code.co_filename):
            outcome.line, outcome.code = line, linecache.getline(filename, line).strip()
    if isinstance(error, SyntaxError) and outcome.line is None:
        outcome.line, outcome.code = error.lineno, (error.text or "").strip()
    return outcome
