"""Which gearbox an electric motor gets."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import inf
from operator import attrgetter
from typing import cast

from polispast_calc.engine import (
    Refusal,
    Screen,
    Sheet,
    select,
)
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import PCT_PER_ONE, not_above, sum
from polispast_calc.engine.sheet import MUST_PASS, Outdone
from polispast_calc.methods.common.drive_parts import Pairs, deviation
from polispast_calc.methods.hoist.drive.braking import (
    rotating_inertia,
)
from polispast_calc.methods.hoist.drive.clearance import (
    clear_brake,
    clear_motor,
    has_room,
)
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    feel_load,
)
from polispast_calc.methods.hoist.drive.heating import check_heating
from polispast_calc.methods.hoist.drive.starting import check_start
from polispast_calc.methods.hoist.drive.train import (
    ElectricInput,
    Machine,
    Terms,
    check_motor,
    load_motor,
    turn_fast_shaft,
    work_out_drive,
)
from polispast_calc.methods.parts.gearboxes import Gearbox, Gearboxes
from polispast_calc.methods.parts.motors import Motor

_GEARBOX_FITS = {
    "pedestal": ("input_shaft_mm", "output_shaft_mm"),
    "gearbox": ("input_shaft_mm", "output_radial_load_n", "output_pocket_mm"),
}
"""By the drum's support, the columns that each make one check."""

Geared = tuple[Motor, Gearbox]

_ratio = attrgetter("ratio")


def gearbox_for(
    gearboxes: Gearboxes, demand: Demand, motor: Motor, tolerance_pct: float
) -> Gearbox:
    """The lightest strong gearbox that gives the speed closely enough, or else the closest."""
    if close := close_gearboxes(gearboxes.strong, demand, motor, tolerance_pct):
        return min(close, key=lambda gearbox: lightness(demand, motor, gearbox))
    nearest = gearboxes.either_side(
        demand.gearbox_torque_nm, motor.speed_rpm / demand.drum_speed_rpm
    )
    return min(nearest, key=lambda gearbox: lightness(demand, motor, gearbox)[1])


def lightness(demand: Demand, motor: Motor, gearbox: Gearbox) -> tuple[float, float]:
    """Its mass, then its error of speed."""
    return mass_of(gearbox), abs(deviation(motor.speed_rpm / demand.drum_speed_rpm, gearbox.ratio))


def close_gearboxes(
    strong: Callable[[float, float, float], list[Gearbox]],
    demand: Demand,
    motor: Motor,
    tolerance_pct: float,
) -> list[Gearbox]:
    """Of the `strong` gearboxes, those with which this motor gives the speed closely enough."""
    required_ratio = motor.speed_rpm / demand.drum_speed_rpm
    margin = 1.001 * tolerance_pct / PCT_PER_ONE
    near = strong(
        demand.gearbox_torque_nm, required_ratio / (1 + margin), required_ratio / (1 - margin)
    )
    return [g for g in near if not_above(abs(deviation(required_ratio, g.ratio)), tolerance_pct)]


