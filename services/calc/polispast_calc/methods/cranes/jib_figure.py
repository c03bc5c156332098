"""The numbers of the jib's force scheme."""

from polispast_calc.engine import Figure, Sheet
from polispast_calc.methods.cranes.jib_frame import JIB_FRAME
from polispast_common.messages import Message


@JIB_FRAME.figure
def force_scheme(sheet: Sheet) -> Figure:
    data = {
        **sheet.numbers("radius_m", "span_m", "strut_drop_m", "strut_angle_deg"),
        **sheet.numbers("beam_force_n", "strut_force_n"),
        "load_n": sheet.number("design_load_n"),
        "channel": sheet.parts["channel"].designation,
        "angle": sheet.parts["angle"].designation,
    }
    return Figure("jib", "forces", Message("Forces in the jib, with the load at its tip"), data)
