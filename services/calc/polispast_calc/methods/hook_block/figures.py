"""The numbers of the hook block's figures."""

from typing import cast

from polispast_calc.engine import Figure, Sheet
from polispast_calc.methods.common.beam import moment_diagram
from polispast_calc.methods.common.made_parts import Load, beam_figure, material_of
from polispast_calc.methods.hook_block.block import HOOK_BLOCK
from polispast_calc.methods.hook_block.crosshead import CROSSHEAD, CrossheadInput
from polispast_calc.methods.hook_block.hook import HOOK
from polispast_calc.methods.hook_block.sheave_axle import SHEAVE_AXLE, SheaveAxleInput
from polispast_calc.methods.hook_block.side_plate import SIDE_PLATE
from polispast_common.messages import Message


@HOOK.figure
def hook_section(sheet: Sheet) -> Figure:
    hook, thread = sheet.parts["hook"], sheet.parts["thread"]
    turned = {
        "shank_mm": hook.columns.get("shank_mm"),
        "neck_mm": hook.columns.get("neck_mm"),
        "length_mm": hook.columns.get("machined_length_mm"),
        "thread_length_mm": hook.columns.get("thread_length_mm"),
        "thread": thread.designation,
        "major_mm": thread.columns.get("major_mm"),
        "minor_mm": thread.columns.get("minor_mm"),
    }
    horn = ("bowl_diameter_mm", "section_width_mm", "section_height_mm")
    found = ("section_outer_width_mm", "inner_fibre_distance_mm")
    data = {
        **{name: hook.number(name) for name in horn},
        **sheet.numbers(*found, "inner_stress_mpa", "outer_stress_mpa"),
        "load_n": sheet.number("design_load_n"),
        "turned": turned if all(turned.values()) else None,
    }
    return Figure("hook", "hook", Message("Hook, its main section and the stress across it"), data)


@CROSSHEAD.figure
def crosshead(sheet: Sheet) -> Figure:
    body = ("body_length_mm", "width_mm", "height_mm", "hole_mm")
    data = {
        **sheet.numbers(*body, "trunnion_diameter_mm", "span_mm"),
        "trunnion_length_mm": sheet.number("trunnion_length_mm"),
        "bearing_outer_mm": sheet.parts["thrust_bearing"].number("outer_mm"),
        "material": material_of(sheet.parts["steel"]),
    }
    return Figure("crosshead", "crosshead", Message("Crosshead"), data)


@CROSSHEAD.figure
def crosshead_moments(sheet: Sheet) -> Figure:
    span_mm, load_n = sheet.number("span_mm"), sheet.number("design_load_n")
    if cast(CrossheadInput, sheet.given).load_model == "point":
        loads = [Load(span_mm / 2, "F", load_n)]
    else:  # each half of the bearing's load acts at the middle of its half
        offset_mm = sheet.parts["thrust_bearing"].number("outer_mm") / 4
        loads = [Load(span_mm / 2 + side * offset_mm, "F/2", load_n / 2) for side in (-1, 1)]
    arm_mm = sheet.number("trunnion_arm_mm")
    shoulders = [(arm_mm, 0.0), (span_mm - arm_mm, 0.0)]
    forces = [(load.at_mm, load_n / len(loads)) for load in loads]
    moments = moment_diagram(span_mm, forces + shoulders)
    title = Message("Loads and bending moments of the crosshead")
    return beam_figure(title, span_mm, loads, (load_n / 2, load_n / 2), moments)


@SHEAVE_AXLE.figure
def sheave_axle(sheet: Sheet) -> Figure | None:
    if cast(SheaveAxleInput, sheet.given).span_follows:  # fixed sheaves draw their own
        return None
    data = {
        **sheet.numbers("diameter_mm", "span_mm"),
        "length_mm": sheet.number("length_mm"),
        "journal": None,
        "material": material_of(sheet.parts["steel"]),
    }
    return Figure("axle", "sheave_axle", Message("Axle of the sheaves"), data)


@SHEAVE_AXLE.figure
def sheave_axle_moments(sheet: Sheet) -> Figure:
    span_mm, load_n = sheet.number("span_mm"), sheet.number("sheave_load_n")
    positions_mm = sheet.results["sheave_positions_mm"]
    left_n = sheet.number("left_reaction_n")
    return beam_figure(
        Message("Loads and bending moments of the sheave axle"),
        span_mm,
        (Load(at_mm, "F_1", load_n) for at_mm in positions_mm),
        (left_n, sheet.number("design_load_n") - left_n),
        moment_diagram(span_mm, [(at_mm, load_n) for at_mm in positions_mm]),
    )


@SIDE_PLATE.figure
def lone_side_plate(sheet: Sheet) -> Figure | None:
    """A block draws its own plate, beside its other parts."""
    return None if sheet.section else _side_plate(sheet)


@HOOK_BLOCK.figure
def side_plate_of_block(sheet: Sheet) -> Figure | None:
    plate = sheet.sections.get("side_plate")
    return _side_plate(plate) if plate else None


def _side_plate(plate: Sheet) -> Figure:
    (line,) = plate.lines
    data = {**(line.sizes or {}), "material": material_of(line.material)}
    return Figure("side_plate", "side_plate", Message("Side plate"), data)
