"""What a page asks of Python. This runs in the browser's worker, as the top-level module ``jobs``.

``answers`` is always the text of each exercise that the reader has typed in, by name.
"""

import ast
import gc
import inspect
import json
from functools import lru_cache
from typing import Any

from araco_edu import exercises, textbook
from araco_edu.exercises.answers import typed
from araco_edu.views.yours.finale import Finale
from araco_edu.views.yours.salesman import send_salesmen
from araco_edu.views.yours.shows import SHOWS
from araco_edu.views.yours.twins import record_twins

# Python usually starts while the reader reads. A first check is slow, so get one over with.
typed.check_source("make_points", inspect.getsource(textbook.make_points), {})
ast.unparse(ast.Pass())  # which Python 3.14 imports at its first use
gc.freeze()  # or a check now and then would pause, to search all that is loaded for garbage


@lru_cache(maxsize=1)
def _finale(answers: tuple[tuple[str, str], ...]) -> Finale:
    return Finale(typed.kit_of(dict(answers)), typed.function_of("my_araco", dict(answers)))


def colony(landscape: str, box: list[list[float]], answers: dict[str, str]) -> dict[str, Any]:
    """Chapter 8's finale. A reader tries many boxes, so their answers are checked only once."""
    return _finale(tuple(answers.items())).record(landscape, box)


def in_search(name: str, answers: dict[str, str]) -> dict[str, Any]:
    """A ``run`` for the player, or ``text`` for an exercise that is no part of ARACO."""
    function = typed.function_of(name, answers)
    if name in SHOWS:
        return {"run": record_twins(name, function)}
    return {"text": exercises.in_search(function)}


def one_file(answers: dict[str, str]) -> dict[str, Any]:
    return {"text": typed.one_file(answers)}


def salesman(cities: list[list[float]], seed: int, answers: dict[str, str]) -> dict[str, Any]:
    return send_salesmen(typed.kit_of(answers), cities, seed)


_JOBS: dict[str, Any] = {
    "check": typed.check_source,
    "try": typed.try_source,
    "colony": colony,
    "in_search": in_search,
    "one_file": one_file,
    "salesman": salesman,
}


def run(job: str, arguments: str) -> str:
    """JSON in and JSON out, so that no Python object reaches the page."""
    return json.dumps(_JOBS[job](**json.loads(arguments)))
