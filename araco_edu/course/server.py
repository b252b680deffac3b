"""Serves a built book, to this computer or to a classroom. This module is internal."""

import asyncio
import gzip
import mimetypes
import re
import socket
from contextlib import suppress
from functools import lru_cache
from ipaddress import IPv4Address
from pathlib import Path
from typing import Any

from tornado import httpserver, netutil, web

THIS_COMPUTER = "127.0.0.1"
#: A browser keeps a reader's work under the address, port included, so the port should not vary.
USUAL_PORT = 8642
_NAMES_ITS_CONTENT = re.compile(r"[?&](v|digest|sha256)=[0-9a-f]{7,}|\.[0-9a-f]{16,}\.\w+(\?|$)")
_TYPES = mimetypes.MimeTypes()  # Python's own table, since Windows' can be wrong
_TYPES.add_type("text/javascript", ".js")


@lru_cache(maxsize=1024)
def _compressed(path: str, version: str) -> bytes | None:
    content = Path(path).read_bytes()
    return packed if len(packed := gzip.compress(content, 6)) < 0.95 * len(content) else None


class _Files(web.StaticFileHandler):
    """Tornado's own compression leaves out WebAssembly, and would be done anew for each reader."""

    absolute_path: str

    def compute_etag(self) -> str:
        facts = Path(self.absolute_path).stat()
        return f'"{facts.st_mtime_ns:x}-{facts.st_size:x}"'

    def get_content_type(self) -> str:
        return _TYPES.guess_type(self.absolute_path)[0] or "application/octet-stream"

    def set_extra_headers(self, path: str) -> None:
        # The next build may be served here too, so the browser must ask about anything else.
        is_fixed = _NAMES_ITS_CONTENT.search(self.request.uri or "")
        self.set_header("Cache-Control", "max-age=31536000, immutable" if is_fixed else "no-cache")
        self.set_header("Vary", "Accept-Encoding")

    def _packed(self) -> bytes | None:
        asked = self.request.headers
        if "gzip" not in asked.get("Accept-Encoding", "") or "Range" in asked:
            return None
        if packed := _compressed(self.absolute_path, self.compute_etag()):
            self.set_header("Content-Encoding", "gzip")
        return packed

    def get_content_size(self) -> int:
        return len(packed) if (packed := self._packed()) else super().get_content_size()

    def get_content(self, *where: Any) -> Any:  # type: ignore[override]
        return self._packed() or super().get_content(*where)


def check_address(host: str, port: int) -> None:
    """Refuse an address that could never be served, before any time is spent on a build."""
    if not 0 <= port <= 65535:
        raise ValueError(f"--port must be from 0 to 65535, not {port}")
    try:
        with socket.socket() as trial:
            trial.bind((host if host == "localhost" else str(IPv4Address(host)), 0))
    except (OSError, ValueError):
        raise ValueError(
            f"--host {host!r} is not an IPv4 address of this computer. "
            "For everyone on your network, use --host 0.0.0.0"
        ) from None


def serve(folder: Path, host: str = THIS_COMPUTER, port: int = 0) -> None:
    """Serve until Ctrl-C. Port 0 means the usual one, or any free port if that is taken."""
    check_address(host, port)
    if not (folder / "_static" / "araco.css").is_file():  # or a slip could share any folder
        raise ValueError(f"{folder.resolve()} holds no built book. `araco book` builds one.")
    try:
        sockets = netutil.bind_sockets(port or USUAL_PORT, host, socket.AF_INET)
    except OSError as error:
        if port:
            raise ValueError(f"cannot serve on port {port}: {error.strerror}") from None
        print(f"Port {USUAL_PORT} is taken. Work saved at that address will not show at this one.")
        sockets = netutil.bind_sockets(0, host, socket.AF_INET)

    async def for_ever() -> None:
        files = {"path": str(folder), "default_filename": "index.html"}
        site = web.Application([("/(.*)", _Files, files)], log_function=lambda _: None)
        httpserver.HTTPServer(site).add_sockets(sockets)
        print(announcement(*sockets[0].getsockname()), flush=True)
        await asyncio.Event().wait()

    with suppress(KeyboardInterrupt):
        asyncio.run(for_ever())


def announcement(host: str, port: int) -> str:
    """Where the book is, as addresses that a reader can type."""
    everywhere = IPv4Address(host).is_unspecified
    lines = [f"Serving at http://{THIS_COMPUTER if everywhere else host}:{port}/ until Ctrl-C"]
    if everywhere:
        from jupyter_client.localinterfaces import public_ips

        addresses = public_ips() or ["THIS-COMPUTERS-ADDRESS"]
        lines += [f"Students open http://{address}:{port}/" for address in addresses]
    if not IPv4Address(host).is_loopback:
        lines.append("Anyone on your network can read every file in the book's folder.")
    return "\n".join(lines)
