"""The bill as a product structure: assemblies, and the lines in each.

Texts are in the language asked for. Keys, roles, kinds and units stay English for programs to
compare, and order texts Russian for the supplier.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from polispast_common.answers import sections_of
from polispast_report.bill.unstructured import completed_line
from polispast_report.record import Answer, Report, translation_of

Json = dict[str, Any]

_WORDED = ("name", "item_name", "designation", "standard", "material")


def bill_json(report: Report, lang: str) -> Json:
    items: list[Json] = []
    assemblies: list[Json] = []
    by_others: list[str] = []
    for index, answer in enumerate(report.calculations):
        items += lines_of(answer, index, lang)
        assemblies += _assemblies_of(answer, index, lang)
        by_others += map(translation_of(answer, lang), answer.get("by_others", ()))
    masses = [item["mass_kg"] for item in items if not item.get("mass_included")]
    known_mass_kg = round(sum(mass for mass in masses if mass is not None), 3)
    return {
        "id": report.id,
        "reference": report.reference,
        "revision": report.revision,
        "verdict": report.verdict,
        "complete": report.complete,
        "not_checked": report.not_checked,
        "release": report.release,
        "engine": report.engine,
        "assemblies": assemblies,
        "items": items,
        "by_others": list(dict.fromkeys(by_others)),
        "mass_kg": None if None in masses else known_mass_kg,
        "known_mass_kg": known_mass_kg,
    }


def has_structure(answer: Answer) -> bool:
    """One that version 0.1.0 stored has only a list of lines."""
    return "assemblies" in answer


def lines_of(answer: Answer, index: int, lang: str) -> list[Json]:
    translate = translation_of(answer, lang)
    place = {"calculation": answer["calculation"], "calculation_index": index}
    lines: list[Json] = [
        {**line} if has_structure(answer) else completed_line(line, answer)
        for line in answer["bill"]
    ]
    # A user's hook may be called "Hook", which is also a text of the answer's own.
    parts = (part for _, section in sections_of(answer) for part in section["parts"].values())
    own = {part["designation"] for part in parts if part["evidence"] == "user"}
    worded = (
        {name: translate(line[name]) for name in _WORDED}
        | ({"designation": line["designation"]} if line["designation"] in own else {})
        for line in lines
    )
    return [place | line | texts for line, texts in zip(lines, worded, strict=True)]


def _assemblies_of(answer: Answer, index: int, lang: str) -> list[Json]:
    translate = translation_of(answer, lang)
    whole = {"path": "", "parent": None, "name": answer["title"], "item_key": None, "quantity": 1}
    assemblies: Sequence[Mapping[str, Any]] = answer.get(
        "assemblies", [whole] if answer["bill"] else []
    )
    return [
        {"calculation_index": index, "item_code": None, **one, "name": translate(one["name"])}
        for one in assemblies
    ]
