"""The page's own forms, in a notebook: a question to work by hand, and a plan with a Run button."""

import random
from typing import Any

import anywidget
import traitlets

from ..players.bundle import read
from . import questions

_ASKED = 30  # questions that a form holds. "Another one" goes round them


class _Form(anywidget.AnyWidget):
    """``html`` is the element that a page would hold. ``still`` is for where no widget runs."""

    html = traitlets.Unicode().tag(sync=True)

    def __init__(self, html: str, still: dict[str, str]) -> None:
        self._esm, self._css = read("hosts/form_widget.js"), read("hosts/form_widget.css")
        self._still = still
        super().__init__(html=html)

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        return data | self._still, metadata


class QuestionForm(_Form):
    def __init__(self, name: str, seed: int | None) -> None:
        first = random.SystemRandom().randrange(10**9) if seed is None else seed
        # A stored output must not change between runs, so the still has no random seed.
        still = questions.still(name, seed or 0)
        super().__init__(questions.panel(name, range(first, first + _ASKED)), still)


class PlanForm(_Form):
    def __init__(self, plan: Any) -> None:
        outcome = plan.draw({})
        self._plan, picture = plan, outcome.html()
        super().__init__(plan.panel("notebook", picture), plan.still(picture, outcome.readout))
        self.on_msg(self._run)

    def _run(self, _: Any, asked: dict[str, Any], buffers: Any) -> None:
        result = self._plan.reply(asked["values"], lambda share: self.send({"share": share}))
        self.send({"id": asked["id"], "result": result})
