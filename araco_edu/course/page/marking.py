"""What marking runs on: the files of its page, and the same files for the command."""

import io
import json
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..._zips import zipped
from ...extras import require
from ...marking.sandbox import Sandbox
from ...views.players.bundle import WEB
from ..course_file import in_use
from ..runtime import ON_IMPORT_SOURCE, kept, supply
from ..starters import starters
from .checkers import checkers_archive, files_matching


def _for_a_student(packages: Iterable[dict[str, object]]) -> dict[str, bytes]:
    ours = files_matching("marking/__init__.py", "marking/examine.py", "marking/in_sandbox.py")
    listed = json.dumps(list(packages)).encode()
    return ours | {"on_import.py": ON_IMPORT_SOURCE.read_bytes(), "packages.json": listed}


def write_marking(folder: Path, python: supply.Supply) -> None:
    """``code.zip`` is the archive of the checkers, with the marking added."""
    from ..runtime import wheels  # it needs the book extra

    folder.mkdir(exist_ok=True)
    for name in "panel.js", "worker.js", "marking.css":
        shutil.copyfile(WEB / "marking" / name, folder / name)
    contents = _for_a_student(python.packages.values())
    contents |= files_matching("marking/*.py", "marking/templates/*", "_built/marking/results.css")
    contents |= files_matching("_tables.py", "_templates.py", "_zips.py")
    contents["book.json"] = json.dumps([starters(), in_use().for_marking()]).encode()
    for name in wheels.needed_by(["charset-normalizer", "jinja2"], ()):
        library = zipfile.ZipFile(io.BytesIO(wheels.pack(name)))
        contents |= {each: library.read(each) for each in library.namelist()}
    (folder / "code.zip").write_bytes(zipped(contents, onto=checkers_archive(own=False)))


@contextmanager
def sandbox(release: Path | None = None) -> Iterator[Sandbox]:
    """``release`` is an unpacked Pyodide, to use in place of a download."""
    deno = require("deno", "mark").find_deno_bin()
    fetch = supply.find_python(release, lambda _: None).files.__getitem__ if release else kept.fetch
    packages = (pin | {"name": n, "url": pin["file"]} for n, pin in supply.PINS["packages"].items())
    files = {name: fetch(name) for name in supply.RUNTIME}
    files |= {name: (WEB / "marking" / name).read_bytes() for name in ("deno.js", "worker.js")}
    files["code.zip"] = zipped(_for_a_student(packages), onto=checkers_archive(own=False))
    files[supply.LOCK] = json.dumps({"info": supply.PINS["info"], "packages": {}}).encode()
    # Deno takes long to look through a module for imports, and no time to pass over a string.
    engine = files["pyodide.asm.mjs"].decode().replace("import.meta.url", "'file:///'")
    engine = json.dumps(engine.replace("export default", "return"))
    files["pyodide.asm.mjs"] = f"export default Function({engine})()".encode()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for name, content in files.items():
            Path(scratch, name).write_bytes(content)
        made = Sandbox(deno, Path(scratch), lambda n: fetch(n) if n in supply.PACKAGES else None)
        Path(scratch, "snapshot").write_bytes(kept.snapshot(files, made.make_snapshot))
        yield made
