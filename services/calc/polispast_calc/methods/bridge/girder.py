"""One of a crane's two box girders, from its loads to its cut list."""

from functools import partial

from polispast_calc.engine import Calculation, Sheet
from polispast_calc.engine.maths import up
from polispast_calc.methods.bridge.box import (
    SCOPE,
    Group,
    Material,
    allow_fatigue,
    group_of,
    state_material,
)
from polispast_calc.methods.bridge.cut_list import beyond_plates, list_plates
from polispast_calc.methods.bridge.girder_build import lay_rail
from polispast_calc.methods.bridge.girder_checks import (
    Allowed,
)
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads, load_girder
from polispast_calc.methods.bridge.girder_search import Girder, Search
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts.wheels import order_rail
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_common.messages import N_

KILOGRAMS = N_("kg")

_HEAVY_GROUPS = ("A7", "A8")


def design_girder(sheet: Sheet, given: GirderInput) -> Girder:
    group = group_of(sheet, given.crane_group)
    loads = load_girder(sheet, given, group)
    material = state_material(sheet, given)
    allowed = state_limits(sheet, group, loads, material)
    track = lay_rail(sheet, given, loads)
    girder = Search(sheet, given, loads, material, allowed, track).enter_lightest()

    camber_mm = cut_camber(sheet, girder)
    warn_of_service(sheet, given, girder)
    warn_recalled(sheet)
    build = girder.build
    list_plates(
        sheet,
        girder.steel,
        build.plates,
        camber_mm=camber_mm,
        end_height_mm=build.end_height_mm,
        taper_length_mm=build.taper_length_mm,
    )
    welds_kg = beyond_plates(build.plates, build.mass_kg)
    sheet.stock("weld_metal", None, round(welds_kg, 3), KILOGRAMS, unit_mass_kg=1)
    sheet.bought(
        "rail",
        track.rail,
        mass_kg=track.rail_mass_kg,
        sizes={"length_mm": loads.span_mm},
        order=partial(order_rail, track.rail, loads.span_mm),
    )
    return girder


def state_limits(sheet: Sheet, group: Group, loads: Loads, material: Material) -> Allowed:
    allowable_range_mpa, stress_history, fatigue_safety_factor = allow_fatigue(
        sheet, "transverse_attachment", loads.equivalent_cycles
    )
    weld_strength_mpa = sheet.rule("weld_strength_mpa")
    allowable_weld_mpa = sheet.step(
        "allowable_weld_mpa", lambda: material.condition_factor * weld_strength_mpa, result=False
    )
    weld_detail_mpa = sheet.rule("weld_detail_mpa")
    allowable_weld_range_mpa = sheet.step(
        "allowable_weld_range_mpa",
        lambda: weld_detail_mpa / (fatigue_safety_factor * stress_history**0.2),
        result=False,
    )
    deflection_ratio = sheet.rule("deflection_ratio", group.deflection_ratio)
    allowable_deflection_mm = sheet.step(
        "allowable_deflection_mm", lambda: loads.span_mm / deflection_ratio, result=False
    )
    return Allowed(
        allowable_range_mpa,
        allowable_weld_mpa,
        allowable_weld_range_mpa,
        sheet.rule("leg_ratio"),
        sheet.rule("shear_share"),
        allowable_deflection_mm,
        sheet.rule("max_decay_time_s") if loads.cab_mass_kg else None,
        sheet.rule("max_span_to_gap"),
        sheet.rule("max_height_to_gap"),
    )


def cut_camber(sheet: Sheet, girder: Girder) -> float:
    """Into the webs, as a parabola. No check depends on it."""
    advised_camber_mm = girder.advised_camber_mm
    camber_mm = sheet.size("camber_mm", lambda: up(advised_camber_mm, 1))
    sheet.recommend("camber_mm", camber_mm, (advised_camber_mm, None))
    return camber_mm


def warn_of_service(sheet: Sheet, given: GirderInput, girder: Girder) -> None:
    if given.crane_group in _HEAVY_GROUPS:
        sheet.warn(
            "central_rail",
            "In the group {group} a rail over the girder's centre line cracks the welds of the "
            "diaphragms, which is not checked. Makers put the rail over a web.",
            group=given.crane_group,
        )
    if not girder.loads.cab_mass_kg:
        warn_unused(sheet, "max_decay_time_s")
    elif girder.period_s > (limit_s := sheet.rule("advised_period_s")):
        sheet.warn(
            "slow_vibration",
            "The empty bridge vibrates with a period of {period} s. With a cab, practice advises "
            "at most {limit} s.",
            period=girder.period_s,
            limit=limit_s,
        )


BOX_GIRDER = Calculation(
    "box-girder",
    GirderInput,
    design_girder,
    group="bridge",
    example={"capacity_t": 20, "span_m": 22.5, "crane_group": "A5"},
    uses=(SCOPE,),
)
