"""Positions and drawing numbers: what the specification, the figures and the DXF files share."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from polispast_report.record import Answer, translation_of

Line = Mapping[str, Any]
"""A `BillLine` or an `Assembly`. One that version 0.1.0 stored lacks the later fields."""

GROUPS = ("assembly", "made", "standard", "bought", "material")
"""In the order of GOST 2.106."""
_DOCUMENT_CODE = re.compile(r"\s+(?:[A-ZА-ЯІЇЄ]{2}\d{0,2})$")
_LAST_GROUPS = re.compile(r"(.+)\.00\.000")


class Position(NamedTuple):
    number: int
    group: str
    parent: str
    item: Line
    """A line of the stored bill, or an assembly."""
    place: int
    """Its place in the answer's `bill` or `assemblies`."""
    drawing: str
    """The number of its drawing, if it is made or assembled here and the product has one."""


def product_designation(document_designation: str) -> str:
    """`КМ10.01.00.000 РР` is a calculation of `КМ10.01.00.000`."""
    return _DOCUMENT_CODE.sub("", document_designation)


def designation_of(position: Position, item: Line) -> str:
    """The company's code; else a number under the product's; else the item's key."""
    own = item.get("item_code") or position.drawing
    return own or (item.get("item_key") or "" if position.group in ("assembly", "made") else "")


def positions_of(answers: Sequence[Answer], document_designation: str = "") -> list["Positions"]:
    """The numbers run through the whole report, so that one never means two things in a note."""
    numbers, units = count(1), count(1)
    product = product_designation(document_designation)
    return [Positions(answer, product, numbers, units) for answer in answers]


class Positions:
    """Of one answer. Each assembly's own positions stand together."""

    def __init__(
        self, answer: Answer, product: str, numbers: Iterator[int], units: Iterator[int]
    ) -> None:
        self._product = product
        self._stem = _LAST_GROUPS.sub(r"\1", product)
        members: dict[str, list[tuple[str, int, Line]]] = {"": []}
        for index, unit in enumerate(answer.get("assemblies", ())):
            members.setdefault(unit["path"], [])
            if unit["parent"] is not None:
                members.setdefault(unit["parent"], []).append(("assembly", index, unit))
        for index, line in enumerate(answer["bill"]):
            members.setdefault(line.get("parent") or "", []).append((_group(line), index, line))
        russian = translation_of(answer, "ru")
        self._units = {path: next(units) if path else 0 for path in members}
        self.all = [
            Position(number, group, parent, item, index, self._drawing(group, parent, item, number))
            for parent, listed in members.items()
            for (group, index, item), number in zip(
                sorted(listed, key=partial(_order, russian)), numbers, strict=False
            )
        ]
        self._assemblies: dict[str, int] = {}
        self._by_section: dict[str, dict[str, int]] = {}
        for number, group, parent, item, *_ in self.all:
            if group == "assembly":
                self._assemblies[item["path"].rpartition(".")[2]] = number
            else:
                section = f"{item.get('section', parent)}.".lstrip(".")
                self._by_section.setdefault(section, {})[item["role"]] = number

    def near(self, path: str) -> dict[str, int]:
        """By role or by an assembly's name. Of two alike, the nearer to the section `path` wins."""
        roles, around = dict(self._assemblies), ""
        for name in ("", *path.split(".")):
            around += name and f"{name}."
            for section, numbers in self._by_section.items():
                if section.startswith(around):
                    roles |= numbers
            roles |= self._by_section.get(around, {})
        return roles

    def _drawing(self, group: str, parent: str, item: Line, number: int) -> str:
        if not self._product or group not in ("assembly", "made"):
            return ""
        if group == "assembly":
            return f"{self._stem}.{self._units[item['path']]:02}.000"
        return f"{self._stem}.{self._units[parent]:02}.{number:03}"


def _group(line: Line) -> str:
    return "standard" if line["kind"] == "bought" and line["standard"] else str(line["kind"])


def _order(russian: Callable[[str], str], member: tuple[str, int, Line]) -> tuple[int, str, int]:
    """Standard items go by the alphabet: that of their Russian names, in any language."""
    group, index, item = member
    is_bought = group in ("standard", "bought")
    name = item.get("order") or russian(item.get("item_name", item["name"])) if is_bought else ""
    return GROUPS.index(group), name, index
