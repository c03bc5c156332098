import json
import re
import signal
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import psycopg
import pytest

from polispast_cli.connection import Client, connect
from tests.servers import CALCULATE, INPUT, POLISPAST, REPORT, environment, postmaster


def refusal(*arguments, **variables):
    """The one line with which the command gives up."""
    command = [POLISPAST, *map(str, arguments)]
    done = subprocess.run(
        command, env=environment(**variables), capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    return line


def processes_of(server, folder):
    postgres = postmaster(folder)
    master = psutil.Process(server.process.pid)
    return [master, *master.children(recursive=True), postgres, *postgres.children()]


def alive(processes):
    def runs(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    return [process for process in psutil.wait_procs(processes, timeout=2)[1] if runs(process)]


@pytest.fixture(scope="module")
def folder(new_data_dir):
    """With a path that a socket cannot have."""
    return new_data_dir() / "Мои расчёты, 2030"


def test_a_restart_keeps_the_reports_and_a_stop_leaves_no_process(start_server, folder):
    first = start_server(data_dir=folder, workers=2)
    path = f"/v1/reports/{first.post('/v1/reports', json=REPORT).json()['id']}"
    stored = first.get(path).json()
    started = processes_of(first, folder)
    assert first.stop(signal.SIGTERM) == 0
    assert alive(started) == []

    second = start_server(data_dir=folder)
    assert second.get(path).json() == stored
    started = processes_of(second, folder)
    assert second.stop(signal.SIGINT) == 0
    assert alive(started) == []
    assert json.loads((folder / "polispast.json").read_text()) == {"format": 1, "postgres": 16}


def test_a_command_shares_the_folder_of_a_server_and_cleans_up_after_a_killed_one(
    start_server, folder
):
    server = start_server(data_dir=folder)
    with connect(None, None, folder) as client:
        made = client.post("/v1/reports", json=REPORT).json()["id"]
    assert server.get(f"/v1/reports/{made}").status_code == 200

    started = processes_of(server, folder)
    workers = started[0].children()
    server.stop(signal.SIGKILL)
    server.close()
    psutil.wait_procs(workers, timeout=30)
    with connect(None, None, folder) as client:
        assert client.get(f"/v1/reports/{made}").status_code == 200
    assert alive(started) == []


def test_fifty_reports_at_once_from_one_worker_all_complete(server):
    def make(_):
        with Client(server.url, server.api_key) as client:
            return client.post("/v1/reports", json=REPORT, timeout=120)

    with ThreadPoolExecutor(50) as pool:
        answers = list(pool.map(make, range(50)))
    assert [answer.status_code for answer in answers] == [201] * 50
    assert len({answer.json()["id"] for answer in answers}) == 50


def test_one_request_id_follows_a_report_through_the_services(server):
    server.post("/v1/reports", json=REPORT, headers={"X-Request-ID": "order-17"})
    lines = [json.loads(line) for line in server.log.read_text().splitlines()]
    followed = {line.get("service") for line in lines if line.get("request_id") == "order-17"}
    assert followed >= {"report", "calc"}
    assert server.api_key not in server.log.read_text()


def test_with_no_keys_it_serves_loopback_and_counts_over_all_its_workers(start_server):
    server = start_server(env={"POLISPAST_API_KEYS": None, "POLISPAST_ADMIN_KEYS": None}, workers=2)

    def calculate(_):
        return server.post(CALCULATE, json=INPUT, headers={"Connection": "close"}).status_code

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(calculate, range(40))) == [200] * 40
    counted = r'^polispast_http_requests_total\{method="POST".*status="200"\} (\S+)$'
    assert re.findall(counted, server.get("/metrics").text, re.MULTILINE) == ["40.0"]
    assert server.post("/v1/reports", json=REPORT).status_code == 201
    assert server.put("/v1/catalog/releases/current", json={"release": "x"}).status_code == 403
    server.stop()


def test_a_port_in_use_is_one_line_and_starts_nothing(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        line = refusal("serve", "--port", port, "--data-dir", tmp_path / "data")
    assert f"Port {port} is in use" in line
    assert not (tmp_path / "data").exists()


def test_with_no_api_key_only_a_loopback_bind_starts(tmp_path):
    line = refusal("serve", "--host", "0.0.0.0", "--port", 0, "--data-dir", tmp_path)
    assert "POLISPAST_API_KEYS" in line


def test_a_folder_of_a_later_version_is_left_alone(tmp_path):
    (tmp_path / "polispast.json").write_text('{"format": 1, "postgres": 19}')
    assert "another version" in refusal("migrate", "--data-dir", tmp_path)
    assert not (tmp_path / "postgres").exists()


def test_a_database_of_a_later_version_is_left_alone(new_database):
    url = new_database()
    with psycopg.connect(url) as connection:
        connection.execute("CREATE TABLE polispast_version AS SELECT '9999' AS version_num")
    assert "later version" in refusal("migrate", POLISPAST_DATABASE_URL=url)


def test_a_database_that_is_away_is_one_line_without_its_password(tmp_path):
    line = refusal("migrate", POLISPAST_DATABASE_URL=f"postgresql://me:s3cret@/db?host={tmp_path}")
    assert "Cannot prepare the database" in line
    assert "s3cret" not in line
