"""Every motor and gearbox that may pass in a drive, with what is known of them beforehand."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import PCT_PER_ONE, TOLERANCE, not_above
from polispast_calc.methods.common.drive_parts import deviation
from polispast_calc.methods.hoist.drive.demand import (
    demand_at_drum,
    gearboxes_of,
    holding_torque,
    hook_travel,
    lifting_torque,
)
from polispast_calc.methods.hoist.drive.electric import motors_to_try
from polispast_calc.methods.hoist.drive.gearbox_search import close_gearboxes
from polispast_calc.methods.hoist.drive.hydraulic import (
    HydraulicInput,
    fitting_gearboxes,
    flow,
    hydraulic_motors,
    output_of,
    pump_power,
    ratio_windows,
    specific_torque,
    state_supply,
)
from polispast_calc.methods.hoist.drive.train import ElectricInput
from polispast_calc.methods.parts.brakes import brakes_for
from polispast_calc.methods.parts.gearboxes import Gearbox

_ROUNDING = 1 + 1e-6


class Option(NamedTuple):
    """A motor, and the lightest gearbox of some ratio that is strong enough."""

    motor: Part
    gearbox: Gearbox
    mass_kg: float
    """The least that the drive can weigh."""
    power_kw: float
    speed_deviation_pct: float
    between: Callable[[float, float], list[Gearbox]] | None = None
    """For a machine: all the strong gearboxes between two ratios, the lightest of each first."""

    def heavier(self) -> "Option | None":
        """With the next gearbox of the same ratio."""
        gearbox = self.gearbox
        alike = self.between(gearbox.ratio, gearbox.ratio) if self.between else [gearbox]
        for other in alike[alike.index(gearbox) + 1 :]:
            return self._replace(
                gearbox=other, mass_kg=self.mass_kg - mass_of(gearbox) + mass_of(other)
            )
        return None


def electric_options(aside: Sheet, given: ElectricInput) -> list[Option]:
    """Besides the motors that a drive selects from, the weaker ones that a slower hook admits."""
    demand = demand_at_drum(aside, given)
    tolerance_pct = aside.rule("speed_tolerance_pct")
    gearboxes = gearboxes_of(aside, given, demand)
    if not not_above(demand.gearbox_torque_nm, gearboxes.highest_rating_nm):
        return []
    motors = motors_to_try(aside, given, demand, slowest=1 - tolerance_pct / PCT_PER_ONE)
    machine = given.scope == "machine"
    between = partial(gearboxes.every_strong, demand.gearbox_torque_nm) if machine else None
    options = []
    for motor in motors:
        for gearbox in close_gearboxes(gearboxes.strong, demand, motor, tolerance_pct):
            deviation_pct = deviation(motor.speed_rpm / demand.drum_speed_rpm, gearbox.ratio)
            static_power_kw = demand.required_power_kw * (1 + deviation_pct / PCT_PER_ONE)
            if static_power_kw <= motor.power_kw * _ROUNDING:
                mass_kg = mass_of(motor) + mass_of(gearbox)
                options.append(
                    Option(motor, gearbox, mass_kg, motor.power_kw, deviation_pct, between)
                )
    return options


def hydraulic_options(aside: Sheet, given: HydraulicInput) -> list[Option]:
    """These all pass, so one that is heavier than another is kept only if it takes less power."""
    demand = demand_at_drum(aside, given)
    supply = state_supply(aside)
    gearboxes = gearboxes_of(aside, given, demand)
    if not not_above(demand.gearbox_torque_nm, gearboxes.highest_rating_nm):
        return []
    brakes = brakes_for(aside.catalog, given.brake, demand.duty_cycle_pct)
    window_of = ratio_windows(aside, given, demand, supply, brakes)
    spans = [(motor, *window_of(motor).span()) for motor in hydraulic_motors(aside, given)]
    if given.scope == "machine":
        strong = fitting_gearboxes(aside, gearboxes, demand, output_of(aside, given, demand))
    else:
        strong = gearboxes.strong(demand.gearbox_torque_nm)
    options = []
    for gearbox in strong:
        travel_m = hook_travel(demand.top_pitch_diameter_mm, given.reeving_ratio, gearbox.ratio)
        speed_rpm = demand.drum_speed_rpm * gearbox.ratio
        if not not_above(speed_rpm, demand.max_gearbox_speed_rpm):
            break
        torque_nm = lifting_torque(demand.load_n, travel_m, demand.efficiency)
        holding_nm = holding_torque(demand.load_n, travel_m, demand.braking_efficiency)
        least_nm = demand.brake_factor * holding_nm / (1 + TOLERANCE)
        brake_kg = next((mass_of(brake) for brake in brakes if brake.torque_nm >= least_nm), 0)
        for motor, least, greatest in spans:
            if least <= gearbox.ratio <= greatest:
                per_mpa = specific_torque(motor.displacement_cm3, motor.mechanical_efficiency)
                power_kw = pump_power(
                    torque_nm / per_mpa + supply.line_loss_mpa,
                    flow(motor.displacement_cm3, speed_rpm, motor.volumetric_efficiency),
                    supply.pump_efficiency,
                )
                mass_kg = mass_of(motor) + mass_of(gearbox) + demand.brakes * brake_kg
                options.append(Option(motor, gearbox, mass_kg, power_kw, 0))
    kept: list[Option] = []
    least_kw: dict[float, float] = {}
    for option in sorted(options, key=attrgetter("mass_kg", "power_kw")):
        # A thicker output shaft may take a heavier drum coupling.
        shaft_mm = (given.scope == "machine" and option.gearbox.output_shaft_mm) or 0.0
        if all(option.power_kw < kw for mm, kw in least_kw.items() if mm <= shaft_mm):
            kept.append(option)
            least_kw[shaft_mm] = option.power_kw
    return kept
