"""What a page asks of Python. This runs in the browser's worker, as the top-level module ``jobs``.

``answers`` is always the text of each exercise that the reader has typed in, by name.
"""

import json
from typing import Any

from araco_edu.exercises.answers import typed
from araco_edu.views.players.own_colony import record


def colony(cell: str, answers: dict[str, str]) -> dict[str, Any]:
    """Chapter 8's cell. Its text is the player's recording, and ``notes`` says whose parts ran."""
    notes = typed.namespace(answers)["kit"].notes
    return {**typed.run_cell(cell, answers, {"watch": record}), "notes": notes}


def in_search(cell: str, answers: dict[str, str]) -> dict[str, Any]:
    return typed.run_cell(cell, answers)


def one_file(answers: dict[str, str]) -> dict[str, Any]:
    return {"text": typed.one_file(answers)}


_JOBS: dict[str, Any] = {
    "check": typed.check_source,
    "colony": colony,
    "in_search": in_search,
    "one_file": one_file,
}


def run(job: str, arguments: str) -> str:
    """JSON in and JSON out, so that no Python object reaches the page."""
    return json.dumps(_JOBS[job](**json.loads(arguments)))
