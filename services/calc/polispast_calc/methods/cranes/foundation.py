"""The anchor bolts of a column, on a circle, and the square block of concrete that holds them."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, NamedTuple

from polispast_calc.engine import Input, Limits, Material, Reads, Sheet, select
from polispast_calc.engine.catalog.lookup import rising, stocked
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    MM2_PER_M2,
    MM_PER_M,
    g_m_s2,
    sin_deg,
    sqrt,
    up,
)
from polispast_calc.methods.common.made_parts import assumed_steel
from polispast_calc.methods.common.related_inputs import warn_assumed
from polispast_calc.methods.common.round_section import tensile_stress
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.threads import Thread
from polispast_common.messages import N_, Message

_WIDTHS_M = [tenths / 10 for tenths in range(10, 101)]


class FoundationInput(Input):
    bolts: Annotated[int, Limits(4, 36)] | None = None
    bolt_circle_mm: float | None = None
    thread: Annotated[Thread | None, Reads("major_mm", "minor_mm")] = None
    allowable_bolt_mpa: float | None = None
    foundation_depth_m: Annotated[float, Limits(at_most=5)] | None = None
    foundation_width_m: Annotated[float, Limits(at_most=10)] | None = None
    overturning_factor: Annotated[float, Limits(at_least=1.5)] | None = None
    allowable_soil_pressure_mpa: Annotated[float, Limits(at_most=1)] | None = None


class Overturning(NamedTuple):
    """What a column of this size puts on its base."""

    column_size_mm: float
    base_force_n: float
    base_moment_nm: float
    side_force_n: float


class Footing(NamedTuple):
    bolts: float
    bolt_diameter_mm: float
    bolt_circle_mm: float
    bolt_depth_mm: float
    foundation_width_m: float
    foundation_depth_m: float


def anchor(sheet: Sheet, given: FoundationInput, loads: Overturning) -> Footing:
    column_size_mm, _, base_moment_nm, _ = loads
    sheet.heading("anchor_bolts")
    bolts = sheet.hold("bolts", sheet.rule("bolts"))
    allowable_bolt_mpa = sheet.rule("allowable_bolt_mpa")
    tightening_factor = sheet.rule("tightening_factor")
    pitch_diameters = sheet.rule("pitch_diameters")
    plate_room_mm = 0 if given.bolt_circle_mm else sheet.rule("plate_room_mm")

    def check_bolts(sheet: Sheet, thread: Thread) -> tuple[Thread, float]:
        sheet.part("thread", thread)
        bolt_circle_mm = sheet.size(
            "bolt_circle_mm",
            lambda: up(
                max(
                    column_size_mm + plate_room_mm,
                    pitch_diameters * thread.major_mm / sin_deg(HALF_TURN_DEG / bolts),
                ),
                50,
            ),
        )
        # The weight on the base is not counted as relief.
        bolt_force_n = sheet.step(
            "bolt_force_n", lambda: 4 * MM_PER_M * base_moment_nm / (bolts * bolt_circle_mm)
        )
        bolt_stress_mpa = sheet.step(
            "bolt_stress_mpa",
            lambda: tightening_factor * tensile_stress(bolt_force_n, thread.minor_mm),
        )
        sheet.check("bolt_stress", lambda: bolt_stress_mpa <= allowable_bolt_mpa)
        return thread, bolt_circle_mm

    thread, bolt_circle_mm = select(sheet, threads_for(sheet, given.thread), check_bolts)
    room_diameters = sheet.rule("room_diameters")
    sheet.fit(
        "bolt_room", lambda: bolt_circle_mm >= column_size_mm + room_diameters * thread.major_mm
    )
    sheet.fit(
        "bolt_pitch",
        lambda: (
            bolt_circle_mm * sin_deg(HALF_TURN_DEG / bolts) >= pitch_diameters * thread.major_mm
        ),
        unit="mm",
    )
    depth_diameters = sheet.rule("depth_diameters")
    bolt_depth_mm = sheet.step("bolt_depth_mm", lambda: depth_diameters * thread.major_mm)
    sheet.heading("foundation")
    cover_m = sheet.rule("cover_m")
    least_depth_m = 0 if given.foundation_depth_m else sheet.rule("least_depth_m")
    foundation_depth_m = sheet.size(
        "foundation_depth_m",
        lambda: up(max(least_depth_m, bolt_depth_mm / MM_PER_M + cover_m), 0.1),
    )
    sheet.fit("bolt_depth", lambda: bolt_depth_mm / MM_PER_M + cover_m <= foundation_depth_m)
    sheet.bought(
        "anchor_bolt",
        None,
        bolts,
        designation=Message(
            "M{diameter}, set {depth} mm deep", diameter=thread.major_mm, depth=bolt_depth_mm
        ),
        standard="GOST 24379.1-2012",
        sizes={"diameter_mm": thread.major_mm, "depth_mm": bolt_depth_mm},
        material=assumed_steel(sheet, "Ст3сп", "allowable_bolt_mpa"),
        order=partial(orders.anchor_bolt, thread.major_mm, bolt_depth_mm),
    )

    footing = Footing(
        bolts=bolts,
        bolt_diameter_mm=thread.major_mm,
        bolt_circle_mm=bolt_circle_mm,
        bolt_depth_mm=bolt_depth_mm,
        foundation_width_m=0,
        foundation_depth_m=foundation_depth_m,
    )
    return footing._replace(foundation_width_m=size_block(sheet, given, loads, footing))


def threads_for(sheet: Sheet, given: Thread | None) -> Sequence[Thread]:
    if given is None:
        least_bolt_mm = sheet.rule("least_bolt_mm")
        preferred = rising(sheet.catalog, Thread, "major_mm", choice=1)
        metric = [one for one in preferred if one.kind == "metric"]
        return stocked([one for one in metric if one.major_mm >= least_bolt_mm], "thread")
    if given.columns.get("kind", "metric") != "metric":
        given.refuse("wrong_kind", "An anchor bolt has a metric thread, such as M30.")
    if given.minor_mm >= given.major_mm:
        given.refuse("too_large", "minor_mm must be less than major_mm.")
    return [given]


def size_block(sheet: Sheet, given: FoundationInput, loads: Overturning, footing: Footing) -> float:
    """Returns its width."""
    _, base_force_n, base_moment_nm, side_force_n = loads
    _, bolt_diameter_mm, bolt_circle_mm, _, _, foundation_depth_m = footing
    concrete_density_kg_m3 = sheet.rule("concrete_density_kg_m3")
    overturning_factor = sheet.rule("overturning_factor")
    allowable_soil_pressure_mpa = sheet.rule("allowable_soil_pressure_mpa")
    warn_assumed(sheet, "allowable_soil_pressure_mpa", allowable_soil_pressure_mpa)
    edge_diameters = sheet.rule("edge_diameters")
    sole_moment_nm = sheet.step(
        "sole_moment_nm", lambda: base_moment_nm + side_force_n * foundation_depth_m, result=False
    )

    def check(sheet: Sheet, foundation_width_m: float) -> float:
        sheet.found("foundation_width_m", sheet.hold("foundation_width_m", foundation_width_m))
        sheet.fit(
            "bolt_edge",
            lambda: (
                (bolt_circle_mm + 2 * edge_diameters * bolt_diameter_mm) / MM_PER_M
                <= foundation_width_m
            ),
            unit="m",
        )
        foundation_mass_kg = sheet.step(
            "foundation_mass_kg",
            lambda: concrete_density_kg_m3 * foundation_width_m**2 * foundation_depth_m,
        )
        sole_force_n = sheet.step(
            "sole_force_n", lambda: base_force_n + foundation_mass_kg * g_m_s2, result=False
        )
        overturning_safety = sheet.step(
            "overturning_safety", lambda: sole_force_n * foundation_width_m / (2 * sole_moment_nm)
        )
        sheet.check("overturning", lambda: overturning_safety >= overturning_factor)
        # Meyerhof's rule, with the jib over a corner: the square centred under the resultant bears.
        bearing_width_m = sheet.step(
            "bearing_width_m",
            lambda: foundation_width_m - sqrt(2) * sole_moment_nm / sole_force_n,
            result=False,
        )
        if bearing_width_m > 0:
            soil_pressure_mpa = sheet.step(
                "soil_pressure_mpa", lambda: sole_force_n / (MM2_PER_M2 * bearing_width_m**2)
            )
        else:
            soil_pressure_mpa = sheet.null("soil_pressure_mpa")
        sheet.check("soil_pressure", lambda: soil_pressure_mpa <= allowable_soil_pressure_mpa)
        sheet.stock(
            "concrete",
            None,
            foundation_mass_kg,
            "kg",
            unit_mass_kg=1,
            name=Message(
                "Concrete of the block {width}×{width}×{depth} m",
                width=foundation_width_m,
                depth=foundation_depth_m,
            ),
            material=Material(Message("Concrete"), "concrete"),
            order=partial(orders.concrete, foundation_width_m**2 * foundation_depth_m),
        )
        return foundation_width_m

    sheet.by_others(N_("The foundation's reinforcement"))
    return select(
        sheet, [given.foundation_width_m] if given.foundation_width_m else _WIDTHS_M, check
    )
