"""`polispast serve` through what happens to a machine that nobody watches."""

import os
import shutil
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import psycopg
import pytest

from polispast_calc.api.batch import MOST_AT_ONCE
from tests.report.orders import HOOK, make
from tests.servers import postmaster, wait_until

BATCH = "/v1/calculations/hook/batch"
IMPATIENT = f"""#!{sys.executable}
from polispast_common import serving
serving.HEAD_SILENCE_S = serving.BODY_SILENCE_S = serving.READING_SILENCE_S = 2
from polispast_cli.main import main
main()
"""


@pytest.fixture(scope="module")
def folder(new_data_dir):
    """With a path that a socket cannot have."""
    return new_data_dir() / "Мои расчёты"


@pytest.fixture(scope="module")
def own(start_server, folder, tmp_path_factory):
    """On its own embedded Postgres, and quick to drop a client."""
    program = tmp_path_factory.mktemp("impatient") / "polispast"
    program.write_text(IMPATIENT)
    program.chmod(0o755)
    server = start_server(data_dir=folder, program=program)
    yield server
    server.stop()


def send_part(server, text):
    client = socket.create_connection(("127.0.0.1", urlsplit(server.url).port), timeout=60)
    client.sendall(text.encode())
    return client


def batch_head(server, length):
    key = f"Authorization: Bearer {server.api_key}"
    return f"POST {BATCH} HTTP/1.1\r\nHost: localhost\r\n{key}\r\nContent-Length: {length}\r\n\r\n"


def sockets_of(folder):
    return Path((folder / "postgres/postmaster.pid").read_text().splitlines()[4])


def test_a_killed_postgres_comes_back_within_20_s_with_every_report(own, folder):
    made = [make(own)["id"] for _ in range(3)]
    killed, address = postmaster(folder), sockets_of(folder)
    killed.kill()
    wait_until(lambda: postmaster(folder) not in (None, killed) and own.get("/v1/reports").ok, 20)
    assert [own.get(f"/v1/reports/{id}").status_code for id in made] == [200] * 3
    assert sockets_of(folder) == address
    wait_until(lambda: "Postgres had ended, and runs again" in own.log.read_text())


def test_a_cleaner_of_temporary_folders_stops_nothing(own, folder):
    (worker,) = psutil.Process(own.process.pid).children()
    mapped = next(one.path for one in worker.memory_maps() if "polispast-metrics-" in one.path)
    shutil.rmtree(Path(mapped).parent)
    shutil.rmtree(sockets_of(folder))
    worker.kill()
    wait_until(lambda: own.get("/v1/reports").ok)
    assert "polispast_http_requests_total" in own.get("/metrics").text


def test_six_stalled_uploads_hold_no_batch_slot(server):
    assert MOST_AT_ONCE < 6
    with ExitStack() as stalled:
        for _ in range(6):
            stalled.enter_context(send_part(server, batch_head(server, 1000) + '{"inputs": [{"ca'))
        for _ in range(5):
            assert server.post(BATCH, json={"inputs": [HOOK["input"]]}).status_code == 200


def test_clients_that_stall_in_a_head_or_a_body_are_dropped(own):
    parts = ["GET /healthz HTTP/1.1\r\nHo", batch_head(own, 1000) + "{"] * 8  # every thread
    with ExitStack() as stack:
        stalled = [stack.enter_context(send_part(own, part)) for part in parts]
        assert own.get("/healthz", timeout=30).ok
        assert [client.recv(100) for client in stalled] == [b""] * 16
    assert "Traceback" not in own.log.read_text()


def test_a_client_that_stops_reading_is_dropped(own):
    body = '{"inputs": [' + ",".join(['{"capacity_t": 10, "duty": "M5"}'] * 10_000) + "]}"
    with send_part(own, batch_head(own, len(body)) + body) as client:
        wait_until(lambda: f'"path":"{BATCH}","status":200' in own.log.read_text())
        received = b"".join(iter(lambda: client.recv(2**20), b""))
    assert 0 < received.count(b'"verdict"') < 10_000


def test_a_locked_reports_table_does_not_stop_calculations(server):
    def list_reports(_):
        return server.get("/v1/reports", timeout=40)

    with psycopg.connect(server.database_url) as holder, ThreadPoolExecutor(20) as pool:
        holder.execute("LOCK TABLE report.reports")
        waiting = pool.map(list_reports, range(20))
        blocked = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'report.reports'::regclass"
        wait_until(lambda: holder.execute(blocked).rowcount)
        assert server.post("/v1/calculations/hook", json=HOOK["input"], timeout=20).ok
        refusals = {(one.status_code, one.json()["code"]) for one in waiting}
    assert refusals == {(503, "database_unavailable")}
    assert server.get("/v1/reports").ok


def test_closing_the_terminal_stops_the_server_and_its_postgres(own, folder):
    if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        pytest.skip("Under nohup the server rightly goes on.")
    os.kill(own.process.pid, signal.SIGHUP)
    assert own.process.wait(60) == 0
    assert postmaster(folder) is None
