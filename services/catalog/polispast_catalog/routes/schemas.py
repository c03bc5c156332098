"""What the catalog's routes take and give."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields, validate

from polispast_catalog.catalog import CURRENT
from polispast_catalog.imports.values import LONGEST_SOURCE
from polispast_common.spreadsheets import MOST_ROWS
from polispast_common.spreadsheets.mapping import ColumnMapping

_LONGEST_REASON = 1000
_MOST_CONFIRMED = 10_000
_EVIDENCE = (
    "How many rows have each evidence: `read`, `repaired`, `derived`, `chosen`, `recalled`, `user`."
)


def _about(text: str) -> dict[str, Any]:
    return {"metadata": {"description": text}}


def _given(text: str) -> dict[str, Any]:
    return {"required": True, **_about(text)}


def _limit(default: int | None, text: str) -> fields.Integer:
    return fields.Integer(
        load_default=default, validate=validate.Range(0, MOST_ROWS), **_about(text)
    )


def _offset() -> fields.Integer:
    return fields.Integer(load_default=0, validate=validate.Range(0, 10**9))


def _reason() -> fields.String:
    return fields.String(
        load_default=None,
        validate=validate.Length(max=_LONGEST_REASON),
        **_about("Why; kept in the history."),
    )


def _row(**options: Any) -> fields.Dict:
    return fields.Dict(keys=fields.String(), **options)


def _list(schema: type[Schema]) -> fields.List[Any]:
    return fields.List(fields.Nested(schema), required=True)


class ReleaseQuery(Schema):
    release = fields.String(
        load_default=CURRENT, **_about("A release's id, `current` or `shipped`.")
    )


class RowsQuery(ReleaseQuery):
    class Meta:
        unknown = INCLUDE

    q = fields.String(
        load_default="",
        validate=validate.Length(max=200),
        **_about("Words that the row's names must hold, however spelt."),
    )
    limit = _limit(None, "100 for JSON and every row for a file, unless given.")
    offset = _offset()
    format = fields.String(load_default="json", validate=validate.OneOf(["json", "csv", "xlsx"]))


class PageQuery(Schema):
    limit = _limit(100, "The most releases to list.")
    offset = _offset()


class DifferenceQuery(Schema):
    limit = _limit(1000, "The most differing rows to list for a table. The counts are always full.")


class ChangeQuery(DifferenceQuery):
    dry_run = fields.Boolean(load_default=False, **_about("Tell the difference; change nothing."))
    reason = _reason()


class ImportQuery(ChangeQuery):
    mode = fields.String(
        load_default="merge",
        validate=validate.OneOf(["merge", "replace"]),
        **_about("`replace` also removes the rows that the file does not list."),
    )
    source = fields.String(
        load_default=None,
        validate=validate.Length(max=LONGEST_SOURCE),
        **_about("The source of the rows that state none."),
    )
    sheet = fields.String(load_default=None, **_about("The workbook's sheet, if it has several."))
    columns = ColumnMapping(load_default=None)
    encoding = fields.String(load_default=None, **_about("For a code page but windows-1251."))
    decimal_mark = fields.String(
        load_default=None,
        validate=validate.OneOf([".", ","]),
        **_about("For a file whose own numbers do not show it."),
    )


class ActivationRequest(Schema):
    release = fields.String(**_given("The id of the release to make current."))
    reason = _reason()


class NamedRow(Schema):
    table = fields.String(required=True, metadata={"example": "steels"})
    row = fields.String(
        required=True,
        validate=validate.Length(max=LONGEST_SOURCE),
        metadata={"description": "Its key columns, with spaces between them.", "example": "45"},
    )


class ConfirmationRequest(Schema):
    source = fields.String(
        validate=validate.Length(1, LONGEST_SOURCE),
        **_given("The document that the rows were checked against."),
    )
    rows = fields.List(
        fields.Nested(NamedRow),
        validate=validate.Length(1, _MOST_CONFIRMED),
        **_given("As the warning `unverified_data` lists them."),
    )


class CatalogColumn(Schema):
    name = fields.String(required=True)
    type = fields.String(required=True, validate=validate.OneOf(["text", "number", "integer"]))
    unit = fields.String(**_given("Empty for a text or a plain number."))


class DescribedColumn(CatalogColumn):
    label = fields.String(**_given("In the request's language. An import takes it as a heading."))
    unit_label = fields.String(**_given("The unit in the request's language."))
    required = fields.Boolean(**_given("Whether every new row must give it."))
    choices = fields.List(fields.String(), **_about("The only values that an import takes."))


class TableSummary(Schema):
    name = fields.String(required=True)
    title = fields.String(required=True)
    key = fields.List(fields.String(), **_given("The columns that tell one row from another."))
    row_count = fields.Integer(required=True)
    evidence = fields.Dict(fields.String(), fields.Integer(), **_given(_EVIDENCE))


class TableList(Schema):
    release = fields.String(required=True)
    items = _list(TableSummary)


class TableDescription(TableSummary):
    release = fields.String(required=True)
    columns = _list(DescribedColumn)
    note = fields.String(**_given("The shipped rows' sources, checks and repairs, in Markdown."))


class RowPage(Schema):
    release = fields.String(required=True)
    items = fields.List(_row(), required=True)
    total = fields.Integer(**_given("How many rows pass the filters."))


class ReleaseTable(Schema):
    key = fields.List(fields.String(), required=True)
    columns = _list(CatalogColumn)
    rows = fields.List(_row(), required=True)


class WholeRelease(Schema):
    release = fields.String(required=True)
    tables = fields.Dict(fields.String(), fields.Nested(ReleaseTable), required=True)


class _Event(Schema):
    action = fields.String(
        required=True, validate=validate.OneOf(["shipped", "upgrade", "import", "activate"])
    )
    previous = fields.String(allow_none=True, **_given("The release that was current before."))
    table = fields.String(allow_none=True, **_given("The table that was imported."))
    key_fingerprint = fields.String(allow_none=True, **_given("Names the key; is not the key."))
    reason = fields.String(required=True, allow_none=True)


class Activation(_Event):
    activated_at = fields.DateTime(required=True)


class ReleaseSummary(_Event):
    release = fields.String(required=True)
    current = fields.Boolean(required=True)
    created_at = fields.DateTime(required=True)
    activations = _list(Activation)


class ReleaseList(Schema):
    current = fields.String(required=True)
    items = _list(ReleaseSummary)
    total = fields.Integer(required=True)


class Activated(Schema):
    release = fields.String(required=True)
    previous = fields.String(**_given("The release that was current before."))


class RowDifference(Schema):
    change = fields.String(required=True, validate=validate.OneOf(["added", "changed", "removed"]))
    key = _row(required=True)
    columns = fields.List(fields.String(), **_given("Of a changed row, the columns that differ."))
    before = _row(required=True, allow_none=True)
    after = _row(required=True, allow_none=True)


class _Counts(Schema):
    added = fields.Integer(required=True)
    changed = fields.Integer(required=True)
    removed = fields.Integer(required=True)


class TableDifference(_Counts):
    rows = _list(RowDifference)
    rows_omitted = fields.Integer(**_given("How many more rows differ than `limit` lists."))


class ReleaseDifference(_Counts):
    release = fields.String(required=True)
    other = fields.String(required=True)
    tables = fields.Dict(fields.String(), fields.Nested(TableDifference), required=True)


class ImportNotice(Schema):
    code = fields.String(required=True)
    message = fields.String(required=True)


class ImportResult(TableDifference):
    release = fields.String(**_given("The new release; of a dry run, the id that it would have."))
    previous = fields.String(**_given("The release that was current before."))
    table = fields.String(required=True)
    sheet = fields.String(allow_none=True, **_about("The workbook's sheet that was read."))
    dry_run = fields.Boolean(required=True)
    warnings = _list(ImportNotice)


class ConfirmedRow(RowDifference):
    table = fields.String(required=True)


class ConfirmationResult(ImportResult):
    table = fields.String(allow_none=True, **_given("Null if the rows are of several tables."))
    rows = _list(ConfirmedRow)
