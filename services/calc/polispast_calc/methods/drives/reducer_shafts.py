"""The shafts of a designed reducer. They lie in one plane, and share the span of their bearings.

Their lengths follow the pairs and not the load, so a design that is posted back holds them.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Section, Sheet, offer
from polispast_calc.engine.maths import cbrt, sqrt, up
from polispast_calc.methods.drives.drive_input import DriveInput
from polispast_calc.methods.drives.gear_pairs import Stage, clamp
from polispast_calc.methods.drives.power_train import PowerTrain
from polispast_calc.methods.drives.seats import Seat
from polispast_calc.methods.drives.shaft_assembly import Shaft
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.elements.bearing_life import BearingLifeInput
from polispast_calc.methods.elements.shaft import DIAMETERS, STEP_MM
from polispast_calc.methods.transmissions.gears.gear_bill import bill_gear
from polispast_calc.methods.transmissions.gears.strength_input import Hub

THINNEST_MM = 20
SEAL_MM = 20
"""What a cover and its seal take of a shaft's end."""
WHEEL_GAP_MM = 10


class Room(NamedTuple):
    """Of one pair, along the shafts."""

    position_mm: float
    length_mm: float


class Housing(NamedTuple):
    bearing_span_mm: float
    rooms: list[Room]
    input_end: Room
    output_end: Room


class Ends(NamedTuple):
    input_shaft_mm: float
    output_shaft_mm: float


def design_shafts(sheet: Sheet, given: DriveInput, train: PowerTrain) -> Ends:
    stages, input_torque_nm = train.stages, train.input_torque_nm
    first, last = stages[0], stages[-1]
    sheet.heading("layout")
    housing = lay_out_housing(sheet, stages)
    input_force_n, output_force_n = end_forces(sheet, train)
    required_life_h = sheet.rule("required_life_h")
    mesh_deflection_share = sheet.rule("mesh_deflection_share")

    def run(
        section: Section[ShaftAssemblyInput, Shaft],
        speed_rpm: float,
        seats: tuple[Seat, Seat],
        wheel: Stage | None = None,
        pinion: Stage | None = None,
    ) -> Shaft:
        module_mm = min(stage.wheel.module_mm for stage in (wheel, pinion) if stage)
        usual = partial(BearingLifeInput, bearing_kind="tapered_roller")
        shaft = ShaftAssemblyInput(
            speed_rpm=speed_rpm,
            supports_mm=(0.0, housing.bearing_span_mm),
            seats=seats,
            reversing=False,
            required_life_h=required_life_h,
            allowable_deflection_mm=mesh_deflection_share * module_mm,
            bearings=offer(
                partial(BearingLifeInput) if section.fixed("bearings.bearing") else usual
            ),
            role=section.name,
            pinion=pinion.pinion if pinion else None,
        )
        return sheet.run(section, shaft)

    seats = (
        end_seat(housing.input_end, input_torque_nm, input_force_n),
        pinion_seat(housing.rooms[0], first, input_torque_nm),
    )
    shafts = [run(given.input_shaft, train.motor.speed_rpm, seats, pinion=first)]
    bores_mm = []
    if first is not last:
        seats = (
            pinion_seat(housing.rooms[1], last, first.wheel_torque_nm),
            wheel_seat(housing.rooms[0], first),
        )
        shafts.append(run(given.intermediate_shaft, first.wheel_speed_rpm, seats, first, last))
        bores_mm.append(shafts[-1].seat_diameters_mm[1])
    seats = (
        wheel_seat(housing.rooms[-1], last),
        end_seat(housing.output_end, -last.wheel_torque_nm, output_force_n),
    )
    shafts.append(run(given.output_shaft, last.wheel_speed_rpm, seats, wheel=last))
    bores_mm.append(shafts[-1].seat_diameters_mm[0])

    check_clearances(sheet, stages, shafts, bores_mm[-1])
    for which, stage, bore_mm, room in zip(
        ("first", "second"), stages, bores_mm, housing.rooms, strict=False
    ):
        bill_gear(sheet, f"{which}_wheel", stage.wheel, Hub(bore_mm, room.length_mm))
    return Ends(shafts[0].seat_diameters_mm[0], shafts[-1].seat_diameters_mm[1])


