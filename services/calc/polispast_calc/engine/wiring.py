"""A section's input, merged from the request, the assemblies above and the assembly's own call."""

from collections.abc import Iterable
from functools import partial
from typing import Any, TypeVar, cast

from polispast_calc.engine.calculation import Section
from polispast_calc.engine.gaps import Gap
from polispast_calc.engine.inputs import Input
from polispast_calc.engine.refusal import Refusal

_I = TypeVar("_I", bound=Input)

_blank = object.__new__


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


Wired = tuple[Section[Any, Any], dict[str, Any], dict[str, _Offer], set[str]]
"""The variant that serves; its values; what is offered to each of its own sections; and the names
among the values that came from an assembly and not from the request."""


def wire(section: Section[Any, Any], top: Input, top_supplied: set[str], call: Input) -> Wired:
    """The request wins over an assembly above, and that over the `call`."""
    if section.selector:
        variant = section.variants[getattr(top, section.selector)]
        section = variant.but(offered=section.offered) if section.offered else variant
    passes, defaults, shared, ends, inner_sections = section.declared.ports
    passed: dict[str, Any] = call.__dict__
    below: dict[str, _Offer] = {}
    if inner_sections and not inner_sections.keys().isdisjoint(passed):
        passed = passed.copy()
        for name, paths in inner_sections.items():
            if offered := passed.pop(name, None):
                if not paths.issuperset(offered):
                    raise _not_declared(
                        section, [f"{name}.{one}" for one in offered.keys() - paths]
                    )
                below[name] = offered
    if not passes.issuperset(passed):
        raise _not_declared(section, passed.keys() - passes)
    if section.offered:
        passed = passed.copy()
        for path, value in section.offered.items():
            if "." in path:
                name, _, rest = path.partition(".")
                below[name] = _Offer(below.get(name, {}), **{rest: value})
            else:
                passed[path] = value

    values, stated = defaults.copy(), top.__dict__
    for name in shared:
        if name in stated and (value := stated[name]) is not None:
            values[name] = value
    if nested := section.nested:
        values |= nested
        passed = {name: value for name, value in passed.items() if name not in nested}
    supplied = top_supplied & section.shared
    for name, value in passed.items():
        if value is None or (name in values and values[name] is value) or type(value) is Gap:
            continue
        if name in ends:
            least, most = ends[name]
            if value < least or not value <= most:
                raise _beyond_limits(section, name, value)
        supplied.add(name)
        values[name] = value
    return section, values, below, supplied


def input_of(wired: Wired) -> Input:
    section, values, below, _ = wired
    calculation = section.calculation
    if below:
        values = values.copy()
        for name, offered in below.items():
            values[name] = (values.get(name) or calculation.sections[name]).but(offered=offered)
    given = _blank(calculation.inputs)
    given.__dict__ = values
    return given


def locate(section: Section[Any, Any], refusal: Refusal) -> None:
    """Name the input that a section refused as the assembly's caller knows it."""
    if not refusal.absolute and refusal.field.partition(".")[0] not in section.shared:
        refusal.field = f"{section.name}.{refusal.field}".rstrip(".")


def _not_declared(section: Section[Any, Any], paths: Iterable[str]) -> TypeError:
    return TypeError(f"{section.name} is passed {sorted(paths)}, which it neither sets nor offers")


def _beyond_limits(section: Section[Any, Any], name: str, value: float) -> Refusal:
    fault = section.calculation.limits[name].fault(f"{section.name}.{name}", float(value))
    return Refusal(
        fault.field,
        fault.code,
        "The assembly worked out a value that this section cannot take. {reason}",
        reason=fault.message,
    )
