"""The numbers of the hoist's figures."""

from typing import Any, cast

from polispast_calc.engine import Figure, Sheet
from polispast_calc.engine.bill import Line
from polispast_calc.engine.maths import MM_PER_M, up
from polispast_calc.methods.common.made_parts import Load, beam_figure, material_of
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE
from polispast_calc.methods.hoist.drive.hydraulic import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE
from polispast_calc.methods.hoist.drum.driven_end import DrivenEnd
from polispast_calc.methods.hoist.drum.ends import GROOVE_DEPTH
from polispast_calc.methods.hoist.drum.geometry import DRUM_GEOMETRY, GeometryInput
from polispast_calc.methods.hoist.drum.unit import DRUM, Drum
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.tackle.fixed_sheaves import FIXED_SHEAVES
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES, LoadInput, count_guide_sheaves
from polispast_common.messages import Message

GROOVE_RADIUS = 0.53
"""In rope diameters."""

_STAGES = {"Ц2": 2, "РМ": 2, "Ц2У": 2, "Ц2Н": 2, "Ц3У": 3, "Ц3Н": 3}


@HOIST.figure
def reeving(sheet: Sheet) -> Figure:
    rope, ratio = sheet.sections["rope"], sheet.number("reeving_ratio")
    equaliser_mm = sheet.sections["sheave"].results.get("equaliser_diameter_mm")
    if equaliser_mm and ratio % 2:  # it is then the middle sheave of the hook block
        equaliser_mm = sheet.number("hook_sheave_diameter_mm")
    data = {
        "ratio": ratio,
        "ropes": sheet.number("drum_ropes"),
        "guide_sheaves": count_guide_sheaves(cast(LoadInput, rope.given)),
        **sheet.numbers("rope_diameter_mm", "drum_diameter_mm", "sheave_diameter_mm"),
        **sheet.numbers("hook_sheave_diameter_mm", "rope_tension_n"),
        "equaliser_diameter_mm": equaliser_mm,
        "load_n": rope.number("load_n"),
    }
    return Figure("reeving", "reeving", Message("Reeving scheme"), data)


@FIXED_SHEAVES.figure
def fixed_sheaves(sheet: Sheet) -> Figure:
    bearing, axle = sheet.parts["bearing"], sheet.sections["axle"]
    data = {
        **sheet.numbers("sheave_diameter_mm", "hub_length_mm", "rope_diameter_mm", "span_mm"),
        "axle_length_mm": axle.number("length_mm"),
        "positions_mm": sorted(axle.results["sheave_positions_mm"]),
        "bracket": _line(sheet, "bracket").sizes,
        "bearing": {
            "designation": bearing.designation,
            **{name: bearing.number(name) for name in ("bore_mm", "outer_mm", "width_mm")},
        },
        "roles": {line.role: _role(sheet, line.role) for line in sheet.lines},
    }
    return Figure("fixed_sheaves", "fixed_sheaves", Message("Fixed sheaves in section"), data)


@FIXED_SHEAVES.figure
def fixed_axle(sheet: Sheet) -> Figure:
    axle = _line(sheet, "axle")
    data = {
        **(axle.sizes or {}),
        "span_mm": sheet.number("span_mm"),
        "journal": None,
        "material": material_of(axle.material),
    }
    return Figure("axle", _role(sheet, "axle"), Message("Axle of the fixed sheaves"), data)


@FIXED_SHEAVES.figure
def bracket(sheet: Sheet) -> Figure:
    line = _line(sheet, "bracket")
    data = {**(line.sizes or {}), "material": material_of(line.material)}
    return Figure("bracket", _role(sheet, "bracket"), Message("Bracket"), data)


def _line(sheet: Sheet, role: str) -> Line:
    return next(line for line in sheet.lines if line.role == role)


def _role(sheet: Sheet, role: str) -> str:
    """As a hoist's bill has it."""
    return sheet.section.roles[role] if sheet.section else role


@DRUM.figure
def drum(sheet: Sheet) -> Figure:
    wall = sheet.sections["wall"]
    shell: dict[str, Any] = {
        "wall_mm": wall.number("wall_mm"),
        "material": material_of(wall.parts["material"]),
    }
    if "ends" in sheet.sections:
        shell["ends"] = _ends(sheet)
    if count := wall.number("stiffening_rings"):
        rings = {
            "count": count,
            "thickness_mm": wall.number("ring_thickness_mm"),
            "height_mm": wall.number("ring_height_mm"),
        }
        return _drum(sheet.sections["geometry"], **shell, rings=rings)
    return _drum(sheet.sections["geometry"], **shell)


