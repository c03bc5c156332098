import socket

import psycopg
import pytest

from polispast_cli.postgres import embedded_postgres
from polispast_common.client import ServiceClient
from polispast_common.database import Database
from polispast_common.problems import Problem
from polispast_common.settings import Settings


def one(database, query="SELECT 1"):
    with database.connection() as connection:
        return connection.execute(query).fetchone()[0]


def test_postgres_away_is_503_and_its_return_needs_no_restart(new_data_dir):
    folder = new_data_dir()
    with embedded_postgres(folder) as url:
        database = Database(url)
        with database.connection(), database.connection(), database.connection():
            pass
    with embedded_postgres(folder):
        assert one(database) == 1  # past three dead connections
    with pytest.raises(Problem) as refusal:
        one(database)
    assert (refusal.value.status, refusal.value.code) == (503, "database_unavailable")
    with embedded_postgres(folder):
        assert one(database) == 1
        database.close()


def test_a_block_that_fails_stores_nothing(new_database):
    database = Database(new_database())
    with database.connection() as connection:
        connection.execute("CREATE TABLE kept (n integer)")
    with pytest.raises(psycopg.DataError), database.connection() as connection:
        connection.execute("INSERT INTO kept VALUES (1)")
        connection.execute("INSERT INTO kept VALUES (1 / 0)")
    assert one(database, "SELECT count(*) FROM kept") == 0
    database.close()


@pytest.mark.parametrize("listening", [False, True], ids=["refusing", "silent"])
def test_a_service_that_does_not_answer_is_503(listening):
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if listening:
            port.listen()
        client = ServiceClient(f"http://127.0.0.1:{port.getsockname()[1]}", Settings(), "calc")
        with pytest.raises(Problem) as refusal:
            client.request("GET", "/readyz", timeout=0.1)
    assert (refusal.value.status, refusal.value.code) == (503, "calc_unavailable")
    assert "Retry-After" in refusal.value.headers


def test_a_refusal_is_passed_on_but_a_wrong_service_key_is_not_the_clients_fault(server):
    right = ServiceClient(server.url, Settings(service_key=server.api_key), "calc")
    assert right.request("GET", "/v1/calculations/none").status_code == 404
    wrong = ServiceClient(server.url, Settings(service_key="stale"), "calc")
    with pytest.raises(Problem) as refusal:
        wrong.request("GET", "/v1/calculations")
    assert refusal.value.status == 503
