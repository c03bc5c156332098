"""A double-girder overhead crane, in the order in which the load passes down to the runway."""

from functools import partial
from typing import NamedTuple, cast

from polispast_calc.engine import Calculation, Refusal, Section, Sheet, offer
from polispast_calc.engine.maths import KG_PER_T, MM_PER_M, up
from polispast_calc.methods.bridge.box import CraneGroup
from polispast_calc.methods.bridge.building import load_building, outline_crane
from polispast_calc.methods.bridge.carriage import Carriage, CarriageInput
from polispast_calc.methods.bridge.crane_input import CraneInput
from polispast_calc.methods.bridge.girder_loads import GirderInput
from polispast_calc.methods.bridge.girder_search import Girder
from polispast_calc.methods.bridge.trolley import (
    WHEELS,
    Trolley,
    build_trolley,
    stated_mass,
    warn_short,
)
from polispast_calc.methods.bridge.wheel_loads import Weights, far_load, greatest_load
from polispast_calc.methods.parts.wheels import Rail, RailSection
from polispast_calc.methods.travel.buffer import BufferInput
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_calc.methods.travel.mechanism import Travel, TravelInput
from polispast_common.messages import N_

_FASTEST_HOISTING_M_MIN = 120
_HIGHEST_CARRIAGE_MM = 3000


class Crane(NamedTuple):
    trolley: Trolley
    girder: Girder
    carriage: Carriage
    travel: Travel


