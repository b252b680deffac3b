"""Python in the reader's browser: Pyodide for the exercises, and JupyterLite for the chapters.

``browser/`` holds the code that runs there. This package is internal.
"""

from collections.abc import Callable
from pathlib import Path

from .notebooks import build_notebooks
from .supply import Supply, find_python

__all__ = ["find_python", "install_live"]


def install_live(python: Supply, html: Path, say: Callable[[str], None] = print) -> None:
    """Add ``pyodide/`` and ``lite/`` to the built book."""
    python.write(html)
    build_notebooks(python, html / "lite", say)
