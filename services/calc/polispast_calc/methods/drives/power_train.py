"""The motor, the reducer and the chain of a drive, which are selected together."""

from collections.abc import Iterator
from typing import NamedTuple

from polispast_calc.engine import Sheet, formula, select
from polispast_calc.methods.common.drive_parts import deviation
from polispast_calc.methods.common.rotation import power_of, torque_of
from polispast_calc.methods.drives.candidates import (
    gearboxes_near,
    is_for_cranes,
    motors_covering,
    require_continuous,
)
from polispast_calc.methods.drives.drive_input import DriveInput, Layout
from polispast_calc.methods.drives.gear_pairs import Stage, clamp, design_pairs
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.transmissions.chains.chain_layout import Sprockets, count_teeth
from polispast_calc.methods.transmissions.chains.chains import ChainDriveInput


class PowerTrain(NamedTuple):
    motor: Motor
    gearbox: Gearbox | None
    stages: list[Stage]
    """Of a designed reducer."""
    sprockets: Sprockets | None
    chain_load_n: float
    """On each of the chain's shafts; 0 with no chain."""
    reducer_ratio: float
    overall_ratio: float
    output_speed_rpm: float
    speed_deviation_pct: float
    keeps_speed: bool
    required_power_kw: float
    rated_torque_nm: float
    input_torque_nm: float


@formula
def motor_power(reserve: float, torque_nm: float, speed_rpm: float, efficiency: float) -> float:
    return reserve * power_of(torque_nm, speed_rpm) / efficiency


def select_power_train(sheet: Sheet, given: DriveInput, layout: Layout) -> PowerTrain:
    kind, efficiency, power_reserve, speed_tolerance_pct, chain_efficiency = layout
    output_torque_nm, wanted_speed_rpm = given.output_torque_nm, given.output_speed_rpm
    chain_ratios = usual_chain_ratios(sheet, given, layout)

    def sprockets_for(motor: Motor, gearbox_ratio: float) -> Sprockets | None:
        if not chain_ratios:
            return None
        ratio = clamp(motor.speed_rpm / (wanted_speed_rpm * gearbox_ratio), *chain_ratios)
        # The teeth follow from the ratio alone, whatever the chain will carry.
        idle = ChainDriveInput(power_kw=motor.power_kw, speed_rpm=motor.speed_rpm, ratio=ratio)
        return sheet.ask(given.chain, count_teeth, idle)

    def gearboxes_for(motor: Motor) -> list[Gearbox]:
        def deviation_at(ratio: float) -> float:
            sprockets = sprockets_for(motor, ratio)
            overall_ratio = ratio * (sprockets.actual_ratio if sprockets else 1)
            return deviation(motor.speed_rpm / overall_ratio, wanted_speed_rpm)

        return gearboxes_near(sheet.catalog, deviation_at, speed_tolerance_pct)

    def candidates() -> Iterator[tuple[Motor, Gearbox | None]]:
        least_kw = motor_power(power_reserve, output_torque_nm, wanted_speed_rpm, efficiency)
        if given.motor:
            motors = [require_continuous(given.motor)]
        else:
            motors = motors_covering(sheet.catalog, least_kw)
        for motor in motors:
            if kind != "gearbox" or given.gearbox:
                yield motor, given.gearbox
            else:
                yield from ((motor, gearbox) for gearbox in gearboxes_for(motor))

    def check(sheet: Sheet, candidate: tuple[Motor, Gearbox | None]) -> PowerTrain:
        motor, gearbox = candidate
        sheet.part("motor", motor)
        motor_power_kw = sheet.copy("motor_power_kw", motor.power_kw)
        rated_torque_nm = sheet.step(
            "rated_torque_nm", lambda: torque_of(motor_power_kw, motor.speed_rpm)
        )
        if sprockets := sprockets_for(motor, gearbox.ratio if gearbox else 1):
            small_teeth, large_teeth, _ = sprockets
            chain_ratio = sheet.step("chain_ratio", lambda: large_teeth / small_teeth, result=False)
            reducer_torque_nm = sheet.step(
                "reducer_torque_nm", lambda: output_torque_nm / (chain_efficiency * chain_ratio)
            )
        else:
            chain_ratio = 1.0
            reducer_torque_nm = sheet.step("reducer_torque_nm", lambda: output_torque_nm)

        stages: list[Stage] = []
        if gearbox:
            reducer_ratio = check_gearbox(sheet, gearbox, motor, reducer_torque_nm)
            sheet.heading("speed_and_power")
        else:
            stages, reducer_ratio = design_pairs(
                sheet,
                given,
                kind == "two_stage",
                motor.speed_rpm,
                wanted_speed_rpm * chain_ratio,
                reducer_torque_nm,
            )

        if sprockets:
            overall_ratio = sheet.step("overall_ratio", lambda: reducer_ratio * chain_ratio)
        else:
            overall_ratio = sheet.step("overall_ratio", lambda: reducer_ratio)
        output_speed_rpm = sheet.step("output_speed_rpm", lambda: motor.speed_rpm / overall_ratio)
        speed_deviation_pct = sheet.step(
            "speed_deviation_pct", lambda: deviation(output_speed_rpm, wanted_speed_rpm)
        )
        keeps_speed = sheet.limit(
            "speed_deviation", lambda: abs(speed_deviation_pct) <= speed_tolerance_pct
        )
        # A slower drive gets no credit: the machine has the same work to do.
        required_power_kw = sheet.step(
            "required_power_kw",
            lambda: motor_power(
                power_reserve, output_torque_nm, max(wanted_speed_rpm, output_speed_rpm), efficiency
            ),
        )
        sheet.check("motor_power", lambda: required_power_kw <= motor_power_kw)
        input_torque_nm = sheet.step(
            "input_torque_nm", lambda: output_torque_nm / (overall_ratio * efficiency)
        )

        chain_load_n = 0.0
        if sprockets:
            chain_power_kw = sheet.step(
                "chain_power_kw",
                lambda: power_of(output_torque_nm, output_speed_rpm) / chain_efficiency,
                result=False,
            )
            chain = ChainDriveInput(
                power_kw=chain_power_kw,
                speed_rpm=motor.speed_rpm / reducer_ratio,
                small_teeth=int(sprockets.small_teeth),
                large_teeth=int(sprockets.large_teeth),
            )
            chain_load_n = sheet.run(given.chain, chain)
            if gearbox:
                radial_rating_n = gearbox.stated("output_radial_load_n")
                sheet.check("gearbox_radial_load", lambda: chain_load_n <= radial_rating_n)
        return PowerTrain(
            motor=motor,
            gearbox=gearbox,
            stages=stages,
            sprockets=sprockets,
            chain_load_n=chain_load_n,
            reducer_ratio=reducer_ratio,
            overall_ratio=overall_ratio,
            output_speed_rpm=output_speed_rpm,
            speed_deviation_pct=speed_deviation_pct,
            keeps_speed=keeps_speed,
            required_power_kw=required_power_kw,
            rated_torque_nm=rated_torque_nm,
            input_torque_nm=input_torque_nm,
        )

    return select(sheet, candidates(), check)


