"""The database that a command works on: `POLISPAST_DATABASE_URL`, or a data folder."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import click
from platformdirs import user_data_path

from polispast_cli.postgres_programs import MAJOR_VERSION
from polispast_cli.refusal import CommandError
from polispast_common.settings import Settings

_LAYOUT = {"format": 1, "postgres": MAJOR_VERSION}

data_dir_option = click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="POLISPAST_DATA_DIR",
    show_envvar=True,
    help="The folder of the embedded database. "
    "[default: ~/.local/share/polispast; for root, /var/lib/polispast]",
)


def require_posix() -> None:
    """Only `--url` works on Windows, so nothing that it lacks is imported before this."""
    with suppress(ImportError):
        import fcntl  # noqa: F401

        if sys.platform != "win32":
            return
    raise CommandError(
        "On Windows, Polispast is only a client. Give a server's address with --url or "
        "POLISPAST_URL, or run it under WSL."
    )


def data_folder(given: Path | None) -> Path:
    return (given or _default_folder()).expanduser().resolve()


@contextmanager
def prepared_database(
    settings: Settings, data_dir: Path | None, trust_folder: bool = False
) -> Iterator[str]:
    """The URL of a database that is migrated and holds the shipped tables.

    With `trust_folder`, a folder that this very installation has prepared is not prepared again.
    """
    require_posix()
    from polispast_cli.postgres import embedded_postgres

    if settings.database_url:
        _prepare(settings.database_url)
        yield settings.database_url
        return
    folder = _open_folder(data_folder(data_dir))
    with embedded_postgres(folder) as url:
        stamp, installed = folder / "postgres" / "polispast.prepared", _installation_digest()
        if not (trust_folder and stamp.exists() and stamp.read_text() == installed):
            _prepare(url)
            with suppress(OSError):  # on a full disk, what is stored can still be read
                stamp.write_text(installed)
        yield url


def _default_folder() -> Path:
    # Root's Postgres runs as another user, who must not be let into root's home.
    return Path("/var/lib/polispast") if os.geteuid() == 0 else user_data_path("polispast")


def _open_folder(folder: Path) -> Path:
    from polispast_cli.postgres import exclusively

    record = folder / "polispast.json"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with exclusively(folder):
            if (folder / "postgres").exists():
                if not record.exists():
                    raise CommandError(f"{folder} holds a database that is not Polispast's.")
            elif not (record.exists() and record.stat().st_size):
                _write_whole(record, json.dumps(_LAYOUT) + "\n")
            found = json.loads(record.read_text())
    except OSError as error:
        raise CommandError(f"Cannot use {folder}: {error.strerror}. Try --data-dir.") from None
    except ValueError:
        raise CommandError(f"{record} is damaged. Restore it from a backup.") from None
    if found != _LAYOUT:
        raise CommandError(
            f"{folder} was made by another version of Polispast: it is {json.dumps(found)}, "
            f"and this version reads {json.dumps(_LAYOUT)}. Upgrade Polispast."
        )
    return folder


def _write_whole(path: Path, text: str) -> None:
    unfinished = path.with_suffix(".new")
    with unfinished.open("w") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    unfinished.replace(path)


def _installation_digest() -> str:
    digest = sha256(version("polispast").encode())
    for path in sorted(Path(str(files("polispast_db"))).rglob("*.*")):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


def _prepare(url: str) -> None:
    # Alembic alone takes longer to import than a calculation takes to run.
    from polispast_cli.preparation import prepare

    prepare(url)
