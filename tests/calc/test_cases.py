"""Every case, through the HTTP API with the catalog and Postgres behind it."""

import pytest

from polispast_calc.methods import CALCULATIONS
from tests.calc.direct import CASES
from tests.calc.expected import differences


@pytest.mark.parametrize("name", CASES)
def test_case(server, name):
    case = CASES[name]
    response = server.post(f"/v1/calculations/{case['calculation']}", json=case["input"])
    if "refused" in case:
        assert response.status_code == 422
        assert case["refused"] in [error["field"] for error in response.json()["errors"]]
    else:
        assert response.status_code == 200, response.text
        assert differences(case, response.json()) == []


def test_a_wrong_figure_does_not_pass_for_a_case():
    case = {"tolerance": 0.002, "expect": {"a": 100, "b": True}, "published": {"a": 103}}
    assert differences(case, {"a": 100.1, "b": 1}) == [
        "b is 1; expect: True",
        "a is 100.1; published: 103",
    ]


def test_each_calculation_has_cases():
    assert {case["calculation"] for case in CASES.values()} == set(CALCULATIONS)
