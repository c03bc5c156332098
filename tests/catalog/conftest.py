from contextlib import ExitStack, closing

import pytest

from polispast_catalog.shipped import load_shipped
from polispast_cli.services import Services
from polispast_common.settings import Settings
from polispast_db.migrate import migrate
from tests.catalog.api import CatalogApi
from tests.servers import ADMIN_KEY, API_KEY


@pytest.fixture(scope="package")
def serve():
    """Serves a database over HTTP from this process."""
    with ExitStack() as running:

        def start(url):
            settings = Settings(
                database_url=url, api_keys=(API_KEY,), admin_keys=(ADMIN_KEY,), log_level="error"
            )
            services = running.enter_context(closing(Services(settings)))
            running.callback(services.app("catalog").extensions["database"].close)
            return running.enter_context(CatalogApi(services.private_url, url))

        yield start


@pytest.fixture(scope="package")
def loaded(serve, new_database):
    url = new_database()
    migrate(url)
    shipped = load_shipped(url)
    return serve(url), shipped


@pytest.fixture
def api(loaded):
    """The catalog with an admin's key. Each test starts from the shipped release."""
    api, shipped = loaded
    yield api
    api.activate(shipped).raise_for_status()
