"""The services under gunicorn."""

import gc
import os
import sys
from importlib import import_module
from socket import socket
from typing import Any

import click
from gunicorn.app.base import BaseApplication
from werkzeug.test import Client

from polispast_cli.services import NAMES, Services
from polispast_common.serving import GUNICORN_SETTINGS
from polispast_common.settings import Settings


class Server(BaseApplication):
    def __init__(self, settings: Settings, listener: socket, workers: int) -> None:
        host, port = listener.getsockname()[:2]
        self._url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        self._settings = settings
        self._options = GUNICORN_SETTINGS | {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "post_worker_init": self._announce,
        }
        super().__init__()

    def run(self) -> None:
        for name in NAMES:
            import_module(f"polispast_{name}.app")  # once, for all the workers
        gc.freeze()
        master = os.getpid()
        try:
            super().run()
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
        services = Services(self._settings)
        for name in NAMES:
            Client(services.app(name)).get("/readyz")  # calc fetches its release
        return services

    def _announce(self, worker: Any) -> None:
        if worker.age == 1:
            click.echo(f"Polispast is ready at {self._url}")
