"""The salesman's figure in a notebook, where the kernel sends the ants."""

from typing import Any

import anywidget
import traitlets

from ...exercises.answers.kit import Kit
from ..yours.salesman import CITIES, send_salesmen
from .bundle import bundle
from .figure import figure_style

_TITLE = "Send your ants round the cities"


class Salesman(anywidget.AnyWidget):
    given = traitlets.List([_TITLE, {"cities": CITIES}]).tag(sync=True)
    #: The figure's latest cities, and the run on them.
    question = traitlets.Dict().tag(sync=True)
    answer = traitlets.Dict().tag(sync=True)

    def __init__(self, kit: Kit) -> None:
        self._esm, self._css, self._kit = bundle("hosts/salesman_widget.js"), figure_style(), kit
        super().__init__()
        self.observe(self._reply, "question")

    def __repr__(self) -> str:
        return f"Figure: {_TITLE}. Run this cell to see it."

    def _reply(self, change: Any) -> None:
        asked, run = change.new, None
        try:
            run = send_salesmen(self._kit, asked["cities"], asked["seed"])
        finally:
            self.answer = {"id": asked["id"], "run": run}
