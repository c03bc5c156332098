"""The numbers of a column on its foundation."""

from polispast_calc.engine import Figure, Sheet
from polispast_calc.methods.cranes.jib_column import JIB_COLUMN, Standing
from polispast_common.messages import Message


@JIB_COLUMN.figure
def on_its_foundation(sheet: Sheet) -> Figure:
    standing: Standing = sheet.outcome
    role = "tube" if "tube" in sheet.parts else "channel"
    data = {
        **sheet.numbers("height_m", "radius_m", "axis_offset_m", "load_n"),
        **standing.loads._asdict(),
        **standing.footing._asdict(),
        "tube": role == "tube",
        "designation": sheet.parts[role].designation,
    }
    return Figure("column", "foundation", Message("The column on its foundation"), data)
