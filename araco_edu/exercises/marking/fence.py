"""Keeps a student's code from harming what lies around it, by a slip or a prank.

It is no sandbox: code that sets out to get round it can.
"""

import os
import sys
from typing import Any

#: Each of Python's audit events, and how many of its first arguments are paths that it changes.
_CHANGES = {"os.rename": 2, "os.link": 2, "os.symlink": 2, "shutil.move": 2} | dict.fromkeys(
    ["os.remove", "os.rmdir", "os.mkdir", "os.truncate", "os.chmod", "shutil.rmtree"], 1
)
_REACHES_OUT = {
    *("subprocess.Popen", "os.system", "os.exec", "os.spawn", "os.posix_spawn", "os.startfile"),
    *("os.fork", "os.forkpty", "os.kill", "os.killpg", "_winapi.CreateProcess"),
    *("socket.connect", "socket.sendto", "socket.bind", "socket.getaddrinfo"),
}
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT | os.O_TRUNC | os.O_APPEND
#: The checkers lean on these, and on our own modules.
_WATCHED = "builtins", "copy", "itertools", "json", "math", "random", "statistics", "araco_edu"


def stay_in(folder: str) -> None:
    """From now on, this Python changes files only there, and starts or contacts nothing."""
    os.chdir(folder)
    inside = os.path.join(os.path.realpath(folder), "")

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        if event in _REACHES_OUT:
            raise PermissionError("an answer may not start programs or use the network")
        if event in _CHANGES or event == "open" and arguments[2] & _WRITING:
            for path in arguments[: _CHANGES.get(event, 1)]:
                if not isinstance(path, int) and path != os.devnull:
                    if not os.path.realpath(os.fsdecode(path)).startswith(inside):
                        raise PermissionError("an answer may not change files outside its folder")

    sys.dont_write_bytecode = True
    sys.addaudithook(audit)


class Originals:
    """The functions, classes and constants that the checkers use, as they are now."""

    def __init__(self) -> None:
        modules = [m for name, m in sys.modules.items() if name.partition(".")[0] in _WATCHED]
        classes = {
            value
            for module in modules
            for value in vars(module).values()
            if isinstance(value, type) and value.__module__.startswith("araco_edu.")
        }
        self._kept: list[tuple[Any, Any, str, Any]] = [
            (owner, vars(owner), name, value)
            for owner in (*modules, *classes)
            for name, value in vars(owner).items()
            if callable(value) or name.isupper()
        ]
        self._set, self._depth = setattr, sys.getrecursionlimit()

    def restore(self) -> list[str]:
        """Put back whatever has been replaced, and name it. Any built-in may be among those."""
        changed = [kept for kept in self._kept if kept[1].get(kept[2]) is not kept[3]]
        for owner, _, name, value in changed:
            self._set(owner, name, value)
        sys.setrecursionlimit(self._depth)
        return [f"{owner.__name__}.{name}" for owner, _, name, _ in changed]
