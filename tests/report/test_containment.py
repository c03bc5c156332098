"""Notes are written within a stated memory, few at a time, and no request's work is done twice."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from hashlib import sha256
from threading import Event

import psutil
import psycopg
import pytest

from polispast_common.decoding import decode_json
from polispast_common.problems import Problem
from polispast_common.settings import Settings, SettingsError
from polispast_report.app import create_app
from polispast_report.calculator import Calculator
from polispast_report.containment import notes, room
from polispast_report.containment.claims import Claims
from polispast_report.containment.renderer import Outgrown, Renderer
from polispast_report.routes import idempotency
from polispast_report.store import LARGE_MB
from tests.report.orders import HOIST, HOOK, faults, make, order, unique
from tests.servers import wait_until


@pytest.fixture
def service(server):
    """Makes a report service in this process, on the shared server's database."""
    with ExitStack() as closing:

        def start(**settings):
            urls = {"database_url": server.database_url, "calc_url": server.url, "catalog_url": "-"}
            app = create_app(Settings(**urls, service_key=server.api_key, **settings))
            closing.callback(app.extensions["database"].close)
            return app

        yield start


@pytest.fixture(scope="module")
def renderer():
    return Renderer()


def test_a_worker_does_not_grow_with_its_pdfs(server):
    def megabytes():
        (worker,) = psutil.Process(server.process.pid).children()
        return sum(one.memory_info().rss for one in (worker, *worker.children())) / 2**20

    def pdf(capacity_t):
        hook = HOOK | {"input": HOOK["input"] | {"capacity_t": capacity_t}}
        assert server.get(make(server, *[hook] * 4)["links"]["pdf"]).content.startswith(b"%PDF")

    pdf(1)
    first = megabytes()
    for capacity_t in range(2, 6):
        pdf(capacity_t)
    assert megabytes() < first + 15


def test_a_note_that_cannot_fit_is_refused_with_a_split_that_fits(server, service):
    small = service(memory_mb=480).test_client()
    refused = small.get(make(server, *[HOOK] * 60)["links"]["pdf"])
    assert (refused.status_code, refused.json["code"]) == (413, "note_too_large")
    assert "POLISPAST_MEMORY=1g" in refused.json["detail"]
    most = int(re.search(r"at most (\d+)", refused.json["detail"])[1])
    assert small.get(make(server, *[HOOK] * most)["links"]["pdf"]).status_code == 200


def test_a_large_record_is_stored_and_read_in_turn_and_one_that_cannot_fit_is_refused(service):
    body, key = order(*[HOIST] * 8), {"Idempotency-Key": unique()}
    refused = service(memory_mb=30).test_client().post("/v1/reports", json=body, headers=key)
    assert (refused.status_code, refused.json["code"]) == (413, "report_too_large")

    app = service()
    made, again = (app.test_client().post("/v1/reports", json=body, headers=key) for _ in range(2))
    assert (made.status_code, again.json["id"]) == (201, made.json["id"])
    record = app.test_client().get(made.json["links"]["self"])
    assert len(record.data) > LARGE_MB * 2**20
    assert [one["verdict"] for one in record.json["calculations"]] == ["pass"] * 8
    with app.extensions["report"].room.reserved(1024):  # each has given its turn back
        pass


def test_one_calculation_is_tried_and_stopped_where_the_memory_ends(server, service, monkeypatch):
    links = make(server, HOIST)["links"]
    refused = service(memory_mb=200).test_client().get(links["pdf"] + "?lang=ru")
    assert (refused.status_code, refused.json["code"]) == (413, "note_too_large")
    assert "detail=brief" in refused.json["detail"]
    monkeypatch.setitem(notes._COSTS, "pdf", (1, 1))  # an estimate that is far too low
    assert service().test_client().get(make(server)["links"]["pdf"]).status_code == 200


def test_what_goes_wrong_in_the_writing_process_comes_back(renderer):
    with pytest.raises(RuntimeError, match="invalid literal"):
        renderer.run(partial(int, "x"), 500)
    with pytest.raises(Outgrown):
        renderer.run(partial(time.sleep, 30), 1)
    with pytest.raises(Problem) as refusal:
        renderer.run(partial(signal.raise_signal, signal.SIGKILL), 500)
    assert (refusal.value.status, refusal.value.code) == (503, "rendering_interrupted")
    with pytest.raises(Problem) as refusal:
        renderer.run(partial(decode_json, b"{"), 500)
    assert refusal.value.code == "invalid_json"


def test_a_killed_renderer_is_started_again(renderer):
    first = renderer.run(os.getppid, 500)
    os.kill(first, signal.SIGKILL)
    wait_until(lambda: psutil.Process(first).status() == psutil.STATUS_ZOMBIE)
    assert renderer.run(os.getppid, 500) != first