def design_crane(sheet: Sheet, given: CraneInput) -> Crane:
    usual_group = cast(CraneGroup, f"A{given.duty.iso_group[1:]}")
    crane_group = sheet.found("crane_group", given.crane_group or usual_group)
    span_mm = sheet.step("span_mm", lambda: MM_PER_M * given.span_m, result=False)
    mass_margin = sheet.rule("mass_margin")
    trolley = build_trolley(sheet, given, span_mm, mass_margin)
    hoist = trolley.hoist

    cab_mass_kg = sheet.rule("cab_mass_kg")
    bridge_speed_m_min = sheet.rule(
        "bridge_speed_m_min", like="" if cab_mass_kg else "floor_speed_m_min", result=True
    )
    walkway_kg_m = sheet.rule("walkway_kg_m")
    electrical_mass_kg = sheet.size(
        "electrical_mass_kg", lambda: 200 + 10 * hoist.power_kw, empirical=True
    )
    girder_load_kg_m = sheet.step(
        "girder_load_kg_m", lambda: walkway_kg_m + electrical_mass_kg / given.span_m, result=False
    )
    girder_section, rail = _with_rail(sheet, given, trolley.travel.unit.rail)
    girder = sheet.run(
        girder_section,
        GirderInput(
            capacity_t=given.capacity_t,
            span_m=given.span_m,
            crane_group=crane_group,
            hook_block_mass_kg=trolley.hook_block_mass_kg,
            trolley_mass_kg=trolley.trolley_mass_kg - trolley.hook_block_mass_kg,
            trolley_wheelbase_mm=trolley.trolley_wheelbase_mm,
            hook_approach_mm=trolley.hook_approach_mm,
            cab_mass_kg=cab_mass_kg,
            walkway_kg_m=girder_load_kg_m,
            hoist_speed_m_min=min(hoist.actual_speed_m_min, _FASTEST_HOISTING_M_MIN),
            travel_speed_m_min=bridge_speed_m_min,
            rail=rail,
        ),
        count=2,
    )
    girder_width_mm, girder_mass_kg = girder.box.flange_width_mm, girder.build.mass_kg
    trolley_gauge_mm = sheet.size(
        "trolley_gauge_mm", lambda: up(hoist.drum_length_mm + girder_width_mm + 100, 100)
    )
    sheet.limit("rope_room", lambda: trolley_gauge_mm - girder_width_mm >= hoist.drum_length_mm)

    carriage = sheet.run(
        given.end_carriage,
        CarriageInput(
            span_m=given.span_m,
            crane_group=crane_group,
            trolley_gauge_mm=trolley_gauge_mm,
            girder_reaction_n=girder.forces.reaction_n,
            design_reaction_n=girder.forces.design_reaction_n,
            reaction_range_n=girder.loads.reaction_range_n,
            corner_moment_nm=girder.forces.corner_moment_nm,
            steel=girder.steel,
            min_height_mm=min(girder.build.end_height_mm, _HIGHEST_CARRIAGE_MM),
            full_load_cycles=girder.loads.equivalent_cycles,
        ),
        count=2,
    )
    sheet.heading("bridge_masses")
    rail_mass_kg, carriage_mass_kg = girder.track.rail_mass_kg, carriage.mass_kg
    structure_mass_kg = sheet.step(
        "structure_mass_kg",
        lambda: (
            2 * (girder_mass_kg + rail_mass_kg + walkway_kg_m * given.span_m + carriage_mass_kg)
            + electrical_mass_kg
        ),
        result=False,
    )

    weights = Weights(
        structure_mass_kg,
        trolley.trolley_mass_kg,
        sheet.step("load_mass_kg", lambda: KG_PER_T * given.capacity_t, result=False),
        cab_mass_kg,
        sheet.step("near_share", lambda: 1 - trolley.hook_approach_mm / span_mm, result=False),
        _cab_share(sheet, girder.loads.cab_position_mm, span_mm),
    )
    travel, assumed_crane_mass_kg = _run_bridge_travel(sheet, given, weights, bridge_speed_m_min)
    sheet.heading("whole_crane")
    bridge_travel_mass_kg = stated_mass("bridge_travel", travel.mass_kg)
    bridge_mass_kg = sheet.step(
        "bridge_mass_kg", lambda: structure_mass_kg + cab_mass_kg + bridge_travel_mass_kg
    )
    crane_mass_kg = sheet.step("crane_mass_kg", lambda: bridge_mass_kg + trolley.trolley_mass_kg)
    if not sheet.fit(
        "bridge_allowance", lambda: crane_mass_kg <= mass_margin * assumed_crane_mass_kg
    ):
        warn_short(sheet, "bridge_travel_allowance_kg", bridge_travel_mass_kg)
    _check_travel_suits_structure(sheet, girder, carriage, travel)

    load_building(sheet, weights, bridge_travel_mass_kg, trolley, carriage, travel)
    outline_crane(sheet, trolley, girder, carriage, travel)
    _list_estimates(sheet, given, walkway_kg_m, cab_mass_kg, electrical_mass_kg)
    warn_recalled(sheet)
    return Crane(trolley, girder, carriage, travel)


def _with_rail(
    sheet: Sheet, given: CraneInput, rail: Rail
) -> tuple[Section[GirderInput, Girder], RailSection | None]:
    """The girder carries the rail that the trolley's wheels were chosen for."""
    section = None if rail.origin == "custom" else sheet.catalog.find(RailSection, rail.designation)
    if section:
        return given.girder.setting("rail"), section
    if given.girder.fixed("rail") is None:
        raise Refusal(
            "girder.rail",
            "required",
            "The table rail_sections does not have the trolley's rail. Give its section here.",
        )
    return given.girder, None


def _cab_share(sheet: Sheet, cab_position_mm: float, span_mm: float) -> float:
    return sheet.step("cab_share", lambda: 1 - cab_position_mm / span_mm, result=False)


