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
