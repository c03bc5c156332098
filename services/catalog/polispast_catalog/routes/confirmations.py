"""Confirming rows that a company has checked."""

from typing import Any

from flask import Response

from polispast_catalog.confirmation import RowName, confirmed
from polispast_catalog.difference import of_tables
from polispast_catalog.routes import schemas
from polispast_catalog.routes.context import admin_only, catalog
from polispast_catalog.store import Cause
from polispast_common.faults import Fault
from polispast_common.keys import key_fingerprint
from polispast_common.openapi import Blueprint
from polispast_common.spreadsheets import cell_text
from polispast_common.web import json_response

blueprint = Blueprint(
    "Catalog confirmations",
    __name__,
    url_prefix="/v1/catalog/confirmations",
    description="A company's record that it has checked recalled rows against their documents.",
)


@blueprint.route("", methods=["POST"])
@blueprint.doc(operationId="confirmRows")
@admin_only
@blueprint.arguments(schemas.ChangeQuery, location="query")
@blueprint.arguments(schemas.ConfirmationRequest)
@blueprint.response(200, schemas.ConfirmationResult)
def confirm(query: dict[str, Any], body: dict[str, Any]) -> Response:
    """Confirm rows and rules as they stand

    They become `user`, with this source, in one new release, which is activated. An unknown row
    refuses the whole request. It needs an admin key.
    """
    source = cell_text(body["source"], "source", is_name=False)
    if not source:
        raise Fault("source", "required", "Name the document that the rows were checked against.")
    names = [RowName(**row) for row in body["rows"]]
    tables = {name.table for name in names}
    table = tables.pop() if len(tables) == 1 else None
    cause = Cause("import", table, key_fingerprint(), query["reason"] or f"Confirmed: {source}")
    change = catalog().change(lambda old: confirmed(old, names, source), cause, query["dry_run"])
    return json_response(
        {
            "release": change.release,
            "previous": change.previous,
            "table": table,
            "dry_run": query["dry_run"],
            **of_tables(change.differences, query["limit"]),
            "warnings": [],
        }
    )
