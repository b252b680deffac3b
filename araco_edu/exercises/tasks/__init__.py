"""The exercises, one to a module. Internal: students use the checkers that ``exercises`` offers."""

import json
import sys
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Any

from ..checking import sealed
from ..checking.task import Task

OURS: list[Task] = [import_module(f".{m.name}", __name__).TASK for m in iter_modules(__path__)]
#: With a course's own. They are in the order of the chapters' files, and by name within one.
TASKS: dict[str, Task] = {}


def set_own(exercises: Iterable[dict[str, Any]]) -> None:
    """Add a course's sealed exercises to ours, in place of any other course's."""
    tasks = sorted([*map(sealed.unseal, exercises), *OURS], key=lambda t: (t.chapter, t.name))
    TASKS.clear()
    TASKS.update((task.name, task) for task in tasks)
    checkers = {f"check_{task.name}": task.check for task in tasks}
    vars(sys.modules[__name__.rpartition(".")[0]]).update(checkers)


def _handed_out() -> tuple[list[dict[str, Any]], set[str]]:
    """A course's own exercises, and the modules that it lists."""
    for path in Path(sealed.FILE), Path(__file__).with_name(sealed.FILE):
        if path.is_file():
            try:
                data = json.loads(path.read_bytes())
                if data["format_version"] == 1:
                    return list(data["exercises"]), set(data.get("modules", ()))
            except (ValueError, KeyError, TypeError):
                pass
            raise ImportError(f"{path} is damaged, or needs a newer package. Get it again.")
    return [], set()


_own, COURSE_MODULES = _handed_out()
set_own(_own)
#: Those that take the place of the textbook's in a student's colony.
PARTS = {name: task for name, task in TASKS.items() if task.needs}
