"""Whether the motor and the brake have room beside the drum, on its side of the gearbox."""

from typing import Literal, NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.gaps import first_gap, known, missing_figure
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.parts.brakes import Brake
from polispast_calc.methods.parts.couplings import DrumCoupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_common.messages import Message

Layout = Literal["same_side", "opposite_sides"]

COUPLING_OUTSIDE_RATIO = 2.3
COUPLING_FLANGE_MM = 80
"""A gear coupling's outside from its greatest bore: an estimate."""


class Room(NamedTuple):
    """What every candidate is laid out with."""

    layout: Layout | None
    drum_envelope_mm: float
    min_clearance_mm: float
    brakes: int


def clear_motor(sheet: Sheet, room: Room, motor: Motor, gearbox: Gearbox) -> float:
    drum_envelope_mm, body_width_mm = room.drum_envelope_mm, motor.stated("body_width_mm")
    centre_distance_mm = gearbox.stated("centre_distance_mm")
    if (gap := first_gap(drum_envelope_mm, centre_distance_mm, body_width_mm)) is not None:
        motor_clearance_mm = sheet.found("motor_clearance_mm", gap)
    else:
        motor_clearance_mm = sheet.step(
            "motor_clearance_mm",
            lambda: centre_distance_mm - (drum_envelope_mm + body_width_mm) / 2,
        )
    if room.layout == "same_side":
        sheet.limit("motor_clearance", lambda: motor_clearance_mm >= room.min_clearance_mm)
    return motor_clearance_mm


def clear_brake(
    sheet: Sheet, room: Room, gearbox: Gearbox, brake: Brake, drum_coupling: DrumCoupling | None
) -> float:
    """The brake's end without the thruster faces the drum."""
    drum_envelope_mm, wheel_diameter_mm = room.drum_envelope_mm, brake.stated("wheel_diameter_mm")
    centre_distance_mm = gearbox.stated("centre_distance_mm")
    brake_reach_ratio = sheet.rule("brake_reach_ratio")
    brake_reach_mm = sheet.unless_given(
        "brake_reach_mm", lambda: brake_reach_ratio * wheel_diameter_mm
    )
    swept_mm = drum_envelope_mm
    if drum_coupling and known(drum_envelope_mm):
        swept_mm = sheet.step(
            "swept_mm",
            lambda: max(
                drum_envelope_mm,
                COUPLING_OUTSIDE_RATIO * drum_coupling.max_bore_mm + COUPLING_FLANGE_MM,
            ),
            result=False,
        )
    if (
        gap := first_gap(drum_envelope_mm, centre_distance_mm, brake_reach_mm, swept_mm)
    ) is not None:
        brake_clearance_mm = sheet.found("brake_clearance_mm", gap)
    elif drum_coupling:
        brake_clearance_mm = sheet.step(
            "brake_clearance_mm", lambda: centre_distance_mm - brake_reach_mm - swept_mm / 2
        )
    else:
        brake_clearance_mm = sheet.step(
            "brake_clearance_mm", lambda: centre_distance_mm - brake_reach_mm - drum_envelope_mm / 2
        )
    # Of two brakes, one is always on the drum's side.
    if room.layout == "same_side" or room.brakes > 1:
        sheet.limit("brake_clearance", lambda: brake_clearance_mm >= room.min_clearance_mm)
    return brake_clearance_mm


def settle_layout(
    sheet: Sheet, room: Room, motor_clearance_mm: float, brake_clearance_mm: float
) -> Layout:
    """Unless it is given: on one side if there is known to be room."""
    layout, min_clearance_mm = room.layout, room.min_clearance_mm
    if layout is None:
        clearances = {
            "motor_clearance_mm": motor_clearance_mm,
            "brake_clearance_mm": brake_clearance_mm,
        }
        tight = [name for name, mm in clearances.items() if not has_room(room, mm)]
        layout = "opposite_sides" if tight else "same_side"
        if tight:
            _warn_of_length(sheet, tight[0], clearances[tight[0]], min_clearance_mm)
        else:
            sheet.limit("motor_clearance", lambda: motor_clearance_mm >= min_clearance_mm)
            if room.brakes == 1:
                sheet.limit("brake_clearance", lambda: brake_clearance_mm >= min_clearance_mm)
    return sheet.found("layout", sheet.hold("layout", layout))


def has_room(room: Room, clearance_mm: float) -> bool:
    return known(clearance_mm) and not_above(room.min_clearance_mm, clearance_mm)


def _warn_of_length(sheet: Sheet, name: str, clearance_mm: float, least_mm: float) -> None:
    if known(clearance_mm):
        cause = Message(
            "{name} would be {value} mm, under {limit} mm",
            name=name,
            value=float(clearance_mm),
            limit=float(least_mm),
        )
    else:
        cause = Message("{column} is not stated", column=missing_figure(clearance_mm))
    sheet.warn(
        "long_layout",
        "The motor stands across the gearbox from the drum, which makes the hoist long. Beside the "
        "drum, {cause}. Send layout same_side to look for a larger gearbox.",
        cause=cause,
    )
