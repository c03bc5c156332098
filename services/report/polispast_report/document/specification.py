"""The bill of materials as a GOST 2.106 specification, with a part for each assembly unit."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby

from polispast_common.messages import N_, Message
from polispast_report.bill.positions import Line, Position, Positions, designation_of
from polispast_report.bill.structure import lines_of
from polispast_report.document.blocks import Column, Layout, Row
from polispast_report.document.numbers import with_unit
from polispast_report.document.wording import Worded, Wording

_GROUPS = {
    "assembly": Message("Assembly units"),
    "made": Message("Made parts"),
    "standard": Message("Standard parts"),
    "bought": Message("Other bought parts"),
    "material": Message("Materials"),
}
_ADJECTIVE_AND_NOUN = re.compile(r"(\w+(?:ый|ой|ий|ій|ая|ое|ее)) (\w+)")
ON_QUANTITIES = N_(
    "Quantities are for one assembly unit, and masses for one piece. "
    "The positions are those of the figures in the calculation."
)


def specification_rows(worded: Worded, positions: Positions, layout: Layout) -> Iterator[Row]:
    answer, say = worded
    lines = lines_of(answer, 0, say.lang)
    units = {one.item["path"]: one for one in positions.all if one.group == "assembly"}
    for parent, members in groupby(positions.all, lambda position: position.parent):
        if unit := units.get(parent):
            name = " ".join(
                filter(None, [unit.drawing, _noun_first(say.stored(unit.item["name"]))])
            )
            heading = say.text(N_("Item {number}: {name}"), number=unit.number, name=name)
            yield Row([[heading]], "title")
        for group, listed in groupby(members, lambda position: position.group):
            yield Row([[say(_GROUPS[group])]], "group")
            for position in listed:
                item, quantity = position.item, position.item["quantity"]
                if group != "assembly":  # a line's quantity is that of the whole machine
                    item, quantity = lines[position.place], quantity / _count(parent, units)
                yield Row([[cell] for cell in _cells(position, item, quantity, say, layout)])


def specification_columns(say: Wording, layout: Layout) -> list[Column]:
    position, quantity = [say(Message("Item"))], [say(Message("Qty"))]
    name, designation = [say(Message("Name"))], [say(Message("Designation"))]
    if layout == "plain":
        return [
            Column(position, 11, "center"),
            Column(designation, 38),
            Column(name, 66),
            Column([say(Message("Material"))], 24),
            Column(quantity, 16, "right"),
            Column([say(Message("Unit mass, kg"))], 20, "right"),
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


def _count(path: str, units: Mapping[str, Position]) -> float:
    """How many of this assembly the machine has."""
    unit = units.get(path)
    return unit.item["quantity"] * _count(unit.parent, units) if unit else 1


def _cells(
    position: Position, item: Line, quantity: float, say: Wording, layout: Layout
) -> tuple[str, ...]:
    number, designation = str(position.number), designation_of(position, item)
    if position.group == "assembly":
        name, material, unit, mass = _noun_first(say.stored(item["name"])), "", "", ""
    else:
        name, material = _name(position.group, item, say), say.standards(item["material"])
        unit = "" if item["unit"] == "pcs" else say.stored(item["unit"])
        unit_mass_kg = item["unit_mass_kg"] if item["unit"] != "kg" else None
        mass = say.number(_to_three_digits(unit_mass_kg)) if unit_mass_kg else ""
    shown = say.number(quantity)
    if layout == "plain":
        return number, designation, name, material, with_unit(shown, unit), mass
    per_piece = say(Message("kg")) + (f"/{unit}" if unit else "")
    remarks = (
        unit,
        material if position.group == "made" else "",
        mass and with_unit(mass, per_piece),
    )
    return "", "", number, designation, name, shown, "; ".join(filter(None, remarks))


def _name(group: str, line: Line, say: Wording) -> str:
    """A bought item is named as it is ordered: `Подшипник 8212 ГОСТ 7872-89`."""
    if group == "made":
        # Without a key or a number for its drawing, only its sizes tell it from another.
        words = [_noun_first(line["name"]), "" if line["item_key"] else line["designation"]]
    elif say.lang == "ru" and line["order"]:
        words = [line["order"]]
    else:
        words = [line["item_name"]]
        for word in (line["designation"], line["standard"]):
            words += [word] * (word not in " ".join(words))
    return say.standards(" ".join(filter(None, words)))


def _noun_first(name: str) -> str:
    """`Входной вал` is `Вал входной`, as GOST 2.109 names a part."""
    match = _ADJECTIVE_AND_NOUN.fullmatch(name)
    return f"{match[2].capitalize()} {match[1].lower()}" if match else name


def _to_three_digits(mass_kg: float) -> float:
    return round(mass_kg) if mass_kg >= 100 else float(f"{mass_kg:.3g}")
