"""The route that asks what to replace in an existing machine."""

from typing import get_args

from flask import Response
from marshmallow import Schema, fields, validate

from polispast_calc.api import document
from polispast_calc.api.context import ResultQuery, budgeted, calculation_named, release_of
from polispast_calc.description.answers import TEXT, list_of, one_of, record, reference
from polispast_calc.engine.budget import SEARCH_SHEETS
from polispast_calc.questions.repair.search import Outcome, repair
from polispast_calc.request.notices import gathering, warnings_of
from polispast_common.openapi import Blueprint
from polispast_common.web import json_response, read_json, read_query, request_language

_MOST_KEPT = 300

blueprint = Blueprint(
    "Repairs",
    __name__,
    url_prefix="/v1/calculations",
    description="What a machine must have changed.",
)


class RepairRequest(Schema):
    input = fields.Dict(
        required=True, metadata={"description": "The machine as it is, under the new demand."}
    )
    keep = fields.List(
        fields.String(validate=validate.Length(max=200)),
        load_default=None,
        validate=validate.Length(max=_MOST_KEPT),
        metadata={"description": "Dotted paths of the parts, sizes and sections that must stay."},
    )


SCHEMAS = {
    "RepairChange": record(
        {
            "field": TEXT,
            "before": {},
            "after": {"description": "Null if the repaired machine has no such part or size."},
            "because": list_of(TEXT) | {"description": "The checks that fail if it is put back."},
        }
    ),
    "Repair": record(
        {
            "outcome": one_of(*get_args(Outcome)),
            "changes": list_of(reference("RepairChange")),
            "failed": list_of(TEXT) | {"description": "The checks that nothing free can mend."},
            "result": reference("Answer"),
        }
    ),
}


@blueprint.route("/<id>/repair", methods=["POST"], parameters=[document.ID_PARAMETER])
@blueprint.doc(**document.operation("repair", "Repair", ResultQuery, body=RepairRequest))
def find_repair(id: str) -> Response:
    """The fewest parts and sizes to change, so that an existing machine meets a new demand"""
    calculation, query = calculation_named(id), read_query(ResultQuery())
    asked = read_json(RepairRequest())
    with budgeted(SEARCH_SHEETS), gathering() as told:
        found = repair(
            calculation,
            release_of(query),
            asked["input"],
            [path.strip() for path in asked["keep"] or ()],
            lang=request_language(),
            trace=query["trace"],
        )
    warnings = found["result"]["warnings"]
    warnings[:0] = [one for one in warnings_of(told, request_language()) if one not in warnings]
    return json_response(found)
