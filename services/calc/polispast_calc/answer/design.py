"""The request as it was understood, and the design: the request with every choice filled in."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from polispast_calc.engine import Input, Limits, Part, Row, Section, Sheet
from polispast_calc.engine.inputs import SMALLEST
from polispast_calc.engine.refusal import out_of_range


def plain(value: Any) -> Any:
    """A value of an input or a result as JSON. A whole number is written as one."""
    if type(value) is float:
        return value if value % 1 or not -1e15 < value < 1e15 else int(value)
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
        return plain_values(value)
    return [plain(item) for item in value]


def plain_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """The same for each of many, most of which are fractions that stay as they are."""
    written = dict(values)
    for name, value in values.items():
        if type(value) is not float:
            written[name] = plain(value)
        elif not value % 1 and -1e15 < value < 1e15:
            written[name] = int(value)
    return written


def design_of(sheet: Sheet, understood: Mapping[str, Any]) -> dict[str, Any]:
    return _filled(sheet, understood, frozenset())


def _filled(sheet: Sheet, sent: Mapping[str, Any], closed: frozenset[str]) -> dict[str, Any]:
    design = dict(sent)
    inputs, ends = sheet.calculation.plain_inputs, sheet.calculation.well_within
    for name, value in sheet.held.items():
        if name in inputs and name not in closed:
            design[name] = plain(value)
            if name in ends and not (SMALLEST <= value < ends[name][1] and ends[name][0] < value):
                _require_postable(sheet.calculation.limits[name], name, value)
    for name, inner in sheet.sections.items():
        # One input may serve several sections, as `keys` does. What each chose has no place there.
        if (section := inner.section) and section.name == name:
            shut = _closed_in(name, section.shared, section.sets, closed)
            if filled := _filled(inner, sent.get(name, {}), shut):
                design[name] = filled
    return design


def _require_postable(limits: Limits, name: str, value: float) -> None:
    """A design that could not be posted back is none."""
    if not limits.admit(value) or 0 < abs(value) < SMALLEST:
        raise out_of_range(name)


@cache
def _closed_in(
    name: str, shared: frozenset[str], sets: frozenset[str], above: frozenset[str]
) -> frozenset[str]:
    """The inputs of the section `name` that a request cannot nest."""
    return shared | sets | {path.partition(".")[2] for path in above if path.startswith(f"{name}.")}
