"""The request as it was understood, and the design: the request with every choice filled in."""

from collections.abc import Mapping
from typing import Any

from polispast_calc.engine import Input, Part, Row, Section, Sheet
from polispast_calc.engine.inputs import SMALLEST
from polispast_calc.engine.refusal import out_of_range


def plain(value: Any) -> Any:
    """A value of an input or a result as JSON. A whole number is written as one."""
    if type(value) is float:
        return int(value) if value.is_integer() and -1e15 < value < 1e15 else value
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Part):
        return plain(value.columns) if value.origin == "custom" else value.designation
    if isinstance(value, Row):
        return value.row_key
    if isinstance(value, Section):
        return plain(value.nested)
    if isinstance(value, Input):
        return plain(value.__dict__)
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    return [plain(item) for item in value]


def design_of(sheet: Sheet, understood: Mapping[str, Any]) -> dict[str, Any]:
    return _filled(sheet, understood, frozenset())


def _filled(sheet: Sheet, sent: Mapping[str, Any], closed: frozenset[str]) -> dict[str, Any]:
    design = dict(sent)
    inputs = sheet.calculation.plain_inputs
    for name, value in sheet.held.items():
        if name in inputs and name not in closed:
            design[name] = plain(value)
            limits = sheet.calculation.limits.get(name)
            if limits and (not limits.admit(value) or 0 < abs(value) < SMALLEST):
                raise out_of_range(name)  # a design that could not be posted back is none
    for name, inner in sheet.sections.items():
        # One input may serve several sections, as `keys` does. What each chose has no place there.
        if inner.section and inner.section.name == name:
            deeper = {n.partition(".")[2] for n in closed if n.startswith(f"{name}.")}
            shut = inner.section.shared | inner.section.sets | deeper
            if filled := _filled(inner, sent.get(name, {}), shut):
                design[name] = filled
    return design
