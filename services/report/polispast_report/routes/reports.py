"""Making, finding, comparing and rechecking reports."""

from typing import Any

from flask import Response, request

from polispast_common.faults import Fault, Faults
from polispast_common.openapi import CONFLICT, Blueprint, header
from polispast_common.validation import load
from polispast_common.web import json_response, read_json, read_query, request_language
from polispast_report.difference import difference
from polispast_report.making import make_report, work_out
from polispast_report.recheck import current_release, recheck, recheck_many, release_named
from polispast_report.routes import response_schemas as answers
from polispast_report.routes.context import context, stored_report
from polispast_report.routes.idempotency import only_try, submission_of
from polispast_report.routes.request_schemas import (
    MOST_CALCULATIONS,
    ListQuery,
    RecheckRequest,
    ReleaseQuery,
    ReportCalculation,
    ReportRequest,
)

blueprint = Blueprint(
    "Reports",
    __name__,
    url_prefix="/v1/reports",
    description="A report is stored as it was worked out, and is never recalculated.",
)

_IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "The same request with the same key gets the same report, not a second one.",
    "schema": {"type": "string"},
}
_CREATED_HEADERS = {
    "Location": header("The report's path."),
    "Idempotent-Replayed": header("`true` if the key had made this report before."),
}
_EXAMPLE = {
    "title": "Hook for order 1042",
    "reference": "1042",
    "calculations": [{"calculation": "hook", "input": {"capacity_t": 10, "duty": "M5"}}],
}


def _body(schema: type, example: object, required: bool) -> dict[str, Any]:
    content = {"application/json": {"schema": schema, "example": example}}
    return {"required": required, "content": content}


@blueprint.route("", methods=["POST"])
@blueprint.doc(
    operationId="createReport",
    parameters=[_IDEMPOTENCY_KEY, {"in": "query", "schema": ReleaseQuery}],
    requestBody=_body(ReportRequest, _EXAMPLE, required=True),
    responses=CONFLICT,
)
@blueprint.arguments(ReleaseQuery, location="query")
@blueprint.response(201, answers.ReportSummary, headers=_CREATED_HEADERS)
def create(query: dict[str, Any]) -> Response:
    """Work out calculations and store them as a report

    A design that fails makes a report too.
    """
    sent, lang = read_json(), request_language()
    try:
        order = load(ReportRequest(), sent)
    except Faults as error:
        raise Faults([*error.faults, *_faults_of_inputs(sent, query["release"], lang)]) from None
    order["release"] = _release(query, order)
    submission = submission_of(order, [sent, query["release"]])
    with only_try(submission):
        report, repeated = make_report(
            order, submission, context().calculator, context().store, lang
        )
    summary = _linked(report.summary())
    headers = {"Location": summary["links"]["self"]}
    return json_response(
        summary, 201, headers | ({"Idempotent-Replayed": "true"} if repeated else {})
    )


@blueprint.route("")
@blueprint.doc(operationId="listReports")
@blueprint.arguments(ListQuery, location="query")
@blueprint.response(200, answers.ReportList)
def list_reports(query: dict[str, Any]) -> Response:
    """Stored reports, newest first; with `after`, oldest first"""
    summaries, total = context().store.page(query)
    page = {"total": total, "limit": query["limit"], "offset": query["offset"]}
    return json_response({"items": list(map(_linked, summaries)), **page})


@blueprint.route("/recheck", methods=["POST"])
@blueprint.doc(operationId="recheckReports", requestBody=_body(RecheckRequest, {}, required=False))
@blueprint.arguments(ListQuery, location="query")
@blueprint.response(200, answers.RecheckList)
def recheck_reports(query: dict[str, Any]) -> Response:
    """Recheck a page of the list, under the release in the body

    A page that would take long is cut short: go on from `next_offset`.
    """
    summaries, total = context().store.page(query)
    release = release_named(context().catalog, _release(_recheck_body()))
    reports = (stored_report(summary["id"]) for summary in summaries)
    items, release = recheck_many(reports, release, context().calculator, request_language())
    end = query["offset"] + len(items)
    page = {
        "total": total,
        "limit": len(items) if len(items) < len(summaries) else query["limit"],
        "offset": query["offset"],
        "next_offset": end if end < total else None,
    }
    return json_response({"items": items, **page, "release": release})


@blueprint.route("/<report_id>")
@blueprint.doc(operationId="getReport")
@blueprint.response(200, answers.ReportRecord)
def get_report(report_id: str) -> Response:
    """The stored record"""
    read_query()
    return json_response(_linked(stored_report(report_id).as_json()))


@blueprint.route("/<report_id>/diff/<other>")
@blueprint.doc(operationId="diffReports")
@blueprint.response(200, answers.ReportDifference)
def diff_reports(report_id: str, other: str) -> Response:
    """What differs from this report to the other: inputs, lines of the bill and checks"""
    read_query()
    before, after = stored_report(report_id), stored_report(other)
    return json_response(difference(before, after, request_language()))


@blueprint.route("/<report_id>/recheck", methods=["POST"])
@blueprint.doc(
    operationId="recheckReport",
    requestBody=_body(RecheckRequest, {}, required=False),
)
@blueprint.arguments(ReleaseQuery, location="query")
@blueprint.response(200, answers.Recheck)
def recheck_report(query: dict[str, Any], report_id: str) -> Response:
    """Check the same design, parts and sizes held, under another release

    It stores and changes nothing.
    """
    report = stored_report(report_id)
    release = _release(query, _recheck_body()) or current_release(context().catalog)
    return json_response(recheck(report, release, context().calculator, request_language()))


def _recheck_body() -> dict[str, Any]:
    return read_json(RecheckRequest()) if request.get_data().strip() else {"release": ""}


def _linked(report: dict[str, Any]) -> dict[str, Any]:
    path = f"{blueprint.url_prefix}/{report['id']}"
    return report | {"links": {name: path + ending for name, ending in answers.LINKS.items()}}


def _release(*places: dict[str, Any]) -> str | None:
    """The one that is named, in the query or the body. None stands for the current one."""
    named: set[str] = {place["release"].lower() for place in places} - {""}
    if len(named) > 1:
        raise Fault("release", "repeated", "It is given twice. Send it once.")
    return next(iter(named - {"current"}), None)


def _faults_of_inputs(sent: Any, release: str, lang: str) -> list[Fault]:
    """What calc has against the well-formed calculations of a request that is refused anyway."""
    listed = sent.get("calculations") if isinstance(sent, dict) else None
    if not isinstance(listed, list) or len(listed) > MOST_CALCULATIONS:
        return []
    schema = ReportCalculation()
    entries = {
        index: schema.load(entry)
        for index, entry in enumerate(listed)
        if isinstance(entry, dict) and not schema.validate(entry)
    }
    named = sent["release"] if isinstance(sent.get("release"), str) else release
    try:
        work_out(entries, named.strip().lower()[:64] or None, context().calculator, lang)
    except Faults as error:
        return error.faults
    return []
