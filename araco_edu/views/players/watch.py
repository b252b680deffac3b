"""The player for a colony that the reader wrote."""

import json
from collections.abc import Callable, Iterable
from typing import Any

from .own_colony import record
from .recording import pack
from .webview import WebView


class _OwnPlayer(WebView):
    module = "player/recording.js"

    def __init__(self, run: dict[str, Any]) -> None:
        steps = run["steps"]
        summary = f"Player: your colony. {len(steps)} iterations"
        if steps and steps[-1]["bestF"] is not None:
            summary += f", best f = {steps[-1]['bestF']:.3g}"
        if run["error"]:
            summary += f"\n{run['error']}"
        super().__init__({"recording": pack(run)}, summary)


def watch(records: Iterable[Any], f: Callable[..., Any], iterations: int = 60) -> WebView:
    """Play a search that you wrote, even a wrong one. If it raises, the player shows the error.

    :param records: the running search, such as ``textbook.search(f, box, rng)``. Each record
        needs ``box``, ``best_x`` and ``best_f``, as attributes or as keys. The player also shows
        ``tau`` or ``trail``, ``next_box``, ``tried``, ``calls`` and ``expanded``, if it has them.
    :param f: the function that is searched. It is given a list. Drawing the landscape calls it
        about 600 more times an iteration. The first two variables are drawn.
    :param iterations: how many to record.
    """
    return _OwnPlayer(json.loads(record(records, f, iterations)))
