"""`polispast serve` on a disk that fills up, and behind a pooler. Both need root."""

import os
import re
import shutil
import signal
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import psycopg
import pytest
from psycopg.conninfo import conninfo_to_dict

from tests.checkout import run
from tests.report.orders import make
from tests.servers import CALCULATE, INPUT, REPORT, postmaster, wait_until

pytestmark = [pytest.mark.deploy, pytest.mark.skipif(os.geteuid() != 0, reason="It needs root.")]


@pytest.fixture
def small_disk(new_data_dir):
    folder = new_data_dir()
    run("mount", "-t", "tmpfs", "-o", "size=200m,mode=755", "tmpfs", folder)
    yield folder
    run("umount", "--lazy", folder)


def fill(disk):
    with suppress(OSError), (disk / "filler").open("ab", buffering=0) as filler:
        while True:
            filler.write(bytes(2**20))


def test_serve_gets_through_a_full_disk(start_server, small_disk):
    server = start_server(data_dir=small_disk / "data")
    kept = [make(server)["id"]]
    fill(small_disk)
    while (answer := server.post("/v1/reports", json=REPORT)).ok:
        kept.append(answer.json()["id"])
    assert (answer.status_code, answer.json()["code"]) == (503, "disk_full")
    assert server.get(f"/v1/reports/{kept[0]}/report.pdf").ok

    # Postgres ends once its log of changes cannot grow either. Its watcher is held meanwhile, so
    # that the room which its end frees is taken too.
    server.process.send_signal(signal.SIGSTOP)
    try:
        first = postmaster(small_disk / "data")
        family = first.children()
        first.kill()
        psutil.wait_procs(family, timeout=5)
        fill(small_disk)
    finally:
        server.process.send_signal(signal.SIGCONT)
    wait_until(lambda: re.search("does not start|runs again", server.log.read_text()), 90)
    assert server.get("/v1/reports").status_code in (200, 503)  # it may just manage to start
    assert server.post(CALCULATE, json=INPUT).ok

    (small_disk / "filler").unlink()
    wait_until(lambda: server.get("/v1/reports").ok, 30)
    assert all(server.get(f"/v1/reports/{id}").ok for id in kept)
    assert server.post("/v1/reports", json=REPORT).status_code == 201
    assert server.stop() == 0


@pytest.fixture
def pooled_url(new_database, new_data_dir):
    """Through PgBouncer in transaction mode, with fewer connections than clients."""
    if not (program := shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")):
        pytest.skip("PgBouncer is not installed.")
    direct = conninfo_to_dict(new_database())
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = new_data_dir() / "pgbouncer.ini"
    settings.write_text(
        f"[databases]\npolispast = host={direct['host']} dbname={direct['dbname']} user=postgres\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
        "auth_type = any\npool_mode = transaction\ndefault_pool_size = 2\n"
    )
    url = f"postgresql://postgres@127.0.0.1:{port}/polispast"

    def answers():
        with suppress(psycopg.OperationalError), psycopg.connect(url):
            return True

    with subprocess.Popen([program, "--quiet", "--user=polispast", settings]) as pooler:
        try:
            wait_until(answers, 30)
            yield url
        finally:
            pooler.kill()


def test_behind_pgbouncer_no_request_fails(start_server, pooled_url):
    server = start_server(env={"POLISPAST_DATABASE_URL": pooled_url})
    paths = ["/v1/reports", "/v1/catalog/releases", f"/v1/reports/{make(server)['id']}"] * 70
    with ThreadPoolExecutor(6) as pool:
        assert {answer.status_code for answer in pool.map(server.get, paths)} == {200}
        assert len({made["id"] for made in pool.map(make, [server] * 20)}) == 20
    server.stop()
