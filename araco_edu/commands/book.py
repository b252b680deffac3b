"""Build the book into a folder that any static host can serve."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path("araco-book"), metavar="DIR", help="default: araco-book"
    )
    parser.add_argument("--serve", action="store_true", help="then serve it, to this computer only")
    parser.add_argument("--port", type=int, default=0, help="for --serve (default: any free port)")


def run(args: Namespace) -> int:
    from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

    from ..course.book import build_book

    if not 0 <= args.port <= 65535:
        raise ValueError(f"--port must be from 0 to 65535, not {args.port}")
    out = args.out.expanduser()
    print("Building the book...", flush=True)
    build_book(out)
    print(f"Open {out / 'index.html'}", flush=True)
    if args.serve:
        handler = partial(SimpleHTTPRequestHandler, directory=str(out))
        with ThreadingHTTPServer(("127.0.0.1", args.port), handler) as server:
            print(f"Serving at http://127.0.0.1:{server.server_port}/ until Ctrl-C", flush=True)
            try:
                server.serve_forever()
            except KeyboardInterrupt:
                pass
    return 0
