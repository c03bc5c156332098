import pytest


@pytest.fixture(scope="session")
def document(server):
    return server.anonymous.get("/v1/openapi.json").json()
