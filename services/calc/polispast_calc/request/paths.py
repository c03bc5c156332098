"""Finds an input by its dotted path."""

from typing import Any

from polispast_calc.engine import Calculation, Limits, Release
from polispast_calc.request.parts import LARGEST_COLUMN, PartField, columns_of
from polispast_calc.request.scalars import InputField, NumberField, TextField
from polispast_calc.request.schema import ListField, ObjectField, SectionField, schema_of
from polispast_calc.request.unknown import unknown_input
from polispast_common.faults import Fault
from polispast_common.spelling import shorten


def field_at(calculation: Calculation[Any], release: Release, path: str) -> InputField:
    """A path may lead into a list (`load_steps.0.load_fraction`) and to a part's column.

    Raises a `Fault` with advice if it leads nowhere.
    """
    places: list[InputField] = [schema_of(calculation)]
    for name in path.split("."):
        objects = [
            variant
            for place in places
            for variant in (place.variants.values() if isinstance(place, SectionField) else [place])
        ]
        places = [inner for place in objects if (inner := _inside(place, name, release))]
        if not places and isinstance(objects[0], ObjectField):
            fault = unknown_input(objects[0], name)
            raise Fault(shorten(path), fault.code, fault.message)
        if not places:
            raise Fault(shorten(path), "unknown_input", "There is no such input.")
    return places[0]


def _inside(place: InputField, name: str, release: Release) -> InputField | None:
    if isinstance(place, ObjectField):
        return place.members.get(name)
    if isinstance(place, ListField) and name.isascii() and name.isdecimal():
        return place.item
    if isinstance(place, PartField) and (type_ := columns_of(release, place.kind).get(name)):
        if type_ == "text":
            return TextField(name)
        return NumberField(name, Limits(at_most=LARGEST_COLUMN), whole=type_ == "integer")
    return None
