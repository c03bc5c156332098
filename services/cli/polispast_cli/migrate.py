"""`polispast migrate`: bring a database up to this version."""

from pathlib import Path

import click

from polispast_cli.storage import data_dir_option, prepared_database
from polispast_common.settings import Settings


@click.command()
@data_dir_option
def migrate(data_dir: Path | None) -> None:
    """Create or upgrade the database, and load the shipped tables. Safe to repeat."""
    with prepared_database(Settings.from_env(), data_dir) as url:
        from polispast_cli.roles import grant_service_roles  # psycopg is slow to import

        grant_service_roles(url)
    click.echo("The database is up to date.")
