"""An experiment, defined once: a function that draws, and its controls as plain data.

A notebook shows a plan with ipywidgets (``experiment.py``). A page of the book builds its own
controls from ``Plan.as_data``, and calls the same function in its worker, which has no ipywidgets.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

if TYPE_CHECKING:  # a page's cell that draws nothing does not wait for Matplotlib
    from matplotlib.figure import Figure

_ON_PROGRESS: ContextVar[Callable[[float], Any] | None] = ContextVar("on_progress", default=None)
_WIDGETS = ContextVar("widgets", default=True)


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

    def is_shown(self, values: Mapping[str, Any]) -> bool:
        def holds(condition: Condition) -> bool:
            return all(values[name] in allowed for name, allowed in condition.items())

        return holds(self.only_if) and not (self.unless and holds(self.unless))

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


@dataclass(frozen=True)
class Plan:
    """``run(**values)`` draws an ``Outcome`` whenever a control moves."""

    run: Callable[..., Any]
    controls: Mapping[str, Control]
    _: KW_ONLY
    question: str
    guesses: Sequence[str]
    answer: str
    then: Mapping[str, Any]  #: The values that answer the question.
    right: int | None = None  #: Which guess is right, counted from 0.

    #: True if the work is long enough to wait for a Run button.
    on_request: ClassVar[bool] = False

    def show(self) -> Any:
        """What a cell should end in: the widget, or within ``without_widgets`` the plan itself."""
        return self.widget() if _WIDGETS.get() else self

    def widget(self) -> Any:
        from .experiment import Experiment, connect, widget_for

        made = {name: widget_for(control) for name, control in self.controls.items()}
        connect(self.controls, made)
        return Experiment(
            self.run,
            {name: made[name] for name, each in self.controls.items() if hasattr(each, "value")},
            question=self.question,
            guesses=self.guesses,
            answer=self.answer,
            then=self.then,
            right=self.right,
        )

    def as_data(self) -> dict[str, Any]:
        """The controls, for ``web/page/controls.js``."""

        def each(condition: Condition) -> dict[str, list[Any]]:
            return {n: list(map(self.controls[n].to_page, all_)) for n, all_ in condition.items()}

        def described(name: str, control: Control) -> dict[str, Any]:
            fills = {
                control.to_page(option): {n: self.controls[n].to_page(v) for n, v in given.items()}
                for option, given in getattr(control, "fills", {}).items()
            }
            rules = {"onlyIf": each(control.only_if), "unless": each(control.unless)}
            extras = {**rules, "fills": fills, "group": control.group, "fold": control.fold}
            given = {key: value for key, value in extras.items() if value}
            return {"name": name, "label": control.label, **control.as_data(), **given}

        controls = [described(name, control) for name, control in self.controls.items()]
        return {"controls": controls, "onRequest": self.on_request}

    def draw(self, sent: Mapping[str, Any]) -> Any:
        """Run it on the values that a page sent. A control that was not sent keeps its default."""
        values = {
            name: control.from_page(sent[name]) if name in sent else control.value
            for name, control in self.controls.items()
            if hasattr(control, "value")
        }
        return self.run(**values)

    def _repr_html_(self) -> str:
        return str(self.draw({}).html())


def progress(share: float) -> None:
    """Say how much of a redraw is done, from 0 to 1, to whichever progress bar is waiting."""
    if listener := _ON_PROGRESS.get():
        listener(share)


@contextmanager
def _setting(variable: ContextVar[Any], value: Any) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def progress_to(listener: Callable[[float], Any]) -> Any:
    return _setting(_ON_PROGRESS, listener)


def without_widgets() -> Any:
    return _setting(_WIDGETS, False)
