"""The bill of materials of a whole report, for an ERP system or a spreadsheet."""

from typing import Any, Literal

from polispast_common.messages import N_
from polispast_report.language import TRANSLATOR
from polispast_report.record import Report, translation_of

_HEADINGS = {
    "calculation": N_("Calculation"),
    "kind": N_("Supply"),
    "role": N_("Role"),
    "name": N_("Name"),
    "designation": N_("Designation"),
    "standard": N_("Standard"),
    "material": N_("Material"),
    "quantity": N_("Quantity"),
    "unit": N_("Unit"),
    "mass_kg": N_("Mass, kg"),
}
_KINDS = {"bought": N_("bought"), "made": N_("made"), "material": N_("material")}
_WORDED = ("name", "designation", "standard", "material")


def bill_json(report: Report, lang: str) -> dict[str, Any]:
    """Texts are in `lang`; `kind`, `role` and `unit` stay English for programs to compare."""
    items = []
    for index, answer in enumerate(report.calculations):
        translate = translation_of(answer, lang)
        place = {"calculation": answer["calculation"], "calculation_index": index}
        items += [
            place | item | {name: translate(item[name]) for name in _WORDED}
            for item in answer["bill"]
        ]
    masses = [item["mass_kg"] for item in items]
    known_mass_kg = round(sum(mass for mass in masses if mass is not None), 3)
    return {
        "id": report.id,
        "reference": report.reference,
        "items": items,
        "mass_kg": None if None in masses else known_mass_kg,
        "known_mass_kg": known_mass_kg,
    }


def bill_sheet(report: Report, format: Literal["csv", "xlsx"], lang: str) -> bytes:
    """A header and a row an item, with no total row for a loader to trip over."""
    from polispast_common.spreadsheets import write_csv, write_xlsx  # openpyxl is slow to import

    header = [TRANSLATOR(heading, lang) for heading in _HEADINGS.values()]
    rows = []
    for item in bill_json(report, lang)["items"]:
        index = item["calculation_index"]
        answer = report.calculations[index]
        translate = translation_of(answer, lang)
        shown = item | {
            "calculation": f"{index + 1}. {translate(answer['title'])}",
            "kind": TRANSLATOR(_KINDS[item["kind"]], lang),
            "unit": translate(item["unit"]),
        }
        rows.append([shown[name] for name in _HEADINGS])
    if format == "csv":
        return write_csv(header, rows, lang)
    return write_xlsx(header, rows, TRANSLATOR(N_("Bill of materials"), lang))
