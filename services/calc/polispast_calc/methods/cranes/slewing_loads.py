"""What a column crane puts on its supports, and the moment that it takes to start slewing."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    INTERNAL,
    Limits,
    Reads,
    Sheet,
    formula,
)
from polispast_calc.engine.maths import (
    MM_PER_M,
    S_PER_MIN,
    g_m_s2,
    pi,
    sqrt,
    up,
)
from polispast_calc.methods.common.hanging_load import Hanging
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.cranes.hanging_mass import (
    CarryingInput,
    JibRadius,
    SlewingSpeed,
    carry_load,
    weigh_crane,
)
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor, MotorKind

LEAST_OPEN_RATIO = 3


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
    max_open_ratio: Annotated[float, Limits(LEAST_OPEN_RATIO, 20)] | None = None
    open_ratio: Annotated[float | None, INTERNAL] = None
    """Of an open pair whose teeth are cut. The slewing speed then follows from it."""
    bearing_journal_mm: Annotated[float | None, INTERNAL] = None
    """Of the supports, where they are designed."""
    moment_reserve: Annotated[float, INTERNAL] = 1.0
    """For a trial that sizes the drive and the pair, and is not reported."""


class Column(NamedTuple):
    crane_mass_kg: float
    crane_centre_m: float
    support_spacing_m: float
    vertical_reaction_n: float
    horizontal_reaction_n: float


def column_loads(sheet: Sheet, given: SlewingDriveInput) -> Column:
    return load_column(sheet, given, carry_load(sheet, given))


def load_column(sheet: Sheet, given: SlewingDriveInput, hanging: Hanging) -> Column:
    crane_mass_kg, crane_centre_m, crane_weight_n = weigh_crane(
        sheet, given.crane_mass_kg, given.radius_m, hanging.load_n
    )
    sheet.hold("crane_mass_kg", crane_mass_kg)
    support_spacing_m = sheet.size("support_spacing_m", lambda: 0.5 * given.radius_m)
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


def wanted_speed(sheet: Sheet, given: SlewingDriveInput, prefix: str) -> float:
    """As `<prefix>speed_rpm`. A long jib slews more slowly, so its hook moves no faster."""
    if given.slewing_speed_rpm:
        speed_rpm = sheet.found(f"{prefix}speed_rpm", given.slewing_speed_rpm)
    else:
        usual_speed_rpm = sheet.rule("usual_speed_rpm")
        speed_by_radius_m_min = sheet.rule("speed_by_radius_m_min")
        speed_rpm = sheet.step(
            f"{prefix}speed_rpm",
            lambda: min(usual_speed_rpm, speed_by_radius_m_min / given.radius_m),
        )
    sheet.recommend("slewing_speed_rpm", speed_rpm)
    return sheet.hold("slewing_speed_rpm", speed_rpm)


@formula
def usual_journal(horizontal_reaction_n: float) -> float:
    return up(sqrt(horizontal_reaction_n / 10), 5)


def friction_diameter(sheet: Sheet, given: SlewingDriveInput, column: Column) -> float:
    """Where the supports are designed, the journal is theirs, and friction acts no nearer in."""
    if not given.bearing_journal_mm:
        journal_diameter_mm = sheet.size(
            "journal_diameter_mm",
            lambda: usual_journal(column.horizontal_reaction_n),
            empirical=True,
        )
        return sheet.step("friction_diameter_mm", lambda: journal_diameter_mm, result=False)
    journal_diameter_mm = sheet.copy("journal_diameter_mm", given.bearing_journal_mm)
    if stated_diameter_mm := given.journal_diameter_mm:
        if stated_diameter_mm < journal_diameter_mm:
            warn_unused(sheet, "journal_diameter_mm")
        return sheet.step(
            "friction_diameter_mm",
            lambda: max(journal_diameter_mm, stated_diameter_mm),
            result=False,
        )
    return sheet.step(
        "friction_diameter_mm",
        lambda: max(journal_diameter_mm, usual_journal(column.horizontal_reaction_n)),
        result=False,
        empirical=True,
    )


def moment_at_start(
    sheet: Sheet,
    given: SlewingDriveInput,
    hanging: Hanging,
    column: Column,
    slewing_speed_rpm: float,
) -> float:
    """The slewing structure is taken as a bar as long as the radius."""
    friction_diameter_mm = friction_diameter(sheet, given, column)
    friction = sheet.rule("friction")
    friction_moment_nm = sheet.step(
        "friction_moment_nm",
        lambda: (
            friction
            * (2 * column.horizontal_reaction_n + column.vertical_reaction_n)
            * friction_diameter_mm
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
