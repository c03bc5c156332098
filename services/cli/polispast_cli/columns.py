"""The option `--column`, which the commands that read a spreadsheet share."""

import json

import click

from polispast_cli.refusal import CommandError


def _as_query(
    context: click.Context, option: click.Parameter, mapped: tuple[str, ...]
) -> str | None:
    pairs = [pair.rpartition("=") for pair in mapped]
    if not all(heading for heading, _, _ in pairs):
        raise CommandError("Write --column as HEADING=COLUMN, or HEADING= to leave it out.")
    return json.dumps({heading: name or None for heading, _, name in pairs}) if pairs else None


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADING=COLUMN",
    callback=_as_query,
    help="Say which column a heading is. HEADING= leaves it out, and '*=' all that are not known. "
    "May be repeated.",
)
