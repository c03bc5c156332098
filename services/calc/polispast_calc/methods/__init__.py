"""Every calculation, by id. A module that declares one needs no other registration."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from polispast_calc.engine import Calculation

GROUPS = ("hoist", "hook_block", "cranes", "conveyor", "transmissions", "elements", "rod_ends")


def _declared(group: str) -> list[Calculation[Any]]:
    """A group's calculations: the largest assemblies first, then by id."""
    found: set[Calculation[Any]] = set()
    for module in iter_modules([f"{__path__[0]}/{group}"]):
        names = vars(import_module(f"{__name__}.{group}.{module.name}"))
        found |= {one for one in names.values() if isinstance(one, Calculation)}
    own = (one for one in found if one.group == group.replace("_", "-"))
    return sorted(own, key=lambda one: (-_size(one), one.id))


def _size(calculation: Calculation[Any]) -> int:
    return 1 + sum(_size(section.calculation) for section in calculation.sections.values())


CALCULATIONS = {one.id: one for group in GROUPS for one in _declared(group)}
