"""Revisions of reports, their checks not made, and search by words."""

from alembic import op
from sqlalchemy import text

from polispast_db.words import words_of

revision = "0003"
down_revision = "0002"

_COLUMNS = """
ALTER TABLE report.reports
    ADD revision text,
    ADD supersedes uuid UNIQUE REFERENCES report.reports,
    ADD superseded_by uuid,
    ADD complete boolean,
    ADD not_checked text[] NOT NULL DEFAULT '{}',
    ADD words tsvector NOT NULL DEFAULT '';

COMMENT ON COLUMN report.reports.superseded_by IS
    'The reverse of supersedes, so that the reports in force have an index of their own.';
COMMENT ON COLUMN report.reports.words IS 'The folded words of the title and the reference.';
"""
_INDEXES = """
CREATE INDEX ON report.reports (position) WHERE superseded_by IS NULL;
CREATE INDEX ON report.reports USING gin (words) WITH (fastupdate = off);
"""
_SET_WORDS = """
    UPDATE report.reports SET words = array_to_tsvector(CAST(:words AS text[])) WHERE id = :id
"""


def upgrade() -> None:
    op.execute(_COLUMNS)
    database = op.get_bind()
    stored = database.execute(text("SELECT id, title, reference FROM report.reports"))
    if rows := [{"id": id, "words": words_of(*texts)} for id, *texts in stored]:
        database.execute(text(_SET_WORDS), rows)
    op.execute(_INDEXES)
