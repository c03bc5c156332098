"""All of the catalog's SQL."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

import orjson
import psycopg

from polispast_catalog.model import Column, Table, Tables, release_id

Connection = psycopg.Connection[tuple[Any, ...]]
Action = Literal["shipped", "upgrade", "import", "activate"]

_ADVISORY_LOCK = 0x706F6C69_0002


@dataclass(frozen=True)
class Cause:
    """Why a release became current, and by whose key."""

    action: Action
    table: str | None = None
    key_fingerprint: str | None = None
    reason: str | None = None


@dataclass(frozen=True)
class Activation:
    release: str
    previous: str | None
    at: datetime
    cause: Cause


def lock(db: Connection) -> None:
    """Until the transaction ends, nobody else changes which release is current."""
    # Under a stricter default, what follows would not see the change that it waited for.
    db.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
    db.execute("SET LOCAL lock_timeout = '50s'")  # another worker's import may hold it long
    db.execute("SELECT pg_advisory_xact_lock(%s)", [_ADVISORY_LOCK])


def current(db: Connection) -> str | None:
    return _text(db, "SELECT release FROM catalog.activations ORDER BY position DESC LIMIT 1")


def base(db: Connection, release: str) -> str | None:
    """The shipped release that `release` was last made from."""
    return _text(
        db,
        "SELECT base FROM catalog.activations WHERE release = %s ORDER BY position DESC LIMIT 1",
        release,
    )


def was_shipped(db: Connection, release: str) -> bool:
    return bool(_text(db, "SELECT base FROM catalog.activations WHERE base = %s LIMIT 1", release))


def activations(db: Connection) -> list[Activation]:
    """The whole history, oldest first."""
    found = db.execute(
        "SELECT release, lag(release) OVER (ORDER BY position), activated_at,"
        " action, table_name, key_fingerprint, reason FROM catalog.activations ORDER BY position"
    )
    return [Activation(release, before, at, Cause(*cause)) for release, before, at, *cause in found]


def activate(db: Connection, release: str, base: str, cause: Cause) -> None:
    db.execute(
        "INSERT INTO catalog.activations (release, base, action, table_name, key_fingerprint,"
        " reason) VALUES (%s, %s, %s, %s, %s, %s)",
        [release, base, cause.action, cause.table, cause.key_fingerprint, cause.reason],
    )


def digests(db: Connection, release: str) -> dict[str, str]:
    """The digest of each table of a release, by name; none if there is no such release."""
    query = "SELECT name, digest FROM catalog.release_tables WHERE release = %s"
    return dict(sorted(db.execute(query, [release])))


def read_table(db: Connection, digest: str) -> Table:
    [(name, key, columns, rows)] = db.execute(
        "SELECT name, key,"
        " (SELECT json_agg(json_build_array(c.name, c.type) ORDER BY position)"
        "  FROM catalog.table_columns c WHERE c.digest = t.digest),"
        " (SELECT json_agg(cells ORDER BY position)::text"
        "  FROM catalog.table_rows r WHERE r.digest = t.digest)"
        " FROM catalog.tables t WHERE digest = %s",
        [digest],
    )
    names = [column for column, _ in columns]
    return Table(
        name,
        tuple(key),
        tuple(Column(*column) for column in columns),
        [dict(zip(names, cells, strict=True)) for cells in orjson.loads(rows or "[]")],
    )


def publish(db: Connection, tables: Tables) -> str:
    """Store a release unless it is there, under the lock. Releases share their equal tables."""
    release = release_id(tables)
    if digests(db, release):
        return release
    query = "SELECT digest FROM catalog.tables WHERE digest = ANY(%s)"
    stored = {digest for (digest,) in db.execute(query, [[t.digest for t in tables.values()]])}
    _insert_tables(db, [table for table in tables.values() if table.digest not in stored])
    with db.cursor().copy("COPY catalog.release_tables (release, name, digest) FROM STDIN") as copy:
        for name, table in tables.items():
            copy.write_row((release, name, table.digest))
    db.execute("INSERT INTO catalog.releases (id) VALUES (%s)", [release])
    return release


def _insert_tables(db: Connection, tables: list[Table]) -> None:
    cursor = db.cursor()
    with cursor.copy(
        "COPY catalog.table_columns (digest, position, name, type, unit) FROM STDIN"
    ) as copy:
        for table in tables:
            for position, column in enumerate(table.columns):
                copy.write_row((table.digest, position, column.name, column.type, column.unit))
    with cursor.copy("COPY catalog.table_rows (digest, position, cells) FROM STDIN") as copy:
        for table in tables:
            for position, row in enumerate(table.rows):
                cells = orjson.dumps([row[column.name] for column in table.columns])
                copy.write_row((table.digest, position, cells.decode()))
    cursor.executemany(
        "INSERT INTO catalog.tables (digest, name, key) VALUES (%s, %s, %s)",
        [(table.digest, table.name, list(table.key)) for table in tables],
    )


def _text(db: Connection, query: str, *values: str) -> str | None:
    row = db.execute(query, values).fetchone()
    return row[0] if row else None
