"""List the calculations, describe one, and work one out."""

from flask import Response, request

from polispast_calc.answer.build import calculate_json
from polispast_calc.answer.voice import Voice
from polispast_calc.api import document
from polispast_calc.api.context import (
    AnswerQuery,
    ReleaseQuery,
    budgeted,
    calculation_named,
    release_of,
)
from polispast_calc.description.calculation import describe, headline
from polispast_calc.engine.budget import USUAL_SHEETS
from polispast_calc.methods import CALCULATIONS
from polispast_common.openapi import Blueprint
from polispast_common.web import json_response, read_json, read_query, request_language

PATH = "/v1/calculations"

blueprint = Blueprint(
    document.TAG,
    __name__,
    url_prefix=PATH,
    description="What you leave out is designed, and what you give is checked.",
)
_RELEASE_QUERY = ReleaseQuery()
_ANSWER_QUERY = AnswerQuery()


@blueprint.route("")
@blueprint.doc(**document.operation("listCalculations", "CalculationList"))
def list_calculations() -> Response:
    """Every calculation"""
    read_query()
    say = Voice(request_language())
    return json_response({"items": [headline(one, say) for one in CALCULATIONS.values()]})


@blueprint.route("/<id>", parameters=[document.ID_PARAMETER])
@blueprint.doc(**document.operation("describeCalculation", "Description", ReleaseQuery))
def describe_calculation(id: str) -> Response:
    """A calculation's inputs, results and checks, and an example"""
    calculation, release = calculation_named(id), release_of(read_query(_RELEASE_QUERY))
    return json_response(describe(calculation, release, Voice(request_language())))


@blueprint.route("/<id>", methods=["POST"], parameters=[document.ID_PARAMETER])
@blueprint.doc(**document.operation("calculate", "Answer", AnswerQuery, body="Input"))
def work_out(id: str) -> Response:
    """Work out any calculation. The answer is 200 whether the design passes or fails"""
    calculation = calculation_named(id)
    query = read_query(_ANSWER_QUERY) if request.query_string else {}
    with budgeted(USUAL_SHEETS):
        answer = calculate_json(
            calculation,
            release_of(query),
            read_json(),
            lang=request_language(),
            trace=query.get("trace", False),
            translations=query.get("translations", False),
        )
    return json_response(answer)
