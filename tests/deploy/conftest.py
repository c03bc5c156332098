import pytest

from tests.checkout import copy_checkout
from tests.deploy.images import stand_ins
from tests.deploy.stack import Stack


@pytest.fixture(scope="session")
def deployment(tmp_path_factory):
    """One for all the tests. Each leaves it running and healthy."""
    stack = Stack(copy_checkout(tmp_path_factory.mktemp("deploy")), stand_ins())
    try:
        stack.make("up")
        yield stack
    except RuntimeError:
        print(stack.logs())
        raise
    finally:
        stack.compose("down", "--volumes", "--timeout=0")


@pytest.fixture
def stack(deployment, request):
    failures = request.session.testsfailed
    yield deployment
    if request.session.testsfailed > failures:
        print(deployment.logs())


@pytest.fixture
def client(stack):
    with stack.client() as client:
        yield client


@pytest.fixture
def admin(stack):
    with stack.client("POLISPAST_ADMIN_KEYS") as client:
        yield client