@DRUM.figure
def drum_unit(sheet: Sheet) -> Figure | None:
    unit: Drum = sheet.outcome
    if not unit.ends:
        return None
    (span_mm, hub_a_mm, hub_b_mm), bearing = unit.axle.span, unit.bearing
    outline = {name: bearing.columns.get(name) for name in ("outer_mm", "width_mm")}
    data = {
        **sheet.numbers("diameter_mm", "length_mm", "wall_mm"),
        "ends": _ends(sheet),
        "shaft": {
            "span_mm": span_mm,
            "support_at_mm": (unit.geometry.length_mm - span_mm - hub_a_mm + hub_b_mm) / 2,
            "journal_diameter_mm": unit.axle.journal_diameter_mm,
            "end": _driven_end(sheet.sections["axle"]),
        },
        "bearing": outline | {"designation": bearing.designation}
        if all(outline.values())
        else None,
    }
    return Figure("drum_unit", "drum_unit", Message("Drum unit in section"), data)


def _ends(drum: Sheet) -> dict[str, Any]:
    ends, (span_mm, hub_a_mm, hub_b_mm) = drum.sections["ends"], drum.outcome.axle.span
    sizes = ("disc_thickness_mm", "hub_outer_mm", "hub_length_mm", "axle_diameter_mm")
    return {
        **ends.numbers(*sizes, "pad_thickness_mm", "blank_outer_mm", "blank_wall_mm"),
        "pad_width_mm": ends.number("anchor_turns") * ends.number("pitch_mm"),
        "inset_mm": (drum.number("length_mm") - span_mm + hub_a_mm + hub_b_mm) / 2,
        "key": ends.outcome.hub_key and ends.outcome.hub_key._asdict(),
    }


def _driven_end(axle: Sheet) -> dict[str, Any] | None:
    end: DrivenEnd | None = axle.outcome.end
    return end and {
        "diameter_mm": end.shaft_end_mm,
        "length_mm": axle.number("end_length_mm"),
        "key": end.key._asdict(),
    }


@DRUM_GEOMETRY.figure
def drum_without_wall(sheet: Sheet) -> Figure | None:
    return None if sheet.section else _drum(sheet)


def _drum(geometry: Sheet, **shell: Any) -> Figure:
    given = cast(GeometryInput, geometry.given)
    grooved, rope_mm = given.surface == "grooved", given.rope_diameter_mm
    groove = {
        "radius_mm": up(GROOVE_RADIUS * rope_mm, 0.1),
        "depth_mm": up(GROOVE_DEPTH * rope_mm, 0.1),
    }
    flanged = given.layers > 1 or not grooved
    data = {
        **geometry.numbers("diameter_mm", "length_mm", "pitch_mm", "turns", "middle_length_mm"),
        "ropes": DRUM_ROPES[given.reeving_type],
        "rope_diameter_mm": rope_mm,
        "flange_diameter_mm": geometry.number("flange_diameter_mm") if flanged else None,
        "groove": groove if grooved else None,
        **({"wall_mm": None, "material": "", "rings": None} | shell),
    }
    return Figure("drum", "drum", Message("Rope drum"), data)


@DRUM_AXLE.figure
def drum_axle(sheet: Sheet) -> Figure | None:
    """A shaft in a drum unit is drawn there, with the keyway for its hub."""
    return None if sheet.section and sheet.outcome.end else _axle(sheet)


@DRUM.figure
def drum_shaft(sheet: Sheet) -> Figure | None:
    unit: Drum = sheet.outcome
    if not (unit.ends and unit.ends.hub_key):
        return None
    reach_mm = sheet.sections["ends"].number("hub_length_mm") - unit.ends.disc_thickness_mm
    key = unit.ends.hub_key._asdict() | {"at_mm": unit.axle.span.hub_a_mm + reach_mm / 2}
    return _axle(sheet.sections["axle"], hub_key=key)


