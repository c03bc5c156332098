"""The drive drum's shaft. Along it: coupling, near bearing, two hubs, far bearing."""

from typing import NamedTuple

from polispast_calc.engine import Calculation, Sheet
from polispast_calc.engine.maths import (
    MM_PER_M,
    up,
)
from polispast_calc.methods.common.beam import right_reaction
from polispast_calc.methods.common.made_parts import bar_mass, round_blank, round_size
from polispast_calc.methods.conveyor.belt import SCOPE
from polispast_calc.methods.conveyor.shaft_diameters import (
    design_end,
    design_hub_seat,
    design_journal,
)
from polispast_calc.methods.conveyor.shaft_loads import DriveShaftInput, load_shaft
from polispast_calc.methods.conveyor.shaft_seats import Seats
from polispast_common.messages import Message


class DriveShaft(NamedTuple):
    near_reaction_n: float
    journal_diameter_mm: float
    hub_diameter_mm: float
    coupling_diameter_mm: float
    coupling_force_n: float


def design_drive_shaft(sheet: Sheet, given: DriveShaftInput) -> DriveShaft:
    shaft = load_shaft(sheet, given)
    seats = Seats(sheet, shaft.torque_nm)
    coupling_diameter_mm, coupling_force_n = design_end(sheet, given, shaft, seats)
    coupling_overhang_mm = sheet.unless_given(
        "coupling_overhang_mm",
        lambda: max(0.15 * given.belt_width_mm + 100, seats.hub_ratio * coupling_diameter_mm),
    )
    # The coupling's force may point any way, so it is added at each place.
    far_reaction_n = sheet.step(
        "far_reaction_n",
        lambda: (
            shaft.shaft_load_n / 2
            + right_reaction(coupling_force_n, coupling_overhang_mm, shaft.bearing_span_mm)
        ),
    )
    near_reaction_n = sheet.step("near_reaction_n", lambda: far_reaction_n + coupling_force_n)
    journal_moment_nm = sheet.step(
        "journal_moment_nm", lambda: coupling_force_n * coupling_overhang_mm / MM_PER_M
    )
    journal_diameter_mm = design_journal(
        sheet, given, shaft, seats, journal_moment_nm, coupling_diameter_mm
    )
    hub_diameter_mm = design_hub_seat(
        sheet, given, shaft, seats, journal_moment_nm, journal_diameter_mm
    )
    sheet.fit(
        "diameter_steps",
        lambda: (
            min(journal_diameter_mm - coupling_diameter_mm, hub_diameter_mm - journal_diameter_mm)
            >= 0
        ),
    )

    end_length_mm = sheet.step(
        "end_length_mm",
        lambda: coupling_overhang_mm + seats.hub_ratio * coupling_diameter_mm / 2,
        result=False,
    )
    shaft_length_mm = sheet.step(
        "shaft_length_mm",
        lambda: up(shaft.bearing_span_mm + end_length_mm + journal_diameter_mm / 2, 5),
    )
    shaft_mass_kg = sheet.step(
        "shaft_mass_kg",
        lambda: (
            bar_mass(coupling_diameter_mm, end_length_mm)
            + bar_mass(journal_diameter_mm, shaft_length_mm - end_length_mm - shaft.hub_span_mm)
            + bar_mass(hub_diameter_mm, shaft.hub_span_mm)
        ),
        result=False,
    )
    hubs = {"hub_diameter_mm": hub_diameter_mm, "hub_span_mm": shaft.hub_span_mm}
    sheet.made(
        "drive_drum",
        Message("Ø{diameter}", diameter=given.drum_diameter_mm),
        sizes={"diameter_mm": given.drum_diameter_mm, "belt_width_mm": given.belt_width_mm, **hubs},
        mass_kg=shaft.drum_mass_kg or None,
        digits=1,
    )
    sheet.made(
        "drive_shaft",
        round_size(hub_diameter_mm, shaft_length_mm),
        sizes={
            "length_mm": shaft_length_mm,
            "coupling_diameter_mm": coupling_diameter_mm,
            "coupling_overhang_mm": coupling_overhang_mm,
            "journal_diameter_mm": journal_diameter_mm,
            "bearing_span_mm": shaft.bearing_span_mm,
            **hubs,
        },
        material=seats.steel,
        mass_kg=shaft_mass_kg,
        blank=round_blank(
            max(coupling_diameter_mm, journal_diameter_mm, hub_diameter_mm), shaft_length_mm
        ),
    )
    return DriveShaft(
        near_reaction_n,
        journal_diameter_mm,
        hub_diameter_mm,
        coupling_diameter_mm,
        coupling_force_n,
    )


CONVEYOR_DRIVE_SHAFT = Calculation(
    "conveyor-drive-shaft",
    DriveShaftInput,
    design_drive_shaft,
    group="conveyor",
    example={
        "belt_width_mm": 1000,
        "drum_diameter_mm": 800,
        "tight_tension_n": 52000,
        "slack_tension_n": 21000,
    },
    uses=(SCOPE,),
)
