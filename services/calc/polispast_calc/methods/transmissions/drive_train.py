"""A chain of stages under a steady load: its motor, and each shaft's speed, power and torque."""

from collections.abc import Sequence

from polispast_calc.engine import (
    Calculation,
    Figure,
    Quantity,
    Refusal,
    Release,
    Series,
    Sheet,
    Worked,
    per_release,
    plot,
    select,
)
from polispast_calc.engine.maths import PCT_PER_ONE, W_PER_KW, ln, not_above, prod
from polispast_calc.methods.common.related_inputs import at_most_one, needed
from polispast_calc.methods.common.rotation import (
    angular_speed,
    peripheral_speed,
    power_of,
    torque_of,
)
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.transmissions.drive_load import DriveInput, find_demand
from polispast_calc.methods.transmissions.drive_stages import (
    Stage,
    StageInput,
    open_stage,
    share_ratio,
)
from polispast_calc.methods.transmissions.series import no_rows, same
from polispast_common.messages import Message


def design_drive(sheet: Sheet, given: DriveInput) -> None:
    at_most_one(given, "input_speed_rpm", "motor")
    target_speed_rpm, load_torque_nm = find_demand(sheet, given)
    bearing_efficiency = sheet.rule("bearing_efficiency")
    speed_tolerance_pct = sheet.rule("speed_tolerance_pct") if target_speed_rpm else 0

    def open_stages(sheet: Sheet) -> list[Stage]:
        return [
            open_stage(sheet, number, stage, bearing_efficiency)
            for number, stage in enumerate(given.stages, 1)
        ]

    def drive(sheet: Sheet, motor: Motor | None) -> None:
        stages = open_stages(sheet)
        efficiency = sheet.step(
            "efficiency", lambda: prod(stage.stage_efficiency for stage in stages)
        )
        input_speed_rpm = prime_mover_speed(sheet, given, motor)
        output_speed_rpm = reduce_speed(
            sheet, given, stages, input_speed_rpm, target_speed_rpm, speed_tolerance_pct
        )
        if load_torque_nm:
            input_power_kw = sheet.step(
                "input_power_kw", lambda: power_of(load_torque_nm, output_speed_rpm) / efficiency
            )
        else:
            input_power_kw = sheet.found(
                "input_power_kw", needed(given, "input_power_kw", "stages")
            )
        check_motor(sheet, given, motor, input_power_kw)
        sheet.step("input_torque_nm", lambda: torque_of(input_power_kw, input_speed_rpm))
        output_power_kw = sheet.step("output_power_kw", lambda: input_power_kw * efficiency)
        sheet.step("output_torque_nm", lambda: torque_of(output_power_kw, output_speed_rpm))

        power_kw, speed_rpm = input_power_kw, input_speed_rpm
        for stage in stages:
            power_kw, speed_rpm = pass_through(stage, power_kw, speed_rpm)
            sheet.enter(Worked(f"stage_{stage.number}", stage.sheet, None))

    if given.input_speed_rpm or given.motor or not (target_speed_rpm and load_torque_nm):
        return drive(sheet, given.motor)

    motors = general_motors(sheet.catalog, sheet.rule("preferred_motor_speed_rpm"))
    if not motors:
        raise no_rows("motor", Motor)
    return select(sheet, motors, drive)


@per_release
def general_motors(catalog: Release, preferred_speed_rpm: float) -> Sequence[Motor]:
    motors = (motor for motor in catalog.rows(Motor) if motor.kind == "general")
    return sorted(motors, key=lambda m: (m.power_kw, abs(ln(m.speed_rpm / preferred_speed_rpm))))


def prime_mover_speed(sheet: Sheet, given: DriveInput, motor: Motor | None) -> float:
    if motor is None:
        return sheet.found("input_speed_rpm", needed(given, "input_speed_rpm", "input_power_kw"))
    if motor.origin != "custom" and motor.kind != "general":
        motor.refuse(
            "wrong_kind",
            "This motor is rated for intermittent duty. Name a general-purpose motor, "
            "or send an object with its continuous power.",
        )
    return sheet.copy("input_speed_rpm", sheet.part("motor", motor).speed_rpm)


def check_motor(
    sheet: Sheet, given: DriveInput, motor: Motor | None, input_power_kw: float
) -> None:
    power_reserve = sheet.rule("power_reserve")
    required_power_kw = sheet.step("required_power_kw", lambda: power_reserve * input_power_kw)
    if motor is None:
        return
    sheet.check("motor_power", lambda: required_power_kw <= motor.power_kw)
    if not given.power_reserve:
        usual_reserve = sheet.rule("usual_reserve")
        if not not_above(usual_reserve * input_power_kw, motor.power_kw):
            sheet.warn(
                "no_power_reserve",
                "The motor has less than {reserve} times the steady power. Give power_reserve.",
                reserve=usual_reserve,
            )


