"""What ``frontend/marking/worker.ts`` calls for one student, in a browser or under Deno."""

import gc
import inspect
import json
import pkgutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import on_import  # from course/runtime/

from .. import textbook
from ..exercises.answers.cells import Cells
from ..exercises.answers.loader import names_for
from ..exercises.answers.verdict import judge
from ..exercises.tasks import OURS
from ..exercises.tasks.my_araco import check_my_araco
from .examine import entries, examine

PACKAGES = json.loads(pkgutil.get_data("on_import", "packages.json") or "")


def warm_up() -> None:
    """Before the snapshot, so that no student waits for what a first verdict loads and keeps."""
    kit = names_for("my_araco", "", {})["kit"]
    for task in OURS:
        task.check(kit.search if task.name == "my_araco" else task.ours)
        task.check(lambda *case: 0)
    check_my_araco(lambda f, box, iterations, rng: kit.search(f, box, min(iterations, 50), rng))
    for source in (
        inspect.getsource(textbook.update),
        "def update(tau, rho, column, amount): return tau",
    ):
        if answer := Cells([source]).answer("update"):
            judge("update", answer, {})
    gc.freeze()


def examine_here(job: str, log: str, tell: Callable[[str], None], download: Any) -> None:
    folder = tempfile.mkdtemp()
    (packages := Path(folder, "site-packages")).mkdir()
    sys.path.append(str(packages))
    on_import.install(PACKAGES, str(packages), download, lambda _: None)
    examine(json.loads(job), entries(json.loads(log)), lambda e: tell(json.dumps(e)), folder)