def _run_bridge_travel(
    sheet: Sheet, given: CraneInput, weights: Weights, bridge_speed_m_min: float
) -> tuple[Travel, float]:
    """With an allowance for its own mass. Also returns the mass of the crane that it assumed."""
    structure_mass_kg, trolley_mass_kg = weights.structure_mass_kg, weights.trolley_mass_kg
    load_mass_kg, cab_mass_kg = weights.load_mass_kg, weights.cab_mass_kg
    near_share, cab_share = weights.near_share, weights.cab_share
    bridge_travel_allowance_kg = sheet.size(
        "bridge_travel_allowance_kg",
        lambda: 600 + 0.045 * (structure_mass_kg + cab_mass_kg + trolley_mass_kg + load_mass_kg),
    )
    assumed_crane_mass_kg = sheet.step(
        "assumed_crane_mass_kg",
        lambda: structure_mass_kg + cab_mass_kg + trolley_mass_kg + bridge_travel_allowance_kg,
        result=False,
    )
    assumed_wheel_load_n = sheet.step(
        "assumed_wheel_load_n",
        lambda: greatest_load(
            structure_mass_kg + bridge_travel_allowance_kg,
            trolley_mass_kg + load_mass_kg,
            near_share,
            cab_mass_kg * cab_share,
        ),
        result=False,
    )
    buffer_share = sheet.step(
        "buffer_share",
        lambda: (
            (
                (structure_mass_kg + bridge_travel_allowance_kg) / 2
                + trolley_mass_kg * near_share
                + cab_mass_kg * cab_share
            )
            / assumed_crane_mass_kg
        ),
        result=False,
    )
    # Without the gear's own mass, so that the grip never rests on a mass that may not be there.
    driven_wheels = sheet.found(
        "driven_wheels", given.bridge_travel.fixed("driven_wheels") or WHEELS // 2, result=False
    )
    min_driven_load_n = sheet.step(
        "min_driven_load_n",
        lambda: driven_wheels * far_load(structure_mass_kg, trolley_mass_kg, near_share),
        result=False,
    )
    travel = sheet.run(
        given.bridge_travel,
        TravelInput(
            kind="bridge",
            capacity_t=given.capacity_t,
            own_mass_t=assumed_crane_mass_kg / KG_PER_T,
            travel_speed_m_min=bridge_speed_m_min,
            duty=given.duty,
            wheels=WHEELS,
            max_wheel_load_n=assumed_wheel_load_n,
            min_driven_load_n=min_driven_load_n,
            buffer=offer(partial(BufferInput, buffer_share=buffer_share)),
        ),
    )
    return travel, assumed_crane_mass_kg


def _check_travel_suits_structure(
    sheet: Sheet, girder: Girder, carriage: Carriage, travel: Travel
) -> None:
    start, stop, loads = travel.drive.start, travel.drive.stop, girder.loads
    sheet.limit(
        "bridge_acceleration",
        lambda: (
            max(start.acceleration_m_s2, stop.deceleration_m_s2) <= loads.travel_acceleration_m_s2
        ),
    )
    arm_mm, girder_width_mm = carriage.layout.arm_mm, girder.box.flange_width_mm
    bridge_wheel_mm = travel.unit.wheel.diameter_mm
    sheet.limit("wheel_room", lambda: arm_mm - girder_width_mm / 2 >= bridge_wheel_mm / 2 + 50)


def _list_estimates(
    sheet: Sheet,
    given: CraneInput,
    walkway_kg_m: float,
    cab_mass_kg: float,
    electrical_mass_kg: float,
) -> None:
    """Of these only a mass is known."""
    if walkway_kg_m:
        sizes = {"length_m": given.span_m, "mass_kg_m": walkway_kg_m}
        sheet.made("walkway", sizes=sizes, mass_kg=walkway_kg_m * given.span_m, count=2)
    for role, mass_kg in (("cab", cab_mass_kg), ("electrical_equipment", electrical_mass_kg)):
        if mass_kg:
            sheet.bought(role, None, mass_kg=mass_kg, sizes={"mass_kg": mass_kg})
    sheet.by_others(N_("The runway rails and their end stops"), N_("The power supply to the crane"))


OVERHEAD_CRANE = Calculation(
    "overhead-crane",
    CraneInput,
    design_crane,
    group="bridge",
    example={"capacity_t": 20, "span_m": 22.5, "lift_height_m": 12, "duty": "M5"},
)
