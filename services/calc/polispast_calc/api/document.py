"""This service's part of the OpenAPI document."""

from typing import Any

from marshmallow import Schema
from werkzeug.routing import Rule

from polispast_calc.answer.voice import Voice
from polispast_calc.api.context import AnswerQuery, ReleaseQuery
from polispast_calc.description.answers import COMMON_SCHEMAS, answer_schemas, reference, type_name
from polispast_calc.description.inputs import InputDescriber
from polispast_calc.engine import Calculation
from polispast_calc.engine.glossary import glossary_of
from polispast_calc.methods import CALCULATIONS
from polispast_common.openapi import Api

Json = dict[str, Any]

TAG = "Calculations"
ID_PARAMETER = {
    "name": "id",
    "in": "path",
    "required": True,
    "description": "The calculation's id.",
    "schema": {"type": "string", "examples": ["hoist"]},
}


def operation(
    operation_id: str,
    answer: str,
    query: type[Schema] | None = None,
    body: str | type[Schema] | None = None,
) -> Json:
    """An operation that takes and gives JSON; `answer` and `body` name their schemas."""
    described: Json = {
        "operationId": operation_id,
        "parameters": [{"in": "query", "schema": query}] if query else [],
        "responses": {200: {"description": "OK", "content": json_of(answer)}},
    }
    if body:
        described["requestBody"] = {"required": True, "content": json_of(body)}
    return described


def json_of(schema: str | type[Schema]) -> Json:
    return {
        "application/json": {"schema": reference(schema) if isinstance(schema, str) else schema}
    }


def add_calculations(api: Api, *others: Json) -> None:
    """A path for each calculation, which types its input and its results; and `others` by name."""
    schemas = {name: schema for more in (COMMON_SCHEMAS, *others) for name, schema in more.items()}
    for calculation in CALCULATIONS.values():
        name = type_name(calculation)
        schemas |= answer_schemas(calculation)
        schemas[f"{name}Input"] = InputDescriber(Voice("en"), None, schemas).schema(calculation)
        rule = Rule(f"/v1/calculations/{calculation.id}")  # served by the route with `<id>`
        api.spec.path(rule=rule, operations=_operations(calculation))
    for name, schema in schemas.items():
        api.spec.components.schema(name, schema)


def _operations(calculation: Calculation[Any]) -> Json:
    name, glossary = type_name(calculation), glossary_of(calculation)
    post = operation(f"calculate{name}", f"{name}Answer", AnswerQuery, body=f"{name}Input")
    post["requestBody"]["content"]["application/json"]["example"] = calculation.example
    post |= {"summary": glossary.title, "description": glossary.purpose}
    get = operation(f"describe{name}", "Description", ReleaseQuery)
    get["summary"] = f"{glossary.title}: its inputs, results and checks"
    tags = {"tags": [f"{TAG}: {calculation.group}"]}
    return {"post": post | tags, "get": get | tags}
