"""The numbers of a crane's figures. `docs/drawings.md` describes them."""

from typing import Any

from polispast_calc.engine import Figure, Quantity, Series, Sheet, plot
from polispast_calc.engine.bill import material_of
from polispast_calc.engine.maths import MM_PER_M, g_m_s2
from polispast_calc.methods.bridge.box import Box
from polispast_calc.methods.bridge.buckling import PANEL_EDGES
from polispast_calc.methods.bridge.building import OWN_LOADS
from polispast_calc.methods.bridge.crane import OVERHEAD_CRANE, Crane
from polispast_calc.methods.bridge.girder import BOX_GIRDER
from polispast_calc.methods.bridge.girder_search import Girder
from polispast_calc.methods.common.beam import moment_diagram
from polispast_calc.methods.travel.evidence import RECALLED
from polispast_common.messages import Message

_STATIONS = 40
_OUTLINE = (
    "span_mm",
    "hook_approach_mm",
    "wheelbase_mm",
    "width_mm",
    "height_mm",
    "side_reach_mm",
    "girder_drop_mm",
)
_FORCES = (
    "max_wheel_load_n",
    "opposite_wheel_load_n",
    "min_wheel_load_n",
    "lateral_force_n",
    "skew_force_n",
    "longitudinal_force_n",
    "buffer_force_n",
)


@BOX_GIRDER.figure
def section(sheet: Sheet) -> Figure:
    girder: Girder = sheet.outcome
    build, rail = girder.build, girder.track.rail
    stiffeners = [plate for plate in build.plates if plate.name == "web_stiffener"]
    any_short = any(plate.name == "short_diaphragm" for plate in build.plates)
    data = {
        **_sizes(girder.box),
        **sheet.numbers("weld_leg_mm", "diaphragm_thickness_mm", "camber_mm"),
        **sheet.numbers("diaphragm_spacing_mm", "rail_support_spacing_mm"),
        "stiffener_shares": PANEL_EDGES[build.web_stiffeners][1:-1],
        "stiffener_width_mm": stiffeners[0].width_mm if stiffeners else None,
        "short_diaphragm_height_mm": build.short_diaphragm_height_mm if any_short else None,
        "rail": {
            "designation": rail.designation,
            "height_mm": rail.height_mm,
            "base_mm": rail.base_mm,
        },
        "material": material_of(girder.steel),
    }
    title = Message("Section of the girder at mid-span")
    return Figure("girder_section", "girder_section", title, data)


@BOX_GIRDER.figure
def moments(sheet: Sheet) -> Figure:
    """In the combination that governs, with the trolley where it bends the girder most."""
    girder: Girder = sheet.outcome
    loads, span_mm = girder.loads, girder.loads.span_mm
    if sheet.number("hoisting_moment_nm") >= sheet.number("travel_moment_nm"):
        wheel_n, dead_factor = loads.hoisting_wheel_load_n, loads.hoisting_dead_factor
    else:
        wheel_n, dead_factor = loads.travel_wheel_load_n, loads.travel_dead_factor
    # Lumped at the stations, a spread load gives its exact moments there.
    station_n = dead_factor * g_m_s2 * girder.forces.spread_mass_kg / _STATIONS
    dead = [(span_mm * place / _STATIONS, station_n) for place in range(1, _STATIONS)]
    dead.append((loads.cab_position_mm, dead_factor * g_m_s2 * loads.cab_mass_kg))
    first_mm = span_mm / 2 - loads.trolley_wheelbase_mm / 4
    wheels = [(first_mm, wheel_n), (first_mm + loads.trolley_wheelbase_mm, wheel_n)]

    def curve(forces: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return [(x / MM_PER_M, round(m, 1)) for x, m in moment_diagram(span_mm, forces)]

    return plot(
        "moments",
        Message("Bending moments along the girder"),
        "position_m",
        "vertical_moment_nm",
        Series(Message("With the trolley and the load"), curve(dead + wheels), "area"),
        Series(Message("From the own weight"), curve(dead), "dashed"),
    )


@OVERHEAD_CRANE.figure
def arrangement(sheet: Sheet) -> Figure:
    crane: Crane = sheet.outcome
    trolley, girder, carriage, travel = crane
    data = {
        **sheet.numbers(*_OUTLINE, *_FORCES, "capacity_t", "lift_height_m"),
        **sheet.numbers("girder_top_mm", "trolley_mass_kg", "crane_mass_kg"),
        "wheel_diameter_mm": travel.unit.wheel.diameter_mm,
        "driven_wheels": travel.driven_wheels,
        "cab_position_mm": girder.loads.cab_position_mm if girder.loads.cab_mass_kg else None,
        "girder": {
            **_sizes(girder.box),
            "end_height_mm": girder.build.end_height_mm,
            "taper_length_mm": girder.build.taper_length_mm,
            "diaphragm_spacing_mm": girder.build.diaphragm_spacing_mm,
            "rail_height_mm": girder.track.rail.height_mm,
            "camber_mm": sheet.sections["girder"].number("camber_mm"),
        },
        "carriage": {**_sizes(carriage.box), "length_mm": carriage.layout.length_mm},
        "trolley": {
            "wheelbase_mm": trolley.trolley_wheelbase_mm,
            "gauge_mm": sheet.number("trolley_gauge_mm"),
            "height_mm": sheet.number("trolley_height_mm"),
            "wheel_diameter_mm": trolley.travel.unit.wheel.diameter_mm,
            "drum_diameter_mm": trolley.hoist.drum_diameter_mm,
            "drum_length_mm": trolley.hoist.drum_length_mm,
        },
    }
    return Figure("crane_arrangement", "general", Message("General arrangement"), data)


@OVERHEAD_CRANE.figure
def building_loads(sheet: Sheet) -> Figure:
    """With all that the note's sheet for the building's designer says."""
    crane: Crane = sheet.outcome
    listed = sheet.numbers(*_FORCES, "crane_mass_kg", "trolley_mass_kg", "installed_power_kw")
    listed |= sheet.numbers(*_OUTLINE[1:])
    notes = [Message(OWN_LOADS), Message(RECALLED)]
    if crane.girder.loads.cab_mass_kg:
        notes.insert(0, Message("The cab hangs below the girders and is not in this outline."))
    data = {
        **sheet.numbers(*_OUTLINE, *_FORCES, "capacity_t", "lift_height_m"),
        "crane_group": sheet.results["crane_group"],
        "runway_rail": crane.travel.unit.rail.designation,
        "driven_wheels": crane.travel.driven_wheels,
        "rows": [{"quantity": Quantity(name), "value": value} for name, value in listed.items()],
        "notes": notes,
    }
    title = Message("Outline of the crane and its loads on the runway")
    return Figure("building_loads", "building", title, data)


def _sizes(box: Box) -> dict[str, Any]:
    names = ("web_height_mm", "web_gap_mm", "web_thickness_mm", "flange_thickness_mm")
    return {name: getattr(box, name) for name in (*names, "flange_width_mm", "height_mm")}
