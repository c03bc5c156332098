"""A level jib of two channels, pinned to the column and propped near its tip by two angles."""

from itertools import product
from operator import itemgetter
from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Limits,
    Reads,
    Refusal,
    Screen,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.catalog.lookup import stocked
from polispast_calc.engine.maths import (
    cos_deg,
    not_above,
    tan_deg,
    up,
)
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import warn_assumed
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import CarryingInput, JibRadius, carry_load
from polispast_calc.methods.cranes.jib_members import (
    Angle,
    Channel,
    Jib,
    check_beam,
    check_strut,
    check_tip_deflection,
)

_LONGEST_OVERHANG = 0.3
_ANGLE_COLUMNS = ("width_mm", "area_mm2", "mass_kg_m", "inertia_x_mm4", "centroid_mm")
CHANNEL_COLUMNS = (*_ANGLE_COLUMNS, "inertia_y_mm4", "modulus_x_mm3")


class JibFrameInput(CarryingInput):
    radius_m: JibRadius
    side_moment_nm: NotNegative = 0
    overhang_m: NotNegative | None = None
    strut_angle_deg: Annotated[float, Limits(15, 60)] = 25
    trolley: bool = True
    channel: Annotated[Channel | None, Reads(*CHANNEL_COLUMNS)] = None
    angle: Annotated[Angle | None, Reads(*_ANGLE_COLUMNS)] = None
    load_factor: Annotated[float, Limits(1, 2)] | None = None
    side_load_ratio: Annotated[float, Limits(0, 0.3)] | None = None
    allowable_stress_mpa: float | None = None
    max_slenderness: Annotated[float, Limits(at_most=200)] | None = None
    deflection_ratio: Annotated[float, Limits(at_least=100)] | None = None


class JibFrame(NamedTuple):
    strut_drop_m: float
    frame_mass_kg: float
    channel: Channel
    angle: Angle
    jib: Jib
    tip_deflection_mm: float


def design_jib_frame(sheet: Sheet, given: JibFrameInput) -> JibFrame:
    warn_assumed(sheet, "carried_mass_kg", 0)
    hanging = carry_load(sheet, given)
    jib = lay_out(sheet, given, hanging.load_n)
    strut_drop_m = sheet.step("strut_drop_m", lambda: jib.span_m * tan_deg(jib.strut_angle_deg))

    def check(sheet: Sheet, pair: tuple[Channel, Angle]) -> JibFrame:
        channel, angle = pair
        beam, node_force_n = check_beam(sheet, jib, channel, given.trolley)
        strut_area_mm2 = check_strut(sheet, jib, angle, node_force_n)
        tip_deflection_mm = check_tip_deflection(sheet, jib, beam, strut_area_mm2)
        frame_mass_kg = sheet.step(
            "frame_mass_kg",
            lambda: frame_mass(
                channel.mass_kg_m, jib.radius_m, angle.mass_kg_m, jib.strut_length_m
            ),
        )
        for role, section, standard, length_m in (
            ("channel", channel, "GOST 8240", jib.radius_m),
            ("angle", angle, "GOST 8509", jib.strut_length_m),
        ):
            both_m = 2 * up(length_m, 0.01)
            sheet.stock(
                role,
                section,
                both_m,
                METRES,
                unit_mass_kg=section.mass_kg_m,
                standard=standard,
                digits=1,
            )
        return JibFrame(strut_drop_m, frame_mass_kg, channel, angle, jib, tip_deflection_mm)

    channels = [given.channel] if given.channel else stocked(sheet.catalog.rows(Channel), "channel")
    angles = [given.angle] if given.angle else stocked(sheet.catalog.rows(Angle), "angle")
    pairs = sorted(
        product(channels, angles),
        key=lambda pair: frame_mass(
            pair[0].mass_kg_m, jib.radius_m, pair[1].mass_kg_m, jib.strut_length_m
        ),
    )
    least_node_force_n = jib.design_load_n * jib.radius_m / jib.span_m  # under a weightless beam

    def beam_holds(sheet: Sheet, pair: tuple[Channel, Angle]) -> None:
        check_beam(sheet, jib, pair[0], given.trolley)

    def strut_holds(sheet: Sheet, pair: tuple[Channel, Angle]) -> None:
        check_strut(sheet, jib, pair[1], least_node_force_n)

    screens = [Screen(beam_holds, key=itemgetter(0)), Screen(strut_holds, key=itemgetter(1))]
    return select(sheet, pairs, check, screens=screens)


@formula
def frame_mass(channel_kg_m: float, beam_m: float, angle_kg_m: float, strut_m: float) -> float:
    return 2 * (channel_kg_m * beam_m + angle_kg_m * strut_m)


def lay_out(sheet: Sheet, given: JibFrameInput, load_n: float) -> Jib:
    load_factor = sheet.rule("load_factor")
    design_load_n = sheet.step("design_load_n", lambda: load_factor * load_n)
    side_load_ratio = sheet.rule("side_load_ratio")
    side_force_n = sheet.step(
        "side_force_n", lambda: max(side_load_ratio * load_n, given.side_moment_nm / given.radius_m)
    )
    allowable_stress_mpa = sheet.rule("allowable_stress_mpa")
    max_slenderness = sheet.rule("max_slenderness")
    deflection_ratio = sheet.rule("deflection_ratio")

    overhang_m = sheet.size("overhang_m", lambda: 0.05 * given.radius_m)
    if not not_above(overhang_m, _LONGEST_OVERHANG * given.radius_m):
        raise Refusal(
            "overhang_m",
            "too_large",
            "The overhang may be 0.3 of the radius at most. Send at most {limit}.",
            limit=_LONGEST_OVERHANG * given.radius_m,
        )
    span_m = sheet.step("span_m", lambda: given.radius_m - overhang_m)
    strut_length_m = sheet.step("strut_length_m", lambda: span_m / cos_deg(given.strut_angle_deg))
    return Jib(
        given.radius_m,
        given.strut_angle_deg,
        overhang_m,
        span_m,
        strut_length_m,
        load_n,
        load_factor,
        design_load_n,
        side_force_n,
        allowable_stress_mpa,
        max_slenderness,
        deflection_ratio,
    )


JIB_FRAME = Calculation(
    "jib-frame",
    JibFrameInput,
    design_jib_frame,
    group="cranes",
    example={"capacity_t": 3.5, "radius_m": 6},
    uses=(hanging_mass.SCOPE,),
)
