"""The catalog's tables with their evidence, and the look-up of a part."""

from flask import Blueprint, Response, request

from polispast_common.web import json_response
from polispast_report.document.numbers import with_unit
from polispast_report.workbench import api
from polispast_report.workbench.api import Json
from polispast_report.workbench.rendering import _, number, page

blueprint = Blueprint("catalog", __name__, url_prefix="/catalog")

_ROWS_A_PAGE = 100
_RELEASES_SHOWN = 10
_MOST_SUGGESTED = 500
_FIGURES_SUGGESTED = 3


@blueprint.get("")
def index() -> Response:
    return page(
        "catalog.html",
        tables=api.get("/v1/catalog/tables", release=request.args.get("release")),
        releases=api.get("/v1/catalog/releases")["items"][:_RELEASES_SHOWN],
        evidence=_evidence(),
    )


@blueprint.get("/<name>")
def show(name: str) -> Response:
    query = _query("release", "q", "evidence", "offset")
    table = api.get(_path(name), release=query["release"])
    found = api.get(f"{_path(name)}/rows", limit=_ROWS_A_PAGE, **query)
    place = {"limit": _ROWS_A_PAGE, "offset": int(query["offset"] or 0)}
    return page("table.html", table=table, found=found | place, query=query, evidence=_evidence())


@blueprint.get("/<name>/rows.<any(csv, xlsx):format>")
def download(name: str, format: str) -> Response:
    return api.download(f"{_path(name)}/rows", format=format, **_query("release", "q", "evidence"))


@blueprint.get("/<name>/suggestions")
def suggest(name: str) -> Response:
    """For the script: the parts whose designation holds what has been typed.

    Each shows first the figures that the calculation `reads`, and a rating only at this `duty`.
    """
    query = _query("release", "q")
    table = api.get(_path(name), release=query["release"])
    rows = api.get(f"{_path(name)}/rows", limit=_MOST_SUGGESTED, **query)["items"]
    table["columns"] = _at_duty(table["columns"], request.args.get("duty", ""), query["release"])
    figures = _telling_columns(table, request.args.get("reads", "").split(","))
    return json_response([_suggestion(row, table["key"][0], figures) for row in rows])


def _at_duty(columns: list[Json], duty: str, release: str) -> list[Json]:
    """Without the ratings of other classes of duty. A column's name holds its class."""
    groups = api.get(f"{_path('duty_groups')}/rows", release=release)["items"]
    classes = sorted({group["class"] for group in groups}, key=len, reverse=True)
    own = next((group["class"] for group in groups if group["duty"] == duty), None)
    return [
        column
        for column in columns
        if next((one for one in classes if f"_{one}_" in column["name"]), own) == own
    ]


def _telling_columns(table: Json, reads: list[str]) -> list[Json]:
    """One of each unit before a second: a bearing's bore and rating, not its three sizes."""
    measured = [one for one in table["columns"] if one["type"] != "text" and one["unit"]]
    measured.sort(key=lambda one: (one["name"] not in (*table["key"], *reads), not one["required"]))
    units = [one["unit"] for one in measured]
    return sorted(measured, key=lambda one: units.index(one["unit"]) != measured.index(one))


def _suggestion(row: Json, key: str, columns: list[Json]) -> Json:
    figures = [
        f"{one['label']} {with_unit(number(row[one['name']]), one['unit_label'])}"
        for one in columns
        if row[one["name"]] is not None
    ]
    return {
        "designation": row[key],
        "figures": " · ".join(figures[:_FIGURES_SUGGESTED]),
        "doubt": _("recalled") if row["evidence"] == "recalled" else "",
    }


def _evidence() -> dict[str, dict[str, str]]:
    from polispast_report.document.provenance import EVIDENCE  # its libraries are slow to import

    return {
        kind: {"word": _(word.template), "meaning": _(meaning.template)}
        for kind, (word, meaning) in EVIDENCE.items()
    }


def _path(name: str) -> str:
    return f"/v1/catalog/tables/{api.segment(name)}"


def _query(*names: str) -> dict[str, str]:
    return {name: request.args.get(name, "").strip() for name in names}
