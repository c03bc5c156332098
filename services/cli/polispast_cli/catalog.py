"""`polispast catalog`: a company's own tables and rules."""

import json
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import quote

import click
import requests

from polispast_cli import catalog_text
from polispast_cli.connection import Client, connect, connection_options
from polispast_cli.refusal import CommandError
from polispast_common.messages import LANGUAGES

_FORMATS = ("csv", "xlsx", "json")
_EVERY_ROW = 100_000

_json_option = click.option("--json", "as_json", is_flag=True, help="Print the API's answer.")
_release_option = click.option("--release", help="Read this release, not the current one.")
_reason_option = click.option("--reason", help="Why; kept in the history.")
_limit_option = click.option(
    "--limit",
    type=click.IntRange(0, _EVERY_ROW),
    default=50,
    show_default=True,
    help="The most differing rows to show for a table.",
)


class _Api:
    def __init__(self, client: Client, lang: str | None) -> None:
        self._client = client
        self._lang = lang

    def call(self, method: str, *path: str, **options: Any) -> requests.Response:
        url = "/v1/catalog/" + "/".join(quote(part, safe="", errors="replace") for part in path)
        params = {"lang": self._lang, **options.pop("params", {})}
        response = self._client.request(method, url, params=params, **options)
        if not response.ok:
            raise CommandError(catalog_text.refusal(response.json()))
        return response


def _connected(command: Callable[..., None]) -> Callable[..., None]:
    """Give `command` the API, in place of the options that say how to reach it."""

    @connection_options
    @click.option("--lang", type=click.Choice(LANGUAGES), help="The language of labels and faults.")
    @wraps(command)
    def run(
        url: str | None, key: str | None, data_dir: Path | None, lang: str | None, **options: Any
    ) -> None:
        with connect(url, key, data_dir) as client:
            command(_Api(client, lang), **options)

    return run


def _show(response: requests.Response, as_json: bool, text: Callable[[Any], str]) -> None:
    body = response.json()
    click.echo(json.dumps(body, ensure_ascii=False, indent=2) if as_json else text(body))


@click.group()
def catalog() -> None:
    """List, export and import tables; compare and activate releases."""


@catalog.command("list")
@click.argument("table", required=False)
@click.option("--releases", is_flag=True, help="List the history of releases instead.")
@_release_option
@_json_option
@_connected
def list_(api: _Api, table: str | None, releases: bool, release: str | None, as_json: bool) -> None:
    """List the tables, or the columns of TABLE."""
    params = {"release": release}
    if releases and (table or release):
        raise CommandError("--releases lists every release. Give no table or --release with it.")
    if releases:
        history = api.call("GET", "releases", params={"limit": _EVERY_ROW})
        _show(history, as_json, catalog_text.history)
    elif table:
        _show(api.call("GET", "tables", table, params=params), as_json, catalog_text.columns)
    else:
        _show(api.call("GET", "tables", params=params), as_json, catalog_text.tables)


@catalog.command()
@click.argument("table")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .csv, .xlsx or .json file. [default: CSV on standard output]",
)
@click.option("--format", "form", type=click.Choice(_FORMATS), help="If the name does not tell it.")
@_release_option
@_connected
def export(
    api: _Api, table: str, output: Path | None, form: str | None, release: str | None
) -> None:
    """Write TABLE to a file that can be edited and imported again.

    With --lang ru or uk, CSV has the semicolons and decimal commas that Excel expects there.
    """
    form = form or (output.suffix[1:].lower() if output else "csv")
    if form not in _FORMATS:
        raise CommandError("Name the file .csv, .xlsx or .json, or give --format.")
    params = {"format": form, "release": release, "limit": _EVERY_ROW}
    content = api.call("GET", "tables", table, "rows", params=params).content
    if output is None:
        click.echo(content, nl=False)
        return
    try:
        output.write_bytes(content)
    except OSError as error:
        raise CommandError(f"Cannot write {output}: {error.strerror}.") from None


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
@click.option("--sheet", help="The workbook's sheet, if it has several.")
@click.option(
    "--column",
    "mapped",
    multiple=True,
    metavar="HEADING=COLUMN",
    help="Say which column a heading is; HEADING= leaves it out. May be repeated.",
)
@click.option("--encoding", help="For a code page other than windows-1251.")
@click.option("--decimal-mark", type=click.Choice([".", ","]), help="If the file does not show it.")
@_limit_option
@_json_option
@_connected
def import_(
    api: _Api, table: str, file: BinaryIO, mapped: tuple[str, ...], as_json: bool, **query: Any
) -> None:
    """Import a CSV, XLSX or JSON FILE into TABLE, and activate the new release."""
    pairs = [pair.rpartition("=") for pair in mapped]
    if not all(heading for heading, _, _ in pairs):
        raise CommandError("Write --column as HEADING=COLUMN, or HEADING= to leave it out.")
    query["columns"] = json.dumps({heading: column or None for heading, _, column in pairs})
    response = api.call("POST", "tables", table, "imports", params=query, data=file.read())
    _show(response, as_json, catalog_text.imported)


@catalog.command()
@click.argument("release")
@click.argument("other", default="current")
@_limit_option
@_json_option
@_connected
def diff(api: _Api, release: str, other: str, limit: int, as_json: bool) -> None:
    """Show what changes from RELEASE to OTHER, by default the current one."""
    response = api.call("GET", "releases", release, "diff", other, params={"limit": limit})
    _show(response, as_json, catalog_text.difference)


@catalog.command()
@click.argument("release")
@_reason_option
@_json_option
@_connected
def activate(api: _Api, release: str, reason: str | None, as_json: bool) -> None:
    """Make RELEASE the current one: roll back, or forward again."""
    response = api.call("PUT", "releases", "current", json={"release": release, "reason": reason})
    _show(response, as_json, catalog_text.activated)
