"""The fixed column of a jib crane, free at its top and bolted to a block of concrete."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Calculation, Limits, Part, Reads, Refusal, Sheet, select
from polispast_calc.engine.catalog.lookup import rising, stocked
from polispast_calc.engine.maths import MM_PER_M, g_m_s2, not_above, sqrt
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import warn_assumed
from polispast_calc.methods.cranes import hanging_mass, jib_members
from polispast_calc.methods.cranes.foundation import Footing, FoundationInput, Overturning, anchor
from polispast_calc.methods.cranes.hanging_mass import JibRadius, carry_load, weigh_crane
from polispast_calc.methods.cranes.jib_frame import CHANNEL_COLUMNS
from polispast_calc.methods.cranes.jib_members import beam_column_stress, buckling_factor_at
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.steels import steel_modulus_mpa
from polispast_common.messages import N_

_TUBE_COLUMNS = ("outer_mm", "thickness_mm", "area_mm2", "mass_kg_m", "inertia_mm4", "modulus_mm3")


class Tube(Part, table="tubes"):
    outer_mm: float
    thickness_mm: float
    area_mm2: float
    mass_kg_m: float
    inertia_mm4: float
    modulus_mm3: float


class Channel(jib_members.Channel):
    height_mm: float


class JibColumnInput(hanging_mass.CarryingInput, FoundationInput):
    radius_m: JibRadius
    height_m: Annotated[float, Limits(at_most=30)]
    crane_mass_kg: float | None = None
    crane_centre_m: NotNegative | None = None
    support_spacing_m: NotNegative = 0
    axis_offset_m: NotNegative = 0
    load_factor: Annotated[float, Limits(1, 2)] | None = None
    side_load_ratio: NotNegative | None = None
    allowable_stress_mpa: float | None = None
    max_slenderness: Annotated[float, Limits(at_most=200)] | None = None
    jib_deflection_mm: NotNegative | None = None
    deflection_ratio: Annotated[float, Limits(at_least=100)] | None = None
    column_kind: Literal["tube", "channels"] | None = None
    tube: Annotated[Tube | None, Reads(*_TUBE_COLUMNS)] = None
    channel: Annotated[Channel | None, Reads(*CHANNEL_COLUMNS, "height_mm")] = None


class Profile(NamedTuple):
    """The column's cross-section."""

    column_size_mm: float
    area_mm2: float
    inertia_mm4: float
    modulus_mm3: float
    column_mass_kg: float


class Standing(NamedTuple):
    loads: Overturning
    footing: Footing


def design_column(sheet: Sheet, given: JibColumnInput) -> Standing:
    require_shape(given)
    warn_assumed(sheet, "carried_mass_kg", 0)
    height_m = sheet.found("height_m", sheet.hold("height_m", given.height_m))
    axis_offset_m = sheet.hold("axis_offset_m", given.axis_offset_m)
    load_n = carry_load(sheet, given).load_n
    _, crane_centre_m, crane_weight_n = weigh_crane(
        sheet, given.crane_mass_kg, given.radius_m, load_n
    )
    load_factor = sheet.rule("load_factor")
    side_load_ratio = sheet.rule("side_load_ratio")
    side_force_n = sheet.step("side_force_n", lambda: side_load_ratio * load_n, result=False)
    base_moment_nm = sheet.step(
        "base_moment_nm",
        lambda: (
            load_factor * load_n * (given.radius_m + axis_offset_m)
            + crane_weight_n * (crane_centre_m + axis_offset_m)
            + side_force_n * height_m
        ),
    )
    allowable_stress_mpa = sheet.rule("allowable_stress_mpa")
    buckling_base_mpa = sheet.rule("buckling_base_mpa")
    max_slenderness = sheet.rule("max_slenderness")
    deflection_ratio = sheet.rule("deflection_ratio", like="hook_deflection_ratio")
    jib_deflection_mm = share_of_jib(sheet, given)

    def check(sheet: Sheet, rolled: Tube | Channel) -> Overturning:
        if isinstance(rolled, Tube):
            profile = describe_tube(sheet, rolled, height_m)
        else:
            profile = describe_channels(sheet, rolled, height_m)
        column_size_mm, area_mm2, inertia_mm4, modulus_mm3, column_mass_kg = profile
        base_force_n = sheet.step(
            "base_force_n", lambda: load_factor * load_n + crane_weight_n + column_mass_kg * g_m_s2
        )
        # Free at its top, it buckles as a pinned strut of twice its height.
        slenderness = sheet.step(
            "slenderness", lambda: 2 * MM_PER_M * height_m / sqrt(inertia_mm4 / area_mm2)
        )
        sheet.limit("column_slenderness", lambda: slenderness <= max_slenderness)
        buckling_factor = buckling_factor_at(sheet, slenderness)
        column_stress_mpa = sheet.step(
            "column_stress_mpa",
            lambda: beam_column_stress(
                base_force_n, base_moment_nm, buckling_factor, area_mm2, modulus_mm3
            ),
        )
        sheet.check(
            "column_stress",
            lambda: column_stress_mpa <= min(allowable_stress_mpa, buckling_base_mpa),
        )
        column_deflection_mm = sheet.step(
            "column_deflection_mm",
            lambda: (
                MM_PER_M**3
                * load_n
                * (given.radius_m + axis_offset_m) ** 2
                * (height_m - 2 * given.support_spacing_m / 3)
                / (steel_modulus_mpa * inertia_mm4)
            ),
        )
        hook_deflection_mm = sheet.step(
            "hook_deflection_mm", lambda: column_deflection_mm + jib_deflection_mm
        )
        sheet.check(
            "hook_deflection",
            lambda: hook_deflection_mm <= MM_PER_M * given.radius_m / deflection_ratio,
        )
        return Overturning(column_size_mm, base_force_n, base_moment_nm, side_force_n)

    loads = select(sheet, sections_for(sheet, given), check)
    sheet.by_others(N_("The column's base plate, ribs and brackets"))
    return Standing(loads, anchor(sheet, given, loads))


