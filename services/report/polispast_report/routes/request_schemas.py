"""What the report routes accept."""

import re
from dataclasses import fields as fields_of
from typing import Any
from uuid import UUID

from marshmallow import Schema, ValidationError, fields, pre_load, validate, validates_schema

from polispast_common.messages import Message
from polispast_report.record import TitleBlock
from polispast_report.store import START, unknown_report

MOST_CALCULATIONS = 100

_LINE_BREAKS = re.compile("[\t\n\r\x85\u2028\u2029]+")
# XML, and so a Word document, cannot hold most of these.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


class Line(fields.String):
    """One line of a user's text. A whole number stands for its digits."""

    def __init__(self, longest: int, description: str, **options: Any) -> None:
        length = validate.Length(max=longest)
        super().__init__(validate=length, metadata={"description": description}, **options)

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        text = super()._deserialize(str(value) if type(value) is int else value, *args, **kwargs)
        line = _LINE_BREAKS.sub(" ", text).strip()
        if _UNPRINTABLE.search(line):
            raise ValidationError([Message("The text holds a control character. Remove it.")])
        return line


class ReportId(Line):
    """In the form in which it is stored, or else one of `words`."""

    def __init__(self, description: str, *words: str) -> None:
        super().__init__(64, description)
        self._words = words

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        text = super()._deserialize(value, *args, **kwargs)
        try:
            return text if text in self._words else str(UUID(text))
        except ValueError:
            raise ValidationError([unknown_report("", text)]) from None


class BoundedList(fields.List[Any]):
    """Its length is checked before any of its items is loaded."""

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        if isinstance(value, list):
            self._validate(value)
        return super()._deserialize(value, *args, **kwargs)


class _Request(Schema):
    @pre_load
    def leave_out_nulls(self, sent: Any, **_: Any) -> Any:
        if not isinstance(sent, dict):
            return sent
        return {name: value for name, value in sent.items() if value is not None}


def _release(default: str) -> Line:
    return Line(64, f"The catalog release; by default {default}.", load_default="")


def _described(name: str) -> str:
    return {
        "standards_checked_by": "Standards checked by (Н. контр.)",
        "letter": "The letter of the design stage, such as `О1`",
        "document_name": "The kind of document; by default “Calculation note”",
    }.get(name, name.replace("_", " ").capitalize())


TitleBlockSchema = _Request.from_dict(
    {
        field.name: Line(120, _described(field.name), load_default="")
        for field in fields_of(TitleBlock)
    },
    name="TitleBlock",
)


class ReportCalculation(_Request):
    calculation = Line(64, "The calculation's id.", required=True)
    title = Line(300, "Its chapter's title; by default the calculation's own.", load_default="")
    input = fields.Dict(required=True, metadata={"description": "As that calculation takes it."})


class ReportRequest(_Request):
    title = Line(300, "By default, the titles of the calculations.", load_default="")
    reference = Line(200, "Your own number for it, such as an order's.", load_default="")
    revision = Line(40, "Your own name for this revision, such as `B`.")
    supersedes = ReportId("The id of the report that this one replaces.")
    title_block = fields.Nested(TitleBlockSchema, load_default=dict)
    release = _release("the current one")
    calculations = BoundedList(
        fields.Nested(ReportCalculation),
        required=True,
        validate=validate.Length(1, MOST_CALCULATIONS),
    )


class RecheckRequest(_Request):
    release = _release("the current one")


class ReleaseQuery(Schema):
    release = _release("that of the body")


class ListQuery(Schema):
    reference = Line(200, "Exactly as it was sent.")
    verdict = fields.String(validate=validate.OneOf(("pass", "fail")))
    calculation = Line(64, "The id of one of the report's calculations.")
    release = Line(64, "The release that it was worked out under.")
    part = Line(200, "A part's designation, in any spelling, in any section.")
    table = Line(64, "With `part`: the catalog table that the part is from.")
    limit = fields.Integer(load_default=50, validate=validate.Range(1, 500))
    offset = fields.Integer(load_default=0, validate=validate.Range(0, 10**12))
    q = Line(200, "Words that the title or the reference has, or their beginnings.")
    latest = fields.Boolean(metadata={"description": "Only reports that none supersedes."})
    after = ReportId(f"A report's id, or `{START}`: those stored after it, oldest first.", START)

    @validates_schema
    def table_needs_part(self, query: dict[str, Any], **_: Any) -> None:
        if "table" in query and "part" not in query:
            raise ValidationError(
                [Message("It only narrows a search by part. Send part too.")], "table"
            )


class BillQuery(Schema):
    view = fields.String(
        validate=validate.OneOf(("list", "tree")),
        load_default="list",
        metadata={"description": "`tree` has a row for each assembly too, and each row's parent."},
    )


class LayoutQuery(Schema):
    layout = fields.String(
        validate=validate.OneOf(("eskd", "plain")),
        load_default=None,
        metadata={"description": "By default `eskd` in Russian and Ukrainian, else `plain`."},
    )


class NoteQuery(LayoutQuery):
    detail = fields.String(
        validate=validate.OneOf(("brief", "full")),
        load_default="full",
        metadata={"description": "`brief` keeps every check and governing formula."},
    )


class DrawingQuery(Schema):
    role = Line(
        200,
        "One made part, by its `role` in the bill, or `general` for the general arrangement. "
        "Where parts share a role, put the `parent` and a dot before it.",
    )
    calculation_index = fields.Integer(
        validate=validate.Range(0, MOST_CALCULATIONS - 1),
        metadata={"description": "Only this calculation of the report."},
    )
