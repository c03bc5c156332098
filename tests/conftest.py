"""Real Postgres and real servers. Under xdist each worker has its own."""

from contextlib import ExitStack
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg
import pytest

from polispast_cli.postgres import embedded_postgres
from tests.servers import Server


@pytest.fixture(scope="session")
def new_data_dir():
    """Makes data folders. Not under `tmp_path`, which pytest closes to Postgres's own user."""
    with ExitStack() as folders:
        yield lambda: Path(folders.enter_context(TemporaryDirectory(prefix="polispast-test-")))


@pytest.fixture(scope="session")
def new_database(new_data_dir):
    """Makes an empty database and gives its URL."""
    numbers = count()
    with embedded_postgres(new_data_dir(), ["fsync=off", "max_connections=300"]) as url:

        def create():
            name = f"test_{next(numbers)}"
            with psycopg.connect(url, autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {name}")
            return url.replace("/postgres?", f"/{name}?")

        yield create


@pytest.fixture(scope="session")
def start_server(new_database, tmp_path_factory):
    """Starts a server with both keys, on a new database unless it is given a `data_dir`.

    `env` adds variables, or unsets those that are None. `stop()` ends it before the session does.
    """
    with ExitStack() as servers:

        def start(*, env=None, data_dir=None, workers=1, **options):
            env, arguments = dict(env or {}), ["--workers", workers]
            if data_dir:
                arguments += ["--data-dir", data_dir]
            elif "POLISPAST_DATABASE_URL" not in env:
                env["POLISPAST_DATABASE_URL"] = new_database()
            server = Server(arguments, env, tmp_path_factory.mktemp("serve") / "log", **options)
            servers.callback(server.stop)
            return server

        yield start


@pytest.fixture(scope="session")
def server(start_server):
    """Shared by many tests: leave its current release as it is."""
    return start_server()
