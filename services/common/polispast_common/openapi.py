"""flask-smorest, with this project's errors, keys and ways of reading a request."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

import flask_smorest
from apispec import BasePlugin
from flask import Flask
from marshmallow import Schema, fields
from webargs.flaskparser import FlaskParser

from polispast_common.keys import View
from polispast_common.messages import LANGUAGES
from polispast_common.problems import MEDIA_TYPE
from polispast_common.web import read_json, read_query

_LANG_PARAMETER: dict[str, Any] = {
    "name": "lang",
    "in": "query",
    "description": "The language of texts. It overrides Accept-Language.",
    "schema": {"type": "string", "enum": list(LANGUAGES)},
}
_REFUSALS = {
    400: ("BadRequest", "The request or its body cannot be read."),
    401: ("KeyRequired", "The key is missing or not valid."),
    403: (
        "Forbidden",
        "It needs an admin key, or a server without keys does not trust the caller.",
    ),
    404: ("NotFound", "What it names does not exist."),
    409: ("Conflict", "Another request came first."),
    413: ("TooLarge", "The body is too large, or the note that is asked for."),
    415: ("UnsupportedMediaType", "The body's type or encoding is not supported."),
    422: ("InvalidInput", "The input is refused. `errors` lists the faults."),
    429: ("TooManyRequests", "The key is over its rate, or too much other work is running."),
    500: ("InternalError", "The server failed. Its log tells why."),
    503: ("Unavailable", "A service or the database is away."),
}
NOT_FOUND = {404: _REFUSALS[404][0]}
"""For the `responses` of an operation that names something elsewhere than in its path."""
CONFLICT = {409: _REFUSALS[409][0]}


def header(description: str, type_: str = "string") -> dict[str, Any]:
    return {"description": description, "schema": {"type": type_}}


class FieldErrorSchema(Schema):
    field = fields.String(required=True, metadata={"description": "The field's dotted path."})
    code = fields.String(required=True, metadata={"description": "A stable name of the fault."})
    message = fields.String(required=True, metadata={"description": "What to send instead."})
    row = fields.Integer(metadata={"description": "In a file: the row, as its program numbers it."})
    column = fields.String(allow_none=True, metadata={"description": "In a file: the column."})


class ProblemSchema(Schema):
    type = fields.String(required=True)
    title = fields.String(required=True)
    status = fields.Integer(required=True)
    code = fields.String(required=True, metadata={"description": "A stable name of the problem."})
    detail = fields.String(required=True)
    errors = fields.List(
        fields.Nested(FieldErrorSchema), metadata={"description": "With 422: every fault."}
    )


class _CommonToOperations(BasePlugin):
    """Adds what the gateway and the app factory give every route: `lang`, and the refusals."""

    def operation_helper(self, path: str | None = None, operations: Any = None, **_: Any) -> None:
        for operation in operations.values():
            parameters = [*operation.get("parameters", []), _LANG_PARAMETER]
            operation["parameters"] = [
                one | {"schema": _not_null(one["schema"])} for one in parameters
            ]
            applies = {
                401: operation.get("security") != [],
                404: "{" in str(path),
                409: False,
                415: "requestBody" in operation,
            }
            refusals = {s: name for s, (name, _) in _REFUSALS.items() if applies.get(s, True)}
            responses = {int(s): one for s, one in operation.get("responses", {}).items()}
            operation["responses"] = dict(sorted((responses | refusals).items()))


def _not_null(schema: dict[str, Any]) -> dict[str, Any]:
    """Marshmallow calls a field nullable if its default is None, but a query has no null."""
    schema = {keyword: value for keyword, value in schema.items() if value is not None}
    if isinstance(schema["type"], list):
        (schema["type"],) = set(schema["type"]) - {"null"}
    if "enum" in schema:
        schema["enum"] = [option for option in schema["enum"] if option is not None]
    return schema


class Api(flask_smorest.Api):
    DEFAULT_ERROR_RESPONSE_NAME = ""  # every status is listed, so there is no `default`

    spec: Any

    def __init__(self, app: Flask, title: str, version: str) -> None:
        app.config.update(API_TITLE=title, API_VERSION=version, OPENAPI_VERSION="3.1.0")
        options = {"security": [{"bearer": []}], "extra_plugins": [_CommonToOperations()]}
        super().__init__(app, spec_kwargs=options)  # type: ignore[no-untyped-call]
        self.spec.components.security_scheme("bearer", {"type": "http", "scheme": "bearer"})
        self.spec.components.schema("Problem", schema=ProblemSchema)

    if TYPE_CHECKING:

        def register_blueprint(self, blp: Any, **options: Any) -> None: ...

    def _register_responses(self) -> None:
        for status, (name, description) in _REFUSALS.items():
            response = {"description": description, "content": {MEDIA_TYPE: {"schema": "Problem"}}}
            if status in (429, 503):
                response["headers"] = {"Retry-After": header("Seconds to wait.", "integer")}
            self.spec.components.response(name, response, lazy=True)

    def _register_error_handlers(self) -> None:
        """`errors.answer_errors` handles them all."""


class _Parser(FlaskParser):
    def parse(self, argmap: Any, req: Any = None, *, location: str | None = None, **_: Any) -> Any:
        schema = self._get_schema(argmap, req)
        return read_query(schema) if location == "query" else read_json(schema)


class Blueprint(flask_smorest.Blueprint):
    """A blueprint whose `arguments` are read by `read_query` and `read_json`."""

    ARGUMENTS_PARSER: ClassVar[FlaskParser] = _Parser()  # type: ignore[misc]

    if TYPE_CHECKING:

        def __init__(self, name: str, import_name: str, **options: Any) -> None: ...
        def route(self, rule: str, **options: Any) -> Callable[[View], View]: ...
        def arguments(self, schema: Any, **options: Any) -> Callable[[View], View]: ...
        def response(self, *args: Any, **options: Any) -> Callable[[View], View]: ...
        def alt_response(self, *args: Any, **options: Any) -> Callable[[View], View]: ...
        @staticmethod
        def doc(**options: Any) -> Callable[[View], View]: ...
