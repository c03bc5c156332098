"""The database that a command works on: `POLISPAST_DATABASE_URL`, or a data folder."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import click
from platformdirs import user_data_path

from polispast_cli.postgres import MAJOR_VERSION, embedded_postgres, exclusively
from polispast_cli.refusal import CommandError
from polispast_common.problems import Problem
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


@contextmanager
def prepared_database(
    settings: Settings, data_dir: Path | None, trust_folder: bool = False
) -> Iterator[str]:
    """The URL of a database that is migrated and holds the shipped tables.

    With `trust_folder`, a folder that this very installation has prepared is not prepared again.
    """
    if settings.database_url:
        _prepare(settings.database_url)
        yield settings.database_url
        return
    folder = _open_folder(data_dir or _default_folder())
    with embedded_postgres(folder) as url:
        stamp, installed = folder / "postgres" / "polispast.prepared", _installation_digest()
        if not (trust_folder and stamp.exists() and stamp.read_text() == installed):
            _prepare(url)
            stamp.write_text(installed)
        yield url


def _default_folder() -> Path:
    # Root's Postgres runs as another user, who must not be let into root's home.
    return Path("/var/lib/polispast") if os.geteuid() == 0 else user_data_path("polispast")


def _open_folder(given: Path) -> Path:
    folder = given.expanduser().resolve()
    record = folder / "polispast.json"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with exclusively(folder):
            if not record.exists():
                if (folder / "postgres").exists():
                    raise CommandError(f"{folder} holds a database that is not Polispast's.")
                record.write_text(json.dumps(_LAYOUT) + "\n")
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


def _installation_digest() -> str:
    digest = sha256(version("polispast").encode())
    for path in sorted(Path(str(files("polispast_db"))).rglob("*.*")):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


def _prepare(url: str) -> None:
    # Imported here, since Alembic alone takes longer to import than a calculation takes to run.
    import alembic.util
    import psycopg
    from sqlalchemy.exc import DBAPIError

    from polispast_catalog.shipped import load_shipped
    from polispast_db.migrate import migrate

    try:
        migrate(url)
        load_shipped(url)
    except alembic.util.CommandError as error:
        raise CommandError(
            f"The database was made by a later version of Polispast ({error}). Upgrade Polispast."
        ) from None
    except (psycopg.Error, DBAPIError, Problem) as error:
        # SQLAlchemy would quote the whole statement, and a Problem hides the cause.
        cause = error if isinstance(error, psycopg.Error) else error.__cause__ or error
        raise CommandError.because("Cannot prepare the database", cause) from None
