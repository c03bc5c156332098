"""`/docs`: the OpenAPI document, a page for each operation and each schema."""

from typing import NamedTuple
from urllib.parse import quote

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from polispast_report.workbench import api
from polispast_report.workbench.api import Json
from polispast_report.workbench.curl import curl
from polispast_report.workbench.rendering import page
from polispast_report.workbench.schemas import Schemas

blueprint = Blueprint("api_docs", __name__, url_prefix="/docs")

_METHODS = ("get", "post", "put", "patch", "delete")


class Operation(NamedTuple):
    method: str
    path: str
    about: Json


@blueprint.get("")
def index() -> Response:
    document = api.get("/v1/openapi.json")
    return page("api_index.html", document=document, groups=_groups(document))


@blueprint.get("/operations/<id>")
def operation(id: str) -> Response:
    document = api.get("/v1/openapi.json")
    groups, schemas = _groups(document), Schemas(document)
    listed = (one for operations in groups.values() for one in operations)
    found = next((one for one in listed if one.about["operationId"] == id), None)
    if found is None:
        raise NotFound
    shared = document["paths"][found.path].get("parameters", [])
    parameters = [schemas.resolved(one) for one in (*shared, *found.about.get("parameters", []))]
    responses = found.about["responses"].items()
    return page(
        "api_operation.html",
        groups=groups,
        schemas=schemas,
        operation=found,
        parameters=parameters,
        responses={status: schemas.resolved(one) for status, one in sorted(responses)},
        example=_example(found, parameters),
    )


@blueprint.get("/schemas/<name>")
def schema(name: str) -> Response:
    document = api.get("/v1/openapi.json")
    if name not in document["components"]["schemas"]:
        raise NotFound
    return page(
        "api_schema.html",
        groups=_groups(document),
        schemas=Schemas(document),
        name=name,
        schema=document["components"]["schemas"][name],
    )


def _groups(document: Json) -> dict[str, list[Operation]]:
    """By tag: first those that the document describes, in its order."""
    groups: dict[str, list[Operation]] = {tag["name"]: [] for tag in document["tags"]}
    for path, item in document["paths"].items():
        for method in filter(item.__contains__, _METHODS):
            about = item[method]
            groups.setdefault(about["tags"][0], []).append(Operation(method.upper(), path, about))
    return {tag: operations for tag, operations in groups.items() if operations}


def _example(operation: Operation, parameters: list[Json]) -> str | None:
    """None if it takes a body of which the document has no example."""
    body = operation.about.get("requestBody", {}).get("content", {})
    sample = body.get("application/json", {}).get("example")
    if body and sample is None:
        return None
    path = operation.path
    for one in parameters:
        shown = one["schema"].get("examples", [one["name"].upper()])[0]
        path = path.replace(f"{{{one['name']}}}", quote(str(shown)))
    implied = operation.method == ("POST" if body else "GET")
    needs_key = operation.about.get("security") != []
    return curl(path, sample, "" if implied else operation.method, needs_key)
