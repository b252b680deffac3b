"""A widget whose script asks its kernel questions. ``frontend/hosts/ask.ts`` is the other half."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from .bundle import read

#: Given a question, and a function that hears what share of the work is done.
Reply = Callable[[dict[str, Any], Callable[[float], None]], Any]


class Asking(anywidget.AnyWidget):
    """``host`` names its script, which starts from ``given``. ``still`` is for where none runs."""

    given = traitlets.Dict().tag(sync=True)

    def __init__(
        self, host: str, css: str, still: dict[str, str], reply: Reply | None = None, **given: Any
    ) -> None:
        self._esm, self._css, self._still = read(f"hosts/{host}_widget.js"), css, still
        super().__init__(given=given)
        if reply:
            self.on_msg(lambda _, asked, __: self._answer(reply, asked))

    def __repr__(self) -> str:
        return self._still["text/plain"]

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        return data | self._still, metadata

    def _answer(self, reply: Reply, asked: dict[str, Any]) -> None:
        """Even a failure gets a reply, or the script would wait for ever."""
        result = None
        try:
            result = reply(asked, lambda share: self.send({"id": asked["id"], "share": share}))
        finally:
            self.send({"id": asked["id"], "result": result})
