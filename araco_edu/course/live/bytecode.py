"""Adds bytecode to the standard library in the site, so that no reader's browser compiles it.

Only Pyodide's own Python can write bytecode that it will read, so Node runs it here.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

from .supply import FOLDER, LOCK, RUNTIME, Supply

LIBRARY = "python_stdlib.zip"
SECONDS = 120
#: What our workers, NumPy and Matplotlib import. The rest would only lengthen the download.
IMPORTED = """
    argparse calendar csv ctypes datetime decimal difflib email.message email.parser
    encodings.cp437 encodings.utf_8_sig fractions gzip hashlib html importlib.metadata
    importlib.resources pickle platform plistlib pprint secrets shlex statistics sysconfig unittest
    urllib.parse uuid
""".split()

_PYTHON = f"""
import {", ".join(IMPORTED)}, py_compile, shutil, sys, zipfile, zipimport

sysconfig.get_paths()  # which imports its data
library = zipfile.__loader__.archive
loaded = [each.__spec__ for each in list(sys.modules.values()) if getattr(each, "__spec__", None)]
paths = {{spec.origin for spec in loaded if isinstance(spec.loader, zipimport.zipimporter)}}
with zipfile.ZipFile(shutil.copyfile(library, "/out.zip"), "a") as out:
    for path in sorted(paths):
        name = path.removeprefix(library + "/")
        trusted = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(out.extract(name, "/source"), "/pyc", path, True, 0, trusted)
        with open("/pyc", "rb") as code:
            out.writestr(zipfile.ZipInfo(name + "c"), code.read(), zipfile.ZIP_DEFLATED, 9)
"""
_SCRIPT = f"""
import {{ readFileSync, writeFileSync }} from "node:fs";
import {{ loadPyodide }} from "./pyodide.mjs";

const pyodide = await loadPyodide({{ env: {{ PYTHONHASHSEED: "0" }} }});
pyodide.runPython(readFileSync("compile.py", "utf8"));
writeFileSync("{LIBRARY}", pyodide.FS.readFile("/out.zip"));
"""


def with_bytecode(python: Supply) -> Supply:
    """The source stays beside it, for tracebacks. Without Node, the supply is left as it is."""
    if LIBRARY not in python.files:
        return python
    slower = "so the standard library is not compiled. Python will start a little more slowly."
    node = shutil.which("node")
    if node is None:
        print(f"Node was not found, {slower}")
        return python
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        Supply({name: python.files[name] for name in (*RUNTIME, LOCK)}).write(Path(scratch))
        folder = Path(scratch, FOLDER)
        (folder / "compile.py").write_text(_PYTHON, encoding="utf-8")
        (folder / "compile.mjs").write_text(_SCRIPT, encoding="utf-8")
        try:
            words = [node, "compile.mjs"]
            subprocess.run(words, cwd=folder, capture_output=True, timeout=SECONDS, check=True)
        except (OSError, subprocess.SubprocessError):
            print(f"{node} could not run Pyodide, and may be too old, {slower}")
            return python
        return Supply(python.files | {LIBRARY: (folder / LIBRARY).read_bytes()})