def lay_out_housing(sheet: Sheet, stages: Sequence[Stage]) -> Housing:
    """From the first bearing: a margin, the slow pair, the fast pair, and a margin."""
    shaft_share, hub_ratio = sheet.rule("shaft_share"), sheet.rule("hub_ratio")

    def make_room(stage: Stage) -> tuple[float, float, float]:
        """The rough diameter of the wheel's shaft, a hub on it, and the pair's room."""
        centre_distance_mm = stage.pair.mesh.centre_distance_mm
        pinion_width_mm = stage.pair.pinion_width_mm
        rough_diameter_mm = sheet.step(
            "rough_diameter_mm", lambda: shaft_share * centre_distance_mm, result=False
        )
        hub_length_mm = sheet.step(
            "hub_length_mm",
            lambda: up(hub_ratio * max(rough_diameter_mm, THINNEST_MM), STEP_MM),
            result=False,
        )
        room_mm = sheet.step("room_mm", lambda: max(pinion_width_mm, hub_length_mm), result=False)
        return rough_diameter_mm, hub_length_mm, room_mm

    with sheet.prefixed("first_"):
        first_rough_diameter_mm, output_hub_mm, first_room_mm = make_room(stages[0])
    first_ratio = stages[0].pair.mesh.actual_ratio
    input_hub_mm = sheet.step(
        "input_hub_mm",
        lambda: up(hub_ratio * max(first_rough_diameter_mm / cbrt(first_ratio), THINNEST_MM), 5),
        result=False,
    )
    rough_diameter_mm = first_rough_diameter_mm
    if len(stages) == 2:
        with sheet.prefixed("second_"):
            rough_diameter_mm, output_hub_mm, second_room_mm = make_room(stages[1])
    output_rough_diameter_mm = rough_diameter_mm
    margin_mm = sheet.step(
        "margin_mm",
        lambda: up(0.25 * max(output_rough_diameter_mm, THINNEST_MM) + 15, STEP_MM),
        result=False,
    )
    if len(stages) == 2:
        bearing_span_mm = sheet.step(
            "bearing_span_mm", lambda: 2 * margin_mm + second_room_mm + WHEEL_GAP_MM + first_room_mm
        )
        slow = [Room(margin_mm + second_room_mm / 2, second_room_mm)]
    else:
        bearing_span_mm = sheet.step("bearing_span_mm", lambda: 2 * margin_mm + first_room_mm)
        slow = []
    return Housing(
        bearing_span_mm,
        [Room(bearing_span_mm - margin_mm - first_room_mm / 2, first_room_mm), *slow],
        Room(-margin_mm - SEAL_MM - input_hub_mm / 2, input_hub_mm),
        Room(bearing_span_mm + margin_mm + SEAL_MM + output_hub_mm / 2, output_hub_mm),
    )


def end_forces(sheet: Sheet, train: PowerTrain) -> tuple[float, float]:
    """On the input and the output end: the least that GOST 16162 asks a reducer to bear."""
    input_torque_nm, reducer_torque_nm = train.input_torque_nm, train.stages[-1].wheel_torque_nm
    input_end_factor = sheet.rule("input_end_factor")
    input_force_n = sheet.step(
        "input_force_n",
        lambda: input_end_factor * sqrt(input_torque_nm),
        result=False,
        empirical=True,
    )
    kind = "two_stage" if len(train.stages) == 2 else "one_stage"
    output_end_factor = sheet.rule("output_end_factor", like=f"{kind}_output_end_factor")
    if chain_load_n := train.chain_load_n:
        return input_force_n, sheet.step(
            "output_force_n",
            lambda: max(output_end_factor * sqrt(reducer_torque_nm), chain_load_n),
            result=False,
            empirical=True,
        )
    return input_force_n, sheet.step(
        "output_force_n",
        lambda: output_end_factor * sqrt(reducer_torque_nm),
        result=False,
        empirical=True,
    )


def end_seat(room: Room, torque_nm: float, force_n: float) -> Seat:
    return Seat(
        position_mm=room.position_mm,
        length_mm=room.length_mm,
        torque_nm=torque_nm,
        coupling_force_n=force_n,
    )


def wheel_seat(room: Room, stage: Stage) -> Seat:
    forces = stage.pair.forces
    return Seat(
        position_mm=room.position_mm,
        length_mm=room.length_mm,
        vertical_force_n=forces.radial_force_n,
        horizontal_force_n=forces.tangential_force_n,
        axial_force_n=-forces.axial_force_n,
        radius_mm=-stage.pair.diameters.wheel_pitch_diameter_mm / 2,
        torque_nm=stage.wheel_torque_nm,
    )


def pinion_seat(room: Room, stage: Stage, torque_nm: float) -> Seat:
    forces, diameters = stage.pair.forces, stage.pair.diameters
    root_mm = diameters.pinion_root_diameter_mm
    return Seat(
        position_mm=room.position_mm,
        kind="pinion",
        diameter_mm=clamp(root_mm, DIAMETERS.at_least or 0, DIAMETERS.at_most),
        length_mm=stage.pair.pinion_width_mm,
        vertical_force_n=-forces.radial_force_n,
        horizontal_force_n=forces.tangential_force_n,
        axial_force_n=forces.axial_force_n,
        radius_mm=diameters.pinion_pitch_diameter_mm / 2,
        torque_nm=-torque_nm,
    )


class Neighbours(NamedTuple):
    """The bearings of the two shafts of a pair."""

    centre_distance_mm: float
    pinion_bearing_mm: float
    wheel_bearing_mm: float


def check_clearances(
    sheet: Sheet, stages: Sequence[Stage], shafts: Sequence[Shaft], seat_diameter_mm: float
) -> None:
    """Between neighbouring bearings, and from the first wheel's teeth to the output shaft."""
    sheet.heading("clearances")
    least_clearance_mm = sheet.rule("least_clearance_mm")
    pairs = [
        Neighbours(stage.pair.mesh.centre_distance_mm, fast.bearing.outer_mm, slow.bearing.outer_mm)
        for stage, fast, slow in zip(stages, shafts, shafts[1:], strict=False)
    ]
    bearing_clearance_mm = sheet.step(
        "bearing_clearance_mm",
        lambda: min(
            pair.centre_distance_mm - (pair.pinion_bearing_mm + pair.wheel_bearing_mm) / 2
            for pair in pairs
        ),
    )
    sheet.limit("bearing_clearance", lambda: bearing_clearance_mm >= least_clearance_mm)
    if len(stages) == 2:
        second_centre_distance_mm = stages[1].pair.mesh.centre_distance_mm
        first_tip_diameter_mm = stages[0].wheel.tip_diameter_mm
        wheel_clearance_mm = sheet.step(
            "wheel_clearance_mm",
            lambda: second_centre_distance_mm - (first_tip_diameter_mm + seat_diameter_mm) / 2,
        )
        sheet.limit("wheel_clearance", lambda: wheel_clearance_mm >= least_clearance_mm)
