"""The options of the commands that read a spreadsheet."""

import json
from collections.abc import Callable

import click

from polispast_cli.refusal import CommandError


def _as_query(
    context: click.Context, option: click.Parameter, mapped: tuple[str, ...]
) -> str | None:
    pairs = [pair.rpartition("=") for pair in mapped]
    if not all(heading for heading, _, _ in pairs):
        raise CommandError("Write --column as HEADING=COLUMN, or HEADING= to leave it out.")
    return json.dumps({heading: name or None for heading, _, name in pairs}) if pairs else None


_OPTIONS = (
    click.option("--sheet", help="The workbook's sheet, if it has several."),
    click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="HEADING=COLUMN",
        callback=_as_query,
        help="Say which column a heading is. HEADING= leaves it out, and '*=' all that are not "
        "known. May be repeated.",
    ),
    click.option("--encoding", help="For a code page other than windows-1251."),
    click.option(
        "--decimal-mark", type=click.Choice([".", ","]), help="If the file does not show it."
    ),
)


def spreadsheet_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
