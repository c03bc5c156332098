"""Reports in Postgres. Each method is one short transaction."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from psycopg import sql
from psycopg.rows import dict_row

from polispast_common.answers import sections_of
from polispast_common.database import Connection, Database, wait_for_turn
from polispast_common.faults import Fault
from polispast_common.problems import Problem
from polispast_common.spelling import fold_designation, shorten
from polispast_db.words import words_of
from polispast_report.record import Report, timestamp

START = "start"
"""The cursor that stands before the first report."""

_WRITERS_LOCK = 0x706F6C69_0003
LARGE_MB = 4
"""A record above this size needs care for memory."""

_SMALL_BYTES = 2**21
_NAMING_COLUMNS = ("designation", "gost_name", "iso_designation")
_LONGEST_NAME = 200
_FILTERS = {
    "reference": sql.SQL("reference = %(reference)s"),
    "verdict": sql.SQL("verdict = %(verdict)s"),
    "release": sql.SQL("release = %(release)s"),
    "calculation": sql.SQL("calculations @> ARRAY[%(calculation)s::text]"),
    "part": sql.SQL("parts @> ARRAY[%(part)s::text]"),
    "latest": sql.SQL("superseded_by IS NULL"),
    "after": sql.SQL("position > %(after)s"),
    "words": sql.SQL("words @@ %(words)s::tsquery"),
    "signs": sql.SQL("strpos(title || ' ' || reference, %(signs)s) > 0"),
}
_IS_MIGRATED = """
    SELECT FROM pg_attribute WHERE attrelid = to_regclass('report.reports') AND attname = 'words'
"""
_INSERT = """
    INSERT INTO report.reports (
        id, created_at, title, reference, revision, supersedes, verdict, complete, not_checked,
        release, engine, calculations, parts, words,
        key_fingerprint, idempotency_key, request_digest, record
    )
    VALUES (
        %(id)s, %(created_at)s, %(title)s, %(reference)s, %(revision)s, %(supersedes)s,
        %(verdict)s, %(complete)s, %(not_checked)s, %(release)s, %(engine)s, %(calculations)s,
        %(parts)s, array_to_tsvector(%(words)s::text[]),
        %(key_fingerprint)s, %(idempotency_key)s, %(request_digest)s,
        convert_from(%(record)s, 'UTF8')::json
    )
"""
# Without the offset, the planner would unpack the record once for each mention.
_FIND = """
    SELECT octet_length(record), calculations,
        CASE WHEN octet_length(record) <= %s THEN convert_to(record, 'UTF8') END, superseded_by
    FROM (
        SELECT record::text, cardinality(calculations) AS calculations, superseded_by::text
        FROM report.reports WHERE id = %s OFFSET 0
    ) AS unpacked
"""
_KEY_IS_USED = "SELECT FROM report.reports WHERE key_fingerprint = %s AND idempotency_key = %s"
_SUPERSEDE = """
    UPDATE report.reports SET superseded_by = coalesce(superseded_by, %s) WHERE id = %s
    RETURNING superseded_by::text
"""
_PAGE = sql.SQL("""
    SELECT id::text, title, reference, revision, supersedes::text, superseded_by::text, created_at,
        verdict, complete, not_checked, release, engine, calculations
    FROM report.reports WHERE {} ORDER BY position {} LIMIT %(limit)s OFFSET %(offset)s
