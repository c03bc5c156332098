"""A level jib of two channels, pinned to the column and propped near its tip by two angles."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import product
from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Limits,
    Reads,
    Refusal,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.catalog.lookup import stocked
from polispast_calc.engine.maths import (
    cos_deg,
    not_above,
    tan_deg,
)
from polispast_calc.methods.common.hanging_load import hang_load
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.hanging_mass import HangingInput, JibRadius
from polispast_calc.methods.cranes.jib_members import (
    Angle,
    Channel,
    Jib,
    RolledSection,
    check_beam,
    check_strut,
    check_tip_deflection,
)

_LONGEST_OVERHANG = 0.3
_ANGLE_COLUMNS = ("width_mm", "area_mm2", "mass_kg_m", "inertia_x_mm4", "centroid_mm")
_CHANNEL_COLUMNS = (*_ANGLE_COLUMNS, "inertia_y_mm4", "modulus_x_mm3")


class JibFrameInput(HangingInput):
    radius_m: JibRadius
    overhang_m: NotNegative | None = None
    strut_angle_deg: Annotated[float, Limits(15, 60)] = 25
    trolley: bool = True
    channel: Annotated[Channel | None, Reads(*_CHANNEL_COLUMNS)] = None
    angle: Annotated[Angle | None, Reads(*_ANGLE_COLUMNS)] = None
    load_factor: Annotated[float, Limits(1, 2)] | None = None
    side_load_ratio: Annotated[float, Limits(0, 0.3)] | None = None
    allowable_stress_mpa: float | None = None
    max_slenderness: Annotated[float, Limits(at_most=200)] | None = None
    deflection_ratio: Annotated[float, Limits(at_least=100)] | None = None


class JibFrame(NamedTuple):
    strut_drop_m: float
    frame_mass_kg: float


def design_jib_frame(sheet: Sheet, given: JibFrameInput) -> JibFrame:
    hanging = hang_load(sheet, given.capacity_t)
    jib = lay_out(sheet, given, hanging.load_n)
    strut_drop_m = sheet.step("strut_drop_m", lambda: jib.span_m * tan_deg(jib.strut_angle_deg))

    def check(sheet: Sheet, pair: tuple[Channel, Angle]) -> float:
        channel, angle = pair
        beam, node_force_n = check_beam(sheet, jib, channel, given.trolley)
        strut_area_mm2 = check_strut(sheet, jib, angle, node_force_n)
        check_tip_deflection(sheet, jib, beam, strut_area_mm2)
        return sheet.step(
            "frame_mass_kg",
            lambda: frame_mass(
                channel.mass_kg_m, jib.radius_m, angle.mass_kg_m, jib.strut_length_m
            ),
        )

    channels = [given.channel] if given.channel else stocked(sheet.catalog.rows(Channel), "channel")
    angles = [given.angle] if given.angle else stocked(sheet.catalog.rows(Angle), "angle")
    pairs = sorted(
        product(channels, angles),
        key=lambda pair: frame_mass(
            pair[0].mass_kg_m, jib.radius_m, pair[1].mass_kg_m, jib.strut_length_m
        ),
    )
    overloads = overloads_of(sheet, jib, given.trolley)
    frame_mass_kg = select(
        sheet,
        pairs,
        check,
        promising=lambda pair: not (overloads(pair[0]) or overloads(pair[1])),
        foresee=lambda pair: overloads(pair[0]) + overloads(pair[1]),
    )
    return JibFrame(strut_drop_m, frame_mass_kg)


@formula
def frame_mass(channel_kg_m: float, beam_m: float, angle_kg_m: float, strut_m: float) -> float:
    return 2 * (channel_kg_m * beam_m + angle_kg_m * strut_m)


def overloads_of(sheet: Sheet, jib: Jib, trolley: bool) -> Callable[[RolledSection], list[float]]:
    """The least by which a channel or an angle fails its own checks, whatever it is paired with.

    The strut is tried under a weightless beam.
    """
    least_node_force_n = jib.design_load_n * jib.radius_m / jib.span_m

    @cache
    def overloads(section: RolledSection) -> list[float]:
        trial = sheet.scratch()
        with suppress(Refusal):  # the attempt will meet it too
            if isinstance(section, Channel):
                check_beam(trial, jib, section, trolley)
            elif isinstance(section, Angle):
                check_strut(trial, jib, section, least_node_force_n)
        return [check.overload for check in trial.checks.values() if not check.passed]

    return overloads


def lay_out(sheet: Sheet, given: JibFrameInput, load_n: float) -> Jib:
    load_factor = sheet.rule("load_factor")
    design_load_n = sheet.step("design_load_n", lambda: load_factor * load_n)
    side_load_ratio = sheet.rule("side_load_ratio")
    side_load_n = sheet.step("side_load_n", lambda: side_load_ratio * load_n, result=False)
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
        design_load_n,
        side_load_n,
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
