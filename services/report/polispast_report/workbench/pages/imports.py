"""Importing a file into a table of the catalog: first its difference, then the change itself."""

from base64 import b64decode, b64encode

from flask import Blueprint, Response, request

from polispast_common.faults import Fault
from polispast_common.problems import Problem
from polispast_report.workbench import api, visitor
from polispast_report.workbench.api import Json, Refused
from polispast_report.workbench.rendering import page, problem_of

blueprint = Blueprint("imports", __name__, url_prefix="/catalog")

_OPTIONS = ("mode", "source", "reason", "sheet")
_ROWS_SHOWN = 200


@blueprint.route("/<name>/import", methods=["GET", "POST"])
def upload(name: str) -> Response:
    # The file comes back from the preview as a field, a third longer.
    request.max_content_length = request.max_form_memory_size = 2 * (
        request.max_content_length or 0
    )
    path = f"/v1/catalog/tables/{api.segment(name)}"
    table = api.get(path)
    options = {name: request.form.get(name, "").strip() for name in _OPTIONS}
    file_name, content, change, problem = "", b"", None, None
    if request.method == "POST":
        try:
            file_name, content = _file()
            change = _import(f"{path}/imports", content, options)
        except (Refused, Fault, Problem) as error:
            problem = problem_of(error)
    response = page(
        "import.html",
        problem["status"] if problem else 200,
        table=table,
        labels={column["name"]: column for column in table["columns"]},
        options=options,
        file_name=file_name,
        content=b64encode(content).decode(),
        change=change,
        is_outdated=bool(change and change["dry_run"] and request.form.get("previewed")),
        problem=problem,
    )
    visitor.keep_admin_key(response)
    return response


def _file() -> tuple[str, bytes]:
    """The one that was chosen now, or else the one that the page already has."""
    if (chosen := request.files.get("file")) and chosen.filename:
        return chosen.filename, chosen.read()
    try:
        content = b64decode(request.form.get("content", ""))
    except ValueError:
        content = b""
    if not content:
        raise Fault("file", "required", "Choose a file.")
    return request.form.get("file_name", ""), content


def _import(path: str, content: bytes, options: dict[str, str]) -> Json:
    """Only what was previewed is imported: the same release must come of the same one."""
    tried = api.change(path, content, dry_run="true", limit=_ROWS_SHOWN, **options)
    if request.form.get("previewed") != f"{tried['previous']} {tried['release']}":
        return tried
    return api.change(path, content, limit=_ROWS_SHOWN, **options)
