"""A static host on loopback that serves the site in a subfolder, and misbehaves when told to."""

import threading
from collections.abc import Callable
from http.server import ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from tools.server import Handler

SUBFOLDER = "/apps/tacheo/"


class _Handler(Handler):
    def __init__(self, host: "Host", *arguments):
        self.host = host
        super().__init__(*arguments, directory=str(host.folder))

    def do_GET(self):
        path = urlsplit(self.path).path
        if not path.startswith(SUBFOLDER):
            self.send_error(404)
            return
        address = path.removeprefix(SUBFOLDER)
        self.host.requests.append(address)
        if address == "index.html" and self.host.redirects_index:
            self.send_response(308)
            self.send_header("Location", SUBFOLDER)
            self.end_headers()
        elif self.host.refuses(address):
            self.send_error(503)
        else:
            self.path = f"/{address}"
            # Two builds of one test may be written within the same second.
            del self.headers["If-Modified-Since"]
            super().do_GET()

    def guess_type(self, path):
        return self.host.types.get(Path(path).suffix) or super().guess_type(path)


class Host:
    """Set `folder` to deploy another build, `types` to mislabel files, `refuses` to fail some."""

    def __init__(self, folder: Path):
        self.folder = folder
        self.name = "127.0.0.1"
        self.types: dict[str, str] = {}
        self.refuses: Callable[[str], bool] = lambda address: False
        self.redirects_index = False
        self.requests: list[str] = []
        self._port = 0
        self._server: ThreadingHTTPServer | None = None
        self.start()

    @property
    def origin(self) -> str:
        return f"http://{self.name}:{self._port}"

    @property
    def url(self) -> str:
        return self.origin + SUBFOLDER

    def start(self) -> None:
        """Serve, at the same address as before."""
        self._server = ThreadingHTTPServer(
            ("127.0.0.1", self._port), lambda *arguments: _Handler(self, *arguments)
        )
        self._port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self) -> None:
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None
