"""The services under gunicorn."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from socket import socket
from typing import Any

import click
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from werkzeug.test import Client

from polispast_cli.private_folder import keep_from_cleaners, make_private
from polispast_cli.services import NAMES, Services
from polispast_common.serving import GUNICORN_SETTINGS
from polispast_common.settings import Settings


class Server(BaseApplication):
    def __init__(
        self,
        settings: Settings,
        listener: socket,
        workers: int,
        metrics: Path,
        watch: Callable[[], None] | None,
    ) -> None:
        host, port = listener.getsockname()[:2]
        self._url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        self._settings, self._watch = settings, watch
        keep_from_cleaners(metrics)
        self._options = GUNICORN_SETTINGS | {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "pre_fork": lambda _arbiter, _worker: make_private(metrics),
            "post_worker_init": self._announce,
        }
        super().__init__()

    def run(self) -> None:
        for name in NAMES:
            import_module(f"polispast_{name}.app")  # once, for all the workers
        gc.freeze()
        master = os.getpid()
        try:
            _Master(self, self._watch).run()
        except SystemExit as leaving:
            if os.getpid() == master:
                raise
            # A worker is a fork. It must not leave through its master's callers, who stop Postgres.
            sys.stderr.flush()
            os._exit(leaving.code if isinstance(leaving.code, int) else 0)

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # the master decides what a hang-up means
        services = Services(self._settings)
        for name in NAMES:
            Client(services.app(name)).get("/readyz")  # calc fetches its release
        return services

    def _announce(self, worker: Any) -> None:
        if worker.age == 1:
            click.echo(f"Polispast is ready at {self._url}")


class _Master(Arbiter):
    def __init__(self, app: BaseApplication, watch: Callable[[], None] | None) -> None:
        super().__init__(app)
        self._watch = watch
        self._under_nohup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN

    def manage_workers(self) -> None:
        """Its loop comes here every second. A thread would not do in a process that forks."""
        super().manage_workers()
        if self._watch:
            self._watch()

    def handle_hup(self) -> None:
        """Gunicorn would reload, and so outlive its terminal."""
        if not self._under_nohup:
            self.handle_term()
