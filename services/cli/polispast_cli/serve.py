"""`polispast serve`: every service on one port."""

import errno
import os
import socket
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from polispast_cli.refusal import CommandError
from polispast_cli.storage import data_dir_option, prepared_database
from polispast_common.settings import Settings


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8080,
    show_default=True,
    help="The port; 0 takes any free one.",
)
@data_dir_option
@click.option(
    "--workers",
    type=click.IntRange(min=1),
    default=min(os.cpu_count() or 1, 4),
    envvar="POLISPAST_WORKERS",
    show_envvar=True,
    help="Worker processes. [default: one a core, at most 4]",
)
def serve(host: str, port: int, data_dir: Path | None, workers: int) -> None:
    """Serve the API and the web pages, until Ctrl-C or SIGTERM."""
    settings = Settings.from_env()
    settings.check_bind(host)
    with (
        _listen(host, port) as listener,
        prepared_database(settings, data_dir) as database_url,
        TemporaryDirectory(prefix="polispast-metrics-") as metrics,
    ):
        # prometheus_client reads this once, as it is imported.
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = metrics
        from polispast_cli.server import Server

        Server(replace(settings, database_url=database_url), listener, workers).run()


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that one in use is reported before anything is started."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
