"""Adds bytecode to the site's standard library and packages, so that no browser compiles them.

Only Pyodide's own Python can write bytecode that it will read, so Node runs it here.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

from .supply import FOLDER, LOCK, PACKAGES, RUNTIME, Supply

LIBRARY = "python_stdlib.zip"
SECONDS = 300
#: What our workers, NumPy and Matplotlib import. The rest would only lengthen the download.
IMPORTED = """
    argparse calendar csv ctypes datetime decimal difflib email.message email.parser
    encodings.cp437 encodings.utf_8_sig fractions gzip hashlib html importlib.metadata
    importlib.resources pickle platform plistlib pprint secrets shlex statistics sysconfig unittest
    urllib.parse uuid
""".split()
#: What a picture imports from the packages, if the site has them.
DRAWING = "numpy.random", "matplotlib.pyplot", "matplotlib.backends.backend_agg"

_PYTHON = f"""
import {", ".join(IMPORTED)}, glob, importlib.util, py_compile, site, sys, zipfile


def add_bytecode(archive, folder, place):
    "For each module that was imported from this archive, whose files are seen in that folder."
    specs = [getattr(each, "__spec__", None) for each in list(sys.modules.values())]
    origins = {{spec.origin for spec in specs if spec}}
    with zipfile.ZipFile(archive, "a") as out:
        for name in sorted(out.namelist()):
            if name.endswith(".py") and (path := f"{{folder}}/{{name}}") in origins:
                trusted = py_compile.PycInvalidationMode.UNCHECKED_HASH
                py_compile.compile(out.extract(name, "/source"), "/pyc", path, True, 0, trusted)
                with open("/pyc", "rb") as code:
                    out.writestr(zipfile.ZipInfo(place(name)), code.read(), zipfile.ZIP_DEFLATED, 9)


sysconfig.get_paths()  # which imports its data
add_bytecode("/archives/{LIBRARY}", zipfile.__loader__.archive, lambda name: name + "c")
if wheels := sorted(glob.glob("/archives/*.whl")):
    [folder] = site.getsitepackages()
    for wheel in wheels:
        zipfile.ZipFile(wheel).extractall(folder)
    importlib.invalidate_caches()
    import {", ".join(DRAWING)}
    for wheel in wheels:
        add_bytecode(wheel, folder, importlib.util.cache_from_source)
"""
_SCRIPT = """
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const archives = process.argv.slice(2);
const { FS, runPython } = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
FS.mkdir("/archives");
for (const name of archives) FS.writeFile(`/archives/${name}`, readFileSync(name));
runPython(readFileSync("compile.py", "utf8"));
for (const name of archives) writeFileSync(name, FS.readFile(`/archives/${name}`));
"""


def with_bytecode(python: Supply) -> Supply:
    """The source stays beside it, for tracebacks. Without Node, the supply is left as it is."""
    if LIBRARY not in python.files:
        return python
    slower = "so Python's library is not compiled. It will start a little more slowly."
    node = shutil.which("node")
    if node is None:
        print(f"Node was not found, {slower}")
        return python
    wheels = [name for name in PACKAGES if name in python.files and not name.startswith("scipy")]
    archives = LIBRARY, *wheels
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        needed = *RUNTIME, LOCK, *wheels
        Supply({name: python.files[name] for name in needed}).write(Path(scratch))
        folder = Path(scratch, FOLDER)
        (folder / "compile.py").write_text(_PYTHON, encoding="utf-8")
        (folder / "compile.mjs").write_text(_SCRIPT, encoding="utf-8")
        try:
            words = [node, "compile.mjs", *archives]
            subprocess.run(words, cwd=folder, capture_output=True, timeout=SECONDS, check=True)
        except (OSError, subprocess.SubprocessError):
            print(f"{node} could not run Pyodide, and may be too old, {slower}")
            return python
        return Supply(python.files | {name: (folder / name).read_bytes() for name in archives})
