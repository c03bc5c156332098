"""The drive that slews a column crane: a motor, a gearbox and an open gear pair."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from polispast_calc.engine import (
    Calculation,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.engine.maths import (
    PCT_PER_ONE,
    not_above,
)
from polispast_calc.methods.common.hanging_load import Hanging
from polispast_calc.methods.common.related_inputs import warn_assumed, warn_unused
from polispast_calc.methods.common.rotation import power_of
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import (
    carry_load,
)
from polispast_calc.methods.cranes.slewing_loads import (
    LEAST_OPEN_RATIO,
    Column,
    SlewingDriveInput,
    load_column,
    moment_at_start,
    wanted_speed,
)
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor, motors_of, rated_for
from polispast_common.messages import N_

_FASTEST_MOTOR_RPM = 1000
_NEAR_SPEED_PCT = 10


class OpenPair(NamedTuple):
    slewing_moment_nm: float
    open_ratio: float
    pinion_torque_nm: float
    pinion_speed_rpm: float
    rating_nm: float
    gearbox: Gearbox


class SlewingDrive(NamedTuple):
    column: Column
    pair: OpenPair
    motor: Motor


def design_slewing_drive(sheet: Sheet, given: SlewingDriveInput) -> SlewingDrive:
    warn_assumed(sheet, "wind_moment_nm", 0)
    hanging = carry_load(sheet, given)
    column = load_column(sheet, given, hanging)
    if given.motor and given.motor.columns.get("kind") != given.motor_kind:
        warn_unused(sheet, "motor_kind")
    if given.open_ratio:
        return drive_through_pair(sheet, given, hanging, column, given.open_ratio)
    slewing_speed_rpm = wanted_speed(sheet, given, "slewing_")
    slewing_moment_nm, required_power_kw = start(sheet, given, hanging, column, slewing_speed_rpm)

    def check_motor(sheet: Sheet, motor: Motor) -> Motor:
        return enter_motor(sheet, motor, required_power_kw)

    motor = select(sheet, motors(sheet.catalog, given), check_motor)
    total_ratio = sheet.step("total_ratio", lambda: motor.speed_rpm / slewing_speed_rpm)
    max_open_ratio = sheet.rule("max_open_ratio")

    def check_gearbox(sheet: Sheet, gearbox: Gearbox) -> OpenPair:
        """The open pair makes up the rest of the ratio."""
        sheet.part("gearbox", gearbox)
        open_ratio = sheet.step("open_ratio", lambda: total_ratio / gearbox.ratio)
        sheet.limit("open_ratio", lambda: open_ratio <= max_open_ratio)
        return load_gearbox(sheet, given, gearbox, open_ratio, slewing_moment_nm, slewing_speed_rpm)

    pair = select(sheet, gearboxes(sheet.catalog, given, total_ratio), check_gearbox)
    return finish(sheet, column, pair, motor, required_power_kw)


def drive_through_pair(
    sheet: Sheet, given: SlewingDriveInput, hanging: Hanging, column: Column, open_ratio: float
) -> SlewingDrive:
    """With its teeth cut, the crane slews as fast as the motor and the gearbox make it."""
    wanted_speed_rpm = wanted_speed(sheet, given, "wanted_")
    sheet.found("open_ratio", open_ratio)
    max_open_ratio = sheet.rule("max_open_ratio")
    whole_teeth_factor = sheet.rule("whole_teeth_factor")
    sheet.limit("open_ratio", lambda: open_ratio <= whole_teeth_factor * max_open_ratio)

    def near_gearboxes(motor: Motor) -> list[Gearbox]:
        def deviation_pct(gearbox: Gearbox) -> float:
            speed_rpm = motor.speed_rpm / (gearbox.ratio * open_ratio)
            return PCT_PER_ONE * abs(speed_rpm / wanted_speed_rpm - 1)

        if given.gearbox:
            return [given.gearbox]
        rated = stocked(_rated_gearboxes(sheet.catalog, given.duty.class_), "gearbox")
        near = [one for one in rated if deviation_pct(one) <= _NEAR_SPEED_PCT]
        return near or [min(rated, key=deviation_pct)]

    def check(sheet: Sheet, candidate: tuple[Motor, Gearbox]) -> SlewingDrive:
        motor, gearbox = candidate
        sheet.part("gearbox", gearbox)
        total_ratio = sheet.step("total_ratio", lambda: gearbox.ratio * open_ratio)
        slewing_speed_rpm = sheet.step("slewing_speed_rpm", lambda: motor.speed_rpm / total_ratio)
        speed_deviation_pct = sheet.step(
            "speed_deviation_pct", lambda: PCT_PER_ONE * (slewing_speed_rpm / wanted_speed_rpm - 1)
        )
        if abs(speed_deviation_pct) > _NEAR_SPEED_PCT:
            sheet.warn(
                "speed_differs",
                "This motor, gearbox and open pair slew the crane at {speed} rpm, not {wanted}. "
                "The checks use that speed.",
                speed=slewing_speed_rpm,
                wanted=wanted_speed_rpm,
            )
        moment_nm, required_power_kw = start(sheet, given, hanging, column, slewing_speed_rpm)
        enter_motor(sheet, motor, required_power_kw)
        pair = load_gearbox(sheet, given, gearbox, open_ratio, moment_nm, slewing_speed_rpm)
        return finish(sheet, column, pair, motor, required_power_kw)

    pairs = [
        (motor, one) for motor in motors(sheet.catalog, given) for one in near_gearboxes(motor)
    ]
    return select(sheet, pairs, check)


def start(
    sheet: Sheet,
    given: SlewingDriveInput,
    hanging: Hanging,
    column: Column,
    slewing_speed_rpm: float,
) -> tuple[float, float]:
    """The slewing moment, and the power for it."""
    moment_nm = moment_at_start(sheet, given, hanging, column, slewing_speed_rpm)
    slewing_moment_nm = given.moment_reserve * moment_nm
    efficiency = sheet.rule("efficiency")
    # The rated power covers the whole start, which leaves the overload for the motor's own rotor.
    return slewing_moment_nm, sheet.step(
        "required_power_kw", lambda: power_of(slewing_moment_nm, slewing_speed_rpm) / efficiency
    )


def finish(
    sheet: Sheet, column: Column, pair: OpenPair, motor: Motor, required_power_kw: float
) -> SlewingDrive:
    """What the motor can do to the gearing, and the bill."""
    pinion_torque_nm = pair.pinion_torque_nm
    motor_pinion_torque_nm = sheet.step(
        "motor_pinion_torque_nm", lambda: pinion_torque_nm * motor.power_kw / required_power_kw
    )
    if motor.power_kw > 2 * required_power_kw or motor_pinion_torque_nm > pair.rating_nm:
        sheet.warn(
            "needs_torque_limiter",
            "The motor can load the gearing well above what it is checked for, with {torque} N·m "
            "on the pinion. Protect it with a torque limiter.",
            torque=round(motor_pinion_torque_nm),
        )
        sheet.by_others(N_("Torque limiter of the slewing drive"))
    site = orders.Site()
    sheet.bought("slewing_motor", motor, order=partial(orders.motor, motor, site))
    sheet.bought("slewing_gearbox", pair.gearbox, order=partial(orders.gearbox, pair.gearbox, site))
    return SlewingDrive(column, pair, motor)


def enter_motor(sheet: Sheet, motor: Motor, required_power_kw: float) -> Motor:
    sheet.part("motor", motor)
    sheet.check("motor_power", lambda: required_power_kw <= motor.power_kw)
    return motor


def motors(catalog: Release, given: SlewingDriveInput) -> Sequence[Motor]:
    duty_cycle_pct = given.duty.duty_cycle_pct
    if given.motor:
        return [rated_for(catalog, given.motor, duty_cycle_pct)]
    try:
        rated = motors_of(catalog, given.motor_kind, duty_cycle_pct)
    except Refusal as refusal:
        refusal.field = "motor"
        raise
    return stocked([motor for motor in rated if motor.speed_rpm <= _FASTEST_MOTOR_RPM], "motor")


def load_gearbox(
    sheet: Sheet,
    given: SlewingDriveInput,
    gearbox: Gearbox,
    open_ratio: float,
    slewing_moment_nm: float,
    slewing_speed_rpm: float,
) -> OpenPair:
    open_gear_efficiency = sheet.rule("open_gear_efficiency")
    pinion_torque_nm = sheet.step(
        "pinion_torque_nm", lambda: slewing_moment_nm / (open_ratio * open_gear_efficiency)
    )
    rating_nm = sheet.read("rating_nm", gearbox.rating_nm(given.duty.class_), gearbox, result=False)
    sheet.check("gearbox_torque", lambda: pinion_torque_nm <= rating_nm)
    pinion_speed_rpm = sheet.step("pinion_speed_rpm", lambda: slewing_speed_rpm * open_ratio)
    return OpenPair(
        slewing_moment_nm, open_ratio, pinion_torque_nm, pinion_speed_rpm, rating_nm, gearbox
    )


def gearboxes(catalog: Release, given: SlewingDriveInput, total_ratio: float) -> Sequence[Gearbox]:
    if given.gearbox:
        if not not_above(given.gearbox.ratio, total_ratio):
            given.gearbox.refuse(
                "ratio_too_large",
                "This gearbox alone slews the crane too slowly. Its ratio must be at most {limit}.",
                limit=total_ratio,
            )
        return [given.gearbox]
    rated = _rated_gearboxes(catalog, given.duty.class_)
    leaving_room = [one for one in rated if not_above(LEAST_OPEN_RATIO * one.ratio, total_ratio)]
    return stocked(leaving_room, "gearbox")


@per_release
def _rated_gearboxes(catalog: Release, duty_class: str) -> list[Gearbox]:
    column = f"output_torque_{duty_class}_nm"
    rated = (one for one in catalog.rows(Gearbox) if one.columns.get(column))
    return sorted(rated, key=lambda one: (mass_of(one), -one.ratio))


SLEWING_DRIVE = Calculation(
    "slewing-drive",
    SlewingDriveInput,
    design_slewing_drive,
    group="cranes",
    example={"capacity_t": 3.5, "radius_m": 6, "duty": "M5"},
    uses=(hanging_mass.SCOPE,),
)
