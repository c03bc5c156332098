"""A database role for each service, which can reach that service's schema and no other."""

import os

import psycopg
from psycopg.sql import SQL, Identifier, Literal

from polispast_cli.refusal import CommandError
from polispast_common.database import connection_options

_SCHEMAS = ("catalog", "report")
# The role owns nothing, so it cannot drop the triggers that keep releases and reports as they are.
_GRANTS = SQL("""
    ALTER ROLE {role} LOGIN PASSWORD {verifier};
    GRANT USAGE ON SCHEMA {schema} TO {role};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA {schema} TO {role};
    GRANT USAGE ON ALL SEQUENCES IN SCHEMA {schema} TO {role};
""")


def grant_service_roles(url: str) -> None:
    """Create or update each role whose `POLISPAST_<SERVICE>_DB_PASSWORD` is set."""
    try:
        with psycopg.connect(url, **connection_options(url)) as connection:
            for schema in _SCHEMAS:
                if password := os.environ.get(f"POLISPAST_{schema.upper()}_DB_PASSWORD"):
                    _grant(connection, schema, password)
    except psycopg.Error as error:
        raise CommandError.because("Cannot set up the roles", error) from None


def _grant(connection: psycopg.Connection, schema: str, password: str) -> None:
    role = f"polispast_{schema}"
    if not connection.execute("SELECT FROM pg_roles WHERE rolname = %s", [role]).rowcount:
        connection.execute(SQL("CREATE ROLE {}").format(Identifier(role)))
    # Hashed here, since Postgres logs a statement that fails.
    verifier = connection.pgconn.encrypt_password(password.encode(), role.encode()).decode()
    connection.execute(
        _GRANTS.format(role=Identifier(role), schema=Identifier(schema), verifier=Literal(verifier))
    )
