"""Turns what a cell prints and displays into news for ``frontend/page/outputs.js``, as it happens.

An output is ``{"printed": text}``, ``{"html": markup}``, or ``{"page": document, "title": text}``
for something with a script of its own, which the page keeps in a sandbox. A file that the cell
wrote is ``{"file": name, "content": base 64}``.
"""

import base64
import io
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

#: An endless loop must not bury the page.
MOST_PRINTED, MOST_LINES, MOST_SHOWN = 40_000, 1000, 40


class _Sheet(io.TextIOBase):
    def __init__(self, send: Callable[[dict[str, str]], None]) -> None:
        self._send, self._line = send, ""
        self._characters = self._lines = self._shown = 0

    @property
    def _is_full(self) -> bool:
        return self._characters > MOST_PRINTED or self._lines > MOST_LINES

    def write(self, text: str) -> int:
        if not self._is_full:
            kept = text[: MOST_PRINTED - self._characters]
            self._line += "".join(kept.splitlines(keepends=True)[: MOST_LINES - self._lines])
            self._characters += len(text)
            self._lines += text.count("\n")
            if self._is_full:
                self._line += "\n… and more, which is not shown.\n"
            if "\n" in self._line:
                self.flush()
        return len(text)

    def flush(self) -> None:
        if self._line:
            self._send({"printed": self._line})
            self._line = ""

    def show(self, output: dict[str, str]) -> None:
        self.flush()
        self._shown += 1
        if self._shown <= MOST_SHOWN:
            self._send(output)
        elif self._shown == MOST_SHOWN + 1:
            self._send(
                {"printed": f"… only the first {MOST_SHOWN} pictures and tables are shown.\n"}
            )


_sheets: list[_Sheet] = []


@contextmanager
def sent_to(send: Callable[[dict[str, str]], None]) -> Iterator[None]:
    """Give ``send`` each output that is made in this block."""
    _sheets.append(sheet := _Sheet(send))
    try:
        with redirect_stdout(sheet), redirect_stderr(sheet):
            yield
    finally:
        _sheets.pop().flush()


def offer(name: str, content: bytes) -> None:
    _sheets[-1].show({"file": name, "content": base64.b64encode(content).decode()})


def _show_picture(figure_or_png: Any, alt: str) -> None:
    from ....views.charts.picture import picture  # Matplotlib, which most cells never need

    _sheets[-1].show({"html": picture(figure_or_png, alt)})


def _from_bundle(data: Mapping[str, Any], metadata: Mapping[str, Any]) -> None:
    if "text/html" in data:
        _sheets[-1].show({"html": data["text/html"]})
    elif "image/png" in data:
        alt = metadata.get("image/png", {}).get("alt", "The picture that your code drew.")
        _show_picture(base64.b64decode(data["image/png"]), alt)
    elif "```python\n" in data.get("text/markdown", ""):  # show_source
        print(data["text/markdown"].partition("```python\n")[2].rpartition("```")[0])
    else:
        print(data.get("text/plain", ""))


def _is_figure(thing: Any) -> bool:
    module = sys.modules.get("matplotlib.figure")
    return module is not None and isinstance(thing, module.Figure)


def is_artist(thing: Any) -> bool:
    """Is it what ``plt.plot`` or ``plt.title`` returns? Its text would only clutter the picture."""
    first = thing[0] if isinstance(thing, list) and thing else thing
    return type(first).__module__.startswith("matplotlib.") and not _is_figure(thing)


def _show_figure(figure: Any) -> None:
    named = [
        f"{ax.get_ylabel()} against {ax.get_xlabel()}" for ax in figure.axes if ax.get_xlabel()
    ]
    alt = f"Your picture: {'; '.join(named)}." if named else "The picture that your code drew."
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)
    if figure.get_layout_engine() is None:
        figure.set_layout_engine("tight")  # or labels are cut off
    _show_picture(figure, alt)


def show_open_figures() -> None:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        for number in pyplot.get_fignums():
            _show_figure(pyplot.figure(number))


def close_figures() -> None:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


def display(*things: Any, raw: bool = False, metadata: Any = None, **_: Any) -> None:
    """IPython's ``display``, for a page."""
    for thing in things:
        if raw:
            _from_bundle(thing, metadata or {})
        elif _is_figure(thing):
            _show_figure(thing)
        elif callable(getattr(type(thing), "page", None)):
            _sheets[-1].show({"page": thing.page(), "title": repr(thing).partition("\n")[0]})
        elif hasattr(type(thing), "_repr_html_") and (html := thing._repr_html_()):
            _sheets[-1].show({"html": html})
        else:
            print(repr(thing))
