"""flask-smorest, with this project's errors, keys and ways of reading a request."""

from collections.abc import Callable
from http import HTTPStatus
from typing import TYPE_CHECKING, Any, ClassVar

import flask_smorest
from flask import Flask
from marshmallow import Schema, fields
from webargs.flaskparser import FlaskParser

from polispast_common.keys import View
from polispast_common.messages import LANGUAGES
from polispast_common.problems import MEDIA_TYPE
from polispast_common.web import read_json, read_query

LANG_PARAMETER = {
    "name": "lang",
    "in": "query",
    "description": "The language of texts. It overrides Accept-Language.",
    "schema": {"type": "string", "enum": list(LANGUAGES)},
}


def refusals(*statuses: int) -> dict[int, str]:
    """An operation's error responses: these, and those that any route may give."""
    return {status: HTTPStatus(status).name for status in sorted({*statuses, 401, 422, 503})}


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


class Api(flask_smorest.Api):
    """An operation names an error response by its status: `"404": "NOT_FOUND"`."""

    spec: Any

    def __init__(self, app: Flask, title: str, version: str) -> None:
        app.config.update(API_TITLE=title, API_VERSION=version, OPENAPI_VERSION="3.1.0")
        super().__init__(app, spec_kwargs={"security": [{"bearer": []}]})  # type: ignore[no-untyped-call]
        self.spec.components.security_scheme("bearer", {"type": "http", "scheme": "bearer"})
        self.spec.components.schema("Problem", schema=ProblemSchema)

    if TYPE_CHECKING:

        def register_blueprint(self, blp: Any, **options: Any) -> None: ...  # type: ignore[override]

    def _register_responses(self) -> None:
        errors = {status.name: status.phrase for status in HTTPStatus if status >= 400}
        for name, phrase in (errors | {self.DEFAULT_ERROR_RESPONSE_NAME: "A refusal"}).items():
            response = {"description": phrase, "content": {MEDIA_TYPE: {"schema": "Problem"}}}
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
