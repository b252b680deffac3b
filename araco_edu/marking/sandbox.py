"""Runs the page's marking worker under Deno, in a new process for each student.

``frontend/marking/deno.ts`` is what Deno runs. It does here what ``session.js`` does on the page.
"""

import json
import os
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from time import monotonic
from typing import Any

import psutil

from .examine import DONE, MOST_ENTRIES, MOST_SECONDS, SECONDS, Entry, entries

#: The worker holds Python to 1 GB. This is for the whole process, whatever else its code fills.
MOST_MEMORY = 1_500_000_000
_STARTING_SECONDS = 120
_MOST_WRITTEN = 10_000_000  # bytes of log
#: Without these, Deno imports from some hosts, and reads a project's settings, with no permission.
_CLOSED = "--no-prompt --deny-import --no-remote --no-npm --no-config --no-lock --no-code-cache"
#: Nor does its storage need any. It would lie under one of these, so each names a file.
_STORES = "DENO_DIR", "TMPDIR", "TEMP", "TMP"
#: One student's marking is over before V8's optimising compilers pay for themselves.
_QUICK = "--v8-flags=--no-wasm-tier-up,--no-wasm-dynamic-tiering,--no-opt,--no-maglev"


@dataclass
class Sandbox:
    deno: str
    folder: Path  # has the scripts, Pyodide's runtime and code.zip, and nothing of any student's
    fetch: Callable[[str], bytes | None]  # one of Pyodide's packages, by its file's name
    _packages: list[str] = field(default_factory=list)  # those that answers have imported so far
    _fetching: threading.Lock = field(default_factory=threading.Lock)
    _given_up: threading.Event = field(default_factory=threading.Event)

    def make_snapshot(self) -> bytes:
        """The memory of a Python that has started, from which each student's starts quickly."""
        with self._start("snapshot", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            snapshot, said = process.communicate()
        if process.returncode:
            raise OSError(f"Deno could not start Python. {(said + snapshot)[-2000:]!r}")
        return snapshot

    def examine_all(
        self, jobs: Sequence[Entry], workers: int, on_done: Callable[[], Any]
    ) -> list[list[Any]]:
        """Each job's log."""
        with ThreadPoolExecutor(workers) as pool:
            try:
                futures = [pool.submit(self._examine, job) for job in jobs]
                for future in as_completed(futures):
                    future.result()
                    on_done()
            except BaseException:
                self._given_up.set()
                raise
        return [future.result() for future in futures]

    def _start(self, task: str, **streams: Any) -> subprocess.Popen[bytes]:
        settings = dict.fromkeys(_STORES, str(self.folder / "code.zip"))
        settings |= dict.fromkeys(["HOME", "USERPROFILE"], str(self.folder))
        settings |= {"DENO_NO_UPDATE_CHECK": "1", "DENO_NO_PACKAGE_JSON": "1", "NO_COLOR": "1"}
        settings |= {name: os.environ[name] for name in os.environ.keys() & {"SYSTEMROOT"}}
        words = [self.deno, "run", *_CLOSED.split(), _QUICK, "--allow-read=.", "deno.js", task]
        process = subprocess.Popen(words, cwd=self.folder, env=settings, **streams)
        if psutil.LINUX:  # if the command itself is killed, nobody else will end a loop
            with suppress(psutil.Error):
                psutil.Process(process.pid).rlimit(psutil.RLIMIT_CPU, (MOST_SECONDS,) * 2)
        return process

    def _examine(self, job: Entry) -> list[Any]:
        log: list[Any] = [] if any(job["sources"].values()) else [DONE]
        deadline = monotonic() + MOST_SECONDS
        while DONE not in log and monotonic() < deadline and len(log) < MOST_ENTRIES:
            if self._given_up.is_set():
                break
            had = list(self._packages)
            asked = {"job": json.dumps(job), "log": json.dumps([*map(json.dumps, log)]), "had": had}
            with tempfile.TemporaryDirectory(
                prefix="araco-", ignore_cleanup_errors=True
            ) as scratch:
                (given := Path(scratch, "job")).write_text(json.dumps(asked), encoding="ascii")
                with given.open("rb") as stdin, Path(scratch, "log").open("wb") as stdout:
                    process = self._start("examine", stdin=stdin, stdout=stdout, stderr=stdout)
                try:
                    end = self._follow(process, Path(scratch, "log"), log, deadline)
                finally:
                    process.kill()
                    process.wait()
            # The step that wanted a package has no verdict, so it is taken again.
            if (wanted := str(end.get("wanted"))) in had or not self._add(wanted):
                why = end.get("stopped")
                log.append({"stopped": why if why in ("time", "memory") else "exit"})
        return log

    def _add(self, package: str) -> bool:
        with self._fetching:
            if package not in self._packages and (content := self.fetch(package)):
                (self.folder / package).write_bytes(content)
                self._packages.append(package)
        return package in self._packages

    def _follow(
        self, process: subprocess.Popen[bytes], path: Path, log: list[Any], deadline: float
    ) -> Entry:
        """Add to the log until the process ends or must be stopped, and say why."""
        before, limit, rest = len(log), monotonic() + _STARTING_SECONDS, b""
        with path.open("rb") as file:
            while not self._given_up.is_set() and DONE not in log:
                self._given_up.wait(0.01)
                process.poll()
                *lines, rest = (rest + file.read(_MOST_WRITTEN + 1)).split(b"\n")
                for reply in filter(lambda each: isinstance(each, dict), entries(lines)):
                    if not isinstance(reply.get("entry"), str) and len(log) > before:
                        return dict(reply)
                    log += entries([str(reply.get("entry"))])
                    limit = min(monotonic() + SECONDS, deadline)
                if process.returncode is not None or monotonic() > limit:
                    break
                with suppress(psutil.Error):
                    memory = psutil.Process(process.pid).memory_info().rss
                    if memory > MOST_MEMORY or file.tell() > _MOST_WRITTEN:
                        return {"stopped": "memory"}
        if len(log) == before and not self._given_up.is_set():
            said = path.read_text(encoding="utf-8", errors="replace")[-2000:]
            raise OSError(f"Deno could not start Python. {said}")
        return {"stopped": "time" if process.returncode is None else "exit"}
