"""Lets a cell find files where a notebook would: in the current folder."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory


@contextmanager
def working_beside(files: Mapping[str, bytes]) -> Iterator[None]:
    """Work in a new folder that holds just these files, and import from it too."""
    with TemporaryDirectory() as folder, chdir(folder):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content)
        sys.path.append(folder)
        try:
            yield
        finally:
            sys.path.remove(folder)
