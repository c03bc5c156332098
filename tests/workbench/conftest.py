import pytest

from tests.workbench.visitor import Visitor


@pytest.fixture
def stranger(server):
    with Visitor(server.url) as visitor:
        yield visitor


@pytest.fixture
def visitor(server):
    with Visitor(server.url) as visitor:
        visitor.enter(server.api_key)
        yield visitor


@pytest.fixture(scope="session")
def own_server(start_server):
    """Its catalog may be changed, and it needs no key."""
    return start_server(env={"POLISPAST_API_KEYS": None})
