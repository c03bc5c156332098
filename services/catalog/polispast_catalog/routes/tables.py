"""Tables, their rows and their imports."""

from typing import Any

from flask import Response, request

from polispast_catalog.catalog import refuse_outdated, table_named
from polispast_catalog.declared import shipped_tables
from polispast_catalog.description import describe, summarise
from polispast_catalog.imports.merge import Import, ImportOptions
from polispast_catalog.language import TRANSLATOR
from polispast_catalog.model import Row, Table, Tables
from polispast_catalog.query import find_rows
from polispast_catalog.routes import schemas
from polispast_catalog.routes.context import admin_only, catalog
from polispast_catalog.store import Cause
from polispast_common.faults import Fault
from polispast_common.keys import key_fingerprint
from polispast_common.openapi import NOT_FOUND, Blueprint
from polispast_common.problems import MEDIA_TYPE
from polispast_common.spreadsheets import CSV_TYPE, XLSX_TYPE, cell_text, write_csv, write_xlsx
from polispast_common.spreadsheets.table import FileOptions
from polispast_common.web import json_response, request_language

blueprint = Blueprint(
    "Catalog tables",
    __name__,
    url_prefix="/v1/catalog/tables",
    description="The parts, materials, factors and rules that calculations draw on.",
)

_PAGE = 100
_FILE = {"schema": {"type": "string", "format": "binary"}}
_FILES = {"text/csv": _FILE, XLSX_TYPE: _FILE}
_JSON_ROWS = {"schema": {"type": "array", "items": {"type": "object"}}}
_OUTDATED = {
    409: {
        "description": "The current release is from another version, and lacks what this adds.",
        "content": {MEDIA_TYPE: {"schema": "Problem"}},
    }
}
_FILTERS = {
    "name": "filters",
    "in": "query",
    "description": "Each is a parameter of its own: `bore_mm=70&kind=tapered_roller`.",
    "style": "form",
    "explode": True,
    "schema": {"type": "object", "additionalProperties": {"type": "string"}},
}


@blueprint.route("")
@blueprint.doc(operationId="listTables", responses=NOT_FOUND)
@blueprint.arguments(schemas.ReleaseQuery, location="query")
@blueprint.response(200, schemas.TableList)
def list_tables(query: dict[str, Any]) -> Response:
    """List the tables"""
    release, lang = catalog().resolve(query["release"]), request_language()
    items = [summarise(table, lang) for table in catalog().tables(release).values()]
    return json_response({"release": release, "items": items})


@blueprint.route("/<table>")
@blueprint.doc(operationId="describeTable")
@blueprint.arguments(schemas.ReleaseQuery, location="query")
@blueprint.response(200, schemas.TableDescription)
def describe_table(query: dict[str, Any], table: str) -> Response:
    """A table's columns and its note"""
    release, found = _table(query["release"], table)
    return json_response({"release": release, **describe(found, request_language())})


@blueprint.route("/<table>/rows")
@blueprint.doc(
    operationId="listRows",
    parameters=[{"in": "query", "schema": schemas.RowsQuery}, _FILTERS],
    responses={200: {"content": _FILES}},
)
@blueprint.arguments(schemas.RowsQuery, location="query")
@blueprint.response(200, schemas.RowPage)
def list_rows(query: dict[str, Any], table: str) -> Response:
    """Find or export rows

    Any column filters: `bore_mm=70`, and for a number also `bore_mm.gte=50`, `.gt`, `.lte` and
    `.lt`. A CSV file in `ru` or `uk` has semicolons and decimal commas.
    """
    release, found = _table(query["release"], table)
    filters = {name: text for name, text in query.items() if name not in schemas.RowsQuery().fields}
    rows = find_rows(found, filters, query["q"])
    start, limit, form = query["offset"], query["limit"], query["format"]
    if form != "json":
        return _export(found, rows[start:][:limit], form, release)
    items = rows[start:][: _PAGE if limit is None else limit]
    return json_response({"release": release, "items": items, "total": len(rows)})


@blueprint.route("/<table>/imports", methods=["POST"])
@blueprint.doc(
    operationId="importTable",
    responses=_OUTDATED,
    requestBody={"required": True, "content": {**_FILES, "application/json": _JSON_ROWS}},
)
@admin_only
@blueprint.arguments(schemas.ImportQuery, location="query")
@blueprint.response(200, schemas.ImportResult)
def import_table(query: dict[str, Any], table: str) -> Response:
    """Import a CSV, XLSX, XLS, ODS or JSON file

    Makes a new release and activates it, all or nothing. It needs an admin key. A fault in the
    file has its `row` and `column`.
    """
    table_named(shipped_tables(), table)
    current = catalog().tables(catalog().current()).get(table)
    file = Import(table, _uploaded(), _options(query), current)
    cause = Cause("import", table, key_fingerprint(), query["reason"])

    def merged(tables: Tables) -> Tables:
        refuse_outdated(tables, table)
        return {table: file.merged(tables)}

    change = catalog().change(merged, cause, query["dry_run"])
    lang = request_language()
    return json_response(
        {
            "release": change.release,
            "previous": change.previous,
            "table": table,
            "sheet": file.sheet,
            "dry_run": query["dry_run"],
            **change.differences[table].document(query["limit"]),
            "warnings": [{"code": c, "message": TRANSLATOR(m, lang)} for c, m in file.warnings],
        }
    )


def _table(wanted: str, name: str) -> tuple[str, Table]:
    release = catalog().resolve(wanted)
    return release, table_named(catalog().tables(release), name)


def _export(table: Table, rows: list[Row], form: str, release: str) -> Response:
    header = list(table.column)
    cells = ([row[name] for name in header] for row in rows)
    if form == "csv":
        response = Response(write_csv(header, cells, request_language()), content_type=CSV_TYPE)
    else:
        response = Response(write_xlsx(header, cells, table.name), content_type=XLSX_TYPE)
    response.headers["Content-Disposition"] = (
        f'attachment; filename="{table.name}-{release}.{form}"'
    )
    return response


def _uploaded() -> bytes:
    if request.mimetype != "multipart/form-data":
        return request.get_data()
    files = [file for _, file in request.files.items(multi=True)]
    # An option sent as a form field and passed over, `dry_run` above all, would do harm.
    if len(files) != 1 or request.form:
        raise Fault("file", "one_file", "Send one file and nothing else. Options go in the query.")
    return files[0].stream.read()


def _options(query: dict[str, Any]) -> ImportOptions:
    return ImportOptions(
        replace=query["mode"] == "replace",
        source=cell_text(query["source"] or "", "source", is_name=False) or None,
        file=FileOptions(
            sheet=query["sheet"],
            encoding=query["encoding"] or request.mimetype_params.get("charset"),
            decimal_mark=query["decimal_mark"],
            columns=query["columns"] or {},
        ),
    )
