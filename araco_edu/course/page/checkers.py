"""The part of the package that checks answers. All of it runs on the standard library alone."""

from pathlib import Path

from ..._zips import zipped
from ..course_file import in_use

_PACKAGE = Path(__file__).parents[2]
_CHECKERS = (
    *("textbook.py", "relatives.py", "records.py", "_swap.py", "_text.py"),
    *("exercises/**/*.py", "views/yours/*.py"),
)


def files_matching(*patterns: str) -> dict[str, bytes]:
    """Those of the package, by their paths in an archive of it."""
    found = sorted(file for pattern in patterns for file in _PACKAGE.glob(pattern))
    return {file.relative_to(_PACKAGE.parent).as_posix(): file.read_bytes() for file in found}


def checkers_archive(own: bool = True) -> bytes:
    """With ``jobs.py``, and without the ``__init__`` files that load NumPy."""
    files = {"jobs.py": Path(__file__).with_name("jobs.py").read_bytes()}
    files |= {"araco_edu/__init__.py": b"", "araco_edu/views/__init__.py": b""}
    files |= {n: each for n, each in files_matching(*_CHECKERS).items() if "/questions/" not in n}
    return zipped((in_use().in_package() | in_use().listed(".py") if own else {}) | files)