def test_work_waits_for_memory_and_beyond_a_short_queue_is_429():
    shared, at_once, most = room.Room(1024), [], []
    started = Event()

    def work(_):
        try:
            with shared.reserved(0.6 * shared.size_mb):
                at_once.append(1)
                most.append(len(at_once))
                started.wait()
                time.sleep(0.01)
                at_once.pop()
        except Problem as refusal:
            started.set()
            return refusal.status, refusal.headers["Retry-After"]

    admitted = room.MOST_AT_ONCE + room.MOST_WAITING
    with ThreadPoolExecutor(admitted + 1) as pool:
        outcomes = list(pool.map(work, range(admitted + 1)))
    assert (outcomes.count(None), outcomes.count((429, "2")), max(most)) == (admitted, 1, 1)


def test_a_claim_holds_against_another_worker_until_its_holder_is_killed():
    claims = Claims()
    holding = "import fcntl, sys; fcntl.lockf(0, fcntl.LOCK_EX, 5, 0); print(flush=True)"
    command = [sys.executable, "-c", f"{holding}; import time; time.sleep(60)"]
    with subprocess.Popen(command, stdin=claims._file, stdout=subprocess.PIPE) as other:
        try:
            other.stdout.readline()
            with pytest.raises(TimeoutError), claims.any_of([range(4, 6)], 0):
                pass
            with claims.any_of([range(4, 6), range(5, 7)], 0):
                pass
        finally:
            other.kill()
    with claims.any_of([range(4, 6)], 0):
        pass


@pytest.mark.parametrize(
    ("size", "megabytes"), [("2g", 2048), ("1536M", 1536), ("1.5gb", 1536), ("1073741824", 1024)]
)
def test_the_memory_is_read_as_docker_reads_it(size, megabytes):
    assert Settings.from_env({"POLISPAST_MEMORY": size}).memory_mb == megabytes


@pytest.mark.parametrize("size", ["much", "2", "-1g"])
def test_a_memory_that_is_no_size_is_refused(size):
    with pytest.raises(SettingsError, match="POLISPAST_MEMORY"):
        Settings.from_env({"POLISPAST_MEMORY": size})


def test_a_list_that_is_too_long_is_refused_before_its_items_are_read(server):
    answer = server.post("/v1/reports", json={"calculations": [{}] * 80_000})
    assert faults(answer) == {"calculations": "wrong_length"}
    answer = server.post("/v1/reports", data=b'{"calculations": [' + b"{}," * 2_800_000 + b"{}]}")
    assert (answer.status_code, answer.json()["code"]) == (413, "too_many_values")


def test_a_retry_waits_for_the_try_that_still_runs(service, monkeypatch):
    app, asked, go_on = service(), [], Event()
    answer = Calculator.answer

    def slowly(*arguments, **options):
        asked.append(1)
        go_on.wait(60)
        return answer(*arguments, **options)

    def post(key):
        return app.test_client().post("/v1/reports", json=order(), headers={"Idempotency-Key": key})

    monkeypatch.setattr(Calculator, "answer", slowly)
    key = unique()
    with ThreadPoolExecutor(3) as pool:
        tries = [pool.submit(post, key) for _ in range(3)]
        wait_until(lambda: asked)
        time.sleep(0.3)
        with monkeypatch.context() as hurried:
            hurried.setattr(idempotency, "LONGEST_WAIT_S", 0)
            assert post(key).json["code"] == "still_running"
        go_on.set()
    assert len({one.result().json["id"] for one in tries if one.result().status_code == 201}) == 1
    assert len(asked) == 1


def test_a_retry_may_differ_in_how_it_is_written(server):
    key = unique()
    first = server.post("/v1/reports", json=order(), headers={"Idempotency-Key": key})
    hook = HOOK | {"input": {"capacity_t": 10.0, "duty": "M5", "hook": None}}
    again = server.post(
        "/v1/reports", json=order(hook, title=None), headers={"Idempotency-Key": f'"{key}"'}
    )
    assert again.json()["id"] == first.json()["id"]


def test_a_key_that_the_first_release_stored_still_finds_its_report(server):
    header, made = f'"{unique()}"', make(server)["id"]
    digest = sha256(json.dumps([order(), ""], sort_keys=True).encode()).digest()
    with psycopg.connect(server.database_url) as db:
        db.execute("SET LOCAL session_replication_role = replica")  # past the guard on changes
        db.execute(
            "UPDATE report.reports SET idempotency_key = %s, request_digest = %s WHERE id = %s",
            [sha256(header.encode()).digest(), digest, made],
        )
    again = server.post("/v1/reports", json=order(), headers={"Idempotency-Key": header})
    assert again.json()["id"] == made
