"""The stored reports, and their files."""

from flask import Blueprint, Response, request
from werkzeug.exceptions import NotFound

from polispast_report.workbench import answers, api
from polispast_report.workbench.address import Address
from polispast_report.workbench.rendering import page

blueprint = Blueprint("reports", __name__, url_prefix="/reports")

_BRIEF = {"brief.pdf": "report.pdf", "brief.docx": "report.docx"}
FILES = (
    *_BRIEF,
    *("report.html", "report.pdf", "report.docx", "specification.pdf", "specification.docx"),
    *("bom.xlsx", "bom.csv", "drawing.dxf"),
)
_FILTERS = ("reference", "part", "calculation", "verdict", "offset")


@blueprint.get("")
def index() -> Response:
    query = {name: request.args.get(name, "").strip() for name in _FILTERS}
    titles = {item["id"]: item["title"] for item in api.get("/v1/calculations")["items"]}
    return page("reports.html", found=api.get("/v1/reports", **query), query=query, titles=titles)


@blueprint.get("/<id>")
def show(id: str) -> Response:
    path = f"/v1/reports/{api.segment(id)}"
    # First, since a large report is held in turn, and the recheck needs a turn of its own.
    recheck = api.post(f"{path}/recheck", {}) if request.args.get("recheck") else None
    report = api.get(path)
    calculations = [
        (answers.summed_up(one), Address.of(one["calculation"], one["design"], one["release"]))
        for one in report["calculations"]
    ]
    return page(
        "report.html",
        report=report,
        calculations=calculations,
        files=answers.files(report["calculations"]),
        recheck=recheck,
    )


@blueprint.get("/<id>/<file>")
def download(id: str, file: str) -> Response:
    if file not in FILES:
        raise NotFound
    query = {"detail": "brief"} if file in _BRIEF else {}
    response = api.download(f"/v1/reports/{api.segment(id)}/{_BRIEF.get(file, file)}", **query)
    if file.endswith(".pdf"):  # shown inline, it would take the place of the form
        disposition = response.headers["Content-Disposition"]
        response.headers["Content-Disposition"] = disposition.replace("inline", "attachment", 1)
    return response
