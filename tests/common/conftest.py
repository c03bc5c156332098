import pytest
from flask import Response, stream_with_context
from marshmallow import Schema, fields, validate

from polispast_common.app import create_service
from polispast_common.keys import key_fingerprint, open_route, require_admin
from polispast_common.messages import Translator
from polispast_common.openapi import Blueprint
from polispast_common.settings import Settings
from polispast_common.web import json_response, read_json, read_query


class Line(Schema):
    count = fields.Integer(required=True, validate=validate.Range(1, 9))


class Order(Schema):
    title = fields.String(required=True, validate=validate.Length(max=5))
    lines = fields.List(fields.Nested(Line))


class Paging(Schema):
    limit = fields.Integer(load_default=10)
    format = fields.String(validate=validate.OneOf(["csv", "xlsx"]))


routes = Blueprint("sample", __name__)


@routes.route("/echo", methods=["POST"])
def echo():
    read_query()
    return json_response(read_json())


@routes.route("/orders", methods=["POST"])
@routes.arguments(Paging, location="query")
@routes.arguments(Order)
def order(query, body):
    return json_response(query | body)


@routes.route("/admin", methods=["PUT"])
def admin():
    require_admin()
    return json_response(key_fingerprint())


@routes.route("/page")
@open_route
def page():
    return "open"


@routes.route("/broken")
def broken():
    raise ValueError("a secret of the server's")


@routes.route("/stream")
def stream():
    return Response(stream_with_context(iter([b"a", b"b"])))


@pytest.fixture
def sample():
    """Makes a client of a small service that stands on the platform."""

    def make(ready=lambda: True, **settings):
        app, api = create_service("sample", Settings(**settings), Translator(), ready)
        api.register_blueprint(routes)
        return app.test_client()

    return make
