"""Run the project from a clone, in an environment of its own. It needs only Python and pip.

python run.py lab      start the course
python run.py test     run the tests; further arguments go to pytest
python run.py --help   every other command
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
#: A word on the command line, and the optional extra that it calls for.
EXTRAS = {"test": "test", "book": "book", "mark": "mark", "race": "peers"}
OPTION_EXTRAS = {"9-shifted": "cec", "--scheduler": "dask"}
WORKERS = ["-n", "logical", "--maxprocesses", "4"]


def install(extras: "set[str]") -> None:
    """Make the environment, unless it already has these extras of this pyproject.toml."""
    stamp = ENVIRONMENT / "araco-installed.txt"
    version = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    have = set(stamp.read_text().split()) if stamp.exists() and PYTHON.exists() else set()
    if version in have and (extras <= have or "test" in have):
        return
    print(f"Installing into {ENVIRONMENT}. This happens once.", file=sys.stderr, flush=True)
    if not have:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")  # as python -m venv does
    project = f".[{','.join(sorted(extras))}]" if extras else "."
    if subprocess.call([str(PYTHON), "-m", "pip", "install", "-e", project], cwd=ROOT, stdout=2):
        sys.exit("The installation failed. pip's message above says why. It is safe to try again.")
    stamp.write_text(" ".join({version} | extras | (have if version in have else set())))


def extras_for(words: "list[str]") -> "set[str]":
    """The extras that a command line needs. An option's value may follow a space or an =."""
    parts = {part for word in words for part in word.split("=", 1)}
    extras = {extra for option, extra in OPTION_EXTRAS.items() if option in parts}
    return extras | {EXTRAS[word] for word in words[:1] if word in EXTRAS}


def main(words: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036  (this script may be started by any Python)
        sys.exit(f"This needs Python 3.11 or later, but you have {sys.version.split()[0]}.")
    command = words[0] if words else ""
    install(extras_for(words))

    path = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    module = ["pytest", *WORKERS, *words[1:]] if command == "test" else ["araco_edu", *words]
    child = subprocess.Popen(
        [str(PYTHON), "-m", *module],
        cwd=ROOT if command == "test" else None,
        env={**os.environ, "PATH": path},
    )
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the child too: let it finish
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
