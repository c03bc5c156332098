"""The route for many inputs at once."""

from collections.abc import Iterable, Iterator
from threading import BoundedSemaphore
from time import monotonic
from typing import Any

from flask import Response, request
from marshmallow import fields, validate

from polispast_calc.api import document
from polispast_calc.api.context import ReleaseQuery, calculation_named, release_of
from polispast_calc.batch.answers import Table, answers, as_lines, with_references
from polispast_calc.batch.inputs import MOST_INPUTS, Batch, from_json, from_spreadsheet
from polispast_calc.batch.references import LONGEST
from polispast_calc.description.answers import COUNT, TEXT, TEXT_OR_NULL, list_of, record, reference
from polispast_calc.engine import Calculation, Release
from polispast_calc.language import TRANSLATOR
from polispast_common.faults import Fault
from polispast_common.openapi import Blueprint
from polispast_common.problems import Problem
from polispast_common.spreadsheets import CSV_TYPE, XLSX_TYPE
from polispast_common.spreadsheets.decoding import is_json
from polispast_common.spreadsheets.mapping import ColumnMapping
from polispast_common.spreadsheets.table import FileOptions
from polispast_common.spreadsheets.writing import stream_csv, stream_xlsx
from polispast_common.web import read_json, read_query, request_language

MOST_AT_ONCE = 4
"""In one worker, so that batches never take all its threads from single requests."""

_JSON_TYPE = "application/json"
_TYPES = {"json": _JSON_TYPE, "table": _JSON_TYPE, "csv": CSV_TYPE, "xlsx": XLSX_TYPE}
_FILE = {"schema": {"type": "string", "format": "binary"}}
_SEND_EVERY_S = 0.2
_SEND_EVERY_BYTES = 2**18

_running = BoundedSemaphore(MOST_AT_ONCE)

blueprint = Blueprint(
    "Batches", __name__, url_prefix="/v1/calculations", description="Many inputs in one request."
)

SCHEMAS = {
    "BatchRequest": record(
        {"inputs": list_of(reference("Input")) | {"maxItems": MOST_INPUTS}},
        {
            "references": list_of({"type": ["string", "null"], "maxLength": LONGEST})
            | {"description": "Your own name for each input. Its item repeats it as `reference`."}
        },
    )
    | {"additionalProperties": False},
    "BatchAnswer": record(
        {"calculation": TEXT, "release": TEXT, "total": COUNT},
        {
            "items": list_of(
                {
                    "anyOf": [reference("Answer"), reference("Problem")],
                    "properties": {"reference": TEXT_OR_NULL},
                }
            ),
            "sheet": TEXT_OR_NULL | {"description": "The workbook's sheet that was read."},
            "warnings": list_of(record({"code": TEXT, "message": TEXT}))
            | {"description": "Of the file as a whole. A sheet of answers has them in each row."},
            "header": list_of(TEXT),
            "rows": list_of(list_of({"type": ["string", "number", "null"]})),
        },
    )
    | {"description": "`items` for the format `json`; `header` and `rows` for `table`."},
}


class BatchQuery(ReleaseQuery):
    format = fields.String(
        load_default="json",
        validate=validate.OneOf(_TYPES),
        metadata={"description": "Whole answers, or a row each: `table` is the sheet as JSON."},
    )
    include = fields.String(
        validate=validate.OneOf(["bill"]),
        metadata={"description": "Adds `bill`, `assemblies` and `by_others` to each whole answer."},
    )
    sheet = fields.String(metadata={"description": "The workbook's sheet, if it has several."})
    columns = ColumnMapping()
    encoding = fields.String(metadata={"description": "For a code page but windows-1251."})
    decimal_mark = fields.String(
        validate=validate.OneOf([".", ","]),
        metadata={"description": "For a file whose own numbers do not show it."},
    )


def _operation() -> dict[str, Any]:
    described = document.operation("calculateBatch", "BatchAnswer", BatchQuery, "BatchRequest")
    for place in (described["requestBody"], described["responses"][200]):
        place["content"] |= {"text/csv": _FILE, XLSX_TYPE: _FILE}
    return described


@blueprint.route("/<id>/batch", methods=["POST"], parameters=[document.ID_PARAMETER])
@blueprint.doc(**_operation())
def work_out_batch(id: str) -> Response:
    """Up to 10 000 inputs, as JSON or as a sheet with dotted headings, answered in order"""
    calculation, query = calculation_named(id), read_query(BatchQuery())
    if "include" in query and query["format"] != "json":
        raise Fault("include", "conflict", "A bill does not fit in a row. Ask for the format json.")
    release = release_of(query)
    request.get_data()  # before a slot is taken, which an upload that stalls would hold
    if not _running.acquire(blocking=False):
        raise Problem(429, "too_many_batches", "Other batches are running. Try again shortly.")
    try:
        batch = _read(calculation, release, query)
    except BaseException:
        _running.release()
        raise
    body = _write(calculation, release, batch, query, request_language())
    response = Response(_gathered(body), content_type=_TYPES[query["format"]])
    response.call_on_close(_running.release)
    if query["format"] in ("csv", "xlsx"):
        response.headers["Content-Disposition"] = f"attachment; filename={id}.{query['format']}"
    return response


def _read(calculation: Calculation[Any], release: Release, query: dict[str, Any]) -> Batch:
    """The body tells what it is, unless it is declared JSON: clients label CSV in many ways."""
    data = request.get_data()
    if request.is_json or is_json(data):
        return from_json(read_json(), with_cells=query["format"] != "json")
    encoding = query.get("encoding") or request.mimetype_params.get("charset")
    options = FileOptions(
        query.get("sheet"), encoding, query.get("decimal_mark"), query.get("columns", {})
    )
    return from_spreadsheet(calculation, release, data, options)


def _write(
    calculation: Calculation[Any], release: Release, batch: Batch, query: dict[str, Any], lang: str
) -> Iterator[bytes]:
    format = query["format"]
    answered = answers(calculation, release, batch, lang, with_bill="include" in query)
    head: dict[str, Any] = {
        "calculation": calculation.id,
        "release": release.id,
        "total": batch.size,
    }
    warnings = [{"code": c, "message": TRANSLATOR(text, lang)} for c, text in batch.notices]
    if batch.sheet or warnings:
        head |= {"sheet": batch.sheet, "warnings": warnings}
    if format == "json":
        return as_lines(head, "items", with_references(batch, answered))
    table = Table(calculation, batch, [warning["message"] for warning in warnings])
    rows = (table.row(entry, answer) for entry, answer in answered)
    if format == "table":
        return as_lines(head | {"header": table.header}, "rows", rows)
    if format == "csv":
        return stream_csv(table.header, rows, lang)
    return stream_xlsx(table.header, rows, calculation.id)


def _gathered(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Few writes, yet never a long silence."""
    held, sent_at = bytearray(), monotonic()
    for piece in pieces:
        held += piece
        if len(held) >= _SEND_EVERY_BYTES or monotonic() - sent_at >= _SEND_EVERY_S:
            yield bytes(held)
            held, sent_at = bytearray(), monotonic()
    yield bytes(held)
