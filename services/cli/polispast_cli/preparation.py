"""Migrating a database and loading the shipped tables, with each failure in one plain line."""

import alembic.util
import psycopg
from psycopg.conninfo import conninfo_to_dict
from psycopg.errors import InsufficientPrivilege
from sqlalchemy.exc import DBAPIError

from polispast_catalog.shipped import load_shipped
from polispast_cli.refusal import CommandError
from polispast_common.database import connection_options
from polispast_common.problems import Problem
from polispast_db.migrate import migrate


def prepare(url: str) -> None:
    _check_form(url)
    try:
        _check_encoding(url)
        migrate(url)
        load_shipped(url)
    except alembic.util.CommandError as error:
        raise CommandError(
            f"The database was made by a later version of Polispast ({error}). Upgrade Polispast."
        ) from None
    except (psycopg.Error, DBAPIError, Problem) as error:
        # SQLAlchemy would quote the whole statement, and a Problem hides the cause.
        cause = error if isinstance(error, psycopg.Error) else error.__cause__ or error
        if isinstance(cause, InsufficientPrivilege):
            raise CommandError(
                f"Cannot prepare the database: {cause.diag.message_primary}. Connect as the "
                "database's owner, or GRANT CREATE ON DATABASE and GRANT CREATE ON SCHEMA public."
            ) from None
        raise CommandError.because("Cannot prepare the database", cause) from None


def _check_form(url: str) -> None:
    """libpq quotes what it cannot read, and with it the password."""
    try:
        stated = conninfo_to_dict(url)
    except (psycopg.Error, UnicodeError):
        stated = {}
    # A bare @ or / in a password moves a part of it into the host, the port or the database.
    host, port, name = (str(stated.get(key, "")) for key in ("host", "port", "dbname"))
    misread = ("@" in host[1:] and host[0] != "/") or "@" in name or port.strip("0123456789,")
    if misread or not (stated or url.endswith("://")):
        raise CommandError(
            "POLISPAST_DATABASE_URL must be like postgresql://user:password@host:5432/database. "
            "In a password, write % as %25, @ as %40 and / as %2F."
        )


def _check_encoding(url: str) -> None:
    with psycopg.connect(url, **connection_options(url)) as connection:
        encoding = (connection.pgconn.parameter_status(b"server_encoding") or b"UTF8").decode()
    if encoding != "UTF8":
        raise CommandError(
            f"The database's encoding is {encoding}. Polispast needs one made with "
            "CREATE DATABASE … ENCODING 'UTF8' TEMPLATE template0."
        )
