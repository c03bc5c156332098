"""The drive that slews a column crane: a motor, a gearbox and an open gear pair."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Limits,
    Reads,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.engine.maths import MM_PER_M, S_PER_MIN, g_m_s2, not_above, pi, sqrt, up
from polispast_calc.methods.common.hanging_load import Hanging
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import warn_assumed
from polispast_calc.methods.common.rotation import power_of
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import (
    CarryingInput,
    JibRadius,
    SlewingSpeed,
    carry_load,
)
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor, MotorKind, motors_of, rated_for

_FASTEST_MOTOR_RPM = 1000
_LEAST_OPEN_RATIO = 3


class SlewingDriveInput(CarryingInput):
    radius_m: JibRadius
    duty: Duty
    crane_mass_kg: float | None = None
    crane_centre_m: NotNegative | None = None
    support_spacing_m: float | None = None
    slewing_speed_rpm: SlewingSpeed | None = None
    journal_diameter_mm: float | None = None
    wind_moment_nm: NotNegative = 0
    motor_kind: MotorKind = "crane_wound"
    motor: Annotated[Motor | None, Reads("power_kw", "speed_rpm")] = None
    gearbox: Annotated[Gearbox | None, Reads("ratio")] = None
    start_time_s: float | None = None
    friction: Annotated[float, Limits(at_most=0.3)] | None = None
    efficiency: Fraction | None = None
    open_gear_efficiency: Fraction | None = None
    max_open_ratio: Annotated[float, Limits(_LEAST_OPEN_RATIO, 20)] | None = None


class Column(NamedTuple):
    crane_mass_kg: float
    crane_centre_m: float
    support_spacing_m: float
    vertical_reaction_n: float
    horizontal_reaction_n: float


class OpenPair(NamedTuple):
    slewing_moment_nm: float
    open_ratio: float
    pinion_torque_nm: float
    pinion_speed_rpm: float
    rating_nm: float


class SlewingDrive(NamedTuple):
    column: Column
    pair: OpenPair


def design_slewing_drive(sheet: Sheet, given: SlewingDriveInput) -> SlewingDrive:
    warn_assumed(sheet, "wind_moment_nm", 0)
    hanging = carry_load(sheet, given)
    column = load_column(sheet, given, hanging)
    slewing_speed_rpm = slewing_speed(sheet, given)
    slewing_moment_nm = moment_at_start(sheet, given, hanging, column, slewing_speed_rpm)
    efficiency = sheet.rule("efficiency")
    # The rated power covers the whole start, which leaves the overload for the motor's own rotor.
    required_power_kw = sheet.step(
        "required_power_kw", lambda: power_of(slewing_moment_nm, slewing_speed_rpm) / efficiency
    )
    motor = select_motor(sheet, given, required_power_kw)
    total_ratio = sheet.step("total_ratio", lambda: motor.speed_rpm / slewing_speed_rpm)
    pair = select_gearbox(sheet, given, total_ratio, slewing_moment_nm, slewing_speed_rpm)
    pinion_torque_nm = pair.pinion_torque_nm
    motor_pinion_torque_nm = sheet.step(
        "motor_pinion_torque_nm", lambda: pinion_torque_nm * motor.power_kw / required_power_kw
    )
    if motor.power_kw > 2 * required_power_kw or motor_pinion_torque_nm > pair.rating_nm:
        sheet.warn(
            "needs_torque_limiter",
            "The motor can load the gearing well above what it is checked for, with {torque} N·m "
            "on the pinion. Protect it with a torque limiter.",
            torque=motor_pinion_torque_nm,
        )
    return SlewingDrive(column, pair)


def load_column(sheet: Sheet, given: SlewingDriveInput, hanging: Hanging) -> Column:
    if given.crane_mass_kg:
        crane_mass_kg = sheet.found("crane_mass_kg", given.crane_mass_kg)
    else:
        crane_mass_ratio = sheet.rule("crane_mass_ratio")
        crane_mass_kg = sheet.step(
            "crane_mass_kg", lambda: crane_mass_ratio * hanging.load_n / g_m_s2
        )
    sheet.hold("crane_mass_kg", crane_mass_kg)
    crane_centre_m = sheet.unless_given(
        "crane_centre_m", lambda: 0.4 * given.radius_m, result=False
    )
    if crane_centre_m > given.radius_m:
        raise Refusal(
            "crane_centre_m",
            "too_large",
            "The crane's centre of mass cannot lie beyond the hook. Send at most {limit}.",
            limit=given.radius_m,
        )
    support_spacing_m = sheet.size("support_spacing_m", lambda: 0.5 * given.radius_m)
    crane_weight_n = sheet.step("crane_weight_n", lambda: crane_mass_kg * g_m_s2)
    vertical_reaction_n = sheet.step("vertical_reaction_n", lambda: hanging.load_n + crane_weight_n)
    horizontal_reaction_n = sheet.step(
        "horizontal_reaction_n",
        lambda: (
            (hanging.load_n * given.radius_m + crane_weight_n * crane_centre_m) / support_spacing_m
        ),
    )
    return Column(
        crane_mass_kg, crane_centre_m, support_spacing_m, vertical_reaction_n, horizontal_reaction_n
    )


def slewing_speed(sheet: Sheet, given: SlewingDriveInput) -> float:
    """A long jib slews more slowly, so that its hook moves no faster."""
    if given.slewing_speed_rpm:
        slewing_speed_rpm = sheet.found("slewing_speed_rpm", given.slewing_speed_rpm)
    else:
        usual_speed_rpm = sheet.rule("usual_speed_rpm")
        speed_by_radius_m_min = sheet.rule("speed_by_radius_m_min")
        slewing_speed_rpm = sheet.step(
            "slewing_speed_rpm",
            lambda: min(usual_speed_rpm, speed_by_radius_m_min / given.radius_m),
        )
    sheet.recommend("slewing_speed_rpm", slewing_speed_rpm)
    return sheet.hold("slewing_speed_rpm", slewing_speed_rpm)


def moment_at_start(
    sheet: Sheet,
    given: SlewingDriveInput,
    hanging: Hanging,
    column: Column,
    slewing_speed_rpm: float,
) -> float:
    """The slewing structure is taken as a bar as long as the radius."""
    journal_diameter_mm = sheet.size(
        "journal_diameter_mm",
        lambda: up(sqrt(column.horizontal_reaction_n / 10), 5),
        empirical=True,
    )
    friction = sheet.rule("friction")
    friction_moment_nm = sheet.step(
        "friction_moment_nm",
        lambda: (
            friction
            * (2 * column.horizontal_reaction_n + column.vertical_reaction_n)
            * journal_diameter_mm
            / (2 * MM_PER_M)
        ),
    )
    inertia_kg_m2 = sheet.step(
        "inertia_kg_m2",
        lambda: (
            hanging.load_n / g_m_s2 * given.radius_m**2
            + column.crane_mass_kg * (column.crane_centre_m**2 + given.radius_m**2 / 12)
        ),
    )
    start_time_s = sheet.rule("start_time_s")
    inertia_moment_nm = sheet.step(
        "inertia_moment_nm",
        lambda: inertia_kg_m2 * 2 * pi * slewing_speed_rpm / (S_PER_MIN * start_time_s),
    )
    return sheet.step(
        "slewing_moment_nm", lambda: friction_moment_nm + inertia_moment_nm + given.wind_moment_nm
    )


def select_motor(sheet: Sheet, given: SlewingDriveInput, required_power_kw: float) -> Motor:
    def check(sheet: Sheet, motor: Motor) -> Motor:
        sheet.part("motor", motor)
        sheet.check("motor_power", lambda: required_power_kw <= motor.power_kw)
        return motor

    return select(sheet, motors(sheet.catalog, given), check)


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


def select_gearbox(
    sheet: Sheet,
    given: SlewingDriveInput,
    total_ratio: float,
    slewing_moment_nm: float,
    slewing_speed_rpm: float,
) -> OpenPair:
    """The open pair makes up the rest of the ratio."""
    open_gear_efficiency = sheet.rule("open_gear_efficiency")
    max_open_ratio = sheet.rule("max_open_ratio")

    def check(sheet: Sheet, gearbox: Gearbox) -> OpenPair:
        sheet.part("gearbox", gearbox)
        open_ratio = sheet.step("open_ratio", lambda: total_ratio / gearbox.ratio)
        sheet.limit("open_ratio", lambda: open_ratio <= max_open_ratio)
        pinion_torque_nm = sheet.step(
            "pinion_torque_nm", lambda: slewing_moment_nm / (open_ratio * open_gear_efficiency)
        )
        rating_nm = sheet.read(
            "rating_nm", gearbox.rating_nm(given.duty.class_), gearbox, result=False
        )
        sheet.check("gearbox_torque", lambda: pinion_torque_nm <= rating_nm)
        pinion_speed_rpm = sheet.step("pinion_speed_rpm", lambda: slewing_speed_rpm * open_ratio)
        return OpenPair(
            slewing_moment_nm, open_ratio, pinion_torque_nm, pinion_speed_rpm, rating_nm
        )

    return select(sheet, gearboxes(sheet.catalog, given, total_ratio), check)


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
    leaving_room = [one for one in rated if not_above(_LEAST_OPEN_RATIO * one.ratio, total_ratio)]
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
