"""The catalog: releases that cannot be changed, and the history of which one was current."""

from alembic import op

revision = "0001"
down_revision = None

# A table or a release is published by inserting its own row after its contents, which is why
# their foreign keys are deferred. From then on its contents can be neither added to nor changed.
_TABLES = """
CREATE SCHEMA catalog;

CREATE TABLE catalog.tables (
    digest text PRIMARY KEY,
    name text NOT NULL,
    key text[] NOT NULL
);
CREATE TABLE catalog.table_columns (
    digest text REFERENCES catalog.tables DEFERRABLE INITIALLY DEFERRED,
    position integer,
    name text NOT NULL,
    type text NOT NULL CHECK (type IN ('text', 'number', 'integer')),
    unit text NOT NULL,
    PRIMARY KEY (digest, position),
    UNIQUE (digest, name)
);
CREATE TABLE catalog.table_rows (
    digest text REFERENCES catalog.tables DEFERRABLE INITIALLY DEFERRED,
    position integer,
    cells jsonb NOT NULL CHECK (jsonb_typeof(cells) = 'array'),
    PRIMARY KEY (digest, position)
);

CREATE TABLE catalog.releases (
    id text PRIMARY KEY
);
CREATE TABLE catalog.release_tables (
    release text REFERENCES catalog.releases DEFERRABLE INITIALLY DEFERRED,
    name text,
    digest text NOT NULL REFERENCES catalog.tables,
    PRIMARY KEY (release, name)
);

CREATE TABLE catalog.activations (
    position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    release text NOT NULL REFERENCES catalog.releases,
    base text NOT NULL REFERENCES catalog.releases,
    action text NOT NULL CHECK (action IN ('shipped', 'upgrade', 'import', 'activate')),
    table_name text,
    key_fingerprint text,
    reason text,
    activated_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX ON catalog.activations (release, position);
COMMENT ON TABLE catalog.activations IS 'The last row names the current release.';
COMMENT ON COLUMN catalog.activations.base IS 'The shipped release that this one was made from.';
"""

_GUARDS = """
CREATE FUNCTION catalog.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE restrict_violation USING MESSAGE = 'a published release cannot be changed';
END $$;

CREATE FUNCTION catalog.refuse_adding_to_table() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM added JOIN catalog.tables USING (digest)) THEN
        RAISE restrict_violation USING MESSAGE = 'a published release cannot be changed';
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION catalog.refuse_adding_to_release() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM added JOIN catalog.releases ON id = added.release) THEN
        RAISE restrict_violation USING MESSAGE = 'a published release cannot be changed';
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION catalog.check_column_types() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (
        SELECT FROM catalog.table_rows r JOIN catalog.table_columns c USING (digest)
        WHERE digest = NEW.digest AND CASE jsonb_typeof(r.cells -> c.position)
            WHEN 'null' THEN false
            WHEN 'string' THEN c.type <> 'text'
            WHEN 'number' THEN c.type = 'text'
                OR c.type = 'integer' AND mod(CAST(r.cells -> c.position AS numeric), 1) <> 0
            ELSE true
        END
    ) THEN
        RAISE check_violation USING MESSAGE = 'a cell is not of its column''s type';
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER typed BEFORE INSERT ON catalog.tables
    FOR EACH ROW EXECUTE FUNCTION catalog.check_column_types();
"""

_CONTENTS = {
    "table_columns": "refuse_adding_to_table",
    "table_rows": "refuse_adding_to_table",
    "release_tables": "refuse_adding_to_release",
}


def upgrade() -> None:
    op.execute(_TABLES)
    op.execute(_GUARDS)
    for table in ("tables", "releases", "activations", *_CONTENTS):
        op.execute(
            f"CREATE TRIGGER frozen BEFORE UPDATE OR DELETE OR TRUNCATE ON catalog.{table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION catalog.refuse_change()"
        )
    for table, guard in _CONTENTS.items():
        op.execute(
            f"CREATE TRIGGER sealed AFTER INSERT ON catalog.{table} REFERENCING NEW TABLE AS added "
            f"FOR EACH STATEMENT EXECUTE FUNCTION catalog.{guard}()"
        )
