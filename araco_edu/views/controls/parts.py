"""What an experiment is made of, as plain data: its controls, its outcome and its progress."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:  # a page's cell that draws nothing does not wait for Matplotlib
    from matplotlib.figure import Figure

_ON_PROGRESS: ContextVar[Callable[[float], Any] | None] = ContextVar("on_progress", default=None)


class Outcome(NamedTuple):
    figure: "Figure"
    alt: str  # what the figure shows
    readout: str  # its numbers

    def html(self) -> str:
        from ..charts.picture import picture

        return (
            f"{picture(self.figure, self.alt)}"
            '<pre style="white-space:pre-wrap;word-break:normal;line-height:1.4">'
            f"{escape(self.readout)}</pre>"
        )


#: For each control that it names, the values that satisfy it. All must be satisfied.
Condition = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Control:
    """What every control has. By itself it is a line of text, with no value."""

    label: str
    _: KW_ONLY
    only_if: Condition = field(default_factory=dict)  #: Otherwise it is hidden.
    unless: Condition = field(default_factory=dict)  #: Then it is hidden.
    group: str = ""  #: The name of the column that it stands in.
    fold: str = ""  #: The words on the fold that it lies behind.

    def as_data(self) -> dict[str, Any]:
        return {"kind": "note"}

    def to_page(self, value: Any) -> Any:
        """A value as JSON can carry it."""
        return value

    def from_page(self, sent: Any) -> Any:
        return sent


@dataclass(frozen=True)
class Slider(Control):
    """Its values are whole numbers if ``value`` and ``step`` both are."""

    value: float
    low: float
    high: float
    step: float = 1

    @property
    def is_whole(self) -> bool:
        return isinstance(self.value + self.step, int)

    def as_data(self) -> dict[str, Any]:
        limits = {"min": self.low, "max": self.high, "step": self.step}
        return {"kind": "slider", "value": self.value, **limits}

    def from_page(self, sent: Any) -> float:
        return int(sent) if self.is_whole else float(sent)


@dataclass(frozen=True)
class Switch(Control):
    value: bool = True

    def as_data(self) -> dict[str, Any]:
        return {"kind": "switch", "value": self.value}


@dataclass(frozen=True)
class Text(Control):
    value: str = ""

    def as_data(self) -> dict[str, Any]:
        return {"kind": "text", "value": self.value}


@dataclass(frozen=True)
class Choice(Control):
    """Each option is a value, or a pair of its words and its value. The first is the default."""

    options: Sequence[Any]
    value: Any = None
    #: For an option, the values that choosing it gives to other controls.
    fills: Mapping[Any, Mapping[str, Any]] = field(default_factory=dict)

    @property
    def pairs(self) -> list[tuple[str, Any]]:
        return [each if isinstance(each, tuple) else (str(each), each) for each in self.options]

    def __post_init__(self) -> None:
        if self.value is None:
            object.__setattr__(self, "value", self.pairs[0][1])

    def as_data(self) -> dict[str, Any]:
        words = [words for words, _ in self.pairs]
        return {"kind": "choice", "value": self.to_page(self.value), "options": words}

    def to_page(self, value: Any) -> str:
        return next(words for words, each in self.pairs if each == value)

    def from_page(self, sent: str) -> Any:
        return dict(self.pairs)[sent]


def progress(share: float) -> None:
    """Say how much of a redraw is done, from 0 to 1, to whichever progress bar is waiting."""
    if listener := _ON_PROGRESS.get():
        listener(share)


@contextmanager
def setting(variable: ContextVar[Any], value: Any) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def progress_to(listener: Callable[[float], Any]) -> Any:
    return setting(_ON_PROGRESS, listener)


def trouble(error: BaseException) -> str:
    """Why there is no new picture."""
    if isinstance(error, KeyboardInterrupt):
        return "Stopped."
    return f"That did not work: {str(error) or type(error).__name__}"
