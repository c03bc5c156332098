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
_MOST_SUGGESTED = 40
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
    """For the script: the parts whose designation holds what has been typed."""
    query = _query("release", "q")
    table = api.get(_path(name), release=query["release"])
    rows = api.get(f"{_path(name)}/rows", limit=_MOST_SUGGESTED, **query)["items"]
    figures = [one for one in table["columns"] if one["type"] != "text" and one["unit"]]
    figures.sort(key=lambda column: not column["required"])
    parts: dict[str, Json] = {}
    for row in rows:
        said = [
            f"{one['label']} {with_unit(number(row[one['name']]), one['unit_label'])}"
            for one in figures
            if row[one["name"]] is not None
        ][:_FIGURES_SUGGESTED]
        designation = row[table["key"][0]]
        doubt = _("recalled") if row["evidence"] == "recalled" else ""
        part = {"designation": designation, "figures": " · ".join(said), "doubt": doubt}
        parts.setdefault(designation, part)
    return json_response(list(parts.values()))


def _evidence() -> dict[str, dict[str, str]]:
    from polispast_report.document.provenance import EVIDENCE  # it loads the slow figures

    return {
        kind: {"word": _(word.template), "meaning": _(meaning.template)}
        for kind, (word, meaning) in EVIDENCE.items()
    }


def _path(name: str) -> str:
    return f"/v1/catalog/tables/{api.segment(name)}"


def _query(*names: str) -> dict[str, str]:
    return {name: request.args.get(name, "").strip() for name in names}
