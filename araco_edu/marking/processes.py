"""Gives each student a Python of their own, and stops it when it must.

It uses neither fork nor signals, which Windows lacks. That Python writes its log to a file, so
nothing that it prints can block or fill anything.
"""

import faulthandler
import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import Any

import psutil

from .examine import DONE, MOST_SECONDS, SECONDS, Entry, examine

MOST_MEMORY = 1_000_000_000  # bytes
_STARTING_SECONDS = 120
_MOST_WRITTEN = 100_000_000  # bytes in one file
_START = (
    "import sys; sys.path.insert(0, sys.argv[1]); "
    f"from {__name__} import child; del sys.path[0]; child(sys.argv[2])"
)


def examine_all(jobs: Sequence[Entry], workers: int, on_done: Callable[[], Any]) -> list[list[Any]]:
    """Each job's log."""
    given_up = threading.Event()
    with ThreadPoolExecutor(workers) as pool:
        try:
            futures = [pool.submit(_examine, job, given_up) for job in jobs]
            for future in as_completed(futures):
                future.result()
                on_done()
        finally:
            given_up.set()
    return [future.result() for future in futures]


def _examine(job: Entry, given_up: threading.Event) -> list[Any]:
    log: list[Any] = [] if any(job["sources"].values()) else [DONE]
    deadline = monotonic() + MOST_SECONDS
    while DONE not in log and monotonic() < deadline and not given_up.is_set():
        with tempfile.TemporaryDirectory(prefix="araco-", ignore_cleanup_errors=True) as scratch:
            process = _start(Path(scratch), job, log)
            try:
                why = _follow(process, Path(scratch), log, deadline, given_up)
            finally:
                _end(process)
        log.append({"stopped": why})
    return log


def _start(scratch: Path, job: Entry, log: list[Any]) -> subprocess.Popen[bytes]:
    (scratch / "job").write_text(json.dumps([job, log]), encoding="ascii")
    (scratch / "log").touch()
    (work := scratch / "work").mkdir()
    settings = dict.fromkeys(["TMPDIR", "TEMP", "TMP"], str(work))
    settings |= dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"], "1")
    settings |= {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1", "MPLBACKEND": "agg"}
    with (scratch / "errors").open("wb") as errors:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2]), str(scratch)],
            cwd=work,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            start_new_session=True,  # Windows ignores this
        )


def _family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """On Windows, even an environment's Python is the child of a launcher."""
    with suppress(psutil.Error):
        if process.returncode is None:
            parent = psutil.Process(process.pid)
            return [parent, *parent.children(recursive=True)]
    return []


def _memory(process: subprocess.Popen[bytes]) -> int:
    total = 0
    for member in _family(process):
        with suppress(psutil.Error):
            total += member.memory_info().rss
    return total


def _follow(
    process: subprocess.Popen[bytes],
    scratch: Path,
    log: list[Any],
    deadline: float,
    given_up: threading.Event,
) -> str:
    """Add to the log until the process ends or must be stopped, and say which."""
    before, limit, rest = len(log), monotonic() + _STARTING_SECONDS, b""
    with (scratch / "log").open("rb") as file:
        while not given_up.is_set():
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.05)
            *lines, rest = (rest + file.read()).split(b"\n")
            for line in lines:
                with suppress(ValueError, RecursionError):
                    log.append(json.loads(line))
                    limit = min(monotonic() + SECONDS, deadline)
            if process.returncode is not None or monotonic() > limit or DONE in log:
                break
            if _memory(process) > MOST_MEMORY or file.tell() > _MOST_WRITTEN / 10:
                return "memory"
    if len(log) == before and not given_up.is_set():
        said = (scratch / "errors").read_text(encoding="utf-8", errors="replace")[-2000:]
        raise OSError(f"could not start a Python to run the answers in. {said}")
    return "time" if process.returncode is None else "exit"


def _end(process: subprocess.Popen[bytes]) -> None:
    for member in _family(process):
        with suppress(psutil.Error):
            member.kill()
    if sys.platform != "win32":  # this finds even those whose parent has gone
        with suppress(OSError):
            os.killpg(process.pid, 9)
    process.kill()
    process.wait()


def child(scratch: str) -> None:
    """What the new Python runs."""
    job, log = json.loads(Path(scratch, "job").read_bytes())
    file, nowhere = open(Path(scratch, "log"), "ab", buffering=0), open(os.devnull, "w")
    os.dup2(nowhere.fileno(), 2)
    if sys.platform != "win32":
        import resource

        for kind, most in (resource.RLIMIT_CORE, 0), (resource.RLIMIT_FSIZE, _MOST_WRITTEN):
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))

    def tell(entry: Entry) -> None:
        file.write(json.dumps(entry).encode() + b"\n")
        # If the command itself is killed, nobody else will end a loop.
        faulthandler.dump_traceback_later(4 * SECONDS, exit=True, file=nowhere)

    try:
        examine(job, log, tell, os.getcwd())
    finally:
        os._exit(0)  # without waiting for their threads