""")
_COUNT = sql.SQL("SELECT count(*) FROM report.reports WHERE {}")


class Submission(NamedTuple):
    """Who asked for a report, and what tells a repeat of that request."""

    key_fingerprint: str
    idempotency_key: bytes | None = None
    request_digest: bytes | None = None
    literal_key: bytes | None = None
    literal_digest: bytes | None = None
    """The two as 0.1.0 stored them: of the header with its quotes, and of the body as sent."""


class Size(NamedTuple):
    """Of a stored record."""

    megabytes: float
    calculations: int


class Found(NamedTuple):
    size: Size
    load: Callable[[], Report | None]


class Store:
    def __init__(self, database: Database) -> None:
        self._database = database

    def is_ready(self) -> bool:
        with self._database.connection() as connection:
            return connection.execute(_IS_MIGRATED).fetchone() is not None

    def add(self, report: Report, submission: Submission) -> bool:
        """False if the submission's idempotency key has a report already."""
        values = report.summary() | submission._asdict()
        values |= {
            "parts": _part_keys(report),
            "words": words_of(report.title, report.reference),
            "record": report.dump(),  # as text it would take thrice the memory
        }
        with self._database.connection() as connection:
            # Writers take turns, so positions become visible in their order. Otherwise a reader
            # that had gone past a later one would never see the one that was committed after it.
            wait_for_turn(connection, _WRITERS_LOCK)
            if connection.execute(_KEY_IS_USED, submission[:2]).rowcount:
                return False
            if report.supersedes:
                _supersede(connection, report)
            connection.execute(_INSERT, values)
        self._let_go(len(values["record"]))
        return True

    def get(self, report_id: str) -> Report | None:
        query = "SELECT record::text, superseded_by::text FROM report.reports WHERE id = %s"
        with self._database.connection() as connection:
            row = connection.execute(query, (report_id,)).fetchone()
        if not row:
            return None
        self._let_go(len(row[0]))
        return Report.load(*row)

    def position_of(self, report_id: str) -> int | None:
        """Its place in the order of storing; None if there is no such report."""
        query = "SELECT position FROM report.reports WHERE id = %s"
        with self._database.connection() as connection:
            row = connection.execute(query, (report_id,)).fetchone()
        return row[0] if row else None

    def find(self, report_id: str) -> Found | None:
        """Postgres unpacks a record to tell its size, so a small one comes along."""
        with self._database.connection() as connection:
            row = connection.execute(_FIND, (_SMALL_BYTES, report_id), binary=True).fetchone()
        if not row:
            return None
        size_bytes, calculations, record, superseded_by = row
        size = Size(size_bytes / 2**20, calculations)
        if record is None:
            return Found(size, partial(self.get, report_id))
        return Found(size, partial(Report.load, record, superseded_by))

    def made_for(self, submission: Submission) -> tuple[str, bytes, float] | None:
        """The id under the submission's idempotency key, its request's digest, its megabytes."""
        query = """
            SELECT id::text, request_digest, octet_length(record::text) FROM report.reports
            WHERE key_fingerprint = %s AND idempotency_key IN (%s, %s)
        """
        with self._database.connection() as connection:
            row = connection.execute(query, (*submission[:2], submission.literal_key)).fetchone()
        return (row[0], row[1], row[2] / 2**20) if row else None

    def page(self, query: Mapping[str, Any]) -> tuple[list[dict[str, Any]], int]:
        """Summaries, and how many reports match in all.

        They are newest first, but oldest first when they are those `after` a report.
        """
        values = self._filters(query)
        conditions = [condition for name, condition in _FILTERS.items() if name in values]
        where = sql.SQL(" AND ").join([sql.SQL("true"), *conditions])
        page = _PAGE.format(where, sql.SQL("ASC" if "after" in query else "DESC"))
        with self._database.connection() as connection:
            rows = connection.cursor(row_factory=dict_row).execute(page, values)
            summaries = [row | {"created_at": timestamp(row["created_at"])} for row in rows]
            [(total,)] = connection.execute(_COUNT.format(where), values)
        return summaries, total

    def _let_go(self, size: int) -> None:
        """A connection keeps a buffer as large as the largest record that went through it."""
        if size > LARGE_MB * 2**20:
            self._database.renew()

    def _filters(self, query: Mapping[str, Any]) -> dict[str, Any]:
        values = dict(query)
        if "part" in query:
            values["part"] = _part_key(query["part"], query.get("table"))
        if not query.get("latest"):
            values.pop("latest", None)
        if after := query.get("after"):
            values["after"] = 0 if after == START else self.position_of(after)
            if values["after"] is None:
                raise unknown_report("after", after)
        if words := words_of(query.get("q", "")):
            values["words"] = " & ".join(f"'{word}':*" for word in words)
        elif query.get("q"):
            values["signs"] = query["q"]
        return values


def unknown_report(field: str, report_id: str) -> Fault:
    return Fault(field, "unknown_report", "There is no report “{id}”.", id=shorten(report_id))


def _supersede(connection: Connection, report: Report) -> None:
    [(successor,)] = connection.execute(_SUPERSEDE, (report.id, report.supersedes))
    if successor != report.id:
        raise Problem(
            409,
            "already_superseded",
            "The report {id} is superseded already, by {successor}. Supersede the one in force.",
            id=report.supersedes,
            successor=successor,
        )


def _part_keys(report: Report) -> list[str]:
    sections = (section for answer in report.calculations for _, section in sections_of(answer))
    return sorted(
        {
            _part_key(str(part.get(column)), table)
            for section in sections
            for part in section["parts"].values()
            for column in _NAMING_COLUMNS
            if part.get(column)
            for table in (None, part["table"])
        }
    )


def _part_key(designation: object, table: str | None) -> str:
    folded = fold_designation(str(designation))[:_LONGEST_NAME]
    return f"{table}:{folded}" if table else folded
