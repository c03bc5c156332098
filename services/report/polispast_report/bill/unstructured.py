"""A line that version 0.1.0 stored, with the later fields derived from its record, or null."""

from typing import Any

from polispast_common.answers import BillLine, sections_of
from polispast_report.record import Answer

Json = dict[str, Any]

_UNIT_CODES = {"pcs": "H87", "m": "MTR", "kg": "KGM"}
_UNKNOWN = (
    *("section", "item_key", "order", "item_code", "table", "evidence"),
    *("sizes", "material_key", "blank"),
)


def completed_line(line: BillLine, answer: Answer) -> Json:
    """It has no `item_key`: the record lacks the sizes and options that tell two items apart."""
    mass_kg, quantity = line["mass_kg"], line["quantity"]
    return {
        **line,
        **dict.fromkeys(_UNKNOWN),
        "mass_included": False,
        "parent": "",
        "item_name": line["name"],
        "unit_code": _UNIT_CODES[line["unit"]],
        "unit_mass_kg": round(mass_kg / quantity, 6) if mass_kg and quantity else None,
        **_row_of(line, answer),
    }


def _row_of(line: BillLine, answer: Answer) -> Json:
    """The part that has the line's designation. Its role decides between hook 20 and steel 20."""
    named = [
        (role, part)
        for _, section in sections_of(answer)
        for role, part in section["parts"].items()
        if line["kind"] != "made" and part["designation"] == line["designation"]
    ]
    parts = [part for role, part in named if role in line["role"]] or [part for _, part in named]
    if len({part["table"] for part in parts}) != 1:
        return {}
    return {"table": parts[0]["table"], "evidence": parts[0]["evidence"]}
