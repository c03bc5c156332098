"""`polispast reports`: find, compare and recheck stored reports."""

import sys
from typing import Any

import click

from polispast_cli import reports_text
from polispast_cli.api import Api, connected, json_option, release_option, show
from polispast_cli.connection import Command
from polispast_cli.refusal import CommandError

_LONGEST_PAGE = 500
_FILTERS = (
    click.option("-q", "--search", "q", help="Words of the title or the reference."),
    click.option("--latest", flag_value="true", default=None, help="Only those in force."),
    click.option("--after", metavar="ID", help="Those stored after this one, or after `start`."),
    click.option("--reference", help="Exactly this reference."),
    click.option("--verdict", type=click.Choice(["pass", "fail"]), help="As it was stored."),
    click.option("--calculation", help="The id of one of a report's calculations."),
    click.option("--part", help="A part's designation, in any spelling."),
    click.option("--table", help="With --part: the catalog table that it is from."),
    click.option("--stored-release", help="The release that a report was worked out under."),
)


def _filtered(command: Command) -> Command:
    for option in reversed(_FILTERS):
        command = option(command)
    return command


@click.group()
def reports() -> None:
    """List, compare and recheck stored reports."""


@reports.command("list")
@_filtered
@click.option("--limit", type=click.IntRange(1, _LONGEST_PAGE), default=50, show_default=True)
@click.option("--offset", type=click.IntRange(0), default=0, help="Pass over this many.")
@json_option
@connected
def list_(api: Api, stored_release: str | None, as_json: bool, **query: Any) -> None:
    """List reports, newest first; with --after, oldest first."""
    page = api.call("GET", "reports", params=query | {"release": stored_release}).json()
    show(page, as_json, reports_text.listed)


@reports.command()
@click.argument("report")
@click.argument("other")
@click.option("--all", "every_check", is_flag=True, help="Show every check whose figures moved.")
@json_option
@connected
def diff(api: Api, report: str, other: str, every_check: bool, as_json: bool) -> None:
    """Show what changes from REPORT to OTHER: inputs, lines of the bill and checks."""
    found = api.call("GET", "reports", report, "diff", other).json()
    show(found, as_json, lambda body: reports_text.difference(body, every_check))


@reports.command()
@click.argument("report", required=False)
@_filtered
@release_option
@json_option
@connected
def recheck(api: Api, report: str | None, release: str | None, as_json: bool, **query: Any) -> None:
    """Recheck REPORT, or all that the filters find, with their parts and sizes held.

    Exit 0 if all pass, 1 if any fails.
    """
    if report and any(query.values()):
        raise CommandError("Give one report's id, or filters, but not both.")
    if report:
        body = api.call("POST", "reports", report, "recheck", json={"release": release}).json()
        show(body, as_json, reports_text.rechecked_one)
    else:
        body = _rechecked(api, release, query)
        show(body, as_json, reports_text.rechecked)
    sys.exit(1 if any(one["verdict"] == "fail" for one in body.get("items", [body])) else 0)


def _rechecked(api: Api, release: str | None, query: dict[str, Any]) -> dict[str, Any]:
    """Every page, under one release. A cursor holds its place while others store reports."""
    query["release"] = query.pop("stored_release")
    query["after"] = query["after"] or "start"
    items = []
    while True:
        page = api.call(
            "POST", "reports", "recheck", params=query, json={"release": release}
        ).json()
        items += page["items"]
        release = page["release"]
        if page["next_offset"] is None or not page["items"]:
            return {"items": items, "total": len(items), "release": release}
        query["after"] = items[-1]["id"]
