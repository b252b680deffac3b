"""Pyodide's files for ``araco mark``. Each is downloaded once, checked by its hash, and kept."""

import hashlib
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from ...extras import require
from . import supply


def folder() -> Path:
    home = os.environ.get("ARACO_CACHE") or require("pooch", "mark").os_cache("araco-edu")
    return Path(home, f"pyodide-{supply.VERSION}")


def fetch(name: str) -> bytes:
    pooch, sha256 = require("pooch", "mark"), (supply.RUNTIME | supply.PACKAGES)[name]
    pooch.get_logger().setLevel("WARNING")
    try:
        return Path(pooch.retrieve(supply.CDN + name, sha256, name, folder())).read_bytes()
    except (OSError, ValueError) as error:
        # Some networks let only package managers out, and npm has the runtime.
        if name in supply.RUNTIME and (files := supply.find_python(say=lambda _: None).files):
            folder().mkdir(parents=True, exist_ok=True)
            for each, content in files.items():
                (folder() / each).write_bytes(content)
            return files[name]
        why = "it arrived damaged" if type(error) is ValueError else "it could not be downloaded"
        raise ValueError(
            f"nothing was marked. The sandbox needs Pyodide's {name}, and {why}. Try again with "
            f"a connection, or give --pyodide DIR.\n{supply.RELEASE}"
        ) from None


def snapshot(files: Mapping[str, bytes], make: Callable[[], bytes]) -> bytes:
    """The last one that was made, if that was from these very files."""
    sources, path = hashlib.sha256(b"".join(files.values())).digest(), folder() / "snapshot"
    with suppress(OSError):
        if (content := path.read_bytes()).endswith(sources):
            return content.removesuffix(sources)
    made = make()
    with suppress(OSError):  # a cache that cannot be written costs only time
        path.parent.mkdir(parents=True, exist_ok=True)
        (unfinished := path.with_suffix(f".{os.getpid()}")).write_bytes(made + sources)
        unfinished.replace(path)
    return made
