"""The numbers of the hoist's figures."""

from typing import Any, cast

from polispast_calc.engine import Figure, Sheet
from polispast_calc.engine.maths import MM_PER_M, up
from polispast_calc.methods.common.made_parts import Load, beam_figure, material_of
from polispast_calc.methods.hoist.drive.electric import HOIST_DRIVE
from polispast_calc.methods.hoist.drive.hydraulic import HYDRAULIC_HOIST_DRIVE
from polispast_calc.methods.hoist.drum.axle import DRUM_AXLE
from polispast_calc.methods.hoist.drum.geometry import DRUM_GEOMETRY, GeometryInput
from polispast_calc.methods.hoist.drum.unit import DRUM
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES, LoadInput, count_guide_sheaves
from polispast_common.messages import Message

GROOVE_RADIUS = 0.53
GROOVE_DEPTH = 0.3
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


@DRUM.figure
def drum(sheet: Sheet) -> Figure:
    wall = sheet.sections["wall"]
    shell = {"wall_mm": wall.number("wall_mm"), "material": material_of(wall.parts["material"])}
    if count := wall.number("stiffening_rings"):
        rings = {
            "count": count,
            "thickness_mm": wall.number("ring_thickness_mm"),
            "height_mm": wall.number("ring_height_mm"),
        }
        return _drum(sheet.sections["geometry"], **shell, rings=rings)
    return _drum(sheet.sections["geometry"], **shell)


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
def drum_axle(sheet: Sheet) -> Figure:
    data = {
        **sheet.numbers("diameter_mm", "span_mm"),
        "length_mm": sheet.number("span_mm") + sheet.number("journal_length_mm"),
        "journal": {
            "diameter_mm": sheet.number("journal_diameter_mm"),
            "length_mm": sheet.number("journal_length_mm"),
        },
        "material": material_of(sheet.lines[0].material),
    }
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
    drum_speed_rpm = motor.number("speed_rpm") / sheet.number("ratio")
    data = _transmission(sheet, sheet.number("brake_torque_nm"), drum_speed_rpm) | {
        "motor": {
            "designation": motor.designation,
            "power_kw": motor.number("power_kw"),
            "speed_rpm": motor.number("speed_rpm"),
        },
        "hydraulic": None,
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
    gearbox = sheet.parts["gearbox"]
    return {
        "brake": {"designation": sheet.parts["brake"].designation, "torque_nm": brake_torque_nm},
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
