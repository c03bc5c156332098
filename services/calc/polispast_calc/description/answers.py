"""The JSON Schemas of this service's answers, for the OpenAPI document."""

from typing import Any

from polispast_calc.description.typed import components
from polispast_calc.description.typed import reference as reference
from polispast_calc.engine import Calculation
from polispast_calc.engine.glossary import glossary_of
from polispast_common import answers
from polispast_common.units import unit_of

Json = dict[str, Any]


def record(required: Json, optional: Json | None = None) -> Json:
    schema = {"type": "object", "properties": required | (optional or {})}
    return schema | ({"required": list(required)} if required else {})


def list_of(item: Json) -> Json:
    return {"type": "array", "items": item}


def by_name(item: Json) -> Json:
    return {"type": "object", "additionalProperties": item}


def one_of(*words: str) -> Json:
    return {"type": "string", "enum": list(words)}


TEXT = {"type": "string"}
NUMBER = {"type": "number"}
COUNT = {"type": "integer"}
OBJECT = {"type": "object"}
TEXT_OR_NULL = {"type": ["string", "null"]}
NUMBER_OR_NULL = {"type": ["number", "null"]}

_QUANTITY: Json = {"label": TEXT, "symbol": TEXT, "unit": TEXT}
_HEADLINE = dict.fromkeys(("id", "title", "group", "group_title", "purpose"), TEXT)
_LABELS = by_name(reference("Labelled"))
_RESULT_TYPES: dict[str, Json] = {
    "number": NUMBER_OR_NULL,
    "text": TEXT_OR_NULL,
    "boolean": {"type": ["boolean", "null"]},
    "numbers": {"type": ["array", "null"], "items": NUMBER},
    "texts": {"type": ["array", "null"], "items": TEXT},
    "table": {"type": ["array", "null"], "items": OBJECT},
}


_TYPED = components(
    *(answers.AnswerHead, answers.Section, answers.Part, answers.Check, answers.Notice),
    *(answers.Step, answers.Term, answers.ListedColumn, answers.OutlineItem, answers.Figure),
    *(answers.NotChecked, answers.Needs, answers.RowName),
    *(answers.BillLine, answers.Stock, answers.Assembly),
    Input=answers.Input,
    Verdict=answers.Verdict,
    Parts=dict[str, answers.Part],
    Checks=dict[str, answers.Check],
)


def _with(schema: Json, **properties: Json) -> Json:
    return schema | {"properties": schema["properties"] | properties}


COMMON_SCHEMAS = {
    **_TYPED,
    # A section names its calculation only in a trace; an answer always does.
    "AnswerHead": _with(_TYPED["AnswerHead"], calculation=TEXT)
    | {"required": ["calculation", *_TYPED["AnswerHead"]["required"]]},
    "Answer": {"allOf": [reference("AnswerHead"), reference("Section")]},
    "Headline": record(_HEADLINE),
    "CalculationList": record({"items": list_of(reference("Headline"))}),
    "Labelled": record({"label": TEXT}),
    "ResultDescription": record(_QUANTITY | {"type": one_of(*_RESULT_TYPES)}),
    "Description": record(
        _HEADLINE
        | dict.fromkeys(("not_covered", "source", "release"), TEXT)
        | {"input": OBJECT | {"description": "A JSON Schema."}, "example": reference("Input")}
        | dict.fromkeys(("results", "subsection_results"), by_name(reference("ResultDescription")))
        | dict.fromkeys(("checks", "subsection_checks", "parts"), _LABELS)
        | {"sections": by_name(list_of(TEXT))}
    ),
}


def type_name(calculation: Calculation[Any]) -> str:
    return calculation.id.title().replace("-", "")


def answer_schemas(calculation: Calculation[Any]) -> dict[str, Json]:
    """A result is optional, since options decide which of them there are."""
    name = type_name(calculation)
    results = {
        result: _RESULT_TYPES[term.type]
        | {"description": ", ".join(filter(None, (term.label, unit_of(result))))}
        for result, term in glossary_of(calculation).results.items()
    }
    sections = {}
    for place, section in calculation.sections.items():
        variants = section.variants.values() or [section]
        kinds = [reference(f"{type_name(variant.calculation)}Section") for variant in variants]
        sections[place] = kinds[0] if len(kinds) == 1 else {"anyOf": kinds}
    return {
        f"{name}Results": record({}, results),
        f"{name}Section": _with(
            _TYPED["Section"],
            results=reference(f"{name}Results"),
            sections=record({}, sections) | by_name(reference("Section")),
        ),
        f"{name}Answer": {"allOf": [reference("AnswerHead"), reference(f"{name}Section")]},
    }
