"""The motor's heating under the real mix of loads and starts, by the equivalent torque."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Sheet, formula
from polispast_calc.engine.gaps import known
from polispast_calc.engine.maths import (
    PCT_PER_ONE,
    S_PER_H,
    S_PER_MIN,
    W_PER_KW,
    g_m_s2,
    not_above,
    pi,
    sqrt,
    sum,
)
from polispast_calc.methods.common.bearing_rating import LoadStep, require_whole_time, spectrum_of
from polispast_calc.methods.hoist.drive.demand import Demand, FastShaft
from polispast_calc.methods.hoist.drive.starting import Start
from polispast_calc.methods.parts.bearings import SpectrumStep
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.motors import Motor, rated_nearest


class Cycle(NamedTuple):
    """How the motor is worked."""

    heating_cycle_pct: float
    starts_per_h: float
    load_steps: Sequence[LoadStep | SpectrumStep]


def state_cycle(
    sheet: Sheet, duty: Duty, duty_cycle_pct: float, load_steps: tuple[LoadStep, ...] | None
) -> Cycle:
    if load_steps:
        require_whole_time([step.time_fraction for step in load_steps])
    return Cycle(
        sheet.rule("heating_cycle_pct", max(duty_cycle_pct, duty.heating_cycle_pct), result=True),
        sheet.rule("starts_per_h", duty.starts_per_h, result=True),
        load_steps or spectrum_of(sheet, duty.class_),
    )


def check_heating(
    sheet: Sheet, cycle: Cycle, demand: Demand, motor: Motor, shaft: FastShaft, start: Start
) -> None:
    load_steps, static_torque_nm = cycle.load_steps, shaft.static_torque_nm
    start_torque_nm = start.start_torque_nm

    # Half of the losses are constant, so each torque is linear in the load.
    load_torque_nm = sheet.step(
        "load_torque_nm", lambda: demand.load_n * shaft.travel_per_radian_m, result=False
    )
    block_torque_nm = sheet.step(
        "block_torque_nm",
        lambda: g_m_s2 * demand.hook_block_mass_kg * shaft.travel_per_radian_m,
        result=False,
    )
    empty_lifting_nm = sheet.step(
        "empty_lifting_nm",
        lambda: (
            block_torque_nm
            + (static_torque_nm - load_torque_nm) * (1 + block_torque_nm / load_torque_nm) / 2
        ),
        result=False,
    )
    empty_lowering_nm = sheet.step(
        "empty_lowering_nm", lambda: 2 * block_torque_nm - empty_lifting_nm, result=False
    )
    full_lowering_nm = sheet.step(
        "full_lowering_nm", lambda: 2 * load_torque_nm - static_torque_nm, result=False
    )
    running_torque_nm = sheet.step(
        "running_torque_nm",
        lambda: sqrt(
            sum(
                step.time_fraction
                * (
                    between(empty_lifting_nm, static_torque_nm, step.load_fraction) ** 2
                    + between(empty_lowering_nm, full_lowering_nm, step.load_fraction) ** 2
                )
                for step in load_steps
            )
            / 2
        ),
    )

    rating = sheet.use(rated_nearest(sheet.catalog, motor, cycle.heating_cycle_pct))
    rated_cycle_pct = rating.stated("duty_cycle_pct")
    thermal_torque_nm = sheet.step(
        "thermal_torque_nm",
        lambda: (
            W_PER_KW
            * S_PER_MIN
            * rating.power_kw
            / (2 * pi * rating.speed_rpm)
            * min(1, sqrt(rated_cycle_pct / cycle.heating_cycle_pct))
        ),
    )
    if start_torque_nm <= static_torque_nm:
        sheet.null("mean_start_time_s")
        sheet.null("start_share")
        equivalent_torque_nm = sheet.null("equivalent_torque_nm")
        sheet.check("motor_heating", lambda: equivalent_torque_nm <= thermal_torque_nm)
        return

    mean_start_time_s = sheet.step(
        "mean_start_time_s",
        lambda: (
            start.angular_speed_rad_s
            * start.started_inertia_kg_m2
            / 2
            * sum(
                step.time_fraction
                / (
                    start_torque_nm
                    - between(empty_lifting_nm, static_torque_nm, step.load_fraction)
                )
                + step.time_fraction
                / (
                    start_torque_nm
                    + between(empty_lowering_nm, full_lowering_nm, step.load_fraction)
                )
                for step in load_steps
            )
        ),
    )
    start_share = sheet.step(
        "start_share",
        lambda: min(
            1,
            PCT_PER_ONE
            * cycle.starts_per_h
            * mean_start_time_s
            / (S_PER_H * cycle.heating_cycle_pct),
        ),
    )
    heating_torque_nm = heating_torque(sheet, motor, start)
    equivalent_torque_nm = sheet.step(
        "equivalent_torque_nm",
        lambda: mean_square(start_share, heating_torque_nm, running_torque_nm),
    )
    cool = sheet.check("motor_heating", lambda: equivalent_torque_nm <= thermal_torque_nm)
    if not cool and motor.kind != "crane_wound" and known(thermal_torque_nm):
        converter_nm = start.start_torque_factor * start.rated_torque_nm
        on_converter_nm = mean_square(start_share, converter_nm, running_torque_nm)
        advise(sheet, start, on_converter_nm, thermal_torque_nm)


def heating_torque(sheet: Sheet, motor: Motor, start: Start) -> float:
    """The torque that would heat the motor as its starting current does."""
    if motor.kind == "crane_wound":
        return sheet.step("heating_torque_nm", lambda: start.start_torque_nm, result=False)
    kind = "cage" if motor.kind == "crane_cage" else "general"
    start_current_factor = sheet.rule("start_current_factor", like=f"{kind}_start_current_factor")
    return sheet.step(
        "heating_torque_nm", lambda: start_current_factor * start.rated_torque_nm, result=False
    )


def advise(sheet: Sheet, start: Start, on_converter_nm: float, thermal_torque_nm: float) -> None:
    if not_above(on_converter_nm, thermal_torque_nm):
        sheet.warn(
            "cage_motor_overheats",
            "The starting current overheats this cage motor. It passes on a frequency converter, "
            "at {torque} N·m: send start_current_factor {factor}. Or take a wound-rotor motor: "
            "motor_kind crane_wound.",
            torque=on_converter_nm,
            factor=float(start.start_torque_factor),
        )
    else:
        sheet.warn(
            "cage_motor_overheats",
            "This cage motor overheats even on a frequency converter, at {torque} N·m. Take a "
            "larger one on a converter (start_current_factor {factor}), or a wound-rotor motor: "
            "motor_kind crane_wound.",
            torque=on_converter_nm,
            factor=float(start.start_torque_factor),
        )


@formula
def between(empty_nm: float, full_nm: float, load_fraction: float) -> float:
    return empty_nm + (full_nm - empty_nm) * load_fraction


@formula
def mean_square(start_share: float, starting_nm: float, running_nm: float) -> float:
    return sqrt(start_share * starting_nm**2 + (1 - start_share) * running_nm**2)
