"""A section's input, merged from the request, the assemblies above and the assembly's own call."""

from collections.abc import Hashable
from functools import partial
from typing import Any, NamedTuple, TypeVar, cast

from polispast_calc.engine.calculation import Section
from polispast_calc.engine.gaps import Gap
from polispast_calc.engine.inputs import Input
from polispast_calc.engine.refusal import Refusal

_I = TypeVar("_I", bound=Input)


class _Offer(dict[str, Any]):
    """Values for a section of a section, by dotted path."""


def offer(values: "partial[_I]") -> Section[_I, Any]:
    """Some inputs of a section's own section: `geometry=offer(partial(GeometryInput, layers=2))`.

    As a `partial` they are checked by mypy, which does not then ask for the required ones.
    """
    flat = _Offer()
    for name, value in values.keywords.items():
        if type(value) is _Offer:
            flat |= {f"{name}.{path}": one for path, one in value.items()}
        elif value is not None and type(value) is not Gap:
            flat[name] = value
    return cast("Section[_I, Any]", flat)


class Wired(NamedTuple):
    section: Section[Any, Any]
    """The variant that serves."""
    values: dict[str, Any]
    below: dict[str, Any]
    """For its own sections, by dotted path."""
    supplied: set[str]
    """The names among `values` that came from an assembly and not from the request."""

    def key(self) -> Hashable:
        section, values, below, supplied = self
        return (
            section.declared,
            section.sets,
            *values,
            *values.values(),
            *below.items(),
            *supplied,
        )

    def input(self) -> Input:
        section, values, below, _ = self
        calculation = section.calculation
        if below:
            by_section: dict[str, dict[str, Any]] = {}
            for path, value in below.items():
                name, _, rest = path.partition(".")
                by_section.setdefault(name, {})[rest] = value
            for name, offered in by_section.items():
                values[name] = (values.get(name) or calculation.sections[name]).but(offered=offered)
        given = object.__new__(calculation.inputs)
        given.__dict__ = values
        return given


def wire(section: Section[Any, Any], top: Input, top_supplied: set[str], call: Input) -> Wired:
    """The request wins over an assembly above, and that over the `call`."""
    if section.selector:
        variant = section.variants[getattr(top, section.selector)]
        section = variant.but(offered=section.offered) if section.offered else variant
    passed = call.__dict__
    below: dict[str, Any] = {}
    if section.calculation.sections:
        passed = dict(passed)
        for name in section.calculation.sections.keys() & passed.keys():
            below |= {f"{name}.{path}": value for path, value in passed.pop(name).items()}
    passes = section.declared.passes
    if not passes.issuperset(passed) or (below and not passes.issuperset(below)):
        slips = sorted((passed | below).keys() - passes)
        raise TypeError(f"{section.name} is passed {slips}, which it neither sets nor offers")
    if section.offered:
        passed = dict(passed)
        for path, value in section.offered.items():
            (below if "." in path else passed)[path] = value

    nested, ends = section.nested, section.calculation.well_within
    values = dict(nested)
    values |= section.declared.shared_defaults
    stated = top.__dict__
    for name in stated.keys() & section.shared:
        if (value := stated[name]) is not None:
            values[name] = value
    supplied = top_supplied & section.shared
    for name, value in passed.items():
        if value is None or values.get(name) is value or name in nested or type(value) is Gap:
            continue
        if (end := ends.get(name)) and not end[0] < value < end[1]:
            _require_within_limits(section, name, value)
        supplied.add(name)
        values[name] = value
    return tuple.__new__(Wired, (section, values, below, supplied))


def locate(section: Section[Any, Any], refusal: Refusal) -> None:
    """Name the input that a section refused as the assembly's caller knows it."""
    if not refusal.absolute and refusal.field.partition(".")[0] not in section.shared:
        refusal.field = f"{section.name}.{refusal.field}".rstrip(".")


def _require_within_limits(section: Section[Any, Any], name: str, value: float) -> None:
    limits = section.calculation.limits[name]
    if not limits.admit(value):
        fault = limits.fault(f"{section.name}.{name}", float(value))
        raise Refusal(
            fault.field,
            fault.code,
            "The assembly worked out a value that this section cannot take. {reason}",
            reason=fault.message,
        )