def usual_chain_ratios(
    sheet: Sheet, given: DriveInput, layout: Layout
) -> tuple[float, float] | None:
    """Behind a gearbox the chain makes up the ratio. A designed reducer does that itself."""
    if not given.chain.requested:
        return None
    if layout.kind == "gearbox":
        return sheet.rule("least_chain_ratio"), sheet.rule("most_chain_ratio")
    usual_chain_ratio = sheet.rule("usual_chain_ratio")
    return usual_chain_ratio, usual_chain_ratio


def check_gearbox(sheet: Sheet, gearbox: Gearbox, motor: Motor, reducer_torque_nm: float) -> float:
    """Returns its ratio."""
    sheet.part("gearbox", gearbox)
    listed_rating_nm = gearbox.rating_nm("very_heavy")
    if is_for_cranes(gearbox):
        continuous_share = sheet.rule("continuous_share")
        gearbox_rating_nm = sheet.step(
            "gearbox_rating_nm", lambda: continuous_share * listed_rating_nm
        )
    else:
        gearbox_rating_nm = sheet.copy("gearbox_rating_nm", listed_rating_nm)
    service_factor = sheet.rule("service_factor")
    sheet.check("gearbox_torque", lambda: service_factor * reducer_torque_nm <= gearbox_rating_nm)
    max_gearbox_speed_rpm = sheet.rule("max_gearbox_speed_rpm")
    sheet.limit("gearbox_speed", lambda: motor.speed_rpm <= max_gearbox_speed_rpm)
    return sheet.copy("reducer_ratio", gearbox.ratio)
