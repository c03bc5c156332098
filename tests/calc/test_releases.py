"""Calc's hold on releases, against a real catalog that is stopped and changed."""

import time
from threading import Thread

import pytest
from werkzeug.serving import make_server

from polispast_calc import releases as module
from polispast_calc.releases import MOST_HELD, Releases
from polispast_catalog.app import create_app
from polispast_catalog.shipped import load_shipped
from polispast_common.client import ServiceClient
from polispast_common.problems import Problem
from polispast_common.settings import Settings
from polispast_db.migrate import migrate


class Catalog:
    """The catalog service on a port of its own."""

    def __init__(self, database_url):
        self.app = create_app(Settings(database_url=database_url, admin_keys=("admin",)))
        self.port, self.statuses, self.shipped = 0, [], []
        self.start()

    def start(self):
        self._server = make_server("127.0.0.1", self.port, self._serve)
        self.port = self._server.port
        Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def new_release(self, load_factor):
        response = self.app.test_client().post(
            "/v1/catalog/tables/rules/imports",
            json=[{"rule": "hook.load_factor", "value": load_factor}],
            headers={"Authorization": "Bearer admin"},
        )
        return response.json["release"]

    def _serve(self, environ, start_response):
        def noting(status, *rest):
            path = environ["PATH_INFO"]
            (self.shipped if path.endswith("/shipped") else self.statuses).append(int(status[:3]))
            return start_response(status, *rest)

        return self.app(environ, noting)


@pytest.fixture(scope="module")
def database_url(new_database):
    url = new_database()
    migrate(url)
    load_shipped(url)
    return url


@pytest.fixture
def catalog(database_url):
    running = Catalog(database_url)
    yield running
    running.stop()


@pytest.fixture
def releases(catalog):
    return Releases(ServiceClient(f"http://127.0.0.1:{catalog.port}", Settings(), "catalog"))


@pytest.fixture
def always_asking(monkeypatch):
    monkeypatch.setattr(module, "POLL_S", 0)


def test_requests_close_together_ask_the_catalog_once(catalog, releases, monkeypatch):
    monkeypatch.setattr(module, "POLL_S", 3600)
    assert len({id(releases.get()) for _ in range(20)}) == 1
    assert catalog.statuses == [200]


def test_a_release_is_fetched_once_even_when_it_becomes_current_again(
    catalog, releases, always_asking
):
    first = catalog.new_release(1.01)
    assert releases.get().id == first
    assert catalog.new_release(1.02) == releases.get().id
    assert catalog.new_release(1.01) == releases.get().id == first
    assert catalog.statuses == [200, 200, 304]
    assert catalog.shipped == [200]


def test_what_is_held_is_served_while_the_catalog_is_down(catalog, releases, always_asking):
    held = releases.get()
    catalog.stop()
    assert releases.get() is releases.get(held.id) is held
    with pytest.raises(Problem) as refusal:
        releases.get("0" * 12)
    assert refusal.value.status == 503

    newer = catalog.new_release(1.03)
    catalog.start()
    deadline = time.monotonic() + 60
    while releases.get().id != newer and time.monotonic() < deadline:
        time.sleep(0.02)
    assert releases.get().id == newer


def test_with_nothing_held_it_is_not_ready_until_the_catalog_is_back(
    catalog, releases, always_asking
):
    catalog.stop()
    with pytest.raises(Problem):
        releases.get()
    catalog.start()
    assert len(releases.get().id) == 12


def test_only_so_many_releases_are_held_and_the_current_one_always(catalog, releases):
    pinned = [catalog.new_release(1.1 + step / 100) for step in range(MOST_HELD + 1)]
    current = releases.get()
    for release in pinned[:-1]:
        releases.get(release)
    catalog.statuses.clear()
    assert releases.get(current.id) is current
    releases.get(pinned[-2])
    assert catalog.statuses == []
    releases.get(pinned[0])
    assert catalog.statuses == [200]
