"""The description of the whole API."""

from functools import lru_cache
from time import monotonic

import orjson
from flask import Response, current_app

from polispast_common.keys import open_route
from polispast_common.openapi import Blueprint
from polispast_common.web import json_response
from polispast_report.api_document import merge
from polispast_report.routes.context import Context, context

blueprint = Blueprint("API", __name__, description="What the API offers.")

_KEPT_S = 60
_OBJECT = {"description": "OK", "content": {"application/json": {"schema": {"type": "object"}}}}


@blueprint.route("/v1/openapi.json")
@blueprint.doc(operationId="getOpenApi", security=[], responses={200: _OBJECT})
@open_route
def openapi() -> Response:
    """This document. It needs no key"""
    return json_response(_whole(context(), int(monotonic() // _KEPT_S)))


@lru_cache(maxsize=1)
def _whole(services: Context, period: int) -> bytes:
    """Kept for a `period`, since anyone may ask for it; the other services may be upgraded."""
    documents = {
        "calc": services.calc.request("GET", "/openapi.json").content,
        "catalog": services.catalog.request("GET", "/openapi.json").content,
        "report": current_app.json.dumps(services.api.spec.to_dict()).encode(),
    }
    return orjson.dumps(merge({name: orjson.loads(own) for name, own in documents.items()}))