def _axle(sheet: Sheet, **keyway: Any) -> Figure:
    data = {
        **sheet.numbers("diameter_mm", "span_mm"),
        "length_mm": sheet.number("span_mm") + sheet.number("journal_length_mm"),
        "journal": {
            "diameter_mm": sheet.number("journal_diameter_mm"),
            "length_mm": sheet.number("journal_length_mm"),
        },
        "material": material_of(sheet.lines[0].material),
    }
    if end := _driven_end(sheet):
        return Figure(
            "axle", "drum_axle", Message("Shaft of the drum"), data | {"driven_end": end} | keyway
        )
    return Figure("axle", "drum_axle", Message("Axle of the drum"), data)


@DRUM_AXLE.figure
def drum_axle_moments(sheet: Sheet) -> Figure:
    span_mm = sheet.number("span_mm")
    first_mm, second_mm = sheet.number("hub_a_mm"), span_mm - sheet.number("hub_b_mm")
    a_n, b_n = sheet.number("reaction_a_n"), sheet.number("reaction_b_n")
    a_nm, b_nm = sheet.number("moment_a_nm"), sheet.number("moment_b_nm")
    if sheet.number("travel_mm"):
        # The two reactions arise at different times, so no one pair of hub forces gives both.
        title = Message("Greatest reactions and moments of the drum's axle as the rope travels")
        loads = [Load(first_mm, "F_A", None), Load(second_mm, "F_B", None)]
    else:
        title = Message("Loads and bending moments of the drum's axle")
        shear_n = MM_PER_M * (b_nm - a_nm) / (second_mm - first_mm)
        loads = [Load(first_mm, "F_A", a_n - shear_n), Load(second_mm, "F_B", b_n + shear_n)]
    moments = [(0, 0), (first_mm, a_nm), (second_mm, b_nm), (span_mm, 0)]
    return beam_figure(title, span_mm, loads, (a_n, b_n), moments)


@HOIST_DRIVE.figure
def electric_drive(sheet: Sheet) -> Figure:
    motor = sheet.parts["motor"]
    drum_speed_rpm = sheet.number("actual_drum_speed_rpm")
    data = _transmission(sheet, sheet.number("brake_torque_nm"), drum_speed_rpm) | {
        "motor": {
            "designation": motor.designation,
            "power_kw": motor.number("power_kw"),
            "speed_rpm": motor.number("speed_rpm"),
        },
        "hydraulic": None,
        "layout": sheet.results.get("layout"),
        "coupling": {"designation": sheet.parts["coupling"].designation},
    }
    return Figure("drive", "drive", Message("Kinematic scheme of the drive"), data)


@HYDRAULIC_HOIST_DRIVE.figure
def hydraulic_drive(sheet: Sheet) -> Figure:
    brake_torque_nm = sheet.parts["brake"].number("torque_nm")
    data = _transmission(sheet, brake_torque_nm, sheet.number("drum_speed_rpm")) | {
        "motor": {
            "designation": sheet.parts["motor"].designation,
            "speed_rpm": sheet.number("motor_speed_rpm"),
        },
        "hydraulic": {
            "pressure_mpa": sheet.number("pump_pressure_mpa"),
            "flow_l_min": sheet.number("flow_l_min"),
            "power_kw": sheet.number("pump_power_kw"),
        },
        "coupling": None,
    }
    return Figure("drive", "drive", Message("Kinematic scheme of the drive"), data)


def _transmission(sheet: Sheet, brake_torque_nm: float, drum_speed_rpm: float) -> dict[str, Any]:
    gearbox, drum_coupling = sheet.parts["gearbox"], sheet.parts.get("drum_coupling")
    return {
        "brake": {
            "designation": sheet.parts["brake"].designation,
            "torque_nm": brake_torque_nm,
            "count": sheet.outcome.brakes,
        },
        "drum_coupling": drum_coupling and {"designation": drum_coupling.designation},
        "gearbox": {
            "designation": gearbox.designation,
            "ratio": sheet.number("ratio"),
            "stages": _STAGES.get(gearbox.columns.get("series", "")),
        },
        "drum": {
            "ropes": DRUM_ROPES[cast(LoadInput, sheet.given).reeving_type],
            "pitch_diameter_mm": sheet.number("drum_pitch_diameter_mm"),
            "torque_nm": sheet.number("drum_torque_nm"),
            "speed_rpm": drum_speed_rpm,
        },
    }
