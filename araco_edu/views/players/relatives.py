"""The player for the relatives, with a map for each of several searches."""

from typing import Any

from .recording import pack
from .webview import WebView


class SideBySide(WebView):
    module = "player/relatives.js"

    def __init__(self, run: dict[str, Any]) -> None:
        names = ", ".join(each["name"] for each in run["searches"])
        endings = [
            f"{each['name']}: best f = {each['frames'][-1]['bestF']:.2g} "
            f"after {len(each['frames']) * run['callsPerFrame']:,} calls"
            for each in run["searches"]
        ]
        lines = f"Player: side by side. {names}", run.get("title"), run.get("error"), *endings
        super().__init__({"searches": pack(run)}, "\n".join(filter(None, lines)))
