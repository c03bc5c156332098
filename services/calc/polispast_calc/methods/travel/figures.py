"""The numbers of a travel drive's scheme. `docs/drawings.md` describes the figures."""

from polispast_calc.engine import Figure, Sheet
from polispast_calc.methods.travel.drive import TRAVEL_DRIVE, TravelDrive
from polispast_common.messages import Message


@TRAVEL_DRIVE.figure
def scheme(sheet: Sheet) -> Figure:
    drive: TravelDrive = sheet.outcome
    data = {
        **sheet.numbers("wheels", "driven_wheels", "drives", "wheel_diameter_mm", "ratio"),
        **sheet.numbers("motor_power_kw", "brake_torque_nm", "actual_speed_m_min"),
        "motor_speed_rpm": drive.parts.motor.speed_rpm,
        "designations": {role: part.designation for role, part in drive.parts._asdict().items()},
    }
    return Figure("travel_scheme", "scheme", Message("Scheme of the travel drive"), data)
