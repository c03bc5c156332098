"""Requests for reports."""

from uuid import uuid4

HOOK = {"calculation": "hook", "input": {"capacity_t": 10, "duty": "M5"}}
OVERLOADED_HOOK = {"calculation": "hook", "input": {"capacity_t": 10, "duty": "M5", "hook": "12"}}
HOIST = {
    "calculation": "hoist",
    "input": {"capacity_t": 10, "lift_height_m": 12, "hoist_speed_m_min": 8, "duty": "M5"},
}


def order(*calculations, **fields):
    return {"calculations": list(calculations or [HOOK]), **fields}


def make(client, *calculations, **fields):
    response = client.post("/v1/reports", json=order(*calculations, **fields))
    assert response.status_code == 201, response.text
    return response.json()


def unique():
    """A reference or a key that no other test on the shared server uses."""
    return uuid4().hex


def count(client, reference):
    return client.get("/v1/reports", params={"reference": reference}).json()["total"]


def faults(response):
    assert response.status_code == 422, response.text
    return {error["field"]: error["code"] for error in response.json()["errors"]}
