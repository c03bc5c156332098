"""The Flask application that each service adds its routes to."""

from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from typing import Any
from wsgiref.types import WSGIApplication

import orjson
from flask import Flask, Request, Response, request
from flask.json.provider import JSONProvider
from werkzeug.exceptions import RequestEntityTooLarge

from polispast_common import metrics
from polispast_common.errors import answer_errors
from polispast_common.keys import Keys, open_route
from polispast_common.logs import configure_logging
from polispast_common.messages import Translator
from polispast_common.observer import ROUTE, Observer
from polispast_common.openapi import Api
from polispast_common.problems import Problem
from polispast_common.settings import Settings
from polispast_common.web import json_response, named_language


def create_service(
    name: str,
    settings: Settings,
    translator: Translator,
    ready: Callable[[], object],
    front: Callable[[Flask, WSGIApplication], WSGIApplication] | None = None,
) -> tuple[Flask, Api]:
    """`ready` returns False or raises a `Problem` while the service cannot do its work.

    `front` puts a layer before Flask, whose requests are logged and counted as any other.
    """
    configure_logging(settings.log_level)
    app = Flask(f"polispast_{name}", static_folder=None)
    app.url_map.merge_slashes = False  # its redirect would lead from HTTPS to plain HTTP
    app.request_class = _BoundedRequest
    app.json = _Orjson(app)
    app.config["MAX_CONTENT_LENGTH"] = settings.max_body_mb * 2**20
    observed = front(app, app.wsgi_app) if front else app.wsgi_app
    app.wsgi_app = Observer(observed, name, settings.log_level)  # type: ignore[method-assign]
    api = Api(app, f"Polispast {name}", version("polispast"))
    answer_errors(app, translator)
    _guard(app, settings)
    _add_service_routes(app, api, ready)
    return app, api


def _guard(app: Flask, settings: Settings) -> None:
    keys = app.extensions["keys"] = Keys(settings)

    @cache
    def needs_key(endpoint: str) -> bool:
        view = app.view_functions[endpoint]
        return not (endpoint.endswith(".static") or hasattr(view, "needs_no_key"))

    @app.before_request
    def admit() -> None:
        environ, rule = request.environ, request.url_rule
        if rule:
            environ[ROUTE] = rule.rule
        keys.admit(environ, needs_key(rule.endpoint) if rule else False)
        if environ.get("QUERY_STRING"):
            named_language()
        if rule and "\0" in environ["PATH_INFO"]:
            raise Problem(400, "invalid_text", "Remove the zero character.")


def _add_service_routes(app: Flask, api: Api, ready: Callable[[], object]) -> None:
    @app.get("/healthz")
    @open_route
    def healthz() -> Response:
        return json_response({"status": "alive"})

    @app.get("/readyz")
    @open_route
    def readyz() -> Response:
        if ready() is False:
            raise Problem(503, "not_ready", "The service is not ready yet. Try again shortly.")
        return json_response({"status": "ready"})

    @app.get("/metrics")
    def prometheus_metrics() -> Response:
        return Response(metrics.exposition(), content_type=metrics.MEDIA_TYPE)

    @app.get("/openapi.json")
    @open_route
    def own_openapi() -> Response:
        return json_response(app.json.dumps(api.spec.to_dict()).encode())


class _BoundedRequest(Request):
    def __init__(self, environ: dict[str, Any], *args: Any, **options: Any) -> None:
        # Otherwise Werkzeug takes a body that broke off before its stated length to be whole.
        if environ.get("CONTENT_LENGTH"):
            environ.pop("wsgi.input_terminated", None)
        super().__init__(environ, *args, **options)

    def get_data(self, *args: Any, **options: Any) -> Any:
        # Werkzeug cuts a chunked body short at the limit, which would import half a table.
        data = super().get_data(*args, **options)
        if not self.environ.get("CONTENT_LENGTH") and len(data) == self.max_content_length:
            raise RequestEntityTooLarge
        return data


class _Orjson(JSONProvider):
    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return orjson.dumps(obj, option=orjson.OPT_NON_STR_KEYS).decode()

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        return orjson.loads(s)
