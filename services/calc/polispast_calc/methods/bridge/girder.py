"""One of a crane's two box girders: the search for its lightest section."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf
from typing import NamedTuple

from polispast_calc.engine import Calculation, Sheet, select
from polispast_calc.engine.maths import TOLERANCE, up
from polispast_calc.methods.bridge.box import (
    SCOPE,
    Box,
    BoxSize,
    Group,
    Material,
    allow_fatigue,
    group_of,
    lay_out_box,
    state_material,
)
from polispast_calc.methods.bridge.cut_list import beyond_plates, list_plates
from polispast_calc.methods.bridge.girder_build import Build, Track, build_girder, lay_rail
from polispast_calc.methods.bridge.girder_checks import (
    Allowed,
    Forces,
    check_mid_span,
    check_stiffness,
    check_support,
    find_forces,
)
from polispast_calc.methods.bridge.girder_loads import GirderInput, Loads, load_girder
from polispast_calc.methods.parts.plates import PlateSteel, thicknesses_from
from polispast_calc.methods.parts.wheels import order_rail
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_common.messages import N_

THINNEST_FLANGE_MM = 6
KILOGRAMS = N_("kg")

_SPAN_TO_HEIGHT = range(12, 23)
_HEIGHT_TO_WEB = 320
_WEBS_TRIED = 4
_HEAVY_GROUPS = ("A7", "A8")
_CURED_BY_FLANGE = frozenset(
    {
        "bending",
        "top_flange",
        "flange_buckling",
        "flange_overhang",
        "fatigue",
        "deflection",
        "decay_time",
    }
)
_CURED_BY_WEB = frozenset({"shear", "web_buckling", "weld_leg"})


class Girder(NamedTuple):
    steel: PlateSteel
    loads: Loads
    track: Track
    box: Box
    build: Build
    forces: Forces
    camber_mm: float
    period_s: float


class Trial(NamedTuple):
    sheet: Sheet
    girder: Girder


Attempt = Callable[[BoxSize, int], Trial | None]
"""For a size and a number of stiffeners. None once it is no lighter than one that passed."""


def design_girder(sheet: Sheet, given: GirderInput) -> Girder:
    group = group_of(sheet, given.crane_group)
    loads = load_girder(sheet, given, group)
    material = state_material(sheet, given)
    allowed = state_limits(sheet, group, loads, material)
    track = lay_rail(sheet, given, loads)
    lightest_kg = inf

    def attempt(size: BoxSize, stiffeners: int) -> Trial | None:
        trial = sheet.scratch()
        box = lay_out_box(trial, material, size)
        build = build_girder(trial, given, loads, track, box, stiffeners)
        if build.mass_kg >= (1 - TOLERANCE) * lightest_kg:
            return None
        forces = find_forces(trial, given, loads, track, box, build)
        check_mid_span(trial, loads, track, material, allowed, box, build, forces)
        check_support(trial, loads, allowed, box, build, forces)
        stiffness = check_stiffness(trial, given, loads, allowed, box, forces)
        return Trial(trial, Girder(material.steel, loads, track, box, build, forces, *stiffness))

    candidates = []
    for height_mm, gap_mm in outlines(given, loads, allowed):
        if trial := thicken(sheet, given, height_mm, gap_mm, attempt):
            candidates.append(trial)
            if not trial.sheet.failures:
                lightest_kg = trial.girder.build.mass_kg
    girder = select(sheet, sorted(candidates, key=lambda one: one.girder.build.mass_kg), _enter)

    warn_of_service(sheet, given, girder)
    warn_recalled(sheet)
    build = girder.build
    list_plates(
        sheet,
        girder.steel,
        build.plates,
        camber_mm=girder.camber_mm,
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


def outlines(given: GirderInput, loads: Loads, allowed: Allowed) -> Iterator[tuple[float, float]]:
    """Web heights, falling, each with the narrowest gap allowed and with a wider one."""
    heights = (min(4000.0, max(400.0, up(loads.span_mm / k, 50))) for k in _SPAN_TO_HEIGHT)
    for height_mm in [given.web_height_mm] if given.web_height_mm else dict.fromkeys(heights):
        least_mm = max(
            300, loads.span_mm / allowed.max_span_to_gap, height_mm / allowed.max_height_to_gap
        )
        gaps = [up(least_mm, 10), up(least_mm, 10) + 100]
        for gap_mm in [given.web_gap_mm] if given.web_gap_mm else gaps:
            yield height_mm, gap_mm


def thicken(
    sheet: Sheet, given: GirderInput, height_mm: float, gap_mm: float, attempt: Attempt
) -> Trial | None:
    """From the thinnest plates, add metal where a check fails, until there is nothing to add."""
    stock = thicknesses_from(sheet.catalog, height_mm / _HEIGHT_TO_WEB)[:_WEBS_TRIED]
    webs = [given.web_thickness_mm] if given.web_thickness_mm else stock
    stock = thicknesses_from(sheet.catalog, THINNEST_FLANGE_MM)
    flanges = [given.flange_thickness_mm] if given.flange_thickness_mm else stock
    counts: Sequence[int] = range(3) if given.web_stiffeners is None else [given.web_stiffeners]
    web = flange = count = 0
    while True:
        while flanges[flange] < webs[web] and flange + 1 < len(flanges):
            flange += 1
        trial = attempt(BoxSize(height_mm, gap_mm, webs[web], flanges[flange]), counts[count])
        if trial is None:
            return None
        failed = {name for name, check in trial.sheet.checks.items() if not check.passed}
        if failed & _CURED_BY_FLANGE and flange + 1 < len(flanges):
            flange += 1
        elif "web_buckling" in failed and count + 1 < len(counts):
            count += 1
        elif failed & _CURED_BY_WEB and web + 1 < len(webs):
            web, count = web + 1, 0
        else:
            return trial


def warn_of_service(sheet: Sheet, given: GirderInput, girder: Girder) -> None:
    if given.crane_group in _HEAVY_GROUPS:
        sheet.warn(
            "central_rail",
            "In the group {group} a rail over the girder's centre line cracks the welds of the "
            "diaphragms, which is not checked. Makers put the rail over a web.",
            group=given.crane_group,
        )
    if girder.loads.cab_mass_kg and girder.period_s > (limit_s := sheet.rule("advised_period_s")):
        sheet.warn(
            "slow_vibration",
            "The empty bridge vibrates with a period of {period} s. With a cab, practice advises "
            "at most {limit} s.",
            period=girder.period_s,
            limit=limit_s,
        )


def _enter(sheet: Sheet, trial: Trial) -> Girder:
    sheet.adopt(trial.sheet)
    return trial.girder


BOX_GIRDER = Calculation(
    "box-girder",
    GirderInput,
    design_girder,
    group="bridge",
    example={"capacity_t": 20, "span_m": 22.5, "crane_group": "A5"},
    uses=(SCOPE,),
)
