"""The commands that work out one input: `run`, `limit`, `repair`, `alternatives`; and `list`."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from polispast_cli import answer_text
from polispast_cli.answer_text import Writer
from polispast_cli.api import Api, connected, json_option, release_option, show
from polispast_cli.arguments import takes_input
from polispast_cli.files import OutputFile, save

Json = dict[str, Any]

_RENDERINGS = {
    ".pdf": "report.pdf",
    ".docx": "report.docx",
    ".html": "report.html",
    ".dxf": "drawing.dxf",
    ".csv": "bom.csv",
    ".xlsx": "bom.xlsx",
}
_all_option = click.option("--all", "every_check", is_flag=True, help="Show every check.")


@click.command("list")
@click.argument("calculation", required=False)
@json_option
@connected
def list_(api: Api, calculation: str | None, as_json: bool) -> None:
    """List the calculations, or the inputs of one. Those marked * are required."""
    if calculation:
        described = api.call("GET", "calculations", calculation).json()
        show(described, as_json, Writer(api.lang).description)
    else:
        show(api.call("GET", "calculations").json(), as_json, answer_text.calculations)


@click.command()
@click.argument("calculation")
@takes_input
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    type=OutputFile(_RENDERINGS),
    help="Store a report, and save its note (.pdf, .docx, .html), its parts list (.csv, .xlsx) "
    "or its drawing (.dxf). May be repeated.",
)
@click.option("--title", help="The report's title.")
@click.option("--layout", type=click.Choice(["eskd", "plain"]), help="Of a PDF or Word note.")
@click.option(
    "--detail",
    type=click.Choice(["brief", "full"]),
    help="Of a note. brief keeps every check and governing formula; full is the default.",
)
@click.option("--trace", is_flag=True, help="With --json: add every step.")
@_all_option
@json_option
@release_option
@connected
def run(
    api: Api,
    calculation: str,
    sent: Json,
    outputs: tuple[Path, ...],
    title: str | None,
    layout: str | None,
    detail: str | None,
    trace: bool,
    every_check: bool,
    as_json: bool,
    release: str | None,
) -> None:
    """Work out one calculation. Exit 0 if it passes, 1 if it fails, 2 if it is refused.

    \b
    polispast run hoist capacity_t=10 lift_height_m=12 hoist_speed_m_min=8 duty=M5 -o hoist.pdf
    """
    query = {"release": release, "trace": "true" if trace or not as_json else None}
    answer = _post(api, sent, "calculations", calculation, params=query)
    show(answer, as_json, Writer(api.lang, every_check).answer)
    if outputs:
        calculations = [{"calculation": calculation, "input": sent}]
        asked = {"title": title, "release": answer["release"], "calculations": calculations}
        report = _post(api, asked, "reports")["id"]
        for path in outputs:
            rendering = _RENDERINGS[path.suffix.lower()]
            query = {"layout": layout} if rendering in ("report.pdf", "report.docx") else {}
            query |= {"detail": detail} if rendering.startswith("report.") else {}
            save(path, [api.call("GET", "reports", report, rendering, params=query).content])
    sys.exit(0 if answer["verdict"] == "pass" else 1)


@click.command()
@click.argument("calculation")
@takes_input
@click.option("--vary", required=True, help="The input to vary, such as capacity_t.")
@click.option(
    "--direction", type=click.Choice(["up", "down"]), help="By default, the one that loads it."
)
@_all_option
@json_option
@release_option
@connected
def limit(
    api: Api,
    calculation: str,
    sent: Json,
    vary: str,
    direction: str | None,
    every_check: bool,
    as_json: bool,
    release: str | None,
) -> None:
    """Find how far one input can go with the machine held. Exit 1 if no value passes."""
    asked = {"input": sent, "vary": vary, "direction": direction}
    query = {"release": release, "trace": None if as_json else "true"}
    found = _post(api, asked, "calculations", calculation, "limit", params=query)
    show(found, as_json, Writer(api.lang, every_check).limit)
    sys.exit(1 if found["outcome"] == "nothing_passes" else 0)


@click.command()
@click.argument("calculation")
@takes_input
@click.option(
    "--keep", multiple=True, help="A part, size or section that must stay. May be repeated."
)
@_all_option
@json_option
@release_option
@connected
def repair(
    api: Api,
    calculation: str,
    sent: Json,
    keep: tuple[str, ...],
    every_check: bool,
    as_json: bool,
    release: str | None,
) -> None:
    """Find what to replace so that a machine meets a new demand. Exit 1 if nothing can.

    \b
    polispast repair hoist -i design.json capacity_t=12.5 --keep drive.motor
    """
    asked = {"input": sent, "keep": keep}
    query = {"release": release, "trace": None if as_json else "true"}
    found = _post(api, asked, "calculations", calculation, "repair", params=query)
    show(found, as_json, Writer(api.lang, every_check).repair)
    sys.exit(1 if found["outcome"] == "impossible" else 0)


@click.command()
@takes_input
@json_option
@release_option
@click.option(
    "--rank",
    type=click.Choice(["mass_kg", "machine_mass_kg"]),
    help="The mass to compare by. machine_mass_kg is that of the whole machine.",
)
@connected
def alternatives(
    api: Api, sent: Json, as_json: bool, release: str | None, rank: str | None = None
) -> None:
    """List the passing hoists that no other beats, lightest first. Exit 1 if there is none.

    --json gives each with the input that reproduces it.
    """
    found = _post(
        api,
        sent,
        "calculations",
        "hoist",
        "alternatives",
        params={"release": release, "rank": rank},
    )
    show(found, as_json, Writer(api.lang).alternatives)
    sys.exit(0 if found["items"] else 1)


def _post(api: Api, body: Json, *path: str, **options: Any) -> Any:
    # Not `json=`, which raises on a NaN that the server would refuse by its field's name.
    headers = {"Content-Type": "application/json"}
    return api.call("POST", *path, data=json.dumps(body), headers=headers, **options).json()
