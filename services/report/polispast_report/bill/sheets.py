"""The bill for a spreadsheet: a header and a row an item, with no total for a loader to trip on."""

from collections.abc import Iterator
from typing import Literal

from polispast_common.messages import N_
from polispast_report.bill.structure import Json, bill_json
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
# These are for a loader, so their headings and values are the same in every language.
_FOR_LOADERS = (
    *("item_key", "order", "evidence", "verdict", "release", "revision"),
    *("complete", "not_checked", "item_code"),
)
_TREE = (
    *("level", "parent_key", "item_key", "item_code", "item_name", "quantity", "unit_code"),
    *("kind", "verdict", "complete", "not_checked", "release", "revision"),
)
_PIECES = "H87"


def bill_sheet(
    report: Report,
    format: Literal["csv", "xlsx"],
    lang: str,
    view: Literal["list", "tree"] = "list",
) -> bytes:
    from polispast_common.spreadsheets import write_csv, write_xlsx  # slow to import

    bill = bill_json(report, lang)
    if view == "tree":
        header, names, items = [*_TREE], [*_TREE], _tree(bill)
    else:
        header = [*(TRANSLATOR(heading, lang) for heading in _HEADINGS.values()), *_FOR_LOADERS]
        names, items = [*_HEADINGS, *_FOR_LOADERS], _list(bill, report, lang)
    # On every row, since rows are sorted, filtered and pasted apart from their file.
    standing = {name: bill[name] for name in ("verdict", "release", "revision")} | {
        "complete": None if bill["complete"] is None else str(bill["complete"]).lower(),
        "not_checked": len(bill["not_checked"]),
    }
    rows = [[row[name] for name in names] for row in (item | standing for item in items)]
    if format == "csv":
        return write_csv(header, rows, lang)
    return write_xlsx(header, rows, TRANSLATOR(N_("Bill of materials"), lang))


def _list(bill: Json, report: Report, lang: str) -> Iterator[Json]:
    for item in bill["items"]:
        index = item["calculation_index"]
        answer = report.calculations[index]
        translate = translation_of(answer, lang)
        yield item | {
            "calculation": f"{index + 1}. {translate(answer['title'])}",
            "kind": TRANSLATOR(_KINDS[item["kind"]], lang),
            "unit": translate(item["unit"]),
        }


def _tree(bill: Json) -> Iterator[Json]:
    """Each assembly, then its own lines, then the assemblies in it."""

    def inside(assembly: Json, kind: str) -> list[Json]:
        place = assembly["calculation_index"], assembly["path"]
        return [one for one in bill[kind] if (one["calculation_index"], one["parent"]) == place]

    def rows(assembly: Json, level: int, parent_key: str | None, parents: float) -> Iterator[Json]:
        own = {"item_name": assembly["name"], "unit_code": _PIECES, "kind": "assembly"}
        yield assembly | own | {"level": level, "parent_key": parent_key}
        in_machine = parents * assembly["quantity"]
        for line in inside(assembly, "items"):
            share = line["quantity"] / in_machine
            yield line | {
                "level": level + 1,
                "parent_key": assembly["item_key"],
                "quantity": int(share) if share.is_integer() else round(share, 6),
            }
        for inner in inside(assembly, "assemblies"):
            yield from rows(inner, level + 1, assembly["item_key"], in_machine)

    for assembly in bill["assemblies"]:
        if assembly["parent"] is None:
            yield from rows(assembly, 0, None, 1)
