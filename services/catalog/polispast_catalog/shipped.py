"""The release that comes with this version of Polispast."""

from typing import Any

from polispast_catalog.declared import shipped_tables
from polispast_catalog.model import release_document


def shipped_release() -> dict[str, Any]:
    """The shipped release as the catalog serves it, without a database. Do not change its rows."""
    return release_document(shipped_tables())


def load_shipped(url: str) -> str:
    """Load the shipped tables into a migrated database, and give the current release's id.

    It keeps a company's rows, does nothing the second time, and may run in many processes at once.
    """
    # Imported here so that a calculation from the command line does not wait for the driver.
    import psycopg

    from polispast_catalog.upgrade import install
    from polispast_common.database import connection_options

    with psycopg.connect(url, **connection_options(url)) as db:
        return install(db, shipped_tables())
