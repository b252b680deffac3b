"""What lets a hand-out work with no clone: our wheel, and a note on installing it.

The project is on no package index, so nothing here installs it by name.
"""

from pathlib import Path

from .files import has_solutions
from .wheel import NAME, write_wheel

NOTE_NAME = "START-HERE.txt"
NOTE = f"""\
Learning ARACO
==============

You need Python 3.11 or later. Open a terminal in this folder.

The first two lines are needed only once. They download JupyterLab and NumPy,
so run them before the class. The third opens the course, and needs no internet.

On macOS or Linux:

    python3 -m venv ../araco-env
    ../araco-env/bin/python -m pip install ./{NAME}
    ../araco-env/bin/python -m araco_edu lab .

On Windows:

    py -m venv ..\\araco-env
    ..\\araco-env\\Scripts\\python -m pip install .\\{NAME}
    ..\\araco-env\\Scripts\\python -m araco_edu lab .

Already in Jupyter, VS Code or Colab? Keep the .whl file beside the notebook,
run this in a cell, and restart the kernel:

    %pip install ./{NAME}

Save each chapter as you go, and keep them all in this folder: chapter 8 finds
your answers here.

If you are given a newer .whl file, repeat the line that installs it, with
--force-reinstall at the end.
"""


def add_package(folder: Path) -> str:
    """Renew the wheel, add the note unless there is one, and return the report to print."""
    write_wheel(folder, solutions=any(map(has_solutions, folder.glob("*.ipynb"))))
    note = folder / NOTE_NAME
    if note.exists():  # the instructor may have added to it
        told = note.is_file() and NAME.encode() in note.read_bytes().replace(b"\0", b"")
        left = "" if told else f" Left your {NOTE_NAME}, which does not name that file."
        return f"Wrote the package, {NAME}.{left}"
    note.write_text(NOTE, encoding="utf-8")
    return f"Wrote the package, {NAME}. {NOTE_NAME} tells a student how to install it."
