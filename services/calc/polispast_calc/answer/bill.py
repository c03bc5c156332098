"""The bill of materials of a finished sheet: a tree of assemblies, and its lines as a flat list."""

from collections.abc import Iterable, Mapping
from hashlib import sha256
from typing import Any, cast

import orjson

from polispast_calc.answer.design import plain
from polispast_calc.answer.voice import Voice
from polispast_calc.engine import Item, Material, Part, Release, Row, Sheet, per_release
from polispast_calc.engine.bill import (
    METRES,
    PIECES,
    Line,
    OrderText,
    cited,
    material_of,
    standard_of,
)
from polispast_calc.engine.glossary import glossary_of, scope
from polispast_common.answers import Assembly, Bill, BillLine, Stock
from polispast_common.messages import Message

_UNIT_CODES = {PIECES: "H87", METRES: "MTR", "kg": "KGM"}
_DIGITS = 6

Renamed = Mapping[str, tuple[str, str | None]]
"""By a line's role, the role and the name that an assembly above gives it."""
Content = list[tuple[str, float]]
"""Of one assembly: the key of each item in it, and how many."""


class CompanyItem(Row, table="items"):
    item_key: str
    item_code: str
    order: str | None = None


def bill_of(sheet: Sheet, say: Voice) -> Bill:
    """The sheet need not be traced. An assembly comes before those that are in it."""
    writer = _Writer(sheet.catalog, say)
    glossary = glossary_of(sheet.calculation)
    writer.assembly(sheet, "", None, glossary.assembly or glossary.title, 1, 1, {})
    return {
        "bill": writer.lines,
        "assemblies": writer.assemblies,
        "by_others": [say(name) for name in dict.fromkeys(writer.by_others)],
    }


class _Writer:
    def __init__(self, catalog: Release, say: Voice) -> None:
        self._say, self._codes = say, _company_items(catalog)
        self.lines: list[BillLine] = []
        self.assemblies: list[Assembly] = []
        self.by_others: list[str] = []

    def assembly(
        self,
        sheet: Sheet,
        path: str,
        parent: str | None,
        name: str,
        count: float,
        in_machine: float,
        renamed: Renamed,
    ) -> Content:
        place = len(self.assemblies)
        content = self._content(sheet, path, path, 1, in_machine, renamed)
        if not content:
            return []
        totals: dict[str, float] = {}
        for key, quantity in content:
            totals[key] = totals.get(key, 0) + quantity
        key = f"assembly:{_digest(_figures(totals))}"
        company = self._codes.get(key)
        assembly: Assembly = {
            "path": path,
            "parent": parent,
            "name": self._say(name),
            "item_key": key,
            "item_code": company.item_code if company else None,
            "quantity": plain(count),
        }
        self.assemblies.insert(place, assembly)
        return [(key, count)]

    def _content(
        self, sheet: Sheet, path: str, parent: str, count: float, parents: float, renamed: Renamed
    ) -> Content:
        """`count` of this section stand in each of the `parents` assemblies at `parent`."""
        glossary = glossary_of(sheet.calculation)
        self.by_others += sheet.left_to_others
        content: Content = []
        for line in (*sheet.lines, *_listed(sheet)):
            role, name = renamed.get(line.role, (line.role, None))
            called = Message(name) if name else line.name or Message(glossary.bill[line.role].label)
            self.lines.append(self._line(line, role, called, path, parent, count * parents))
            content.append((self.lines[-1]["item_key"], count * line.quantity))
        for name, section in sheet.sections.items():
            if not (inner_count := count * sheet.counts.get(name, 1)):
                continue
            inner_path, inner_renamed = f"{path}.{name}".lstrip("."), dict(renamed)
            for old, new in section.section.roles.items() if section.section else ():
                term = glossary.bill.get(new)
                inner_renamed[old] = renamed.get(new, (new, term.label if term else None))
            title = glossary_of(section.calculation).assembly if section.section else ""
            if name in glossary.assemblies:
                title = glossary.assemblies[name].label
            if title:
                content += self.assembly(
                    section,
                    inner_path,
                    parent,
                    title,
                    inner_count,
                    inner_count * parents,
                    inner_renamed,
                )
            else:
                content += self._content(
                    section, inner_path, parent, inner_count, parents, inner_renamed
                )
        return content

    def _line(
        self, line: Line, role: str, name: Message, section: str, parent: str, times: float
    ) -> BillLine:
        say, part = self._say, line.part
        designation = line.designation or (part.designation if part else "")
        standard = line.standard
        if part and isinstance(standard, str):
            standard = standard_of(part, standard)
        order = line.order() if callable(line.order) else line.order
        key = _item_key(line, order.variant if isinstance(order, OrderText) else {})
        company = self._codes.get(key)
        noun = scope("common")["items"].get(part.table) if part else None
        item_name = Message(noun) if noun else name
        if designation:
            item_name = Message("{noun} {designation}", noun=item_name, designation=designation)
        quantity, unit_mass_kg = times * line.quantity, None if line.included else line.unit_mass_kg
        return {
            "kind": line.kind,
            "role": role,
            "name": say(name),
            "designation": self._text(designation),
            "standard": self._text(cited(standard)),
            "material": self._text(material_of(line.material)),
            "quantity": _figure(quantity),
            "unit": cast(Any, say.unit(line.unit)),
            "mass_kg": unit_mass_kg and _figure(round(quantity * unit_mass_kg, line.digits)),
            "mass_included": line.included,
            "section": section,
            "parent": parent,
            "item_key": key,
            "item_name": say(item_name),
            "item_code": company.item_code if company else None,
            "order": (company.order if company else None) or str(order) or None,
            "unit_code": _UNIT_CODES[line.unit],
            "unit_mass_kg": unit_mass_kg and _figure(unit_mass_kg),
            "table": part.table if part else None,
            "evidence": part.evidence if part else None,
            "sizes": _figures(line.sizes) if line.sizes else None,
            "material_key": _material_key(line.material),
            "blank": _stock(line),
        }

    def _text(self, text: str | Message) -> str:
        """A plain string is a designation or a user's text, and is not translated."""
        return self._say(text) if isinstance(text, Message) else text


