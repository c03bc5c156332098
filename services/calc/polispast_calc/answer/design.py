"""The request as it was understood, and the design: the request with every choice filled in."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from polispast_calc.engine import Calculation, Input, Limits, Part, Row, Section, Sheet
from polispast_calc.engine.inputs import SMALLEST
from polispast_calc.engine.refusal import out_of_range

_EXACT_BELOW = 1e15
_AS_THEY_ARE = frozenset((type(None), bool, int, str))
_LISTS = (list, tuple)


def plain(value: Any) -> Any:
    """A value of an input or a result as JSON. A whole number is written as one."""
    kind = type(value)
    if kind is float:
        return int(value) if value.is_integer() and abs(value) < _EXACT_BELOW else value
    if kind in _AS_THEY_ARE:
        return value
    if isinstance(value, Row):
        if not isinstance(value, Part):
            return value.row_key
        return plain_values(value.columns) if value.origin == "custom" else value.designation
    if isinstance(value, _LISTS):
        return [plain(item) for item in value]
    if isinstance(value, Section):
        return plain_values(value.nested)
    if isinstance(value, Input):
        return plain_values(value.__dict__)
    if isinstance(value, str | int):
        return value
    return plain_values(value) if isinstance(value, Mapping) else plain(list(value))


def plain_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """The same for each of many, most of which are fractions that stay as they are."""
    written = {**values}
    for name, value in values.items():
        if type(value) is not float:
            written[name] = plain(value)
        elif value.is_integer() and abs(value) < _EXACT_BELOW:
            written[name] = int(value)
    return written


def design_of(sheet: Sheet, understood: Mapping[str, Any]) -> dict[str, Any]:
    return _filled(sheet, understood, frozenset())


def _filled(sheet: Sheet, sent: Mapping[str, Any], closed: frozenset[str]) -> dict[str, Any]:
    design, inputs = {**sent}, _open_inputs(sheet.calculation, closed)
    for name, value in sheet.held.items():
        if name in inputs:
            design[name] = plain(value)
            ends = inputs[name]
            if ends and not (ends[0] <= value and value <= ends[1]):
                _require_postable(sheet.calculation.limits[name], name, value)
    for name, inner in sheet.sections.items():
        # One input may serve several sections, as `keys` does. What each chose has no place there.
        if (section := inner.section) and section.name == name:
            shut = _closed_in(name, section.shared, section.sets, closed)
            if filled := _filled(inner, sent.get(name, {}), shut):
                design[name] = filled
    return design


@cache
def _open_inputs(
    calculation: Calculation[Any], closed: frozenset[str]
) -> dict[str, tuple[float, float] | None]:
    """For a number, two ends between which it needs no closer look."""
    ends = {name: (max(least, SMALLEST), most) for name, (least, most) in calculation.ends.items()}
    return {name: ends.get(name) for name in calculation.plain_inputs - closed}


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
