"""The drive of a conveyor's drum, and the backstop that holds a rising belt."""

from functools import partial

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import PCT_PER_ONE, up
from polispast_calc.methods.conveyor.conveyor_input import ConveyorInput
from polispast_calc.methods.conveyor.drive_drum import DriveDrum, drum_speed
from polispast_calc.methods.conveyor.drive_shaft import DriveShaft
from polispast_calc.methods.drives.drive import Drive
from polispast_calc.methods.drives.drive_input import DriveInput
from polispast_calc.methods.parts import orders
from polispast_common.messages import N_, Message


def drive_drum(
    sheet: Sheet, given: ConveyorInput, drum: DriveDrum, shaft: DriveShaft
) -> float | None:
    """Returns the belt's real speed, or None if the drive misses its tolerance."""
    chained = given.drive.requests("chain")
    demand = DriveInput(
        output_torque_nm=drum.drum_torque_nm,
        output_speed_rpm=drum_speed(given.belt_speed_m_s, drum.drum_diameter_mm),
        efficiency=drum.gearbox_efficiency,
        power_reserve=drum.power_reserve,
        driven_shaft_mm=None if chained else shaft.coupling_diameter_mm,
    )
    drive = sheet.run(given.drive, demand)
    speed_deviation_pct, chain_load_n = drive.train.speed_deviation_pct, drive.train.chain_load_n
    sheet.heading("belt_and_backstop")
    actual_belt_speed_m_s = sheet.step(
        "actual_belt_speed_m_s",
        lambda: given.belt_speed_m_s * (1 + speed_deviation_pct / PCT_PER_ONE),
    )
    if chained:
        sheet.check("chain_pull", lambda: chain_load_n <= shaft.coupling_force_n)
    sheet.by_others(N_("Idlers"), N_("The tail drum"), N_("The conveyor's frame"))
    size_backstop(sheet, drum.holdback_torque_nm, drive)
    return actual_belt_speed_m_s if drive.train.keeps_speed else None


def size_backstop(sheet: Sheet, holdback_torque_nm: float, drive: Drive) -> None:
    """A belt that has stalled the motor throws that torque back at the backstop."""
    if not holdback_torque_nm:
        sheet.found("backstop_torque_nm", 0.0)
        return
    train, efficiency = drive
    rated_torque_nm, overall_ratio = train.rated_torque_nm, train.overall_ratio
    if stated_nm := train.motor.columns.get("max_torque_nm"):
        stall_torque_nm = sheet.found("stall_torque_nm", float(stated_nm), result=False)
    else:
        stall_ratio = sheet.rule("stall_ratio")
        stall_torque_nm = sheet.step(
            "stall_torque_nm", lambda: stall_ratio * rated_torque_nm, result=False
        )
    backstop_factor = sheet.rule("backstop_factor")
    backstop_torque_nm = sheet.step(
        "backstop_torque_nm",
        lambda: max(
            backstop_factor * holdback_torque_nm, stall_torque_nm * overall_ratio * efficiency
        ),
    )
    peak_nm = up(backstop_torque_nm, 1)
    sheet.bought(
        "backstop",
        None,
        designation=Message("for a peak torque of {torque} N·m", torque=peak_nm),
        sizes={"torque_nm": peak_nm},
        order=partial(orders.backstop, peak_nm),
    )
    sheet.by_others(N_("The backstop's seat on the drum's shaft"))
