"""The names that ``exercises.checks`` and ``exercises.parts`` offered. New code uses ``tasks``."""

from . import tasks
from .tasks.best_of import bowl as bowl
from .tasks.best_of import slope as slope

PARTS = {name: task.check for name, task in tasks.PARTS.items()}
for _name, _task in tasks.TASKS.items():
    globals().update({_name: _task.ours, f"check_{_name}": _task.check})
