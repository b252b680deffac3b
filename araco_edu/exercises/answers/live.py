"""In a live notebook, tells the reader and the page whether a download would get the mark.

A checker there sees all of the notebook's names, and a download carries only one cell.
"""

import json
import re
from pathlib import Path
from typing import Any

from ..checking.checker import Feedback
from ..tasks import TASKS
from .typed import check_source

VERDICT = "application/vnd.araco.verdict+json"  # frontend/notebook/sharing.js listens for it
STORED = Path.home() / "answers-in-this-browser.json"  # frontend/notebook/kernel.js writes it
_NOT_FINISHED = (
    "Not finished yet. Download answers carries only the exercise's own cell, from the chapter's "
    "own notebook. So put your function there, with all that it needs."
)


def report(cell: str, answers: dict[str, str]) -> dict[str, Any] | None:
    """An output for a cell whose last line passed a checker."""
    found = re.findall(r"(?m)^[^#\n]*?check_(\w+)\(", cell)
    if not found or (name := found[-1]) not in TASKS:
        return None
    said = check_source(name, answers.get(name, ""), answers)
    words = "Finished. Download answers will carry it." if said["passed"] else _NOT_FINISHED
    if name in answers and not said["passed"]:
        words += f"\nOn its own, that cell gets this:\n\n{said['message']}"
    verdict = {"name": name, "source": answers.get(name), "passed": said["passed"]}
    return {"text/plain": words, VERDICT: verdict}


def watch_checks() -> None:
    from IPython import get_ipython
    from IPython.display import display

    def after_cell(ran: Any) -> None:
        if isinstance(ran.result, Feedback) and ran.result.passed and STORED.exists():
            stored = json.loads(STORED.read_bytes())["exercises"]
            answers = {name: each["source"] for name, each in stored.items()}
            if output := report(ran.info.raw_cell, answers):
                display(output, raw=True)

    get_ipython().events.register("post_run_cell", after_cell)
