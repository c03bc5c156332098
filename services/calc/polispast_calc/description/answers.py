"""The JSON Schemas of this service's answers, for the OpenAPI document."""

from typing import Any, get_args

from polispast_calc.description.typed import components
from polispast_calc.description.typed import reference as reference
from polispast_calc.engine import Calculation
from polispast_calc.engine.catalog.rows import Origin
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
BOOLEAN = {"type": "boolean"}
OBJECT = {"type": "object"}
TEXT_OR_NULL = {"type": ["string", "null"]}
NUMBER_OR_NULL = {"type": ["number", "null"]}
VERDICT = reference("Verdict")

_QUANTITY: Json = {"label": TEXT, "symbol": TEXT, "unit": TEXT}
_VALUE: Json = _QUANTITY | {"value": {}}
_LISTED = {"text": TEXT, "columns": list_of(reference("ListedColumn"))}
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


def _section(results: Json, sections: Json) -> Json:
    return record(
        {
            "verdict": VERDICT,
            "results": results,
            "parts": reference("Parts"),
            "checks": reference("Checks"),
            "sections": sections,
        },
        dict.fromkeys(("calculation", "title", "purpose", "not_covered", "source"), TEXT)
        | {"outline": list_of(reference("OutlineItem")), "figures": list_of(reference("Figure"))},
    )


COMMON_SCHEMAS = {
    **components(answers.Term, answers.ListedColumn, answers.Step, answers.Check, answers.Notice),
    **components(answers.NotChecked, answers.Needs, answers.RowName),
    **components(answers.BillLine, answers.Stock, answers.Assembly),
    "Input": OBJECT | {"description": "The input of the calculation; see its own path."},
    "Verdict": one_of("pass", "fail"),
    "Part": record(
        {
            "table": TEXT,
            "designation": TEXT_OR_NULL,
            "origin": one_of(*get_args(Origin)),
            "evidence": TEXT,
        },
        {"label": TEXT, "remark": TEXT, "aside": BOOLEAN},
    )
    | {"description": "It also holds the columns of its row."},
    "Parts": by_name(reference("Part")),
    "OutlineItem": record(
        {}, {"step": COUNT} | dict.fromkeys(("check", "part", "section", "heading"), TEXT)
    ),
    "Checks": by_name(reference("Check")),
    "Figure": record({"kind": TEXT, "name": TEXT, "title": TEXT, "data": OBJECT}),
    "AnswerHead": record(
        {
            "calculation": TEXT,
            "governing": TEXT_OR_NULL,
            "engine": TEXT,
            "release": TEXT,
            "input": reference("Input"),
            "design": reference("Input"),
            "overrides": list_of(TEXT),
            "warnings": list_of(reference("Notice")),
        },
        {
            "not_checked": list_of(reference("NotChecked")),
            "scope": one_of("strength", "machine"),
            "complete": BOOLEAN,
            "steps": list_of(reference("Step")),
            "given": list_of(record({"field": TEXT, "override": BOOLEAN} | _VALUE, _LISTED)),
            "defaults": list_of(record({"field": TEXT, "override": BOOLEAN} | _VALUE, _LISTED)),
            "data": list_of(
                record(
                    dict.fromkeys(("table", "row", "label", "section", "source", "evidence"), TEXT),
                    {"values": OBJECT},
                )
            ),
            "references": list_of(record({"handle": TEXT, "text": TEXT})),
            "bill": list_of(reference("BillLine")),
            "assemblies": list_of(reference("Assembly")),
            "by_others": list_of(TEXT),
            "translations": by_name(by_name(TEXT)),
        },
    ),
    "Section": _section(OBJECT, by_name(reference("Section"))),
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
        f"{name}Section": _section(
            reference(f"{name}Results"), record({}, sections) | by_name(reference("Section"))
        ),
        f"{name}Answer": {"allOf": [reference("AnswerHead"), reference(f"{name}Section")]},
    }
