"""An experiment, defined once: a function that draws, and its controls as plain data.

A notebook shows a plan with ipywidgets (``experiment.py``). A page of the book builds its own
controls from ``Plan.as_data``, and calls the same function in its worker, which has no ipywidgets.
"""

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass
from html import escape
from typing import Any

from ..players.bundle import read
from .parts import Condition, Control, progress_to, setting, trouble

_WIDGETS = ContextVar("widgets", default=True)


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
    #: True if the work is long enough to wait for a Run button. A notebook then shows the page's
    #: own form, which alone has text fields, groups, folds and conditions.
    on_request: bool = False

    def show(self) -> Any:
        """What a cell should end in: the widget, or within ``without_widgets`` the plan itself."""
        return self.widget() if _WIDGETS.get() else self

    def widget(self) -> Any:
        from ..players.asking import Asking
        from .experiment import Experiment

        if not self.on_request:
            return Experiment(self)
        picture = (outcome := self.draw({})).html()
        return Asking(
            "form",
            read("hosts/form_widget.css"),
            self.still(picture, outcome.readout),
            lambda asked, tell: self.reply(asked["values"], tell),
            html=self.panel("notebook", picture),
        )

    def as_data(self) -> dict[str, Any]:
        """The controls, for ``frontend/page/controls.js``."""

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

    def reply(self, sent: Mapping[str, Any], on_progress: Callable[[float], Any]) -> dict[str, str]:
        """What ``frontend/page/experiment.js`` shows for those values."""
        try:
            with progress_to(on_progress):
                outcome = self.draw(sent)
            return {"html": outcome.html(), "code": getattr(outcome, "code", "")}
        except (Exception, KeyboardInterrupt) as error:
            return {"error": trouble(error)}

    def _asking(self, attributes: str) -> str:
        guesses = "".join(f"<li>{escape(guess)}</li>" for guess in self.guesses)
        return (
            f"<p><b>Predict first.</b> {escape(self.question)}</p><ul {attributes}>{guesses}</ul>"
        )

    def _answering(self, after: str) -> str:
        answer = f"<p>{escape(self.answer)}</p>{after}"
        return f"<details><summary>See what happens</summary>{answer}</details>"

    def still(self, picture: str, readout: str, after: str = "") -> dict[str, str]:
        """What a notebook shows where there is no kernel."""
        asking = self._asking('class="araco-guesses"')
        html = (
            f'<div class="araco-still">{asking}{picture}{self._answering(after)}'
            '<p class="araco-still-note"><small>This is a still. '
            "Run this cell in a live notebook for the controls.</small></p></div>"
        )
        return {"text/html": html, "text/plain": f"Experiment: {self.question}\n{readout}"}

    def panel(self, page: str, picture: str, after: str = "", attributes: str = "") -> str:
        """The element that ``frontend/page/experiment.js`` mounts."""
        # A reworded question gets a new name, so that a stored guess never answers another one.
        digest = hashlib.sha256("\n".join([self.question, *self.guesses]).encode()).hexdigest()[:8]
        name, data = f"{page}-{digest}", json.dumps(self.as_data(), separators=(",", ":"))
        asking = self._asking(f'data-guess="{name}" data-right="{self.right}"')
        return (
            '<div class="araco araco-panel tex2jax_ignore mathjax_ignore" '
            f'data-experiment="{name}" data-plan="{escape(data)}" {attributes}>{asking}'
            f'<div class="araco-result">{picture}</div>{self._answering(after)}</div>'
        )

    def _repr_html_(self) -> str:
        return str(self.draw({}).html())


def without_widgets() -> Any:
    return setting(_WIDGETS, False)
