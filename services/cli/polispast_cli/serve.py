"""`polispast serve`: every service on one port."""

import errno
import os
import socket
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from polispast_cli.refusal import CommandError
from polispast_cli.storage import data_dir_option, data_folder, prepared_database, require_posix
from polispast_common.logs import configure_logging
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
    """Serve the API and the web pages, until Ctrl-C, SIGTERM or the terminal's closing."""
    require_posix()
    settings = Settings.from_env()
    settings.check_bind(host)
    with (
        _listen(host, port) as listener,
        prepared_database(settings, data_dir) as database_url,
        TemporaryDirectory(prefix="polispast-metrics-", dir=_in_memory()) as metrics,
    ):
        # prometheus_client reads this once, as it is imported.
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = metrics
        from polispast_cli.postgres import Watch
        from polispast_cli.server import Server

        configure_logging(settings.log_level)
        watch = None if settings.database_url else Watch(data_folder(data_dir), database_url)
        settings = replace(settings, database_url=database_url)
        Server(settings, listener, workers, Path(metrics), watch).run()


def _in_memory() -> str | None:
    """Metrics are mapped files, and on a full disk a write to one would kill its worker."""
    return "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that one in use is reported before anything is started."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        raise CommandError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
