"""The whole conveyor: the tensions, then the shaft with its bearings, the take-up and the drive."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Sheet, Worked
from polispast_calc.engine.catalog.lookup import rising, stocked
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.conveyor.bearings import BearingsInput
from polispast_calc.methods.conveyor.belt import (
    SLOWEST_M_S,
    WIDTHS,
)
from polispast_calc.methods.conveyor.conveyor_input import ConveyorInput
from polispast_calc.methods.conveyor.drive_drum import DriveDrum
from polispast_calc.methods.conveyor.drive_shaft import DriveShaft
from polispast_calc.methods.conveyor.drum_drive import drive_drum
from polispast_calc.methods.conveyor.loop import Idlers, Loop
from polispast_calc.methods.conveyor.shaft_loads import DriveShaftInput
from polispast_calc.methods.conveyor.take_up import TakeUp, TakeUpInput
from polispast_calc.methods.conveyor.tensions import Tensions, check_capacity
from polispast_calc.methods.conveyor.tensions_input import TensionsInput
from polispast_calc.methods.parts.bearings import bearings_of_kind


class Run(NamedTuple):
    """What the sections are worked out for."""

    belt_width_mm: float
    belt_speed_m_s: float
    gearbox_efficiency: float | None = None
    coupling_force_factor: float | None = None


def design_conveyor(sheet: Sheet, given: ConveyorInput) -> None:
    run = Run(size_belt(sheet, given), given.belt_speed_m_s)
    if not given.drive.requested:
        carry_load(sheet, given, run)
        return
    if given.drive.requests("chain"):
        run = run._replace(
            gearbox_efficiency=sheet.rule("chain_drive_efficiency"),
            coupling_force_factor=sheet.rule("chain_force_factor"),
        )
    # A slower belt carries more on each metre, so it is worked out again at its real speed.
    while True:
        trial = sheet.scratch()
        speed_m_s = drive_drum(trial, given, *carry_load(trial, given, run))
        if speed_m_s is None or not_above(run.belt_speed_m_s, max(SLOWEST_M_S, speed_m_s)):
            break
        run = run._replace(belt_speed_m_s=max(SLOWEST_M_S, speed_m_s))
    sheet.adopt(trial)


def size_belt(sheet: Sheet, given: ConveyorInput) -> float:
    """The narrowest that has idlers, and room for the load even if its drive runs slow."""
    if given.belt_width_mm:
        return sheet.found("belt_width_mm", given.belt_width_mm)
    if not given.tensions.fixed("bulk_density_kg_m3"):
        raise Refusal(
            "belt_width_mm",
            "required",
            "Send the belt's width, or tensions.bulk_density_kg_m3 to have it designed.",
        )
    capacity_share = sheet.rule("capacity_share")
    rows = rising(sheet.catalog, Idlers, "belt_width_mm")
    for idlers in stocked(
        [row for row in rows if WIDTHS.admit(row.belt_width_mm)], "belt_width_mm"
    ):
        belt_width_mm = idlers.belt_width_mm
        tensions = tensions_input(given, Run(belt_width_mm, given.belt_speed_m_s))
        capacity_t_h = sheet.ask(given.tensions, check_capacity, tensions)
        if not_above(given.throughput_t_h, capacity_share * capacity_t_h):
            break
    sheet.warn(
        "lumps_not_checked",
        "The belt's width is designed for the throughput. Check it for the size of the lumps.",
    )
    return sheet.found("belt_width_mm", sheet.hold("belt_width_mm", belt_width_mm))


def carry_load(sheet: Sheet, given: ConveyorInput, run: Run) -> tuple[DriveDrum, DriveShaft]:
    tensions, weighted = tension_belt(sheet, given, run, None)
    if take_up_tension_n := weighted.outcome.raised_tension_n:
        tensions, weighted = tension_belt(sheet, given, run, take_up_tension_n)
        sheet.warn(
            "tensions_from_weight",
            "The weight is heavier than the belt needs, so the tensions are those that it makes.",
        )
    _, loop, _, drum = sheet.enter(tensions)
    shaft = fit_shaft(sheet, given, run, loop, drum)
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
    return drum, shaft


def tensions_input(
    given: ConveyorInput, run: Run, take_up_tension_n: float | None = None
) -> TensionsInput:
    return TensionsInput(
        throughput_t_h=given.throughput_t_h,
        length_m=given.length_m,
        belt_width_mm=run.belt_width_mm,
        belt_speed_m_s=run.belt_speed_m_s,
        take_up_tension_n=take_up_tension_n,
        gearbox_efficiency=run.gearbox_efficiency,
    )


def tension_belt(
    sheet: Sheet, given: ConveyorInput, run: Run, take_up_tension_n: float | None
) -> tuple[Worked[Tensions], Worked[TakeUp]]:
    tensions = sheet.try_out(given.tensions, tensions_input(given, run, take_up_tension_n))
    belt, loop, allowable_ply_load_n_mm, _ = tensions.outcome
    take_up = TakeUpInput(
        belt_width_mm=run.belt_width_mm,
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
    bearings = bearings_of_kind(sheet.catalog, kind)
    if not bearings or journal_diameter_mm <= bearings[-1].bore_mm:
        return journal_diameter_mm
    sheet.warn(
        "bearing_table_ends",
        "The shaft needs a journal of {journal} mm, and the catalog's bearings end at {bore} mm. "
        "Give a bearing as an object, a stronger steel or two keys.",
        journal=journal_diameter_mm,
        bore=bearings[-1].bore_mm,
    )
    return bearings[-1].bore_mm


def fit_shaft(
    sheet: Sheet, given: ConveyorInput, run: Run, loop: Loop, drum: DriveDrum
) -> DriveShaft:
    """A first shaft gives the bearings their load. The second has the journal that they take."""
    shaft_input = partial(
        DriveShaftInput,
        belt_width_mm=run.belt_width_mm,
        tight_tension_n=loop.tight_tension_n,
        slack_tension_n=loop.slack_tension_n,
        tractive_force_n=drum.tractive_force_n,
        drum_diameter_mm=drum.drum_diameter_mm,
        coupling_force_factor=run.coupling_force_factor,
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