def require_shape(given: JibColumnInput) -> None:
    if not not_above(given.support_spacing_m, given.height_m):
        raise Refusal(
            "height_m",
            "too_small",
            "The column must reach the jib's upper support. Send at least {limit}.",
            limit=float(given.support_spacing_m),
        )
    if not not_above(given.axis_offset_m, given.radius_m):
        raise Refusal(
            "axis_offset_m",
            "too_large",
            "{value} is too large. Send at most {limit}.",
            value=float(given.axis_offset_m),
            limit=float(given.radius_m),
        )


def share_of_jib(sheet: Sheet, given: JibColumnInput) -> float:
    """Of the hook's drop. A jib that is not known is taken to be at its own limit."""
    if given.jib_deflection_mm is not None:
        return sheet.found("jib_deflection_mm", given.jib_deflection_mm, result=False)
    jib_deflection_ratio = sheet.rule("jib_deflection_ratio")
    return sheet.step(
        "jib_deflection_mm", lambda: MM_PER_M * given.radius_m / jib_deflection_ratio, result=False
    )


def sections_for(sheet: Sheet, given: JibColumnInput) -> Sequence[Tube | Channel]:
    """By mass."""
    kind = given.column_kind or ("channels" if given.channel and not given.tube else "tube")
    if other := given.channel if kind == "tube" else given.tube:
        other.refuse(
            "other_layout",
            "The column is of the kind {kind}, which has no such part. "
            "Leave it out, or send another column_kind.",
            kind=kind,
        )
    if kind == "tube":
        return [given.tube] if given.tube else rising(sheet.catalog, Tube, "mass_kg_m")
    if given.channel:
        return [given.channel]
    channels = rising(sheet.catalog, Channel, "mass_kg_m")
    return stocked([one for one in channels if 2 * one.width_mm <= one.height_mm], "channel")


def describe_tube(sheet: Sheet, tube: Tube, height_m: float) -> Profile:
    sheet.part("tube", tube)
    if 2 * tube.thickness_mm >= tube.outer_mm:
        tube.refuse("no_bore", "thickness_mm must be less than half of outer_mm.")
    column_size_mm = sheet.copy("column_size_mm", tube.outer_mm)
    max_wall_ratio = sheet.rule("max_wall_ratio")
    sheet.limit("wall_slenderness", lambda: column_size_mm / tube.thickness_mm <= max_wall_ratio)
    column_mass_kg = sheet.step("column_mass_kg", lambda: tube.mass_kg_m * height_m)
    sheet.stock(
        "column",
        tube,
        height_m,
        "m",
        unit_mass_kg=tube.mass_kg_m,
        order=partial(orders.tube, tube, height_m),
    )
    return Profile(
        column_size_mm, tube.area_mm2, tube.inertia_mm4, tube.modulus_mm3, column_mass_kg
    )


def describe_channels(sheet: Sheet, channel: Channel, height_m: float) -> Profile:
    """Two, toes inwards, at the sides of a square. The plates that close it are not counted."""
    sheet.part("channel", channel).require_centroid_inside()
    if 2 * channel.width_mm > channel.height_mm:
        channel.refuse(
            "too_wide",
            "Two such channels do not fit in a square of their height: "
            "width_mm may be half of height_mm at most.",
        )
    column_size_mm = sheet.step("column_size_mm", lambda: channel.height_mm * sqrt(2))
    area_mm2 = sheet.step("area_mm2", lambda: 2 * channel.area_mm2, result=False)
    side_inertia_mm4 = sheet.step(
        "side_inertia_mm4",
        lambda: (
            2
            * (
                channel.inertia_y_mm4
                + channel.area_mm2 * (channel.height_mm / 2 - channel.centroid_mm) ** 2
            )
        ),
        result=False,
    )
    inertia_mm4 = sheet.step(
        "inertia_mm4", lambda: min(2 * channel.inertia_x_mm4, side_inertia_mm4), result=False
    )
    # The jib may point any way, so this is the least modulus, at a corner.
    modulus_mm3 = sheet.step(
        "modulus_mm3",
        lambda: (
            1
            / sqrt(
                (1 / (2 * channel.modulus_x_mm3)) ** 2
                + (channel.height_mm / (2 * side_inertia_mm4)) ** 2
            )
        ),
        result=False,
    )
    column_mass_kg = sheet.step("column_mass_kg", lambda: 2 * channel.mass_kg_m * height_m)
    sheet.stock(
        "column",
        channel,
        2 * height_m,
        "m",
        unit_mass_kg=channel.mass_kg_m,
        standard="GOST 8240",
        order=partial(orders.channel, channel, 2 * height_m),
    )
    sheet.by_others(N_("The plates that close the column's channels"))
    return Profile(column_size_mm, area_mm2, inertia_mm4, modulus_mm3, column_mass_kg)


JIB_COLUMN = Calculation(
    "jib-column",
    JibColumnInput,
    design_column,
    group="cranes",
    uses=(hanging_mass.SCOPE, "jib-frame"),
    example={"capacity_t": 2, "carried_mass_kg": 400, "radius_m": 4, "height_m": 5.5},
)
