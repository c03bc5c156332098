"""The public API, called with the visitor's key and in the visitor's language."""

import re
from collections.abc import Mapping
from contextvars import Context
from dataclasses import replace
from typing import Any, NamedTuple

import orjson
from flask import Flask, Response, current_app
from werkzeug.datastructures import Headers
from werkzeug.exceptions import NotFound
from werkzeug.test import Client

from polispast_common.client import ServiceClient
from polispast_common.keys import require_admin
from polispast_common.logs import request_id
from polispast_common.settings import Settings
from polispast_report.record import parsed
from polispast_report.routes.context import allowance
from polispast_report.workbench import visitor

Json = dict[str, Any]

_NAME = re.compile(r"[A-Za-z0-9_-]{1,64}")


class Refused(Exception):
    """The API's problem details, which are in the visitor's language already."""

    def __init__(self, problem: Json) -> None:
        super().__init__(problem["code"])
        self.problem = problem
        self.errors: list[Json] = problem.get("errors", [])
        self.messages: list[str] = [one["message"] for one in self.errors] or [problem["detail"]]


class Reply(NamedTuple):
    status: int
    headers: Headers
    content: bytes


class PublicApi:
    """Routes as the gateway does, but calls this service's own routes within the process.

    Over a socket, a server whose threads were all pages would wait for itself for ever.
    """

    def __init__(self, app: Flask, settings: Settings) -> None:
        keyless = replace(settings, service_key="")
        self._own = Client(app, use_cookies=False)
        self._others = {
            "/v1/calculations": ServiceClient(settings.calc_url, keyless, "calc"),
            "/v1/catalog": ServiceClient(settings.catalog_url, keyless, "catalog"),
        }

    def send(
        self, path: str, query: Mapping[str, Any], body: bytes | None, headers: Mapping[str, str]
    ) -> Reply:
        method = "GET" if body is None else "POST"
        for prefix, service in self._others.items():
            if path.startswith(prefix):
                got = service.request(method, path, params=query, data=body, headers=headers)
                return Reply(got.status_code, Headers(got.headers.items()), got.content)
        own = Context().run(
            self._own.open,
            path,
            method=method,
            query_string=query,
            data=body,
            headers={"X-Request-ID": request_id.get(), **headers},
            buffered=True,
        )
        return Reply(own.status_code, own.headers, own.get_data())


def get(path: str, /, **query: Any) -> Json:
    content = _call(path, query).content
    allowance().hold(len(content) / 2**20)  # a stored report may be large
    answer: Json = parsed(content)
    return answer


def post(path: str, body: Json, /, idempotency_key: str | None = None, **query: Any) -> Json:
    headers = {"Idempotency-Key": idempotency_key} if idempotency_key else {}
    answer: Json = orjson.loads(_call(path, query, orjson.dumps(body), headers).content)
    return answer


def change(path: str, body: Json | bytes, /, **query: Any) -> Json:
    """A change of the catalog. Bytes are a file, whose content tells its kind."""
    if not (admin_key := visitor.admin_key()):
        require_admin()  # to a client of a service, its 401 would mean that it is out of order
    headers = {"Authorization": f"Bearer {admin_key}"}
    if isinstance(body, bytes):
        headers["Content-Type"] = "application/octet-stream"
    content = body if isinstance(body, bytes) else orjson.dumps(body)
    answer: Json = orjson.loads(_call(path, query, content, headers).content)
    return answer


def download(path: str, /, **query: Any) -> Response:
    """A file of the API, for a browser that has the cookie and so cannot fetch it there."""
    reply = _call(path, query)
    passed_on = ("Content-Type", "Content-Disposition", "Content-Security-Policy")
    headers = {name: reply.headers[name] for name in passed_on if name in reply.headers}
    return Response(reply.content, headers=headers)


def segment(name: str) -> str:
    """A name from an address, fit for a path. Anything else could name another route."""
    if not _NAME.fullmatch(name):
        raise NotFound
    return name


def _call(
    path: str,
    query: Mapping[str, Any],
    body: bytes | None = None,
    headers: Mapping[str, str] | None = None,
) -> Reply:
    sent = {"Accept-Language": visitor.language(), **(headers or {})}
    if key := visitor.key():
        sent.setdefault("Authorization", f"Bearer {key}")
    api: PublicApi = current_app.extensions["workbench"]
    reply = api.send(path, {name: value for name, value in query.items() if value}, body, sent)
    if reply.status < 400:
        return reply
    raise Refused(orjson.loads(reply.content))
