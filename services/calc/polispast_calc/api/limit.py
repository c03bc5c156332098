"""The route that asks how far an input can go."""

from typing import get_args

from flask import Response
from marshmallow import Schema, fields, validate

from polispast_calc.api import document
from polispast_calc.api.context import ResultQuery, budgeted, calculation_named, release_of
from polispast_calc.description.answers import (
    NUMBER_OR_NULL,
    TEXT,
    TEXT_OR_NULL,
    one_of,
    record,
    reference,
)
from polispast_calc.engine.budget import SEARCH_SHEETS
from polispast_calc.questions.limit import Direction, find_limit
from polispast_common.openapi import Blueprint
from polispast_common.web import json_response, read_json, read_query, request_language

blueprint = Blueprint(
    "Limits", __name__, url_prefix="/v1/calculations", description="What a machine can take."
)


class LimitRequest(Schema):
    input = fields.Dict(required=True, metadata={"description": "What it leaves out is designed."})
    vary = fields.String(
        required=True,
        validate=validate.Length(max=200),
        metadata={"description": "The dotted path of a numeric input."},
    )
    direction = fields.String(
        load_default=None,
        validate=validate.OneOf(get_args(Direction)),
        metadata={"description": "By default, the one that loads the machine."},
    )


SCHEMAS = {
    "Limit": record(
        {
            "vary": TEXT,
            "direction": one_of(*get_args(Direction)),
            "outcome": one_of("limited", "nothing_passes", "nothing_limits"),
            "value": NUMBER_OR_NULL | {"description": "It passes, and 0.1 % beyond it fails."},
            "governing": TEXT_OR_NULL | {"description": "The check that gives first."},
            "message": TEXT,
            "result": reference("Answer"),
        }
    )
}


@blueprint.route("/<id>/limit", methods=["POST"], parameters=[document.ID_PARAMETER])
@blueprint.doc(**document.operation("findLimit", "Limit", ResultQuery, body=LimitRequest))
def limit(id: str) -> Response:
    """How far one input can go with the machine held as it is, and what gives first"""
    calculation, query = calculation_named(id), read_query(ResultQuery())
    asked = read_json(LimitRequest())
    with budgeted(SEARCH_SHEETS):
        found = find_limit(
            calculation,
            release_of(query),
            asked["input"],
            asked["vary"].strip(),
            asked["direction"],
            lang=request_language(),
            trace=query["trace"],
        )
    return json_response(found)
