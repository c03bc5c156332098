"""What the building's designer needs of a crane: its loads, with no factors, and its outline."""

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import g_m_s2
from polispast_calc.methods.bridge.carriage import ENDS_MM, Carriage
from polispast_calc.methods.bridge.girder_search import Girder
from polispast_calc.methods.bridge.trolley import Trolley
from polispast_calc.methods.bridge.wheel_loads import Weights, far_load, greatest_load
from polispast_calc.methods.travel.mechanism import Travel
from polispast_common.messages import N_

OWN_LOADS = N_(
    "The loads on the building are those of this design. A bought crane of the same rating may "
    "load a wheel a quarter more, and SP 20.13330 has a side force of its own for A7 and A8."
)
BUFFERS_MM = 400
"""Both buffers together stand so far out from a carriage."""


def load_building(
    sheet: Sheet,
    weights: Weights,
    bridge_travel_mass_kg: float,
    trolley: Trolley,
    carriage: Carriage,
    travel: Travel,
) -> None:
    structure_mass_kg, trolley_mass_kg, load_mass_kg, cab_mass_kg, near_share, cab_share = weights
    max_wheel_load_n = sheet.step(
        "max_wheel_load_n",
        lambda: greatest_load(
            structure_mass_kg + bridge_travel_mass_kg,
            trolley_mass_kg + load_mass_kg,
            near_share,
            cab_mass_kg * cab_share,
        ),
    )
    sheet.step(
        "opposite_wheel_load_n",
        lambda: far_load(
            structure_mass_kg + bridge_travel_mass_kg, trolley_mass_kg + load_mass_kg, near_share
        ),
    )
    sheet.step(
        "min_wheel_load_n",
        lambda: far_load(structure_mass_kg + bridge_travel_mass_kg, trolley_mass_kg, near_share),
    )
    lateral_share = sheet.rule("lateral_share")
    sheet.step(
        "lateral_force_n", lambda: lateral_share * g_m_s2 * (load_mass_kg + trolley_mass_kg) / 2
    )
    skew_ratio = carriage.layout.skew_ratio
    sheet.step("skew_force_n", lambda: skew_ratio * max_wheel_load_n)
    longitudinal_share = sheet.rule("longitudinal_share")
    sheet.step(
        "longitudinal_force_n",
        lambda: longitudinal_share * max_wheel_load_n * travel.driven_wheels / 2,
    )
    sheet.copy("buffer_force_n", travel.impact.force_n)
    sheet.copy("trolley_buffer_force_n", trolley.travel.impact.force_n)
    sheet.warn("loads_of_this_design", OWN_LOADS)

    hoist_power_kw = trolley.hoist.power_kw
    trolley_power_kw, bridge_power_kw = trolley.travel.drive.power_kw, travel.drive.power_kw
    sheet.step("installed_power_kw", lambda: hoist_power_kw + trolley_power_kw + bridge_power_kw)


def outline_crane(
    sheet: Sheet, trolley: Trolley, girder: Girder, carriage: Carriage, travel: Travel
) -> None:
    """Heights count from the top of the runway rail."""
    bridge_wheel_mm = travel.unit.wheel.diameter_mm
    trolley_wheel_mm, hoist = trolley.travel.unit.wheel.diameter_mm, trolley.hoist
    carriage_width_mm, carriage_height_mm = carriage.box.flange_width_mm, carriage.box.height_mm
    girder_height_mm, rail_height_mm = girder.box.height_mm, girder.track.rail.height_mm

    wheelbase_mm = sheet.copy("wheelbase_mm", carriage.layout.wheelbase_mm)
    sheet.step("width_mm", lambda: wheelbase_mm + max(ENDS_MM, bridge_wheel_mm + 100) + BUFFERS_MM)
    sheet.step("side_reach_mm", lambda: carriage_width_mm / 2 + 50)
    girder_top_mm = sheet.step("girder_top_mm", lambda: bridge_wheel_mm / 2 + carriage_height_mm)
    sheet.step("girder_drop_mm", lambda: girder_height_mm - girder_top_mm)
    trolley_height_mm = sheet.step(
        "trolley_height_mm", lambda: trolley_wheel_mm + 2 * hoist.drum_diameter_mm + 200
    )
    sheet.step("height_mm", lambda: girder_top_mm + rail_height_mm + trolley_height_mm)