class GearboxSearch:
    """In a machine, a heavier gearbox than the lightest that is strong may be the one that fits."""

    def __init__(
        self,
        given: ElectricInput,
        demand: Demand,
        terms: Terms,
        machine: Machine,
        pairs: Pairs,
        gearboxes: Gearboxes,
    ) -> None:
        self._given, self._demand, self._terms, self._machine = given, demand, terms, machine
        self._pairs, self._gearboxes = pairs, gearboxes
        self._close: dict[Motor, list[Gearbox]] = {}

    def motor_copes(self, sheet: Sheet, geared: Geared) -> None:
        """With the highest ratio, which loads it least, and the lightest coupling."""
        motor, demand, terms = geared[0], self._demand, self._terms
        gearbox = max(self._candidates(geared), key=_ratio)
        shaft = feel_load(sheet, self._given, demand, gearbox.ratio)
        stop = load_motor(sheet, demand, terms, motor, gearbox, shaft)
        couplings = (one for _, alike in self._pairs for one in alike)
        lightest = min(couplings, key=attrgetter("inertia_kg_m2"))
        inertia_kg_m2 = rotating_inertia(sheet, demand, stop, lightest)
        start = check_start(sheet, demand, terms.start, stop, inertia_kg_m2)
        if motor.kind != "crane_wound" and self._given.start_current_factor is None:
            check_heating(sheet, self._machine.cycle, demand, motor, shaft, start)

    def best_gearbox(self, sheet: Sheet, geared: Geared) -> Drive:
        """The first that passes, unless one not much heavier is more fully checked, or compact."""
        given, demand, terms, motor = self._given, self._demand, self._terms, geared[0]

        def attempt(sheet: Sheet, gearbox: Gearbox) -> Drive:
            return work_out_drive(sheet, given, demand, terms, self._pairs, motor, gearbox)

        def motor_lifts(sheet: Sheet, gearbox: Gearbox) -> None:
            check_motor(sheet, demand, terms, motor, feel_load(sheet, given, demand, gearbox.ratio))

        def motor_stays_cool(sheet: Sheet, gearbox: Gearbox) -> None:
            shaft = feel_load(sheet, given, demand, gearbox.ratio)
            turn_fast_shaft(sheet, given, demand, terms, self._pairs, motor, gearbox, shaft)

        gearboxes = sorted(self._candidates(geared), key=partial(lightness, demand, motor))
        screens = [Screen(motor_lifts, key=_ratio)]
        if motor.kind != "crane_wound":  # its starting current often overheats it
            screens.append(Screen(motor_stays_cool, key=attrgetter("ratio", "input_shaft_mm")))
        best = sheet.scratch(sheet.headroom())
        drive = select(best, gearboxes, attempt, screens=screens)
        first = cast(Gearbox, drive.parts["gearbox"])
        heaviest_kg = self._machine.gearbox_mass_ratio * mass_of(first)
        later = [] if best.failures or given.screening else gearboxes[gearboxes.index(first) + 1 :]
        for gearbox in later:
            so_far = _standing(best, drive)
            if so_far == (0, False) or not not_above(mass_of(gearbox), heaviest_kg):
                break
            if self._at_best(sheet, motor, gearbox) < so_far:
                trial = sheet.scratch(MUST_PASS)
                with suppress(Outdone, Refusal):
                    other = attempt(trial, gearbox)
                    if _standing(trial, other) < so_far:
                        best, drive = trial, other
        sheet.adopt(best)
        return drive

    def _candidates(self, geared: Geared) -> list[Gearbox]:
        motor, lightest = geared
        if motor not in self._close:
            strong, tolerance_pct = self._gearboxes.every_strong, self._terms.speed_tolerance_pct
            self._close[motor] = close_gearboxes(strong, self._demand, motor, tolerance_pct) or [
                lightest
            ]
        return self._close[motor]

    def _at_best(self, sheet: Sheet, motor: Motor, gearbox: Gearbox) -> tuple[int, bool]:
        """Its standing, from what it states and from the room that it leaves."""
        columns, room = _GEARBOX_FITS[self._machine.output.drum_support], self._machine.room
        unstated = sum(gearbox.columns.get(column) is None for column in columns)
        if room.layout:
            return unstated, room.layout == "opposite_sides"
        aside = sheet.scratch(kept=False)
        if not has_room(room, clear_motor(aside, room, motor, gearbox)):
            return unstated, True
        shaft = feel_load(aside, self._given, self._demand, gearbox.ratio)
        least_nm = self._demand.brake_factor * shaft.holding_torque_nm
        brakes = [one for one, _ in self._pairs if not_above(least_nm, one.torque_nm)]
        if not brakes:
            return unstated, True
        smallest = min(brakes, key=lambda brake: brake.wheel_diameter_mm or inf)
        return unstated, not has_room(room, clear_brake(aside, room, gearbox, smallest, None))


def _standing(trial: Sheet, drive: Drive) -> tuple[int, bool]:
    """Of a drive that passes: the checks not made, then whether it is long."""
    return len(trial.not_checked), drive.layout == "opposite_sides"