def _item_key(line: Line, variant: Mapping[str, object]) -> str:
    """Equal exactly when two items are interchangeable. Keys are public: never change how."""
    sizes = _figures(line.sizes or {})
    if line.part:
        chosen = {**sizes, **variant}
        return _row_key(line.part) + (f":{_digest(chosen)}" if chosen else "")
    return f"{line.role}:{_digest([sizes or str(line.designation), _material_key(line.material)])}"


def _row_key(part: Part) -> str:
    if part.origin == "custom":
        stated = {name: value for name, value in part.columns.items() if value is not None}
        return f"{part.table}:own:{_digest(plain(stated))}"
    return f"{part.table}:{part.designation}"


def _material_key(material: Part | Material | None) -> str | None:
    return _row_key(material) if isinstance(material, Part) else material.key if material else None


def _digest(value: object) -> str:
    return sha256(orjson.dumps(value, option=orjson.OPT_SORT_KEYS)).hexdigest()[:12]


def _figure(value: float) -> float:
    figure: float = plain(round(value, _DIGITS) if value % 1 else value)
    return figure


def _figures(sizes: Mapping[str, float]) -> dict[str, float]:
    """In one form, so that 12, 12.0 and 12.000000001 give one key."""
    return {name: _figure(value) for name, value in sizes.items()}


def _stock(line: Line) -> Stock | None:
    if line.blank is None:
        return None
    form, sizes, mass_kg = line.blank
    return {"form": form, "sizes": _figures(sizes), "mass_kg": mass_kg and round(mass_kg, 3)}


def _listed(sheet: Sheet) -> Iterable[Line]:
    """What a calculation lists from its finished sheet, which it can do only with a trace."""
    whole = sheet.outline is not None and sheet.given.__class__ is sheet.calculation.inputs
    for describe in sheet.calculation.bills if whole else ():
        yield from map(_as_line, describe(sheet))


def _as_line(item: Item) -> Line:
    return Line(
        kind=item.kind,
        role=item.role,
        quantity=item.quantity,
        unit=item.unit,
        unit_mass_kg=item.mass_kg and item.mass_kg / item.quantity,
        digits=_DIGITS,
        part=None,
        name=item.name,
        designation=item.designation,
        standard=item.standard,
        material=Material(item.material, str(item.material)) if item.material else None,
        sizes=None,
        blank=None,
        order="",
        included=False,
    )


@per_release
def _company_items(catalog: Release) -> dict[str, CompanyItem]:
    rows = catalog.rows(CompanyItem) if catalog.has_table(CompanyItem) else ()
    return {row.item_key: row for row in rows}
