"""The test of a worm reducer: the efficiency and the friction that each reading shows."""

from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Items, Limits, Refusal, Sheet
from polispast_calc.engine.maths import (
    MM_PER_M,
    atan_deg,
    cos_deg,
    interpolate,
    not_above,
    sum,
    tan_deg,
)
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import exactly_one, needed, within_item
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG
from polispast_calc.methods.transmissions.worms.worm_friction import (
    DiameterFactor,
    LossFactor,
    Starts,
    friction_column,
    friction_rows,
)


class Reading(Input):
    input_torque_nm: float | None = None
    handle_force_n: float | None = None
    output_torque_nm: float | None = None
    load_n: float | None = None


class EfficiencyInput(Input):
    lead_angle_deg: Annotated[float, Limits(1, 45)] | None = None
    diameter_factor: DiameterFactor | None = None
    worm_starts: Starts | None = None
    sliding_speed_m_s: NotNegative | None = None
    friction: Annotated[float, Limits(at_most=0.5)] | None = None
    wheel_group: Literal["tin_bronze", "tin_free_bronze", "grey_iron"] = "tin_bronze"
    worm_hardened: bool = True
    loss_factor: LossFactor | None = None
    self_locking_required: bool = False
    min_efficiency: Fraction | None = None
    output_torque_nm: float | None = None
    ratio: float | None = None
    readings: Annotated[tuple[Reading, ...], Items(1, 50)] | None = None
    handle_length_mm: float | None = None
    drum_diameter_mm: float | None = None
    rope_diameter_mm: NotNegative | None = None


class Measured(NamedTuple):
    efficiency: float
    friction_angle_deg: float


def evaluate_readings(
    sheet: Sheet,
    given: EfficiencyInput,
    readings: tuple[Reading, ...],
    lead_angle_deg: float,
    loss_factor: float,
) -> float:
    """Returns the mean efficiency."""
    ratio = needed(given, "ratio", "readings")
    measured = []
    for number, item in enumerate(readings, 1):
        with within_item("readings", number):
            exactly_one(item, "input_torque_nm", "handle_force_n")
            exactly_one(item, "output_torque_nm", "load_n")
        with sheet.subsection(f"reading_{number}", item) as inner:
            input_torque_nm = torque_on_worm(inner, given, item)
            output_torque_nm = torque_on_wheel(inner, given, item)
            efficiency = inner.step(
                "efficiency", lambda: output_torque_nm / (input_torque_nm * ratio)
            )
            with within_item("readings", number):
                measured.append(
                    infer_friction(inner, given, efficiency, lead_angle_deg, loss_factor)
                )

    count = len(measured)
    mean_measured_efficiency = sheet.step(
        "mean_measured_efficiency", lambda: sum(reading.efficiency for reading in measured) / count
    )
    sheet.step("max_measured_efficiency", lambda: max(reading.efficiency for reading in measured))
    sheet.step(
        "mean_measured_friction_angle_deg",
        lambda: sum(reading.friction_angle_deg for reading in measured) / count,
    )
    return mean_measured_efficiency


def torque_on_worm(sheet: Sheet, given: EfficiencyInput, item: Reading) -> float:
    if item.input_torque_nm:
        return sheet.found("input_torque_nm", item.input_torque_nm)
    handle_force_n = needed(item, "handle_force_n", "readings")
    handle_length_mm = needed(given, "handle_length_mm", "handle_force_n")
    return sheet.step("input_torque_nm", lambda: handle_force_n * handle_length_mm / MM_PER_M)


def torque_on_wheel(sheet: Sheet, given: EfficiencyInput, item: Reading) -> float:
    if item.output_torque_nm:
        return sheet.found("output_torque_nm", item.output_torque_nm)
    load_n = needed(item, "load_n", "readings")
    drum_diameter_mm = needed(given, "drum_diameter_mm", "load_n")
    rope_diameter_mm = needed(given, "rope_diameter_mm", "load_n")
    return sheet.step(
        "output_torque_nm", lambda: load_n * (drum_diameter_mm + rope_diameter_mm) / (2 * MM_PER_M)
    )


def infer_friction(
    sheet: Sheet,
    given: EfficiencyInput,
    efficiency: float,
    lead_angle_deg: float,
    loss_factor: float,
) -> Measured:
    if not_above(loss_factor, efficiency):
        raise Refusal(
            "",
            "impossible_reading",
            "The efficiency comes out at {efficiency}, which leaves no friction in the mesh: the "
            "bearings and the oil alone allow {most}. Check the reading and the ratio.",
            efficiency=efficiency,
            most=loss_factor,
        )
    # The efficiency of a screw, solved for the tangent of the friction angle.
    reduced_friction = sheet.step(
        "reduced_friction",
        lambda: (
            tan_deg(lead_angle_deg)
            * (loss_factor - efficiency)
            / (efficiency + loss_factor * tan_deg(lead_angle_deg) ** 2)
        ),
    )
    _, friction_angle_deg = friction_angles(sheet, reduced_friction)
    match_sliding_speed(sheet, given, reduced_friction)
    return Measured(efficiency, friction_angle_deg)


def friction_angles(sheet: Sheet, reduced_friction: float) -> tuple[float, float]:
    """The reduced angle, which includes the wedging of the flanks, and the true one."""
    return (
        sheet.step("reduced_friction_angle_deg", lambda: atan_deg(reduced_friction)),
        sheet.step(
            "friction_angle_deg", lambda: atan_deg(reduced_friction * cos_deg(PRESSURE_ANGLE_DEG))
        ),
    )


def match_sliding_speed(sheet: Sheet, given: EfficiencyInput, reduced_friction: float) -> None:
    """The speed at which the table has this friction, if it has it at all."""
    column = friction_column(given.wheel_group, given.worm_hardened)
    for rows in pairwise(friction_rows(sheet.catalog, column)):
        low, high = sorted((row.number(column), row.sliding_speed_m_s) for row in rows)
        if not_above(low[0], reduced_friction) and not_above(reduced_friction, high[0]):
            sheet.read(
                "matching_sliding_speed_m_s", interpolate(reduced_friction, [low, high]), *rows
            )
            return
