"""The bill of materials as a GOST 2.106 specification."""

from collections.abc import Mapping
from typing import Any

from polispast_common.messages import Message
from polispast_report.document.blocks import Column, Layout, Row
from polispast_report.document.draft import Draft
from polispast_report.document.numbers import with_unit
from polispast_report.document.summary import Worded
from polispast_report.document.wording import Wording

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
    if not answer["bill"]:
        return
    columns = [
        Column([say(Message("Format"))], 6, "center", upright=True),
        Column([say(Message("Zone"))], 6, "center", upright=True),
        Column([say(Message("Item"))], 8, "center", upright=True),
        Column([say(Message("Designation"))], 70),
        Column([say(Message("Name"))], 63),
        Column([say(Message("Qty"))], 10, "center", upright=True),
        Column([say(Message("Note"))], 22),
    ]
    rows = []
    position = 0
    for group, title in _GROUPS.items():
        if items := [item for item in answer["bill"] if _group(item) == group]:
            rows.append(Row([[say(title)]], "group"))
        for item in items:
            position += 1
            rows.append(Row([[cell] for cell in ("", "", str(position), *_cells(item, say))]))
    if layout == "plain":
        # Format and zone are those of a drawing, and only the standard's form needs them.
        columns = [
            column._replace(weight=weight, upright=False)
            for column, weight in zip(columns[2:], (13, 50, 62, 17, 33), strict=True)
        ]
        rows = [row if row.role == "group" else Row(row.cells[2:]) for row in rows]
    with draft.section(say(Message("Specification"))):
        draft.table(say(Message("Bill of materials")), columns, rows, form=layout == "eskd")


def _group(item: Item) -> str:
    return "standard" if item["kind"] == "bought" and item["standard"] else str(item["kind"])


def _cells(item: Item, say: Wording) -> tuple[str, str, str, str]:
    """Only a made part has a designation of its own. A bought one's is a part of its name."""
    name, designation, standard, material = (
        say.stored(item[field]) for field in ("name", "designation", "standard", "material")
    )
    made = item["kind"] == "made"
    name = " ".join(filter(None, (name, "" if made else designation, standard)))
    notes = [] if item["unit"] == "pcs" else [say.stored(item["unit"])]
    if item["mass_kg"] and item["unit"] != "kg":
        notes.append(with_unit(say.number(item["mass_kg"], 3), say(Message("kg"))))
    return (
        designation if made else "",
        ", ".join(filter(None, (name, material))),
        say.number(item["quantity"]),
        "; ".join(notes),
    )
