"""What to tell a caller who sent an input that does not exist.

It is never ignored: a misspelt override that is dropped is a wrong design.
"""

from collections.abc import Iterator, Mapping
from typing import Any, Protocol

from polispast_calc.engine.calculation import Section, set_by_assembly
from polispast_common.faults import Fault
from polispast_common.messages import Message
from polispast_common.spelling import nearest_names, shorten
from polispast_common.units import unit_of, unit_suffix


class Place(Protocol):
    """An object of the request, with the inputs that it has."""

    members: Mapping[str, Any]
    closed: frozenset[str]
    section: Section[Any, Any] | None

    def path_of(self, name: str) -> str: ...

    def paths(self) -> Iterator[str]: ...


def unknown_input(within: Place, sent_name: str) -> Fault:
    name = shorten(sent_name)
    field = within.path_of(name)
    if within.section and name in within.section.shared:
        return Fault(
            field,
            "set_by_assembly",
            "Several sections share this input. Give it above them, beside {section}.",
            section=within.section.name,
        )
    if name in within.closed:
        return set_by_assembly(field)
    return Fault(field, "unknown_input", _advice(within, name))


def _advice(within: Place, name: str) -> Message:
    for known in within.members:
        if unit_of(known) and _stem(known) in (name, _stem(name), name.rpartition("_")[0]):
            return Message(
                "There is no such input. Send {name}, in {unit}.",
                name=known,
                unit=Message(unit_of(known)),
            )
    deeper = [path for path in dict.fromkeys(within.paths()) if path.endswith(f".{name}")]
    if deeper:
        return Message("This input belongs in a section. Send it as {paths}.", paths=deeper)
    if within.section and within.section.name in within.members:
        own_part = Message(
            "There is no such input. A part of your own goes one level down, as {path}.",
            path=within.path_of(within.section.name),
        )
    else:
        own_part = None
    if nearest := nearest_names(name, within.members):
        advice = Message("There is no such input. The nearest are: {names}.", names=nearest)
        return own_part if own_part and unit_of(name) else advice
    return own_part or Message(
        "There is no such input. The inputs are: {names}.", names=list(within.members)
    )


def _stem(name: str) -> str:
    suffix = unit_suffix(name)
    return name.removesuffix(f"_{suffix}") if suffix else name
