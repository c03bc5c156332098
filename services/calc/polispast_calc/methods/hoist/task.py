"""What is settled once for a hoist, before any reeving is tried."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.methods.common.bearing_rating import LoadStep, require_whole_time
from polispast_calc.methods.common.scope import (
    Scope,
    checks_machines,
    machine_inputs,
    require_scope,
)
from polispast_calc.methods.hoist.drum.geometry import is_heavy
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.service import (
    allows_layers,
    design_duty,
    follows_iso,
    require_layers_allowed,
    rules_of,
)

_LAYERS = (1, 2, 3)
_HELD_BEFORE_SCOPES = ("axle.diameter_mm", "axle.journal_diameter_mm", "bearings.bearing")
"""Every design of version 0.1.0 gives these of its drum, whose axle was not meant for torque."""


class Task(NamedTuple):
    given: HoistInput
    scope: Scope
    duty: Duty
    """As the service raises it."""
    layers: tuple[int, ...]
    """To be tried."""
    speed_tolerance_pct: float | None
    load_steps: tuple[LoadStep, ...] | None
    """The drive's, which then serve every bearing."""

    @property
    def machine(self) -> bool:
        return self.scope == "machine"

    @property
    def tightened(self) -> bool:
        """Whether three figures of GOST 33710-2015 are brought to the factors of ISO 4308."""
        return self.machine and follows_iso(self.given, self.given.rule_set)


def settle_task(sheet: Sheet, given: HoistInput) -> Task:
    sheet.scope = scope = sheet.hold("scope", settle_scope(sheet, given))
    duty = design_duty(sheet, given, given.duty, given.rule_set)
    electric = given.drive_type == "electric"
    # With the drum to choose as well, a closer speed can be asked for than of a drive alone.
    speed_tolerance_pct = None
    if electric and given.drive.fixed("speed_tolerance_pct") is None:
        speed_tolerance_pct = sheet.rule("speed_tolerance_pct")
    load_steps = given.drive.fixed("load_steps") if electric else None
    if load_steps:
        try:
            require_whole_time([step.time_fraction for step in load_steps])
        except Refusal as refusal:
            refusal.field = f"drive.{refusal.field}"
            raise
    task = Task(given, scope, duty, _LAYERS, speed_tolerance_pct, load_steps)
    return task._replace(layers=layers_to_try(sheet, task))


def settle_scope(sheet: Sheet, given: HoistInput) -> Scope:
    """Left out it is `machine`, unless a request of version 0.1.0 would then stop working."""
    if given.scope or any(machine_inputs(sheet)):
        require_scope(sheet, given.scope or "machine")
        return given.scope or "machine"
    if not checks_machines(sheet.catalog):
        sheet.warn(
            "strength_only",
            "Only strength is checked, since release {release} lacks the data for fits, clearances "
            'and heating. Under a later release, "scope": "machine" checks them.',
            release=sheet.catalog.id,
        )
    elif any(given.drum.fixed(path) for path in _HELD_BEFORE_SCOPES):
        sheet.warn(
            "strength_only",
            "Only strength is checked, since the drum's axle or bearing is given and the scope is "
            'not. "scope": "machine" also checks fits, clearances and heating; add "drum_support": '
            '"gearbox" if the axle carries no torque.',
        )
    else:
        return "machine"
    return "strength"


def layers_to_try(sheet: Sheet, task: Task) -> tuple[int, ...]:
    given = task.given
    stated: int | None = given.drum.fixed("geometry.layers")
    one_layer = task.tightened and is_heavy(task.duty)
    if given.standard != "classic":
        rules = rules_of(sheet, given, task.duty, given.rule_set)
        require_layers_allowed(rules, stated or 1, "drum.geometry.layers")
        one_layer = not allows_layers(rules)
    return (stated,) if stated else (1,) if one_layer else _LAYERS
