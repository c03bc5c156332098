"""Services on loopback, each started as its container starts it, but with one worker."""

import os
import re
import secrets
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import mkdtemp

import psutil
import psycopg
from psycopg.conninfo import make_conninfo

from polispast_catalog.shipped import load_shipped
from polispast_cli.connection import Client
from polispast_cli.postgres import embedded_postgres
from polispast_db.migrate import migrate

KEY = secrets.token_hex(32)

_ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Server:
    port: int
    client: Client
    worker: psutil.Process

    def cpu_seconds(self) -> float:
        times = self.worker.cpu_times()
        return times.user + times.system

    def peak_mb(self) -> float:
        """The most that the worker has had resident, with the pages shared with its master."""
        status = Path(f"/proc/{self.worker.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s+(\d+)", status)[0]) * 1024 / 1e6


class Servers:
    """Postgres starts when it is first needed, and stops with `stack`."""

    def __init__(self, folder: Path, stack: ExitStack) -> None:
        self._folder, self._stack = folder, stack

    @contextmanager
    def echo(self) -> Iterator[Server]:
        with self._gunicorn("benchmarks.echo:app") as server:
            yield server

    @contextmanager
    def catalog(self) -> Iterator[Server]:
        """On a database of its own, with the shipped release."""
        url = self.new_database()
        load_shipped(url)
        with self._gunicorn("polispast_catalog.app:create_app()", DATABASE_URL=url) as server:
            yield server

    @contextmanager
    def calc(self) -> Iterator[Server]:
        url = self._shipped_catalog.client.url
        with self._gunicorn("polispast_calc.app:create_app()", CATALOG_URL=url) as server:
            yield server

    @contextmanager
    def report(self, database_url: str) -> Iterator[Server]:
        with self.calc() as calc:
            settings = {
                "CALC_URL": calc.client.url,
                "CATALOG_URL": self._shipped_catalog.client.url,
            }
            app = "polispast_report.app:create_app()"
            with self._gunicorn(app, DATABASE_URL=database_url, **settings) as server:
                yield server

    def new_database(self) -> str:
        """The URL of one that is migrated and empty."""
        name = f"bench_{secrets.token_hex(4)}"
        with psycopg.connect(self._postgres, autocommit=True) as db:
            db.execute(f"CREATE DATABASE {name}")
        url = make_conninfo(self._postgres, dbname=name)
        migrate(url)
        return url

    @cached_property
    def _postgres(self) -> str:
        return self._stack.enter_context(embedded_postgres(self._folder))

    @cached_property
    def _shipped_catalog(self) -> Server:
        return self._stack.enter_context(self.catalog())

    @contextmanager
    def _gunicorn(self, app: str, **settings: str) -> Iterator[Server]:
        folder = Path(mkdtemp(dir=self._folder))
        settings |= dict.fromkeys(("API_KEYS", "ADMIN_KEYS", "SERVICE_KEY"), KEY) | {"WORKERS": "1"}
        environment = {
            **{name: value for name, value in os.environ.items() if "POLISPAST_" not in name},
            **{f"POLISPAST_{name}": value for name, value in settings.items()},
            "PROMETHEUS_MULTIPROC_DIR": str(folder),
        }
        log = folder / "log"
        with socket.create_server(("127.0.0.1", 0)) as listener, log.open("wb") as errors:
            port, descriptor = listener.getsockname()[1], listener.fileno()
            options = ["--config", "deploy/gunicorn.conf.py", "--bind", f"fd://{descriptor}"]
            master = subprocess.Popen(
                [sys.executable, "-m", "gunicorn", *options, app],
                cwd=_ROOT,
                env=environment,
                stderr=errors,
                pass_fds=[descriptor],
            )
        try:
            with Client(f"http://127.0.0.1:{port}", KEY) as client:
                try:
                    client.get("/healthz")
                except OSError:
                    sys.exit(f"{app} did not start:\n{log.read_text()}")
                (worker,) = psutil.Process(master.pid).children()
                yield Server(port, client, worker)
        finally:
            master.terminate()
            master.wait()
