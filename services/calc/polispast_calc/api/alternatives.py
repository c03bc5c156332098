"""The route that searches for the best hoists."""

from typing import get_args

from flask import Response
from marshmallow import fields, validate

from polispast_calc.api import document
from polispast_calc.api.context import ReleaseQuery, budgeted, release_of
from polispast_calc.description.answers import (
    COUNT,
    NUMBER,
    NUMBER_OR_NULL,
    TEXT,
    TEXT_OR_NULL,
    list_of,
    one_of,
    record,
    reference,
)
from polispast_calc.engine.budget import SEARCH_SHEETS
from polispast_calc.methods.hoist.hoist import RATIOS
from polispast_calc.questions.alternatives import PARTS, RESULTS, Rank, alternatives
from polispast_calc.request.notices import gathering, warnings_of
from polispast_common.openapi import Blueprint
from polispast_common.web import json_response, read_json, read_query, request_language

blueprint = Blueprint(
    "Alternatives", __name__, url_prefix="/v1/calculations", description="Other hoists for a task."
)


class AlternativesQuery(ReleaseQuery):
    rank = fields.String(
        validate=validate.OneOf(get_args(Rank)),
        metadata={"description": "The mass to compare and order by. The default is mass_kg."},
    )


SCHEMAS = {
    "Alternative": record(
        dict.fromkeys(RESULTS, NUMBER)
        | {
            "mass_kg": NUMBER_OR_NULL | {"description": "Null if a given part states no mass."},
            "machine_mass_kg": NUMBER_OR_NULL
            | {"description": "Null under the scope strength too."},
            "complete": {
                "type": "boolean",
                "description": "Whether every check of a machine was made.",
            },
            "reeving_type": one_of(*RATIOS),
            "input": reference("HoistInput"),
        },
        dict.fromkeys(PARTS, TEXT_OR_NULL | {"description": "The part's designation."}),
    ),
    "Alternatives": record(
        {
            "items": list_of(reference("Alternative")) | {"description": "Lightest first."},
            "examined": COUNT | {"description": "How many combinations were compared."},
            "engine": TEXT,
            "release": TEXT,
        },
        {
            "warnings": list_of(record({"code": TEXT, "message": TEXT}))
            | {"description": "How the request was read, if a unit or a name was not plain."}
        },
    ),
}


@blueprint.route("/hoist/alternatives", methods=["POST"])
@blueprint.doc(
    **document.operation("findAlternatives", "Alternatives", AlternativesQuery, body="HoistInput")
)
def find_alternatives() -> Response:
    """The passing hoists that no other beats on mass, power, drum length and speed error at once"""
    with budgeted(SEARCH_SHEETS), gathering() as told:
        query = read_query(AlternativesQuery())
        found = alternatives(release_of(query), read_json(), query.get("rank", "mass_kg"))
    warnings = warnings_of(told, request_language())
    return json_response(found | ({"warnings": warnings} if warnings else {}))
