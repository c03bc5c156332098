"""What the report routes answer, for the OpenAPI document."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields, validate

from polispast_report.routes.request_schemas import TitleBlockSchema

LINKS = {
    "self": "",
    "html": "/report.html",
    "pdf": "/report.pdf",
    "docx": "/report.docx",
    "bom_json": "/bom.json",
    "bom_csv": "/bom.csv",
    "bom_xlsx": "/bom.xlsx",
    "dxf": "/drawing.dxf",
    "recheck": "/recheck",
}


def _text(description: str = "", **options: Any) -> fields.String:
    return fields.String(required=True, metadata=_described(description), **options)


def _verdict(description: str = "") -> fields.String:
    return _text(description, validate=validate.OneOf(("pass", "fail")))


def _number(description: str = "") -> fields.Float:
    return fields.Float(required=True, allow_none=True, metadata=_described(description))


def _list(of: type[Schema], description: str = "") -> fields.List[Any]:
    return fields.List(fields.Nested(of), required=True, metadata=_described(description))


def _described(description: str) -> dict[str, str]:
    return {"description": description} if description else {}


class _Report(Schema):
    id = fields.UUID(required=True)
    title = _text()
    reference = _text()
    created_at = fields.DateTime(required=True)
    verdict = _verdict("`pass` if every calculation passes.")
    release = _text()
    engine = _text()
    links = fields.Nested(
        Schema.from_dict({name: _text() for name in LINKS}, name="ReportLinks"),
        required=True,
        metadata=_described("The paths of the record, its renderings and its recheck."),
    )


class ReportSummary(_Report):
    calculations = fields.List(fields.String(), required=True, metadata=_described("Their ids."))


class ReportList(Schema):
    items = _list(ReportSummary, "Newest first.")
    total = fields.Integer(required=True)
    limit = fields.Integer(required=True)
    offset = fields.Integer(required=True)


class StoredAnswer(Schema):
    class Meta:
        unknown = INCLUDE

    calculation = _text()
    verdict = _verdict()
    input = fields.Dict(required=True)
    design = fields.Dict(required=True)


class ReportRecord(_Report):
    format = fields.Integer(required=True, metadata=_described("The version of this form."))
    title_block = fields.Nested(TitleBlockSchema, required=True)
    calculations = _list(StoredAnswer, "Each with its trace and translations.")


class BillItem(Schema):
    calculation = _text()
    calculation_index = fields.Integer(required=True, metadata=_described("Counted from 0."))
    kind = _text(validate=validate.OneOf(("bought", "made", "material")))
    role = _text("A stable name of the item's place in the machine.")
    name = _text()
    designation = _text()
    standard = _text()
    material = _text()
    quantity = fields.Float(required=True)
    unit = _text(validate=validate.OneOf(("pcs", "m", "kg")))
    mass_kg = _number("Of the whole quantity; null if it is not known.")


class Bill(Schema):
    id = fields.UUID(required=True)
    reference = _text()
    items = _list(BillItem)
    mass_kg = _number("Of all items; null if that of any is not known.")
    known_mass_kg = fields.Float(required=True)


class CheckFigures(Schema):
    value = _number()
    limit = _number()
    utilisation = _number()
    passed = fields.Boolean(required=True)


class MovedCheck(Schema):
    check = _text("Its dotted path.")
    unit = _text()
    before = fields.Nested(CheckFigures, required=True, allow_none=True)
    after = fields.Nested(CheckFigures, required=True, allow_none=True)


class _Moved(Schema):
    before = fields.Raw(required=True, allow_none=True)
    after = fields.Raw(required=True, allow_none=True)


class MovedResult(_Moved):
    result = _text("Its dotted path.")


class MovedColumn(_Moved):
    part = _text("The dotted path of its role.")
    designation = _text(allow_none=True)
    column = _text()


class RecheckError(Schema):
    field = _text("Its path in the design.")
    code = _text("`part_gone`, or the code with which the calculation refuses the design.")
    message = _text()


class RecheckedCalculation(Schema):
    calculation = _text()
    verdict = _verdict()
    stored_verdict = _verdict()
    governing = _text(allow_none=True)
    failed = fields.List(fields.String(), required=True, metadata=_described("What fails now."))
    checks = _list(MovedCheck)
    results = _list(MovedResult)
    parts = _list(MovedColumn)
    errors = _list(RecheckError, "Why the design cannot be checked. Its verdict is then `fail`.")


class Recheck(Schema):
    id = fields.UUID(required=True)
    verdict = _verdict()
    stored_verdict = _verdict()
    release = _text(allow_none=True)
    stored_release = _text()
    engine = _text(allow_none=True)
    stored_engine = _text()
    changed = fields.Boolean(required=True, metadata=_described("Whether anything moved."))
    summary = _text("The outcome in a sentence.")
    calculations = _list(RecheckedCalculation)
