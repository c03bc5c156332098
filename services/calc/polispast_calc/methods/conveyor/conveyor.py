"""The whole conveyor: the tensions, then the shaft with its bearings, then the take-up."""

from functools import partial

from polispast_calc.engine import Calculation, Input, Section, Sheet, Worked
from polispast_calc.methods.conveyor.bearings import CONVEYOR_BEARINGS, BearingsInput
from polispast_calc.methods.conveyor.belt import BeltSpeed, BeltWidth, Incline, Length, Throughput
from polispast_calc.methods.conveyor.drive_drum import DriveDrum
from polispast_calc.methods.conveyor.drive_shaft import (
    CONVEYOR_DRIVE_SHAFT,
    DriveShaft,
    DriveShaftInput,
)
from polispast_calc.methods.conveyor.take_up import CONVEYOR_TAKE_UP, TakeUp, TakeUpInput
from polispast_calc.methods.conveyor.tensions import (
    CONVEYOR_TENSIONS,
    Loop,
    Tensions,
    TensionsInput,
)
from polispast_calc.methods.parts.bearings import Bearing, bearings_of_kind


class ConveyorInput(Input):
    throughput_t_h: Throughput
    length_m: Length
    belt_width_mm: BeltWidth
    belt_speed_m_s: BeltSpeed
    incline_deg: Incline = 0
    tensions: Section[TensionsInput, Tensions] = Section(
        CONVEYOR_TENSIONS,
        shares=("throughput_t_h", "length_m", "belt_width_mm", "belt_speed_m_s", "incline_deg"),
        sets=("take_up_tension_n",),
    )
    drive_shaft: Section[DriveShaftInput, DriveShaft] = Section(
        CONVEYOR_DRIVE_SHAFT,
        shares=("belt_width_mm",),
        sets=(
            *("tight_tension_n", "slack_tension_n", "tractive_force_n", "drum_diameter_mm"),
            *("drum_friction", "wrap_angle_deg", "start_factor"),
        ),
        offers=("journal_diameter_mm",),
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


def design_conveyor(sheet: Sheet, given: ConveyorInput) -> None:
    tensions, weighted = tension_belt(sheet, given, None)
    if take_up_tension_n := weighted.outcome.raised_tension_n:
        tensions, weighted = tension_belt(sheet, given, take_up_tension_n)
        sheet.warn(
            "tensions_from_weight",
            "The weight is heavier than the belt needs, so the tensions are those that it makes.",
        )
    _, loop, _, drum = sheet.enter(tensions)
    shaft = fit_shaft(sheet, given, loop, drum)
    take_up = sheet.enter(weighted)
    sheet.copy("tight_tension_n", loop.tight_tension_n)
    sheet.copy("drum_diameter_mm", drum.drum_diameter_mm)
    sheet.copy("drum_speed_rpm", drum.drum_speed_rpm)
    sheet.copy("drum_torque_nm", drum.drum_torque_nm)
    sheet.copy("motor_power_kw", drum.motor_power_kw)
    sheet.copy("journal_diameter_mm", shaft.journal_diameter_mm)
    sheet.copy("hub_diameter_mm", shaft.hub_diameter_mm)
    sheet.copy("travel_m", take_up.travel_m)
    sheet.copy("weight_mass_kg", take_up.weight_mass_kg)


def tension_belt(
    sheet: Sheet, given: ConveyorInput, take_up_tension_n: float | None
) -> tuple[Worked[Tensions], Worked[TakeUp]]:
    tensions = sheet.try_out(
        given.tensions,
        TensionsInput(
            throughput_t_h=given.throughput_t_h,
            length_m=given.length_m,
            belt_width_mm=given.belt_width_mm,
            belt_speed_m_s=given.belt_speed_m_s,
            take_up_tension_n=take_up_tension_n,
        ),
    )
    belt, loop, allowable_ply_load_n_mm, _ = tensions.outcome
    take_up = TakeUpInput(
        belt_width_mm=given.belt_width_mm,
        length_m=given.length_m,
        tail_in_tension_n=loop.tail_in_tension_n,
        tail_out_tension_n=loop.tail_out_tension_n,
        tight_tension_n=loop.tight_tension_n,
        allowable_ply_load_n_mm=allowable_ply_load_n_mm,
        plies=belt.plies,
        tension_factor=1.0,  # the tensions already hold the reserve for starting
        track_angle_deg=0.0,
    )
    return tensions, sheet.try_out(given.take_up, take_up)


def least_journal(sheet: Sheet, given: ConveyorInput, journal_diameter_mm: float) -> float:
    """For selecting the bearings, as far as the catalog has them; 0 if they are not selected."""
    if given.bearings.fixed("bearing") or given.drive_shaft.fixed("journal_diameter_mm"):
        return 0
    kind = given.bearings.fixed("bearing_kind") or BearingsInput.bearing_kind
    stocked = bearings_of_kind(sheet.catalog, kind)
    if not stocked or journal_diameter_mm <= stocked[-1].bore_mm:
        return journal_diameter_mm
    sheet.warn(
        "bearing_table_ends",
        "The shaft needs a journal of {journal} mm, and the catalog's bearings end at {bore} mm. "
        "Give a bearing as an object, a stronger steel or two keys.",
        journal=journal_diameter_mm,
        bore=stocked[-1].bore_mm,
    )
    return stocked[-1].bore_mm


def fit_shaft(sheet: Sheet, given: ConveyorInput, loop: Loop, drum: DriveDrum) -> DriveShaft:
    """A first shaft gives the bearings their load. The second has the journal that they take."""
    shaft_input = partial(
        DriveShaftInput,
        belt_width_mm=given.belt_width_mm,
        tight_tension_n=loop.tight_tension_n,
        slack_tension_n=loop.slack_tension_n,
        tractive_force_n=drum.tractive_force_n,
        drum_diameter_mm=drum.drum_diameter_mm,
    )
    first = sheet.try_out(given.drive_shaft, shaft_input()).outcome
    bearings = sheet.try_out(
        given.bearings,
        BearingsInput(
            drum_speed_rpm=drum.drum_speed_rpm,
            radial_load_n=first.near_reaction_n,
            min_journal_diameter_mm=least_journal(sheet, given, first.journal_diameter_mm),
            journal_diameter_mm=given.drive_shaft.fixed("journal_diameter_mm"),
        ),
    )
    shaft = sheet.run(given.drive_shaft, shaft_input(journal_diameter_mm=bearings.outcome.bore_mm))
    sheet.enter(bearings)
    return shaft


CONVEYOR = Calculation(
    "conveyor",
    ConveyorInput,
    design_conveyor,
    group="conveyor",
    example={
        "throughput_t_h": 400,
        "length_m": 100,
        "belt_width_mm": 800,
        "belt_speed_m_s": 2,
        "incline_deg": 10,
        "tensions": {"bulk_density_kg_m3": 1600},
    },
)
