"""A column jib crane as a whole: its hoist, and all that slews to carry it."""

from functools import partial

from polispast_calc.engine import Calculation, Sheet, offer
from polispast_calc.engine.maths import KG_PER_T
from polispast_calc.methods.common.hanging_load import hang_load
from polispast_calc.methods.common.related_inputs import warn_assumed
from polispast_calc.methods.cranes import hanging_mass
from polispast_calc.methods.cranes.jib_column import JibColumnInput
from polispast_calc.methods.cranes.jib_crane_input import JibCraneInput
from polispast_calc.methods.cranes.jib_frame import JibFrame
from polispast_calc.methods.cranes.jib_slewing import Masses, design_slewing
from polispast_calc.methods.cranes.slewing_loads import Column
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.hoist.tackle.rope import RopeInput
from polispast_common.messages import N_


def design_jib_crane(sheet: Sheet, given: JibCraneInput) -> None:
    hook_block_mass_kg, load_n = hang_load(sheet, given.capacity_t)
    hoist = sheet.run(
        given.hoist,
        HoistInput(
            capacity_t=given.capacity_t,
            duty=given.duty,
            lift_height_m=given.lift_height_m,
            hoist_speed_m_min=given.hoist_speed_m_min,
            rope=offer(partial(RopeInput, hook_block_mass_kg=hook_block_mass_kg)),
        ),
    )
    hoist_mass_kg = weigh_hoist(sheet, given, hoist.machine_mass_kg or hoist.mass_kg)
    trolley_mass_kg = weigh_trolley(sheet, given)
    if sheet.found("hoist_position", given.hoist_position, result=False) == "trolley":
        carried_mass_kg = sheet.step("carried_mass_kg", lambda: trolley_mass_kg + hoist_mass_kg)
        column_hoist_kg = sheet.found("column_hoist_kg", 0.0, result=False)
    else:
        carried_mass_kg = sheet.step("carried_mass_kg", lambda: trolley_mass_kg)
        column_hoist_kg = sheet.step("column_hoist_kg", lambda: hoist_mass_kg, result=False)
        if not given.hoist.fixed("rope.guide_sheaves"):
            sheet.warn(
                "needs_guide_sheaves",
                "A hoist on the column leads its rope to the hook over guide sheaves, which add "
                "to its pull. Give hoist.rope.guide_sheaves.",
            )
    masses = Masses(hook_block_mass_kg, load_n, carried_mass_kg, column_hoist_kg)
    frame, (column, pair, _), _, pinion = design_slewing(sheet, given, masses)
    sheet.limit("strut_fits", lambda: frame.strut_drop_m <= column.support_spacing_m)
    actual_ratio = pinion.gear.mesh.actual_ratio
    sheet.step("actual_slewing_speed_rpm", lambda: pair.pinion_speed_rpm / actual_ratio)

    if given.column.requested:
        stand_on_column(sheet, given, masses, frame, column)
    else:
        sheet.by_others(N_("The column and its foundation"))
    sheet.by_others(
        N_("Brake of the slewing drive"),
        N_("Bearings and coupling of the pinion's shaft"),
    )
    if given.frame.fixed("trolley") is not False:
        sheet.by_others(N_("The trolley and its travel drive"))


def stand_on_column(
    sheet: Sheet, given: JibCraneInput, masses: Masses, frame: JibFrame, post: Column
) -> None:
    """The jib turns on a post of its own, which hangs on brackets beside the fixed column."""
    headroom_m, offset_share = sheet.rule("headroom_m"), sheet.rule("offset_share")
    column = JibColumnInput(
        capacity_t=given.capacity_t,
        hook_block_mass_kg=masses.hook_block_mass_kg,
        carried_mass_kg=masses.carried_mass_kg,
        radius_m=given.radius_m,
        crane_mass_kg=post.crane_mass_kg,
        crane_centre_m=post.crane_centre_m,
        support_spacing_m=post.support_spacing_m,
        load_factor=frame.jib.load_factor,
        side_load_ratio=frame.jib.side_force_n / frame.jib.load_n,
        jib_deflection_mm=frame.tip_deflection_mm,
        height_m=max(given.lift_height_m + headroom_m, post.support_spacing_m),
        axis_offset_m=round(offset_share * given.radius_m, 6),
    )
    sheet.run(given.column, column)
    if given.slewing_drive.fixed("wind_moment_nm"):
        sheet.warn(
            "storm_not_checked",
            "The crane works in the wind, and its column is not checked for a storm.",
        )


def weigh_hoist(sheet: Sheet, given: JibCraneInput, designed_kg: float | None) -> float:
    if known_kg := given.hoist_mass_kg or designed_kg:
        return sheet.found("hoist_mass_kg", known_kg)
    hoist_share, least_hoist_kg = sheet.rule("hoist_share"), sheet.rule("least_hoist_kg")
    hoist_mass_kg = sheet.step(
        "hoist_mass_kg", lambda: max(KG_PER_T * hoist_share * given.capacity_t, least_hoist_kg)
    )
    warn_assumed(sheet, "hoist_mass_kg", hoist_mass_kg)
    return hoist_mass_kg


def weigh_trolley(sheet: Sheet, given: JibCraneInput) -> float:
    """Its frame, wheels and travel drive, without the hoist."""
    if given.trolley_mass_kg is not None or given.frame.fixed("trolley") is False:
        return sheet.found("trolley_mass_kg", given.trolley_mass_kg or 0.0)
    trolley_share = sheet.rule("trolley_share")
    return sheet.size("trolley_mass_kg", lambda: KG_PER_T * trolley_share * given.capacity_t)


JIB_CRANE = Calculation(
    "jib-crane",
    JibCraneInput,
    design_jib_crane,
    group="cranes",
    example={
        "capacity_t": 3.5,
        "radius_m": 6,
        "duty": "M5",
        "lift_height_m": 5,
        "hoist_speed_m_min": 12,
    },
    uses=(hanging_mass.SCOPE,),
)
