"""Schemathesis against a server of its own: no 500, and no answer that the document does not list.

It is not held against the API that it takes what the schema does not, such as "3,5" for a number,
or that it refuses inputs that are each valid and together make no machine.

For a longer run, or another: `FUZZ_SCALE=20 FUZZ_SEED=2 pytest tests/api/test_fuzzing.py`.
"""

import os
from collections import Counter

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from polispast_calc.methods import CALCULATIONS
from tests.api.real_things import RealThings
from tests.api.routes import ROUTES

SCALE = int(os.environ.get("FUZZ_SCALE", 1))
SEED = int(os.environ.get("FUZZ_SEED", 1))
COSTLY = (".html", ".pdf", ".docx", ".dxf", "/alternatives", "/openapi.json")
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]


@pytest.fixture(scope="module")
def fuzz(start_server, document):
    """Sends a route its example, then each generated request as it is and aimed at real things.

    Gives the statuses of the aimed ones.
    """
    server = start_server()
    schema, real = schemathesis.openapi.from_dict(document), RealThings(server, document)
    session = requests.Session()
    session.trust_env = False
    key = {"Authorization": f"Bearer {server.admin_key}"}

    def run(route, cases):
        method, path = route.split()
        operation, statuses = schema[path][method], Counter()

        def send(case):
            response = case.call(server.url, session, dict(key), max_redirects=0, timeout=300)
            case.validate_response(response, checks=CHECKS)
            return response.status_code

        @seed(f"{SEED} {route}")
        @settings(
            max_examples=cases * SCALE,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(
            st.one_of([operation.as_strategy(mode) for mode in GenerationMode]),
            st.randoms(use_true_random=True),
        )
        def send_generated(case, random):
            send(case)
            statuses[send(real.version_of(case, random))] += 1

        assert send(real.example(operation)) in (200, 201)
        send_generated()
        real.roll_back()
        print(route, dict(statuses))  # shown by `pytest -s`
        return statuses

    yield run
    session.close()
    server.stop()


@pytest.mark.parametrize("route", sorted(ROUTES))
def test_a_route_answers_only_as_the_document_says(fuzz, route):
    statuses = fuzz(route, cases=2 if route.endswith(COSTLY) else 8)
    assert statuses.keys() - {401, 404}, "no generated request reached a real thing"


@pytest.mark.parametrize("id", CALCULATIONS)
def test_a_calculation_answers_only_as_the_document_says(fuzz, id):
    assert fuzz(f"POST /v1/calculations/{id}", cases=2).keys() & {200, 422}
