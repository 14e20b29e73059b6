"""A plain static server, as any host would be: no special headers."""

import contextlib
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from tools.project import BuildError


class Handler(SimpleHTTPRequestHandler):
    # Named here because Python otherwise asks the system, and Windows often answers wrongly.
    extensions_map = {  # noqa: RUF012
        ".css": "text/css",
        ".gz": "application/gzip",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def handle(self) -> None:
        # A browser may drop a download at any time.
        with contextlib.suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """Requests are not logged."""


def serve(folder: Path, host: str, port: int) -> None:
    try:
        server = ThreadingHTTPServer((host, port), partial(Handler, directory=str(folder)))
    except OSError as error:
        raise BuildError(f"Cannot serve on port {port}: {error.strerror}. Try --port.") from error
    print(f"Tacheo is at http://{host}:{server.server_port}/ (Ctrl+C stops it)", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()
