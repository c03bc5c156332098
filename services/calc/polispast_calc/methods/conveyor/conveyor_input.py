"""What is asked of a whole conveyor, and the sections through which it is designed."""

from polispast_calc.engine import Input, Section
from polispast_calc.methods.conveyor.bearings import CONVEYOR_BEARINGS, BearingsInput
from polispast_calc.methods.conveyor.belt import BeltSpeed, BeltWidth, Incline, Length, Throughput
from polispast_calc.methods.conveyor.drive_shaft import CONVEYOR_DRIVE_SHAFT, DriveShaft
from polispast_calc.methods.conveyor.shaft_loads import DriveShaftInput
from polispast_calc.methods.conveyor.take_up import CONVEYOR_TAKE_UP, TakeUp, TakeUpInput
from polispast_calc.methods.conveyor.tensions import CONVEYOR_TENSIONS, Tensions
from polispast_calc.methods.conveyor.tensions_input import TensionsInput
from polispast_calc.methods.drives.drive import DRIVE, Drive
from polispast_calc.methods.drives.drive_input import DriveInput
from polispast_calc.methods.parts.bearings import Bearing


class ConveyorInput(Input):
    throughput_t_h: Throughput
    length_m: Length
    belt_width_mm: BeltWidth | None = None
    belt_speed_m_s: BeltSpeed
    incline_deg: Incline = 0
    tensions: Section[TensionsInput, Tensions] = Section(
        CONVEYOR_TENSIONS,
        shares=("throughput_t_h", "length_m", "belt_width_mm", "belt_speed_m_s", "incline_deg"),
        sets=("take_up_tension_n",),
        offers=("gearbox_efficiency",),
    )
    drive_shaft: Section[DriveShaftInput, DriveShaft] = Section(
        CONVEYOR_DRIVE_SHAFT,
        shares=("belt_width_mm",),
        sets=(
            *("tight_tension_n", "slack_tension_n", "tractive_force_n", "drum_diameter_mm"),
            *("drum_friction", "wrap_angle_deg", "start_factor"),
        ),
        offers=("journal_diameter_mm", "coupling_force_factor"),
    )
    bearings: Section[BearingsInput, Bearing] = Section(
        CONVEYOR_BEARINGS,
        sets=("drum_speed_rpm", "radial_load_n", "min_journal_diameter_mm", "journal_diameter_mm"),
    )
    take_up: Section[TakeUpInput, TakeUp] = Section(
        CONVEYOR_TAKE_UP,
        shares=("belt_width_mm", "length_m", "incline_deg"),
        sets=(
            *("tail_in_tension_n", "tail_out_tension_n", "tight_tension_n"),
            *("allowable_ply_load_n_mm", "plies", "tension_factor"),
        ),
        offers=("track_angle_deg",),
    )
    drive: Section[DriveInput, Drive] = Section(
        DRIVE,
        optional=True,
        sets=(
            *("output_torque_nm", "output_speed_rpm"),
            *("efficiency", "power_reserve", "driven_shaft_mm"),
        ),
    )
