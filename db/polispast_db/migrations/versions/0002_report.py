"""Stored reports."""

from alembic import op

revision = "0002"
down_revision = "0001"

_TABLES = """
CREATE SCHEMA report;

CREATE TABLE report.reports (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    created_at timestamptz NOT NULL,
    title text NOT NULL,
    reference text NOT NULL,
    verdict text NOT NULL CHECK (verdict IN ('pass', 'fail')),
    release text NOT NULL,
    engine text NOT NULL,
    calculations text[] NOT NULL,
    parts text[] NOT NULL,
    key_fingerprint text NOT NULL,
    idempotency_key bytea,
    request_digest bytea,
    record json NOT NULL,
    UNIQUE (key_fingerprint, idempotency_key)
);
CREATE INDEX ON report.reports (reference, position);
CREATE INDEX ON report.reports USING gin (calculations);
CREATE INDEX ON report.reports USING gin (parts);

COMMENT ON COLUMN report.reports.record IS
    'The report. It is json, since jsonb would lose the order of its keys.';
COMMENT ON COLUMN report.reports.parts IS
    'The folded designation of each part, alone and after its table and a colon.';
COMMENT ON COLUMN report.reports.idempotency_key IS 'The SHA-256 of the header.';
"""


def upgrade() -> None:
    op.execute(_TABLES)
