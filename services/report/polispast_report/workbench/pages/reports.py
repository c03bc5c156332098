"""The stored reports, their files, and the difference between two."""

from dataclasses import replace

from flask import Blueprint, Response, request
from werkzeug.exceptions import NotFound

from polispast_common.faults import Fault
from polispast_report.document.wording import Wording
from polispast_report.workbench import api, title_block, visitor
from polispast_report.workbench.address import Address
from polispast_report.workbench.api import Json
from polispast_report.workbench.changes import Change, moved_inputs, moved_results
from polispast_report.workbench.checks import CheckRow, check_rows
from polispast_report.workbench.demands import demand_of
from polispast_report.workbench.form import Form
from polispast_report.workbench.rendering import page

blueprint = Blueprint("reports", __name__, url_prefix="/reports")

_BRIEF = {"brief.pdf": "report.pdf", "brief.docx": "report.docx"}
FILES = (
    *_BRIEF,
    *("report.html", "report.pdf", "report.docx", "specification.pdf", "specification.docx"),
    *("bom.xlsx", "bom.csv", "drawing.dxf"),
)
_FILTERS = ("q", "reference", "part", "calculation", "verdict", "latest", "offset")
_A_PAGE = 20


@blueprint.get("")
def index() -> Response:
    query = {name: request.args.get(name, "").strip() for name in _FILTERS}
    titles = {item["id"]: item["title"] for item in api.get("/v1/calculations")["items"]}
    found = api.get("/v1/reports", limit=_A_PAGE, **query)
    demands = {report["id"]: demand_of(report) for report in found["items"]}
    return page("reports.html", found=found, demands=demands, query=query, titles=titles)


@blueprint.get("/compare")
def compare() -> Response:
    ids = request.args.getlist("id")
    if len(ids) != 2:
        raise Fault("id", "wrong_count", "Tick two reports to compare.")
    # The list is newest first, and so are its ticks.
    reports = [api.get(f"/v1/reports/{api.segment(id)}") for id in reversed(ids)]
    before, after = sorted(reports, key=lambda report: report["created_at"])
    found = api.get(f"/v1/reports/{before['id']}/diff/{after['id']}")
    old, new = _checks_of(before), _checks_of(after)
    places = ((one["calculation_index"], one["check"]) for one in found["checks"])
    checks = [(old.get(place), new.get(place)) for place in places]
    return page(
        "comparison.html",
        reports=(before, after),
        changes=_changes(before, after),
        lines=found["lines"],
        checks=sorted(checks, key=lambda pair: all(one.check["passed"] for one in pair if one)),
    )


@blueprint.get("/<id>")
def show(id: str) -> Response:
    from polispast_report.workbench import answers

    path = f"/v1/reports/{api.segment(id)}"
    # First, since a large report is held in turn, and the recheck needs a turn of its own.
    recheck = api.post(f"{path}/recheck", {}) if request.args.get("recheck") else None
    report = api.get(path)
    stored, options = report["calculations"], title_block.options_of(report)
    if len(stored) == 1:  # a revision made here would lack the others
        options[title_block.REVISES] = report["id"]
    typed = (Address.of(one["calculation"], one["input"], one["release"]) for one in stored)
    return page(
        "report.html",
        report=report,
        calculations=[
            (answers.Shown(one), replace(address, options=options))
            for one, address in zip(stored, typed, strict=True)
        ],
        files=answers.files(stored),
        drawings=answers.drawings(stored),
        recheck=recheck,
    )


@blueprint.get("/<id>/<file>")
def download(id: str, file: str) -> Response:
    if file not in FILES:
        raise NotFound
    query = {"detail": "brief"} if file in _BRIEF else {}
    if file == "drawing.dxf" and ":" in request.args.get("of", ""):
        query["calculation_index"], query["role"] = request.args["of"].split(":", 1)
    response = api.download(f"/v1/reports/{api.segment(id)}/{_BRIEF.get(file, file)}", **query)
    if file.endswith(".pdf"):  # shown inline, it would take the place of the form
        disposition = response.headers["Content-Disposition"]
        response.headers["Content-Disposition"] = disposition.replace("inline", "attachment", 1)
    return response


def _changes(before: Json, after: Json) -> list[Change]:
    """Of the designs, not of the inputs: to hold a part that was selected changes nothing."""
    changes: list[Change] = []
    for old, new in zip(before["calculations"], after["calculations"], strict=False):
        if old["calculation"] == new["calculation"]:
            description = api.get(f"/v1/calculations/{new['calculation']}")
            form = Form(description, Address.of("", new["design"], "").texts)
            changes += moved_inputs(form, old, new) + moved_results(description, old, new)
    return changes


def _checks_of(report: Json) -> dict[tuple[int, str], CheckRow]:
    return {
        (index, row.path): row
        for index, answer in enumerate(report["calculations"])
        for row in check_rows(answer, Wording(answer, visitor.language()))
    }
