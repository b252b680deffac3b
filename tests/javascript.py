"""The browser's source, for tests that call into it. The first use installs its build tool."""

import json
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest
from filelock import FileLock

FRONTEND = Path(__file__).parents[1] / "frontend"
_BUILD = "process.stdout.write(require('esbuild').buildSync({}).outputFiles[0].text)"


@cache
def script(*modules):
    """A classic script that makes all that these modules export global."""
    if not (npm := shutil.which("npm")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("this needs Node.js")
    with FileLock(FRONTEND / "install.lock"):
        if not (FRONTEND / "node_modules" / "esbuild").exists():
            subprocess.run([npm, "install", "--no-audit", "--silent"], cwd=FRONTEND, check=True)
    entry = "".join(
        f"import * as m{i} from './{name}'; Object.assign(globalThis, m{i});"
        for i, name in enumerate(modules)
    )
    options = {"stdin": {"contents": entry, "resolveDir": "."}, "bundle": True, "write": False}
    options["loader"] = {".py": "text"}
    words = ["node", "--input-type=commonjs", "-e", _BUILD.format(json.dumps(options))]
    return subprocess.check_output(words, cwd=FRONTEND, encoding="utf-8")


class Node:
    """Evaluates JavaScript beside those modules, as a page's ``evaluate`` does."""

    def __init__(self, *modules):
        self.script = script(*modules)

    def evaluate(self, expression, argument=None):
        value = f"({expression})" + ("" if argument is None else f"({json.dumps(argument)})")
        program = f"{self.script};process.stdout.write(JSON.stringify({value}))"
        return json.loads(subprocess.check_output(["node", "-"], input=program.encode()))
