"""A drive that runs all day in one sense: motor, coupling, reducer, then a coupling or a chain."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Calculation, Sheet
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.drives.couplings import (
    bill_coupling,
    fit_input_coupling,
    fit_output_coupling,
)
from polispast_calc.methods.drives.drive_input import DriveInput, Layout, lay_out
from polispast_calc.methods.drives.power_train import PowerTrain, select_power_train
from polispast_calc.methods.drives.reducer_shafts import Ends, design_shafts
from polispast_calc.methods.parts import orders
from polispast_common.messages import N_


class Drive(NamedTuple):
    train: PowerTrain
    efficiency: float


def design_drive(sheet: Sheet, given: DriveInput) -> Drive:
    layout = lay_out(sheet, given)
    check_efficiency(sheet, given, layout)
    train = select_power_train(sheet, given, layout)
    motor, gearbox = train.motor, train.gearbox
    site = orders.Site(given.supply_v, given.climate)
    sheet.bought("motor", motor, order=partial(orders.motor, motor, site))
    warn_if_oversized(sheet, train)

    if gearbox:
        ends = Ends(gearbox.stated("input_shaft_mm"), gearbox.stated("output_shaft_mm"))
        sheet.bought("gearbox", gearbox, order=partial(orders.gearbox, gearbox, site))
        sheet.warn(
            "confirm_gearbox",
            "The gearbox's rating serves a first selection. Confirm it with the maker for "
            "continuous running, and the thermal rating too.",
        )
    else:
        ends = design_shafts(sheet, given, train)
        if any(stage.pinion.hand for stage in train.stages):
            sheet.warn(
                "hands_assumed",
                "The hands of the teeth are for a motor that turns clockwise, seen from its fan. "
                "For the other sense exchange right and left.",
            )
        sheet.by_others(N_("The reducer's housing, seals and oil"))

    sheet.heading("couplings")
    coupling_factor = sheet.rule("coupling_factor")
    shafts_mm = motor.stated("shaft_diameter_mm"), ends.input_shaft_mm
    coupling = fit_input_coupling(
        sheet, given.input_coupling, coupling_factor, train.rated_torque_nm, *shafts_mm
    )
    bill_coupling(sheet, "input_coupling", coupling, shafts_mm, site, designed=not gearbox)
    if not given.chain.requested:
        shafts_mm = ends.output_shaft_mm, sheet.optional("driven_shaft_mm")
        coupling = fit_output_coupling(
            sheet, given.output_coupling, coupling_factor, given.output_torque_nm, *shafts_mm
        )
        bill_coupling(sheet, "output_coupling", coupling, shafts_mm, site, designed=not gearbox)
    sheet.by_others(N_("The drive's frame"), N_("Guards"), N_("The motor's starter"))
    return Drive(train, layout.efficiency)


def warn_if_oversized(sheet: Sheet, train: PowerTrain) -> None:
    power_kw, required_power_kw = train.motor.power_kw, train.required_power_kw
    sheet.aside("oversize_ratio")
    if not not_above(power_kw, sheet.rule("oversize_ratio") * required_power_kw):
        sheet.warn(
            "motor_oversized",
            "The motor has {power} kW where {required} are needed, so a jam can overload the "
            "drive. Fit a torque limiter, or set the motor's protection for the load.",
            power=power_kw,
            required=required_power_kw,
        )


def check_efficiency(sheet: Sheet, given: DriveInput, layout: Layout) -> None:
    """The power rests on an efficiency taken beforehand, which the parts must be able to reach."""
    efficiency, chain_efficiency = layout.efficiency, layout.chain_efficiency
    if layout.kind == "gearbox":
        reducer_efficiency = sheet.rule("reducer_efficiency", like="gearbox_efficiency")
    elif layout.kind == "one_stage":
        reducer_efficiency = sheet.rule("reducer_efficiency", like="pair_efficiency")
    else:
        pair_efficiency = sheet.rule("pair_efficiency")
        reducer_efficiency = sheet.step(
            "reducer_efficiency", lambda: pair_efficiency**2, result=False
        )
    if given.chain.requested:
        sheet.fit("efficiency", lambda: efficiency <= reducer_efficiency * chain_efficiency)
    else:
        sheet.fit("efficiency", lambda: efficiency <= reducer_efficiency)


DRIVE = Calculation(
    "drive",
    DriveInput,
    design_drive,
    group="transmissions",
    example={
        "output_torque_nm": 1250,
        "output_speed_rpm": 58,
        "reducer_kind": "two_stage",
        "driven_shaft_mm": 70,
    },
)
