"""The exercises, one to a module. Internal: students use the checkers that ``exercises`` offers."""

from importlib import import_module

from ..checking.task import Task

#: In the order of the course.
_MODULES = [
    "best_of",
    "make_points",
    "spin_wheel",
    "update",
    "find_q",
    "next_box",
    "next_deltas",
    "reopen",
    "my_araco",
    "summarise",
    "lowest_point",
]

TASKS: dict[str, Task] = {name: import_module(f".{name}", __name__).TASK for name in _MODULES}
#: Those that take the place of the textbook's in a student's colony.
PARTS = {name: task for name, task in TASKS.items() if task.needs}
