"""The nut on the hook's shank: pressure on the flanks of its thread."""

from typing import Annotated

from polispast_calc.engine import Calculation, Reads, Sheet
from polispast_calc.engine.maths import up
from polispast_calc.methods.common.made_parts import ANY_STEEL, round_blank, round_size, tube_mass
from polispast_calc.methods.common.round_section import ring_area
from polispast_calc.methods.hook_block.hooks import (
    Hook,
    LoadInput,
    design_load,
    enter_hook,
    enter_thread,
)
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.threads import Thread
from polispast_common.messages import Message


class NutInput(LoadInput):
    duty: Duty
    hook: Annotated[Hook | None, Reads("thread_length_mm")] = None
    thread: Annotated[Thread | None, Reads("kind", "major_mm", "pitch_mm", "nut_minor_mm")] = None
    height_mm: float | None = None
    outer_diameter_mm: float | None = None
    allowable_pressure_mpa: float | None = None


def design_nut(sheet: Sheet, given: NutInput) -> float:
    """Returns the nut's height."""
    design_load_n = design_load(sheet, given.capacity_t)
    hook = enter_hook(sheet, given.hook, given.capacity_t, given.duty)
    thread = enter_thread(sheet, given.thread, hook)
    if thread.nut_minor_mm >= thread.major_mm:
        thread.refuse("no_flank", "The thread has no flank: nut_minor_mm must be below major_mm.")

    allowable_pressure_mpa = sheet.rule("allowable_pressure_mpa")
    turn_area_mm2 = sheet.step(
        "turn_area_mm2", lambda: ring_area(thread.major_mm, thread.nut_minor_mm)
    )
    required_height_mm = sheet.step(
        "required_height_mm",
        lambda: design_load_n * thread.pitch_mm / (turn_area_mm2 * allowable_pressure_mpa),
    )
    min_height_mm = least_height(sheet, thread)
    height_mm = sheet.size("height_mm", lambda: up(max(required_height_mm, min_height_mm), 1))

    # A nut taller than the thread gains nothing.
    engaged_height_mm = sheet.step(
        "engaged_height_mm", lambda: min(height_mm, hook.thread_length_mm)
    )
    sheet.fit("min_height", lambda: engaged_height_mm >= min_height_mm)
    thread_pressure_mpa = sheet.step(
        "thread_pressure_mpa",
        lambda: design_load_n * thread.pitch_mm / (turn_area_mm2 * engaged_height_mm),
    )
    sheet.check("thread_pressure", lambda: thread_pressure_mpa <= allowable_pressure_mpa)

    outer_ratio = sheet.rule("outer_ratio")
    outer_diameter_mm = sheet.size(
        "outer_diameter_mm", lambda: up(outer_ratio * thread.major_mm, 1)
    )
    sheet.fit("outer_diameter", lambda: outer_diameter_mm >= outer_ratio * thread.major_mm)

    mass_kg = sheet.step(
        "mass_kg",
        lambda: tube_mass(
            outer_diameter_mm, (thread.major_mm + thread.nut_minor_mm) / 2, height_mm
        ),
        result=False,
    )
    size = round_size(outer_diameter_mm, height_mm)
    sheet.made(
        "nut",
        Message("{thread}, {size}", thread=thread.designation, size=size)
        if thread.designation
        else size,
        sizes={
            "outer_diameter_mm": outer_diameter_mm,
            "height_mm": height_mm,
            "thread_major_mm": thread.major_mm,
            "thread_minor_mm": thread.nut_minor_mm,
            "thread_pitch_mm": thread.pitch_mm,
        },
        material=ANY_STEEL,
        mass_kg=mass_kg,
        blank=round_blank(outer_diameter_mm, height_mm),
    )
    return height_mm


def least_height(sheet: Sheet, thread: Thread) -> float:
    if thread.kind == "metric":
        height_ratio = sheet.rule("height_ratio")
        return sheet.step("min_height_mm", lambda: height_ratio * thread.major_mm)
    if thread.kind != "trapezoidal":
        thread.refuse("wrong_kind", "The thread's kind must be metric or trapezoidal.")
    least_turns = sheet.rule("least_turns")
    return sheet.step("min_height_mm", lambda: least_turns * thread.pitch_mm)


HOOK_NUT = Calculation(
    "hook-nut", NutInput, design_nut, group="hook-block", example={"capacity_t": 10, "duty": "M5"}
)
