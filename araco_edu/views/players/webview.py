"""A widget that also works with no kernel, as a sandboxed iframe running the same script."""

import html
import inspect
import json
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ...records import Data, pack
from .bundle import bundle, read
from .saving import save_view


class WebView(anywidget.AnyWidget):
    """A subclass's ``module``, in ``frontend/``, exports ``mount(host, state, onShow)``."""

    module = ""
    __signature__: inspect.Signature
    state = traitlets.Dict().tag(sync=True)
    #: The step on show, counted from 0. Setting it moves the display.
    index = traitlets.Int(0).tag(sync=True, echo_update=False)

    def __init_subclass__(cls) -> None:
        """Show the real arguments in help and in the book, where traitlets would hide them."""
        super().__init_subclass__()
        _, *arguments = inspect.signature(cls.__init__).parameters.values()
        cls.__signature__ = inspect.Signature(arguments)

    def __init__(self, state: dict[str, Any], summary: str, index: int = 0) -> None:
        self._esm, self._css = bundle(self.module, "hosts/widget.js"), read("style.css")
        self._summary = summary
        super().__init__(state=state, index=index)

    def __repr__(self) -> str:
        return self._summary

    def page(self) -> str:
        """A complete HTML page that needs no other file."""
        state = json.dumps({**self.state, "index": self.index}).replace("<", "\\u003c")
        return (
            '<!doctype html><html lang="en"><meta charset="utf-8"><title>ARACO</title>'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<style>body {{ margin: 0 }}\n{read('style.css')}</style><body>"
            f'<script type="application/json" id="state">{state}</script>'
            f'<script type="module">{bundle(self.module, "hosts/frame.js")}</script></body></html>'
        )

    def save(self, path: str | Path) -> None:
        """Write a web page with all the controls. For a recorded search, a name that ends in
        ``.gif`` gives an animation, and ``.png``, ``.svg`` or ``.pdf`` the iteration on show."""
        save_view(path, self.page, self.state.get("recording"), self.index)

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        data["text/plain"] = self._summary
        data["text/html"] = (
            f'<div><iframe class="araco-frame" sandbox="allow-scripts" '
            f'title="{html.escape(self._summary.splitlines()[0])}" '
            'style="width:100%;max-width:860px;height:820px;border:0;color-scheme:light" '
            f'onload="{html.escape(read("hosts/host.js"))}" srcdoc="{html.escape(self.page())}">'
            "</iframe></div>"
        )
        return data, metadata


class Recording(WebView):
    """The player, for a run in the format of ``records.py``."""

    module = "player/recording.js"

    def __init__(self, run: Data, summary: str, index: int = 0) -> None:
        super().__init__({"recording": pack(run)}, summary, index)
