"""Reports in Postgres. Each method is one short transaction."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from psycopg import sql
from psycopg.rows import dict_row

from polispast_common.database import Database
from polispast_common.spelling import fold_designation
from polispast_report.record import Report, sections_of, timestamp

_NAMING_COLUMNS = ("designation", "gost_name", "iso_designation")
_LONGEST_NAME = 200
_FILTERS = {
    "reference": sql.SQL("reference = %(reference)s"),
    "verdict": sql.SQL("verdict = %(verdict)s"),
    "release": sql.SQL("release = %(release)s"),
    "calculation": sql.SQL("calculations @> ARRAY[%(calculation)s::text]"),
    "part": sql.SQL("parts @> ARRAY[%(part)s::text]"),
}
_INSERT = """
    INSERT INTO report.reports (
        id, created_at, title, reference, verdict, release, engine, calculations, parts,
        key_fingerprint, idempotency_key, request_digest, record
    )
    VALUES (%s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s, %s::json)
    ON CONFLICT (key_fingerprint, idempotency_key) DO NOTHING
"""
_PAGE = sql.SQL("""
    SELECT id::text, title, reference, created_at, verdict, release, engine, calculations
    FROM report.reports WHERE {} ORDER BY position DESC LIMIT %(limit)s OFFSET %(offset)s
""")
_COUNT = sql.SQL("SELECT count(*) FROM report.reports WHERE {}")


class Submission(NamedTuple):
    """Who asked for a report, and what tells a repeat of that request."""

    key_fingerprint: str
    idempotency_key: bytes | None = None
    request_digest: bytes | None = None


class Store:
    def __init__(self, database: Database) -> None:
        self._database = database

    def is_ready(self) -> bool:
        with self._database.connection() as connection:
            found = connection.execute("SELECT to_regclass('report.reports')").fetchone()
        return found != (None,)

    def add(self, report: Report, submission: Submission) -> bool:
        """False if the submission's idempotency key has a report already."""
        values = (
            report.id,
            report.created_at,
            report.title,
            report.reference,
            report.verdict,
            report.release,
            report.engine,
            [answer["calculation"] for answer in report.calculations],
            _part_keys(report),
            *submission,
            report.dump().decode(),
        )
        with self._database.connection() as connection:
            return connection.execute(_INSERT, values).rowcount == 1

    def get(self, report_id: str) -> Report | None:
        query = "SELECT record::text FROM report.reports WHERE id = %s"
        with self._database.connection() as connection:
            row = connection.execute(query, (report_id,)).fetchone()
        return Report.load(row[0]) if row else None

    def made_for(self, submission: Submission) -> tuple[Report, bytes] | None:
        """The report under the submission's idempotency key, and the digest of its request."""
        query = """
            SELECT record::text, request_digest FROM report.reports
            WHERE key_fingerprint = %s AND idempotency_key = %s
        """
        with self._database.connection() as connection:
            row = connection.execute(query, submission[:2]).fetchone()
        return (Report.load(row[0]), row[1]) if row else None

    def page(self, query: Mapping[str, Any]) -> tuple[list[dict[str, Any]], int]:
        """Summaries, newest first, and how many reports match in all."""
        values = dict(query)
        if "part" in query:
            values["part"] = _part_key(query["part"], query.get("table"))
        conditions = [condition for name, condition in _FILTERS.items() if name in query]
        where = sql.SQL(" AND ").join([sql.SQL("true"), *conditions])
        with self._database.connection() as connection:
            rows = connection.cursor(row_factory=dict_row).execute(_PAGE.format(where), values)
            summaries = [row | {"created_at": timestamp(row["created_at"])} for row in rows]
            [(total,)] = connection.execute(_COUNT.format(where), values)
        return summaries, total


def _part_keys(report: Report) -> list[str]:
    sections = (section for answer in report.calculations for _, section in sections_of(answer))
    return sorted(
        {
            _part_key(part[column], table)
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
