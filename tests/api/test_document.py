"""The OpenAPI document is valid, whole, and true of real answers."""

import re

import jsonschema_rs
import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from polispast_calc.methods import CALCULATIONS
from tests.api.openapi import examples, operations, resolved
from tests.api.routes import ROUTES
from tests.report.orders import make


@pytest.fixture(scope="module")
def address(server):
    """The method and a real path for a route."""
    real = {"id": "hook", "table": "hooks", "release": "current", "other": "current"}
    real["report_id"] = make(server)["id"]
    return lambda route: route.format(**real).split()


@pytest.fixture(scope="module")
def faults_against(document):
    """How a value departs from a schema of the document. A field that it lacks is a fault too."""

    def undeclared(schema, value, path):
        parts = _alternatives(document, schema)
        if isinstance(value, list):
            for item in value:
                yield from undeclared({"anyOf": _each(parts, "items")}, item, f"{path}[]")
        elif isinstance(value, dict):
            declared = _each(parts, "properties")
            rest = [one for one in _each(parts, "additionalProperties") if isinstance(one, dict)]
            for name, member in value.items():
                own = [one[name] for one in declared if name in one] or rest
                # A part holds its row's columns, and those are the catalog's to declare.
                if declared and not own and not re.search(r"\.parts\.\w+$", path):
                    yield f"{path}.{name} is not declared"
                yield from undeclared({"anyOf": own}, member, f"{path}.{name}")

    def faults(schema, value, closed=True):
        validator = jsonschema_rs.Draft202012Validator(
            schema | {"components": document["components"]}
        )
        errors = [f"{e.instance_path}: {e.message[:200]}" for e in validator.iter_errors(value)]
        return errors + sorted(set(undeclared(schema, value, "")) if closed else ())

    return faults


def _alternatives(document, schema):
    schema = resolved(document, schema)
    inner = [*schema.get("allOf", []), *schema.get("anyOf", [])]
    return [schema, *(part for one in inner for part in _alternatives(document, one))]


def _each(schemas, keyword):
    return [schema[keyword] for schema in schemas if keyword in schema]


def json_schema(place):
    return place["content"]["application/json"]["schema"]


def test_the_document_is_valid_openapi(document):
    assert [error.message for error in OpenAPIV31SpecValidator(document).iter_errors()] == []


def test_it_lists_every_route_and_a_typed_path_for_each_calculation(document):
    own = {f"{method} /v1/calculations/{id}" for id in CALCULATIONS for method in ("GET", "POST")}
    assert operations(document).keys() == ROUTES | own


def test_each_operation_lists_the_refusals_of_the_gateway_and_no_catch_all(document):
    for route, operation in operations(document).items():
        responses = operation["responses"]
        assert "default" not in responses, route
        assert {"400", "413", "429", "503"} <= responses.keys(), route
        assert "Retry-After" in resolved(document, responses["429"])["headers"]


@pytest.mark.parametrize("route", sorted(ROUTES - {"GET /v1/openapi.json"}))
def test_a_route_takes_just_the_query_that_is_listed(server, document, address, route):
    body = {"release": "current"} if route.startswith("PUT") else None
    (fault,) = server.admin.request(*address(route), params="zzzzzz=1", json=body).json()["errors"]
    taken = set(re.findall(r"\w+", fault["message"].partition("are:")[2]))
    listed = {p["name"] for p in operations(document)[route]["parameters"] if p["in"] == "query"}
    if route.endswith("/rows"):  # where the refusal offers the columns, which `filters` stands for
        assert listed == {"filters", "q", "limit", "offset", "format", "release", "lang"}
    else:
        assert listed == taken


@pytest.mark.parametrize("route", sorted(ROUTES))
def test_a_route_s_refusals_are_listed(server, document, address, faults_against, route):
    responses = operations(document)[route]["responses"]
    method, path = address(route)
    answers = [
        server.anonymous.request(method, path, data="{"),
        server.request(method, path, data="{"),
        server.admin.request(method, path, params="lang=xx"),
        server.admin.request(method, path, params="release=0123456789ab", json={}),
        server.admin.request(method, path, data="<a/>", headers={"Content-Type": "text/xml"}),
        *(
            server.admin.request(method, re.sub("{.*?}", name, route.split()[1]), json={})
            for name in ("nothing", "%00", "")
            if "{" in route
        ),
    ]
    refused = [answer for answer in answers if answer.status_code >= 300 or answer.history]
    assert refused
    for answer in refused:
        listed = resolved(document, responses[str(answer.status_code)])
        schema = listed["content"][answer.headers["Content-Type"]]["schema"]
        assert answer.status_code < 500
        assert faults_against(schema, answer.json()) == []


@pytest.mark.parametrize("id", CALCULATIONS)
def test_a_calculation_s_example_and_its_answers_meet_their_schemas(
    server, document, faults_against, id
):
    path, example = f"/v1/calculations/{id}", examples(document)[id]
    post, get = document["paths"][path]["post"], document["paths"][path]["get"]
    takes, gives = json_schema(post["requestBody"]), json_schema(post["responses"]["200"])
    for query in ("", "trace=true&translations=true"):
        answer = server.post(path, params=query, json=example).json()
        assert "verdict" in answer, answer
        assert faults_against(gives, answer) == []
    assert answer["results"]
    assert faults_against(takes, example, closed=False) == []
    assert faults_against(takes, answer["design"], closed=False) == []
    assert faults_against(takes, example | {"no_such_input": 1}, closed=False)
    assert faults_against(gives, answer | {"results": {name: {} for name in answer["results"]}})

    description = server.get(path).json()
    assert faults_against(json_schema(get["responses"]["200"]), description) == []
    assert jsonschema_rs.is_valid(description["input"], example)
