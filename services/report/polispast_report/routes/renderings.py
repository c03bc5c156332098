"""A stored report as a document, a bill of materials or a drawing."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, Literal
from urllib.parse import quote

import orjson
from flask import Response

from polispast_common.keys import View
from polispast_common.openapi import Blueprint, header
from polispast_common.web import read_query, request_language
from polispast_report.bill import bill_json, bill_sheet
from polispast_report.record import Report
from polispast_report.routes.context import contained, stored_report
from polispast_report.routes.request_schemas import BillQuery, DrawingQuery, LayoutQuery, NoteQuery
from polispast_report.routes.response_schemas import Bill

blueprint = Blueprint(
    "Report files",
    __name__,
    url_prefix="/v1/reports/<report_id>",
    description="Each is made from the stored record alone.",
)

_OFFICE = "application/vnd.openxmlformats-officedocument"
_MEDIA_TYPES = {
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    "dxf": "image/vnd.dxf",
}
_SHOWN_BY_BROWSERS = ("html", "pdf", "json")
_NOT_IN_FILE_NAME = re.compile(r"(?:[^\w.-]|\.{2,})+")
_LONGEST_FILE_NAME = 60


def _gives(format: str, operation: str) -> Callable[[View], View]:
    schema = Bill if format == "json" else {"type": "string", "format": "binary"}
    content = {_MEDIA_TYPES[format].partition(";")[0]: {"schema": schema}}
    headers = {"Content-Disposition": header("Holds the file's name.")}
    response = {"description": "OK", "content": content, "headers": headers}
    return blueprint.doc(operationId=operation, responses={200: response})


@blueprint.route("/report.html")
@_gives("html", "getReportHtml")
@blueprint.arguments(NoteQuery, location="query")
def report_html(query: dict[str, Any], report_id: str) -> Response:
    """The calculation note as one self-contained page"""
    from polispast_report.formats import CONTENT_SECURITY_POLICY

    response = _document(report_id, "html", query)
    response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
    return response


@blueprint.route("/report.pdf")
@_gives("pdf", "getReportPdf")
@blueprint.arguments(NoteQuery, location="query")
def report_pdf(query: dict[str, Any], report_id: str) -> Response:
    """The calculation note as PDF"""
    return _document(report_id, "pdf", query)


@blueprint.route("/report.docx")
@_gives("docx", "getReportDocx")
@blueprint.arguments(NoteQuery, location="query")
def report_docx(query: dict[str, Any], report_id: str) -> Response:
    """The calculation note for Word, with editable equations"""
    return _document(report_id, "docx", query)


@blueprint.route("/specification.pdf")
@_gives("pdf", "getSpecificationPdf")
@blueprint.arguments(LayoutQuery, location="query")
def specification_pdf(query: dict[str, Any], report_id: str) -> Response:
    """The specification as a document of its own, in PDF

    A report that has no parts gets 404 with the code `no_bill`.
    """
    return _specification(report_id, "pdf", query)


@blueprint.route("/specification.docx")
@_gives("docx", "getSpecificationDocx")
@blueprint.arguments(LayoutQuery, location="query")
def specification_docx(query: dict[str, Any], report_id: str) -> Response:
    """The specification as a document of its own, for Word"""
    return _specification(report_id, "docx", query)


@blueprint.route("/bom.json")
@_gives("json", "getBillJson")
def bom_json(report_id: str) -> Response:
    """The bill of materials"""
    read_query()
    report = stored_report(report_id)
    return _file(report, "-bom", "json", orjson.dumps(bill_json(report, request_language())))


@blueprint.route("/bom.csv")
@_gives("csv", "getBillCsv")
@blueprint.arguments(BillQuery, location="query")
def bom_csv(query: dict[str, Any], report_id: str) -> Response:
    """The bill of materials as CSV

    In Russian and Ukrainian it has the semicolons and decimal commas that Excel expects there.
    """
    return _sheet(report_id, "csv", query)


@blueprint.route("/bom.xlsx")
@_gives("xlsx", "getBillXlsx")
@blueprint.arguments(BillQuery, location="query")
def bom_xlsx(query: dict[str, Any], report_id: str) -> Response:
    """The bill of materials for Excel"""
    return _sheet(report_id, "xlsx", query)


@blueprint.route("/drawing.dxf")
@_gives("dxf", "getDrawingDxf")
@blueprint.arguments(DrawingQuery, location="query")
def drawing_dxf(query: dict[str, Any], report_id: str) -> Response:
    """A made part, or all that have a figure, at 1:1 in millimetres

    A report that has none gets 404 with the code `no_made_parts`, and a `role` that it lacks 404
    with `unknown_role`. A role that different parts share gets 409 with `ambiguous_role`.
    """
    from polispast_report.figures.dxf import render_dxf  # ezdxf is slow to import

    write = partial(render_dxf, lang=request_language(), **query)
    report, content = contained(report_id, "dxf", write)
    suffix = "-" + _NOT_IN_FILE_NAME.sub("_", query["role"]) if "role" in query else ""
    return _file(report, suffix, "dxf", content)


def _document(
    report_id: str, format: Literal["html", "pdf", "docx"], query: dict[str, Any]
) -> Response:
    from polispast_report.formats import render  # its libraries are slow to import

    write = partial(render, format=format, lang=request_language(), **query)
    brief = query["detail"] == "brief"
    report, content = contained(report_id, format, write, share=0.6 if brief else 1)
    return _file(report, "-brief" * brief, format, content)


def _specification(
    report_id: str, format: Literal["pdf", "docx"], query: dict[str, Any]
) -> Response:
    from polispast_report.formats import render_specification  # its libraries are slow to import

    write = partial(render_specification, format=format, lang=request_language(), **query)
    report, content = contained(report_id, format, write, share=0.05)
    return _file(report, "-specification", format, content)


def _sheet(report_id: str, format: Literal["csv", "xlsx"], query: dict[str, Any]) -> Response:
    report = stored_report(report_id)
    content = bill_sheet(report, format, request_language(), query["view"])
    return _file(report, "-bom-tree" if query["view"] == "tree" else "-bom", format, content)


def _file(report: Report, suffix: str, format: str, content: bytes) -> Response:
    plain = f"report-{report.id[:8]}"
    wanted = report.title_block.designation or report.title
    stem = _NOT_IN_FILE_NAME.sub("_", wanted)[:_LONGEST_FILE_NAME].strip("_.-") or plain
    ending = f"{suffix}.{format}"
    disposition = "inline" if format in _SHOWN_BY_BROWSERS else "attachment"
    names = f'filename="{stem if stem.isascii() else plain}{ending}"'
    if not stem.isascii():
        names += f"; filename*=UTF-8''{quote(stem)}{ending}"
    headers = {
        "Content-Disposition": f"{disposition}; {names}",
        "Content-Language": request_language(),
        "Vary": "Accept-Language",
        "X-Content-Type-Options": "nosniff",
    }
    return Response(content, headers=headers, content_type=_MEDIA_TYPES[format])
