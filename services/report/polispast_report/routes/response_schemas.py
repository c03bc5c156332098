"""What the report routes answer, for the OpenAPI document."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields, validate

from polispast_report.routes.request_schemas import TitleBlockSchema

LINKS = {
    "self": "",
    "html": "/report.html",
    "pdf": "/report.pdf",
    "docx": "/report.docx",
    "specification_pdf": "/specification.pdf",
    "specification_docx": "/specification.docx",
    "bom_json": "/bom.json",
    "bom_csv": "/bom.csv",
    "bom_xlsx": "/bom.xlsx",
    "dxf": "/drawing.dxf",
    "recheck": "/recheck",
}
_AS_ANSWERED = "The checks that cannot be made now, as a calculation's answer lists them."


def _text(description: str = "", **options: Any) -> fields.String:
    return fields.String(required=True, metadata=_described(description), **options)


def _verdict(description: str = "") -> fields.String:
    return _text(description, validate=validate.OneOf(("pass", "fail")))


def _number(description: str = "") -> fields.Float:
    return fields.Float(required=True, allow_none=True, metadata=_described(description))


def _list(of: type[Schema], description: str = "") -> fields.List[Any]:
    return fields.List(fields.Nested(of), required=True, metadata=_described(description))


def _texts(description: str = "") -> fields.List[Any]:
    return fields.List(fields.String(), required=True, metadata=_described(description))


def _whole(description: str = "", **options: Any) -> fields.Integer:
    return fields.Integer(required=True, metadata=_described(description), **options)


def _report_id(description: str) -> fields.UUID:
    return fields.UUID(required=True, allow_none=True, metadata=_described(description))


def _complete() -> fields.Boolean:
    meaning = "Whether the whole machine had every check made; null if a calculation does not tell."
    return fields.Boolean(required=True, allow_none=True, metadata=_described(meaning))


def _described(description: str) -> dict[str, str]:
    return {"description": description} if description else {}


class _Judged(Schema):
    id = fields.UUID(required=True)
    verdict = _verdict("`pass` if every calculation passes the checks that were made.")
    complete = _complete()
    not_checked = _texts("The paths of the checks that could not be made.")


class _Report(_Judged):
    title = _text()
    reference = _text()
    revision = _text(allow_none=True)
    supersedes = _report_id("The report that this one replaces.")
    superseded_by = _report_id("The report that replaces this one; null while it is in force.")
    created_at = fields.DateTime(required=True)
    release = _text()
    engine = _text()
    links = fields.Nested(
        Schema.from_dict({name: _text() for name in LINKS}, name="ReportLinks"),
        required=True,
        metadata=_described("The paths of the record, its renderings and its recheck."),
    )


class ReportSummary(_Report):
    calculations = _texts("Their ids.")


class _Page(Schema):
    total = _whole()
    limit = _whole()
    offset = _whole()


class ReportList(_Page):
    items = _list(ReportSummary, "Newest first; with `after`, oldest first.")


class StoredAnswer(Schema):
    class Meta:
        unknown = INCLUDE

    calculation = _text()
    verdict = _verdict()
    input = fields.Dict(required=True)
    design = fields.Dict(required=True)
    entry_title = fields.String(metadata=_described("The `title` of its entry, if that had one."))


class ReportRecord(_Report):
    format = fields.Integer(required=True, metadata=_described("The version of this form."))
    title_block = fields.Nested(TitleBlockSchema, required=True)
    calculations = _list(StoredAnswer, "Each with its trace and translations.")


class _OfCalculation(Schema):
    calculation_index = _whole("Counted from 0.")


class _Identified(_OfCalculation):
    item_key = _text(
        "Equal exactly when two items are interchangeable. A report of version 0.1.0 may lack it.",
        allow_none=True,
    )
    item_code = _text("The company's own, from the table `items`.", allow_none=True)


def _sizes(**options: Any) -> fields.Dict:
    return fields.Dict(fields.String(), fields.Float(), required=True, **options)


class BillBlank(Schema):
    form = _text()
    sizes = _sizes()
    mass_kg = _number("Of one piece.")


class BillAssembly(_Identified):
    path = _text("Dotted; empty for the machine.")
    parent = _text("The path of the assembly that it is in.", allow_none=True)
    name = _text()
    quantity = fields.Float(required=True, metadata=_described("In one of its parent."))


class BillItem(_Identified):
    calculation = _text()
    kind = _text(validate=validate.OneOf(("bought", "made", "material")))
    role = _text("A stable name of the item's place in the machine.")
    name = _text()
    designation = _text()
    standard = _text()
    material = _text()
    quantity = fields.Float(required=True)
    unit = _text(validate=validate.OneOf(("pcs", "m", "kg")))
    mass_kg = _number("Of the whole quantity; null if it is not known.")
    mass_included = fields.Boolean(
        required=True,
        metadata=_described("Whether its mass is null because another line holds it."),
    )
    parent = _text("Its assembly's path.")
    section = _text("The path of the section that designed it.", allow_none=True)
    item_name = _text("The item's own name, where `name` is that of its place.")
    order = _text("The text for a purchase order, in Russian.", allow_none=True)
    unit_code = _text("UN/ECE.", validate=validate.OneOf(("H87", "MTR", "KGM")))
    unit_mass_kg = _number("Of one piece, metre or kilogram.")
    table = _text("The catalog table of a bought item.", allow_none=True)
    evidence = _text("What its row's figures rest on.", allow_none=True)
    sizes = _sizes(allow_none=True)
    material_key = _text("The row of a made part's material.", allow_none=True)
    blank = fields.Nested(BillBlank, required=True, allow_none=True)


class Bill(_Judged):
    reference = _text()
    revision = _text(allow_none=True)
    release = _text()
    engine = _text()
    assemblies = _list(BillAssembly)
    items = _list(BillItem)
    by_others = _texts("What the machine needs and the bill leaves out.")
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
    complete = _complete()
    governing = _text(allow_none=True)
    not_checked = fields.List(fields.Dict(), required=True, metadata=_described(_AS_ANSWERED))
    stored_not_checked = fields.List(fields.Dict(), required=True)
    failed = _texts("What fails now.")
    checks = _list(MovedCheck)
    results = _list(MovedResult)
    parts = _list(MovedColumn)
    errors = _list(RecheckError, "Why the design cannot be checked. Its verdict is then `fail`.")


class _Rechecked(_Judged):
    stored_verdict = _verdict()
    changed = fields.Boolean(required=True, metadata=_described("Whether anything moved."))
    summary = _text("The outcome in words.")


class Recheck(_Rechecked):
    release = _text(allow_none=True)
    stored_release = _text()
    engine = _text(allow_none=True)
    stored_engine = _text()
    calculations = _list(RecheckedCalculation)


class RecheckedReport(_Rechecked):
    title = _text()
    reference = _text()
    revision = _text(allow_none=True)
    failed = _texts("What fails now. If the design can no longer be checked, see `summary`.")


class RecheckList(_Page):
    items = _list(RecheckedReport, "In the order of the list.")
    next_offset = _whole("Where the next page begins; null after the last.", allow_none=True)
    release = _text("The one that they were rechecked under.", allow_none=True)


class DifferentInput(_OfCalculation, _Moved):
    field = _text("Its dotted path, or `calculation`.")


class DifferentLine(_OfCalculation):
    parent = _text()
    role = _text()
    change = _text(validate=validate.OneOf(("added", "removed", "replaced", "quantity")))
    before = fields.Nested(BillItem, required=True, allow_none=True)
    after = fields.Nested(BillItem, required=True, allow_none=True)


class DifferentCheck(_OfCalculation, MovedCheck):
    pass


class ReportDifference(Schema):
    inputs = _list(DifferentInput)
    lines = _list(DifferentLine)
    checks = _list(DifferentCheck)
