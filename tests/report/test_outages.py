"""A report service of the test's own, whose calc and Postgres can be taken away."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psycopg
import pytest

from polispast_common.settings import Settings
from polispast_db.migrate import migrate
from polispast_report.app import create_app
from tests.report.orders import order


@pytest.fixture(scope="module")
def database_url(new_database):
    url = new_database()
    migrate(url)
    return url


@pytest.fixture
def report_service(server, database_url):
    apps = []

    def start(calc_url=server.url):
        urls = {"database_url": database_url, "calc_url": calc_url, "catalog_url": calc_url}
        apps.append(create_app(Settings(**urls, service_key=server.api_key, log_level="error")))
        return apps[-1].test_client()

    yield start
    for app in apps:
        app.extensions["database"].close()


@pytest.fixture
def dead_calc():
    """A port that refuses connections until it is told to listen, and never answers."""
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        port.settimeout(30)
        yield port, f"http://127.0.0.1:{port.getsockname()[1]}"


@contextmanager
def postgres_away(database_url):
    name = psycopg.conninfo.conninfo_to_dict(database_url)["dbname"]
    with psycopg.connect(database_url, dbname="postgres", autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        ending = "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s"
        admin.execute(ending, (name,))
        try:
            yield
        finally:
            admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


def assert_unavailable(response, code):
    assert (response.status_code, response.json["code"]) == (503, code)
    assert int(response.headers["Retry-After"]) > 0


def test_without_calc_nothing_is_made_but_stored_reports_are_served(report_service, dead_calc):
    key = {"Idempotency-Key": "before the outage"}
    made = report_service().post("/v1/reports", json=order(), headers=key).json
    alone = report_service(dead_calc[1])

    assert_unavailable(alone.post("/v1/reports", json=order(reference="lost")), "calc_unavailable")
    assert_unavailable(alone.post(made["links"]["recheck"]), "calc_unavailable")
    assert alone.get("/v1/reports?reference=lost").json["total"] == 0
    assert alone.get(made["links"]["html"]).status_code == 200
    assert alone.post("/v1/reports", json=order(), headers=key).json == made


def test_a_retry_after_postgres_returns_makes_one_report(report_service, database_url):
    client = report_service()
    request = {"json": order(reference="retried"), "headers": {"Idempotency-Key": "retried"}}
    assert client.get("/readyz").status_code == 200
    with postgres_away(database_url):
        assert_unavailable(client.post("/v1/reports", **request), "database_unavailable")
        assert client.get("/readyz").status_code == 503
    assert [client.post("/v1/reports", **request).status_code for _ in range(2)] == [201, 201]
    assert client.get("/v1/reports?reference=retried").json["total"] == 1


def test_reports_that_wait_for_calc_hold_no_connection(report_service, dead_calc):
    port, url = dead_calc
    port.listen()
    app = report_service(url).application
    more_than_the_pool = 6

    def post(number):
        headers = {"Idempotency-Key": f"waiting {number}"}
        return app.test_client().post("/v1/reports", json=order(), headers=headers).status_code

    with ThreadPoolExecutor(more_than_the_pool) as pool:
        statuses = pool.map(post, range(more_than_the_pool))
        waiting = [port.accept()[0] for _ in range(more_than_the_pool)]
        listed = app.test_client().get("/v1/reports")
        for connection in (port, *waiting):
            connection.close()
    assert listed.status_code == 200
    assert set(statuses) == {503}
