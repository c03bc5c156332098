"""The three services in one process, behind the routing that the gateway does in compose."""

import secrets
from collections.abc import Iterable
from dataclasses import replace
from importlib import import_module
from socketserver import TCPServer, ThreadingMixIn
from threading import Lock, Thread
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from polispast_common.settings import Settings

NAMES = ("catalog", "calc", "report")

_STOP_POLL_S = 0.05


class Services:
    """A WSGI application. Each service is made when it is first called.

    They call one another over HTTP at `private_url`, which has a thread for every call. On the
    public port they would deadlock once all its threads were reports waiting for calc.
    """

    def __init__(self, settings: Settings) -> None:
        self._server = _PrivateServer(("127.0.0.1", 0), _QuietHandler)
        self._server.set_app(self._by_name)
        self.private_url = f"http://127.0.0.1:{self._server.server_port}"
        self._settings = replace(
            settings,
            catalog_url=f"{self.private_url}/catalog",
            calc_url=f"{self.private_url}/calc",
            service_key=secrets.token_hex(32),
        )
        self._apps: dict[str, WSGIApplication] = {}
        self._making = {name: Lock() for name in NAMES}
        Thread(target=self._server.serve_forever, args=(_STOP_POLL_S,), daemon=True).start()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if path.startswith("/v1/calculations"):
            name = "calc"
        else:
            name = "catalog" if path.startswith("/v1/catalog") else "report"
        return (self._apps.get(name) or self.app(name))(environ, start_response)

    def _by_name(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        """`/calc/openapi.json` reaches a path that each of the services has."""
        name, _, path = environ["PATH_INFO"][1:].partition("/")
        if name not in NAMES:
            return self(environ, start_response)
        return self.app(name)(environ | {"PATH_INFO": f"/{path}"}, start_response)

    def app(self, name: str) -> WSGIApplication:
        with self._making[name]:
            if name not in self._apps:
                self._apps[name] = import_module(f"polispast_{name}.app").create_app(self._settings)
        return self._apps[name]

    def close(self) -> None:
        self._server.shutdown()
        self._server.server_close()


class _PrivateServer(ThreadingMixIn, WSGIServer):
    daemon_threads = True
    request_queue_size = 128

    def server_bind(self) -> None:
        """Bind without looking up this machine's name, which can take seconds."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = self.socket.getsockname()
        self.setup_environ()


class _QuietHandler(WSGIRequestHandler):
    disable_nagle_algorithm = True

    def get_environ(self) -> WSGIEnvironment:
        environ = super().get_environ()
        environ["CONTENT_TYPE"] = self.headers.get("Content-Type", "")  # not wsgiref's text/plain
        return environ

    def log_message(self, format: str, *args: object) -> None:
        """The services log their own requests."""
