"""Serves the built site on loopback."""

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from sitebuild.workspace import DIST


class Handler(SimpleHTTPRequestHandler):
    # Fixed here, because Python otherwise asks the system, and Windows often has them wrong.
    extensions_map = {  # noqa: RUF012
        ".html": "text/html; charset=utf-8",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
        ".json": "application/json",
        ".css": "text/css",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".bin": "application/octet-stream",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass


def server(folder: Path, port: int = 0, handler: type[Handler] = Handler) -> ThreadingHTTPServer:
    return ThreadingHTTPServer(("127.0.0.1", port), partial(handler, directory=str(folder)))


if __name__ == "__main__":
    try:
        running = server(DIST / "site", int(sys.argv[1]))
    except (OSError, ValueError, OverflowError) as error:
        sys.exit(f"Port {sys.argv[1]} cannot be used ({error}). Choose another with --port.")
    print(f"Tonmile is at http://127.0.0.1:{running.server_port}/ until you press Ctrl+C.", flush=True)
    running.serve_forever()
