"""The bill of materials as a GOST 2.106 specification."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from polispast_common.messages import N_, Message
from polispast_report.document.blocks import Column, Layout, Row
from polispast_report.document.draft import Draft
from polispast_report.document.numbers import with_unit
from polispast_report.document.summary import Worded
from polispast_report.document.wording import Wording, uncapitalised

Item = Mapping[str, Any]

# In the order of GOST 2.106.
_GROUPS = {
    "made": Message("Made parts"),
    "standard": Message("Standard parts"),
    "bought": Message("Other bought parts"),
    "material": Message("Materials"),
}


def write_specification(draft: Draft, worded: Worded, layout: Layout) -> None:
    answer, say = worded
    rows = []
    positions = count(1)
    for group, title in _GROUPS.items():
        if items := [item for item in answer["bill"] if _group(item) == group]:
            rows.append(Row([[say(title)]], "group"))
        for item in items:
            cells = _cells(item, str(next(positions)), say, layout)
            rows.append(Row([[cell] for cell in cells]))
    if rows:
        with draft.section(say(Message("Specification"))):
            draft.announce_table(N_("The bill of materials is given in Table {number}."))
            title_of_table = say(Message("Bill of materials"))
            draft.table(title_of_table, _columns(say, layout), rows, form=layout == "eskd")


def _group(item: Item) -> str:
    return "standard" if item["kind"] == "bought" and item["standard"] else str(item["kind"])


def _columns(say: Wording, layout: Layout) -> list[Column]:
    position, quantity = [say(Message("Item"))], [say(Message("Qty"))]
    name, designation = [say(Message("Name"))], [say(Message("Designation"))]
    if layout == "plain":
        return [
            Column(position, 12, "center"),
            Column(name, 46),
            Column(designation, 52),
            Column([say(Message("Material"))], 26),
            Column(quantity, 19, "right"),
            Column([say(Message("Mass, kg"))], 20, "right"),
        ]
    return [
        Column([say(Message("Format"))], 6, "center", upright=True),
        Column([say(Message("Zone"))], 6, "center", upright=True),
        Column(position, 8, "center", upright=True),
        Column(designation, 70),
        Column(name, 63),
        Column(quantity, 10, "center", upright=True),
        Column([say(Message("Note"))], 22),
    ]


def _cells(item: Item, position: str, say: Wording, layout: Layout) -> tuple[str, ...]:
    name, designation, standard, material, unit = (
        say.stored(item[field]) for field in ("name", "designation", "standard", "material", "unit")
    )
    designation = _joined(" ", designation, "" if standard in designation else standard)
    unit = "" if item["unit"] == "pcs" else unit
    quantity = say.number(item["quantity"])
    mass = say.number(_to_three_digits(item["mass_kg"])) if item["mass_kg"] else ""
    if layout == "plain":
        return position, name, designation, material, with_unit(quantity, unit), mass
    # The form's designation is the number of a part's drawing, which only its designer can give.
    name = _joined(", ", _joined(" ", name, designation), uncapitalised(material))
    mass = with_unit(mass, say(Message("kg"))) if mass and item["unit"] != "kg" else ""
    return "", "", position, "", name, quantity, _joined("; ", unit, mass)


def _to_three_digits(mass_kg: float) -> float:
    return round(mass_kg) if mass_kg >= 100 else float(f"{mass_kg:.3g}")


def _joined(separator: str, *texts: str) -> str:
    return separator.join(filter(None, texts))
