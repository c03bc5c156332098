"""Every calculation, by id. A module that declares one needs no other registration."""

from importlib import import_module
from pkgutil import walk_packages
from typing import Any

from polispast_calc.engine import Calculation
from polispast_calc.engine.maths import sum
from polispast_common.messages import N_

GROUP_TITLES = {
    "hoist": N_("Hoisting mechanism"),
    "hook-block": N_("Hook blocks"),
    "bridge": N_("Overhead cranes"),
    "travel": N_("Travel mechanisms"),
    "cranes": N_("Cranes"),
    "conveyor": N_("Belt conveyors"),
    "transmissions": N_("Transmissions"),
    "elements": N_("Machine elements"),
    "rod-ends": N_("Rod ends"),
}
"""In the order in which they are listed."""


def _declared() -> list[Calculation[Any]]:
    """By group; in each, the largest assemblies first, then by id."""
    found: set[Calculation[Any]] = set()
    for module in walk_packages(__path__, f"{__name__}."):
        names = vars(import_module(module.name))
        found |= {one for one in names.values() if isinstance(one, Calculation)}
    groups = list(GROUP_TITLES)
    return sorted(found, key=lambda one: (groups.index(one.group), -_size(one), one.id))


def _size(calculation: Calculation[Any]) -> int:
    return 1 + sum(_size(section.calculation) for section in calculation.sections.values())


CALCULATIONS = {one.id: one for one in _declared()}