def reduce_speed(
    sheet: Sheet,
    given: DriveInput,
    stages: list[Stage],
    input_speed_rpm: float,
    target_speed_rpm: float | None,
    speed_tolerance_pct: float,
) -> float:
    """Settles the ratios, and returns the speed of the driven shaft."""
    free = [stage.number for stage in stages if stage.is_free]
    if free and given.input_power_kw:
        raise Refusal(
            "stages",
            "required",
            "With input_power_kw each stage needs its ratio, and stage {number} has none.",
            number=free[0],
        )
    if target_speed_rpm:
        required_ratio = sheet.step("required_ratio", lambda: input_speed_rpm / target_speed_rpm)
        if free:
            share_ratio(sheet, stages, required_ratio, speed_tolerance_pct)
            sheet.hold("stages", [as_designed(stage) for stage in stages])

    overall_ratio = sheet.step("overall_ratio", lambda: prod(stage.ratio for stage in stages))
    output_speed_rpm = sheet.step("output_speed_rpm", lambda: input_speed_rpm / overall_ratio)
    if target_speed_rpm:
        if same(output_speed_rpm, target_speed_rpm):
            speed_deviation_pct = sheet.found("speed_deviation_pct", 0.0)
        else:
            speed_deviation_pct = sheet.step(
                "speed_deviation_pct",
                lambda: PCT_PER_ONE * (output_speed_rpm / target_speed_rpm - 1),
            )
        sheet.limit("speed_deviation", lambda: abs(speed_deviation_pct) <= speed_tolerance_pct)
    return output_speed_rpm


def as_designed(stage: Stage) -> StageInput:
    return StageInput(**vars(stage.given), ratio=stage.ratio) if stage.is_free else stage.given


def pass_through(
    stage: Stage, entering_power_kw: float, entering_speed_rpm: float
) -> tuple[float, float]:
    """Returns the power and the speed of the stage's driven shaft."""
    sheet, kind, ratio = stage.sheet, stage.given.kind, stage.ratio
    stage_efficiency = stage.stage_efficiency
    if kind.kind != "coupling":
        sheet.limit("max_ratio", lambda: max(ratio, 1 / ratio) <= kind.ratio_max)
    if kind.ratio_min > 1:
        sheet.limit("min_ratio", lambda: ratio >= kind.ratio_min)
    if max_power_kw := kind.max_power_kw:
        sheet.check("power", lambda: entering_power_kw <= max_power_kw)

    speed_rpm = sheet.step("speed_rpm", lambda: entering_speed_rpm / ratio)
    sheet.step("angular_speed_rad_s", lambda: angular_speed(speed_rpm))
    power_kw = sheet.step("power_kw", lambda: entering_power_kw * stage_efficiency)
    sheet.step("torque_nm", lambda: torque_of(power_kw, speed_rpm))
    if driver_diameter_mm := stage.given.driver_diameter_mm:
        peripheral_speed_m_s = sheet.step(
            "peripheral_speed_m_s", lambda: peripheral_speed(driver_diameter_mm, entering_speed_rpm)
        )
        sheet.step(
            "tangential_force_n", lambda: W_PER_KW * entering_power_kw / peripheral_speed_m_s
        )
    return power_kw, speed_rpm


DRIVE_TRAIN = Calculation(
    "drive-train",
    DriveInput,
    design_drive,
    group="transmissions",
    example={
        "output_force_n": 4000,
        "output_speed_m_s": 1.1,
        "drum_diameter_mm": 320,
        "stages": [{"kind": "belt"}, {"kind": "cylindrical"}, {"kind": "coupling"}],
    },
)


@DRIVE_TRAIN.figure
def power_along(sheet: Sheet) -> Figure:
    return along_the_drive(sheet, "power", "power_kw", Message("Power along the drive"))


@DRIVE_TRAIN.figure
def speed_along(sheet: Sheet) -> Figure:
    return along_the_drive(sheet, "speed", "speed_rpm", Message("Speed along the drive"))


@DRIVE_TRAIN.figure
def torque_along(sheet: Sheet) -> Figure:
    return along_the_drive(sheet, "torque", "torque_nm", Message("Torque along the drive"))


def along_the_drive(sheet: Sheet, name: str, quantity: str, title: Message) -> Figure:
    """A bar for the input shaft, and one for the driven shaft of each stage."""
    stages = sheet.sections.values()
    values = [sheet.number(f"input_{quantity}"), *(stage.number(quantity) for stage in stages)]
    ticks = [
        (
            number,
            Message("After stage {number}", number=number) if number else Message("Input shaft"),
        )
        for number in range(len(values))
    ]
    bars = Series(title, list(enumerate(values)), "bars")
    return plot(name, title, Quantity("shaft", ticks), quantity, bars)
