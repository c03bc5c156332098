"""`polispast catalog`: a company's own tables and rules."""

from pathlib import Path
from typing import Any, BinaryIO

import click

from polispast_cli import catalog_text, named_rows
from polispast_cli.api import Api, connected, json_option, release_option, show
from polispast_cli.files import save
from polispast_cli.refusal import CommandError
from polispast_cli.spreadsheet_options import spreadsheet_options

_FORMATS = ("csv", "xlsx", "json")
_EVERY_ROW = 100_000

_reason_option = click.option("--reason", help="Why; kept in the history.")
_limit_option = click.option(
    "--limit",
    type=click.IntRange(0, _EVERY_ROW),
    default=50,
    show_default=True,
    help="The most differing rows to show for a table.",
)


@click.group()
def catalog() -> None:
    """List, export, import and confirm rows; compare and activate releases."""


@catalog.command("list")
@click.argument("table", required=False)
@click.option("--releases", is_flag=True, help="List the history of releases instead.")
@release_option
@json_option
@connected
def list_(api: Api, table: str | None, releases: bool, release: str | None, as_json: bool) -> None:
    """List the tables, or the columns of TABLE."""
    params = {"release": release}
    if releases and (table or release):
        raise CommandError("--releases lists every release. Give no table or --release with it.")
    if releases:
        history = api.call("GET", "catalog", "releases", params={"limit": _EVERY_ROW})
        show(history.json(), as_json, catalog_text.history)
    elif table:
        show(
            api.call("GET", "catalog", "tables", table, params=params).json(),
            as_json,
            catalog_text.columns,
        )
    else:
        show(
            api.call("GET", "catalog", "tables", params=params).json(), as_json, catalog_text.tables
        )


@catalog.command()
@click.argument("table")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .csv, .xlsx or .json file. [default: CSV on standard output]",
)
@click.option("--format", "form", type=click.Choice(_FORMATS), help="If the name does not tell it.")
@release_option
@connected
def export(
    api: Api, table: str, output: Path | None, form: str | None, release: str | None
) -> None:
    """Write TABLE to a file that can be edited and imported again.

    With --lang ru or uk, CSV has the semicolons and decimal commas that Excel expects there.
    """
    form = form or (output.suffix[1:].lower() if output else "csv")
    if form not in _FORMATS:
        raise CommandError("Name the file .csv, .xlsx or .json, or give --format.")
    params = {"format": form, "release": release, "limit": _EVERY_ROW}
    content = api.call("GET", "catalog", "tables", table, "rows", params=params).content
    if output is None:
        click.echo(content, nl=False)
        return
    save(output, [content])


@catalog.command("import")
@click.argument("table")
@click.argument("file", type=click.File("rb"))
@click.option(
    "--mode",
    type=click.Choice(["merge", "replace"]),
    default="merge",
    show_default=True,
    help="replace also removes the rows that the file does not list.",
)
@click.option("--dry-run", is_flag=True, help="Show the difference and change nothing.")
@_reason_option
@click.option("--source", help="The source of the rows that state none.")
@spreadsheet_options
@_limit_option
@json_option
@connected
def import_(api: Api, table: str, file: BinaryIO, as_json: bool, **query: Any) -> None:
    """Import a CSV, XLSX, XLS, ODS or JSON FILE into TABLE, and activate the new release."""
    response = api.call(
        "POST", "catalog", "tables", table, "imports", params=query, data=file.read()
    )
    show(response.json(), as_json, catalog_text.imported)


@catalog.command()
@click.argument("rows", nargs=-1, metavar="[TABLE:ROW]...")
@click.option("--source", required=True, help="The document that the rows were checked against.")
@click.option(
    "--file",
    type=click.File("rb"),
    help="JSON that lists rows: a calculation's answer, a report, or a list of {table, row}.",
)
@click.option("--dry-run", is_flag=True, help="Show the difference and change nothing.")
@_reason_option
@_limit_option
@json_option
@connected
def confirm(
    api: Api, rows: tuple[str, ...], source: str, file: BinaryIO | None, as_json: bool, **query: Any
) -> None:
    """Record that you have checked rows against a document, as one release.

    Name them as the warning unverified_data does: steels:45, "motors:МТН 312-6 25",
    rules:shaft.static_safety_factor. To correct a figure, import it instead.
    """
    named = [*map(named_rows.from_argument, rows), *(named_rows.from_file(file) if file else ())]
    if not named:
        raise CommandError("Name the rows as TABLE:ROW, or give --file.")
    body = {"source": source, "rows": named}
    response = api.call("POST", "catalog", "confirmations", params=query, json=body)
    show(response.json(), as_json, catalog_text.imported)


@catalog.command()
@click.argument("release")
@click.argument("other", default="current")
@_limit_option
@json_option
@connected
def diff(api: Api, release: str, other: str, limit: int, as_json: bool) -> None:
    """Show what changes from RELEASE to OTHER, by default the current one."""
    response = api.call(
        "GET", "catalog", "releases", release, "diff", other, params={"limit": limit}
    )
    show(response.json(), as_json, catalog_text.difference)


@catalog.command()
@click.argument("release")
@_reason_option
@json_option
@connected
def activate(api: Api, release: str, reason: str | None, as_json: bool) -> None:
    """Make RELEASE the current one: roll back, or forward again."""
    response = api.call(
        "PUT", "catalog", "releases", "current", json={"release": release, "reason": reason}
    )
    show(response.json(), as_json, catalog_text.activated)
