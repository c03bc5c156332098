"""How gunicorn runs a service, in a container and in `polispast serve` alike."""

import errno
import gc
import logging
import struct
from collections.abc import Callable
from contextlib import suppress
from socket import SHUT_RDWR, SO_RCVTIMEO, SO_SNDTIMEO, SOL_SOCKET, socket
from typing import Any

import orjson
from gunicorn.glogging import Logger
from gunicorn.http.errors import ParseException
from gunicorn.workers.gthread import ThreadWorker

from polispast_common.logs import JsonHandler
from polispast_common.messages import Translator
from polispast_common.problems import MEDIA_TYPE, Problem, problem_body

# How long a client may be silent. A head is read before any key is, and comes in one piece.
HEAD_SILENCE_S = 10
BODY_SILENCE_S = 30
READING_SILENCE_S = 60

_OBJECTS_BETWEEN_COLLECTIONS = 20_000


class JsonLogger(Logger):
    def setup(self, cfg: Any) -> None:
        self.error_log.setLevel(logging.WARNING)
        self.error_log.handlers = [JsonHandler()]

    def access(self, *_: object) -> None:
        """The service writes each request's line itself."""


class _Client(socket):
    """A connection that is dropped when its client stalls, since it holds a thread.

    The limits are the system's: Python's own would be on a whole answer, and cut a slow download.
    """

    def allow_silence(self, option: int, seconds: int) -> None:
        self.setsockopt(SOL_SOCKET, option, struct.pack("ll", seconds, 0))

    def recv(self, *args: Any) -> Any:
        return self._unless_stalled(super().recv, *args)

    def sendall(self, *args: Any) -> None:
        self._unless_stalled(super().sendall, *args)

    def _unless_stalled(self, call: Callable[..., Any], *args: Any) -> Any:
        try:
            return call(*args)
        except BlockingIOError:
            if not self.getblocking():
                raise
        self.shutdown(SHUT_RDWR)  # or gunicorn would wait for it to close, and accept nobody
        raise ConnectionResetError(errno.ECONNRESET, "The client has stalled")


class _HeadWithBody:
    """A socket that holds an answer's head back, and sends it with the start of the body.

    The gateway can try another replica only while it has received nothing. Gunicorn writes the
    two apart, and under load a thread waits for its turn in between, where a kill would find it.
    """

    def __init__(self, client: socket) -> None:
        self._client = client
        self._head: bytes | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._client, name)

    def sendall(self, data: bytes) -> None:
        if self._head is None:
            self._head = data
        else:
            head, self._head = self._head, b""
            self._client.sendall(head + data)

    def flush(self) -> None:
        if self._head:
            self.sendall(b"")


class Worker(ThreadWorker):
    def init_process(self) -> None:
        # A design holds thousands of objects and no cycles, in which the collector would search.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        super().init_process()

    def handle(self, conn: Any) -> Any:
        with suppress(OSError):  # the client has left, as gunicorn is about to find
            if not isinstance(conn.sock, _Client):
                conn.sock = _Client(fileno=conn.sock.detach())
                conn.sock.allow_silence(SO_SNDTIMEO, READING_SILENCE_S)
            conn.sock.allow_silence(SO_RCVTIMEO, HEAD_SILENCE_S)
        return super().handle(conn)

    def handle_request(self, req: Any, conn: Any) -> bool:
        client = conn.sock
        client.allow_silence(SO_RCVTIMEO, BODY_SILENCE_S)
        conn.sock = _HeadWithBody(client)
        try:
            keep_alive = super().handle_request(req, conn)
            conn.sock.flush()
        finally:
            conn.sock = client
        return keep_alive

    def handle_error(self, req: Any, client: socket, addr: Any, exc: BaseException) -> None:
        """Gunicorn would answer in HTML, and log the broken header, which may hold a key."""
        if not isinstance(exc, ParseException):
            super().handle_error(req, client, addr, exc)
            return
        problem = Problem(
            400,
            "invalid_http",
            "The request is not valid HTTP, or its URL or a header is too long.",
        )
        body = orjson.dumps(problem_body(problem, Translator(), "en"))
        head = (
            "HTTP/1.1 400 Bad Request\r\nConnection: close\r\n"
            f"Content-Type: {MEDIA_TYPE}\r\nContent-Length: {len(body)}\r\n\r\n"
        )
        with suppress(OSError):
            client.sendall(head.encode() + body)


GUNICORN_SETTINGS: dict[str, Any] = {
    # A threaded worker reports to its master while it works, so `timeout` cuts no long batch.
    "worker_class": Worker,
    "threads": 16,
    "timeout": 120,
    "graceful_timeout": 25,
    "keepalive": 75,  # longer than the gateway keeps a connection, so that it closes first
    "limit_request_line": 8190,
    "sendfile": False,  # it would overtake the head that is held back
    "logger_class": JsonLogger,
    "control_socket_disable": True,
}
