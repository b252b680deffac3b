"""Each exercise has a checker, ``check_NAME``. Pass it your function, to hear what is wrong.

All of this needs only the standard library, the textbook and the relatives, so it also runs on the
book's pages.
"""

import sys

from .answers.colony import in_search
from .answers.kit import gather
from .checking.task import by_cases
from .tasks import TASKS

__all__ = [
    *(f"check_{name}" for name in TASKS),
    "by_cases",
    "gather",
    "in_search",
]  # tasks adds them

if "pyodide_kernel" in sys.modules:  # JupyterLite's
    from .answers.live import watch_checks as _watch_checks

    _watch_checks()
