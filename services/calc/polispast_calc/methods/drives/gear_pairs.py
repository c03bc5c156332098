"""The gear pairs of a designed reducer, which share its ratio."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Section, Sheet, formula
from polispast_calc.engine.maths import sqrt, sum
from polispast_calc.methods.drives.drive_input import DriveInput
from polispast_calc.methods.transmissions.gears.gear_bill import Gear, Hand
from polispast_calc.methods.transmissions.gears.gear_strength import GearPair
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput

PairSection = Section[GearStrengthInput, GearPair]


class Stage(NamedTuple):
    pair: GearPair
    pinion: Gear
    wheel: Gear
    wheel_torque_nm: float
    wheel_speed_rpm: float


class Reducer(NamedTuple):
    stages: list[Stage]
    """From the motor on."""
    reducer_ratio: float


@formula
def clamp(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


def design_pairs(
    sheet: Sheet,
    given: DriveInput,
    two_stages: bool,
    motor_speed_rpm: float,
    reducer_speed_rpm: float,
    reducer_torque_nm: float,
) -> Reducer:
    """The slow pair is sized first, and the fast one makes up for its whole teeth.

    Each is then worked again with the teeth that were found, at the speed that they give it.
    """
    wanted_ratio = sheet.step(
        "wanted_ratio", lambda: motor_speed_rpm / reducer_speed_rpm, result=False
    )
    least_pair_ratio = sheet.rule("least_pair_ratio")
    most_pair_ratio = sheet.rule("most_pair_ratio")
    pinion_hardness_hb = sheet.rule("pinion_hardness_hb")
    wheel_hardness_hb = sheet.rule("wheel_hardness_hb")

    def demand(
        section: PairSection, torque_nm: float, speed_rpm: float
    ) -> "partial[GearStrengthInput]":
        return partial(
            GearStrengthInput,
            wheel_torque_nm=torque_nm,
            pinion_speed_rpm=speed_rpm,
            arrangement="asymmetric" if two_stages else "symmetric",
            kind="spur" if section.fixed("helix_angle_deg") == 0 else "helical",
            reversing=False,
            pinion_hardness_hb=pinion_hardness_hb,
            wheel_hardness_hb=wheel_hardness_hb,
        )

    def size(section: PairSection, torque_nm: float, speed_rpm: float, ratio: float) -> GearPair:
        cut = section.fixed("pinion_teeth") or section.fixed("wheel_teeth")
        wanted = demand(section, torque_nm, speed_rpm)(ratio=None if cut else ratio)
        return sheet.try_out(section, wanted).outcome

    def confirm(
        section: PairSection, sized: GearPair, torque_nm: float, speed_rpm: float, hand: Hand
    ) -> Stage:
        mesh, teeth = sized.mesh, sized.mesh.teeth
        found = demand(section, torque_nm, speed_rpm)(
            centre_distance_mm=mesh.centre_distance_mm,
            module_mm=teeth.module_mm,
            pinion_teeth=int(teeth.pinion_teeth),
            wheel_teeth=int(teeth.wheel_teeth),
            face_width_mm=mesh.face_width_mm,
            # The centres tell the helix only of a pair whose shifts cancel.
            helix_angle_deg=teeth.helix_angle_deg if sum(teeth.shifts or ()) else None,
        )
        # The drive lists the gears itself, once it knows their hands and their shafts.
        pair = sheet.run(section, found, count=0)
        pinion, wheel = pair.gears
        if pinion.helices == 1:
            pinion = pinion._replace(hand=hand)
            wheel = wheel._replace(hand="left" if hand == "right" else "right")
        return Stage(
            pair=pair,
            pinion=pinion,
            wheel=wheel,
            wheel_torque_nm=torque_nm,
            wheel_speed_rpm=speed_rpm / pair.mesh.actual_ratio,
        )

    if not two_stages:
        first_wanted_ratio = sheet.step(
            "first_wanted_ratio",
            lambda: clamp(wanted_ratio, least_pair_ratio, most_pair_ratio),
            result=False,
        )
        sized = size(given.first_gear, reducer_torque_nm, motor_speed_rpm, first_wanted_ratio)
        only = confirm(given.first_gear, sized, reducer_torque_nm, motor_speed_rpm, "right")
        sheet.heading("speed_and_power")
        return Reducer([only], sheet.found("reducer_ratio", only.pair.mesh.actual_ratio))

    slow_ratio_factor = sheet.rule("slow_ratio_factor")
    second_wanted_ratio = sheet.step(
        "second_wanted_ratio",
        lambda: clamp(
            max(slow_ratio_factor * sqrt(wanted_ratio), wanted_ratio / most_pair_ratio),
            least_pair_ratio,
            most_pair_ratio,
        ),
        result=False,
    )
    slow_rpm = reducer_speed_rpm * second_wanted_ratio
    slow = size(given.second_gear, reducer_torque_nm, slow_rpm, second_wanted_ratio)
    second_ratio = sheet.found("second_ratio", slow.mesh.actual_ratio, result=False)
    pair_efficiency = sheet.rule("pair_efficiency")
    intermediate_torque_nm = sheet.step(
        "intermediate_torque_nm",
        lambda: reducer_torque_nm / (pair_efficiency * second_ratio),
        result=False,
    )
    first_wanted_ratio = sheet.step(
        "first_wanted_ratio",
        lambda: clamp(wanted_ratio / second_ratio, least_pair_ratio, most_pair_ratio),
        result=False,
    )
    fast = size(given.first_gear, intermediate_torque_nm, motor_speed_rpm, first_wanted_ratio)
    first_ratio = sheet.found("first_ratio", fast.mesh.actual_ratio, result=False)
    first = confirm(given.first_gear, fast, intermediate_torque_nm, motor_speed_rpm, "right")
    # Both gears of the intermediate shaft have one hand, so that their axial forces oppose.
    second = confirm(given.second_gear, slow, reducer_torque_nm, first.wheel_speed_rpm, "left")
    sheet.heading("speed_and_power")
    return Reducer([first, second], sheet.step("reducer_ratio", lambda: first_ratio * second_ratio))
