"""The WSGI layer that gives each request an id, a log line and its metrics."""

import os
import re
from collections.abc import Iterable
from random import Random
from time import perf_counter
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import ClosingIterator

from polispast_common.keys import CALLER
from polispast_common.logs import request_id, write_line
from polispast_common.metrics import count_request
from polispast_common.web import LANGUAGE

ROUTE = "polispast.route"
"""The WSGI variable that holds the pattern of the route that matched."""

_REQUEST_ID = re.compile(r"[A-Za-z0-9._:-]{1,128}")
_PROBES = ("/healthz", "/readyz", "/metrics")

# An id is no secret. Asking the system for one would hand the interpreter to another thread.
_IDS = Random()
os.register_at_fork(after_in_child=_IDS.seed)


class Observer:
    def __init__(self, app: WSGIApplication, service: str, log_level: str) -> None:
        self._app = app
        self._service = service
        self._logged_from_status = 0 if log_level in ("debug", "info") else 500

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = perf_counter()
        identifier = environ.get("HTTP_X_REQUEST_ID")
        if not identifier or not _REQUEST_ID.fullmatch(identifier):
            identifier = _IDS.randbytes(16).hex()
        request_id.set(identifier)
        status, streamed = 500, True

        def start(line: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            nonlocal status, streamed
            named = dict(headers)
            status, streamed = int(line[:3]), "Content-Length" not in named
            if lang := named.get("Content-Language") or environ.get(LANGUAGE):
                if "Content-Language" not in named:
                    headers.append(("Content-Language", lang))
                if "Accept-Language" not in named.get("Vary", ""):
                    headers.append(("Vary", "Accept-Language"))
            headers += (("X-Request-ID", identifier), ("X-Content-Type-Options", "nosniff"))
            return start_response(line, headers, exc_info)

        def finish() -> None:
            self._record(environ, identifier, status, perf_counter() - started)

        body = self._app(environ, start)
        if streamed:
            return ClosingIterator(body, finish)
        finish()
        return body

    def _record(self, environ: WSGIEnvironment, identifier: str, status: int, took: float) -> None:
        method, route = environ["REQUEST_METHOD"], environ.get(ROUTE, "")
        count_request(self._service, method, route, status, took)
        # These come every few seconds for ever: calc asking for a newer release, and the probes.
        routine = status == 304 or (status == 200 and route in _PROBES)
        if routine or status < self._logged_from_status:
            return
        caller = environ.get(CALLER)
        # The query is left out: that is where a client puts a key by mistake.
        write_line(
            "info" if status < 500 else "error",
            {
                "service": self._service,
                "request_id": identifier,
                "method": method,
                "path": environ["PATH_INFO"][:300].encode("latin-1").decode(errors="replace"),
                "status": status,
                "duration_ms": round(took * 1000, 2),
                "key": caller and caller.fingerprint,
            },
        )
