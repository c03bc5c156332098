"""Bring a database's schemas up to this version."""

from pathlib import Path
from threading import Lock

import psycopg
from alembic import command
from alembic.config import Config
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy import NullPool, create_engine, text

_MIGRATIONS = Path(__file__).with_name("migrations")
_ADVISORY_LOCK = 0x706F6C69_0001
_CONNECT_TIMEOUT_S = 10
# Alembic keeps the running migration in module globals.
_one_thread = Lock()


def migrate(url: str) -> None:
    """Apply the migrations that are missing, all or none. Processes take turns."""
    timeout = conninfo_to_dict(url).get("connect_timeout", _CONNECT_TIMEOUT_S)
    connection = psycopg.connect(url, connect_timeout=timeout, prepare_threshold=None)
    # Under a stricter default, the second process would not see what it had waited for.
    connection.isolation_level = psycopg.IsolationLevel.READ_COMMITTED
    engine = create_engine("postgresql+psycopg://", creator=lambda: connection, poolclass=NullPool)
    config = Config()
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    with _one_thread, engine.begin() as transaction:
        transaction.execute(text("SELECT pg_advisory_xact_lock(:id)"), {"id": _ADVISORY_LOCK})
        config.attributes["connection"] = transaction
        command.upgrade(config, "head")
