"""Efficiency and self-locking of a worm reducer, from theory, from a test, or both."""

from polispast_calc.engine import Calculation, Figure, Refusal, Series, Sheet, formula, plot
from polispast_calc.engine.maths import atan_deg, cos_deg, not_above, tan_deg
from polispast_calc.methods.common.related_inputs import exactly_one, needed, warn_unused
from polispast_calc.methods.transmissions.gears.tooth_form import PRESSURE_ANGLE_DEG
from polispast_calc.methods.transmissions.worms import worm_friction
from polispast_calc.methods.transmissions.worms.worm_friction import (
    friction_column,
    friction_rows,
    read_friction,
    screw_efficiency,
)
from polispast_calc.methods.transmissions.worms.worm_readings import (
    EfficiencyInput,
    evaluate_readings,
    friction_angles,
)
from polispast_common.messages import Message

_PLOTTED_LEAD_ANGLES_DEG = [half / 2 for half in range(1, 91)]


@formula
def back_driven_efficiency(lead_angle_deg: float, friction_angle_deg: float) -> float:
    """With the wheel driving. At 0 it cannot."""
    return max(0, tan_deg(lead_angle_deg - friction_angle_deg) / tan_deg(lead_angle_deg))


def find_efficiency(sheet: Sheet, given: EfficiencyInput) -> None:
    lead_angle_deg = lead_angle(sheet, given)
    if given.self_locking_required:
        needed(given, "sliding_speed_m_s", "self_locking_required")
    loss_factor = sheet.rule("loss_factor")

    if given.friction or given.sliding_speed_m_s is not None:
        efficiency = from_theory(sheet, given, lead_angle_deg, loss_factor)
    elif given.readings:
        warn_unused(sheet, "output_torque_nm")
    else:
        names = ["sliding_speed_m_s", "friction", "readings"]
        raise Refusal(names[0], "required", "Send one of: {names}.", names=names)

    if not given.readings:
        idle = () if given.output_torque_nm else ("ratio",)
        warn_unused(sheet, *idle, "handle_length_mm", "drum_diameter_mm", "rope_diameter_mm")

    min_efficiency = given.min_efficiency
    if given.readings:
        mean_measured_efficiency = evaluate_readings(
            sheet, given, given.readings, lead_angle_deg, loss_factor
        )
        warn_if_test_runs_back(sheet, lead_angle_deg)
        if min_efficiency:
            sheet.limit("efficiency", lambda: mean_measured_efficiency >= min_efficiency)
    elif min_efficiency:
        sheet.limit("efficiency", lambda: efficiency >= min_efficiency)


def lead_angle(sheet: Sheet, given: EfficiencyInput) -> float:
    exactly_one(given, "lead_angle_deg", "diameter_factor")
    if given.lead_angle_deg:
        warn_unused(sheet, "worm_starts")
        return sheet.found("lead_angle_deg", given.lead_angle_deg)
    worm_starts = needed(given, "worm_starts", "diameter_factor")
    diameter_factor = needed(given, "diameter_factor", "worm_starts")
    return sheet.step("lead_angle_deg", lambda: atan_deg(worm_starts / diameter_factor))


def from_theory(
    sheet: Sheet, given: EfficiencyInput, lead_angle_deg: float, loss_factor: float
) -> float:
    """Returns the efficiency in steady running."""
    column = friction_column(given.wheel_group, given.worm_hardened)
    if friction := given.friction:
        sheet.overrides.append("friction")
        reduced_friction = sheet.step(
            "reduced_friction", lambda: friction / cos_deg(PRESSURE_ANGLE_DEG)
        )
    else:
        reduced_friction = read_friction(
            sheet, column, given.sliding_speed_m_s or 0, "sliding_speed_m_s"
        )
    reduced_friction_angle_deg, _ = friction_angles(sheet, reduced_friction)
    slowest = friction_rows(sheet.catalog, column)[0]
    static_friction = sheet.read("static_friction", slowest.number(column), slowest, result=False)
    static_friction_angle_deg = sheet.step(
        "static_friction_angle_deg", lambda: atan_deg(max(reduced_friction, static_friction))
    )

    mesh_efficiency = sheet.step(
        "mesh_efficiency", lambda: screw_efficiency(lead_angle_deg, reduced_friction_angle_deg)
    )
    efficiency = sheet.step("efficiency", lambda: loss_factor * mesh_efficiency)
    starting_efficiency = sheet.step(
        "starting_efficiency",
        lambda: loss_factor * screw_efficiency(lead_angle_deg, static_friction_angle_deg),
    )
    sheet.step(
        "reverse_efficiency",
        lambda: loss_factor * back_driven_efficiency(lead_angle_deg, reduced_friction_angle_deg),
    )
    judge_self_locking(
        sheet, given, lead_angle_deg, reduced_friction_angle_deg, static_friction_angle_deg
    )
    if output_torque_nm := given.output_torque_nm:
        ratio = needed(given, "ratio", "output_torque_nm")
        sheet.step("input_torque_nm", lambda: output_torque_nm / (ratio * efficiency))
        sheet.step("starting_torque_nm", lambda: output_torque_nm / (ratio * starting_efficiency))
    return efficiency


def judge_self_locking(
    sheet: Sheet,
    given: EfficiencyInput,
    lead_angle_deg: float,
    reduced_friction_angle_deg: float,
    static_friction_angle_deg: float,
) -> None:
    if not_above(lead_angle_deg, static_friction_angle_deg):
        running = not_above(lead_angle_deg, reduced_friction_angle_deg)
        sheet.found("self_locking", "running" if running else "at_rest")
        sheet.warn(
            "self_locking_is_no_brake",
            "Vibration and running-in lower the friction, so self-locking never replaces a brake "
            "under a suspended load.",
        )
    else:
        sheet.found("self_locking", "none")
    if given.self_locking_required:
        locking_margin = sheet.rule("locking_margin")
        sheet.limit(
            "self_locking",
            lambda: (
                lead_angle_deg
                <= min(reduced_friction_angle_deg, static_friction_angle_deg / locking_margin)
            ),
        )


def warn_if_test_runs_back(sheet: Sheet, lead_angle_deg: float) -> None:
    least_deg = min(one.results["reduced_friction_angle_deg"] for one in sheet.sections.values())
    if sheet.results.get("self_locking") == "running" and not not_above(lead_angle_deg, least_deg):
        sheet.warn(
            "measurement_disagrees",
            "The test shows a reduced friction angle of {angle}°, below the lead angle, so this "
            "pair does not lock while running. Self-locking is judged without the test.",
            angle=least_deg,
        )


WORM_EFFICIENCY = Calculation(
    "worm-efficiency",
    EfficiencyInput,
    find_efficiency,
    group="transmissions",
    example={
        "worm_starts": 2,
        "diameter_factor": 10,
        "sliding_speed_m_s": 3.5,
        "min_efficiency": 0.8,
    },
    uses=(worm_friction.SCOPE,),
)


@WORM_EFFICIENCY.figure
def efficiency_against_load(sheet: Sheet) -> Figure | None:
    points = sorted(
        (reading.number("output_torque_nm"), reading.number("efficiency"))
        for reading in sheet.sections.values()
    )
    if not points:
        return None
    curves = [Series(Message("Measured"), points)]
    if "efficiency" in sheet.results:
        level = [(torque_nm, sheet.number("efficiency")) for torque_nm in (0, points[-1][0])]
        curves.append(Series(Message("Calculated"), level, "dashed"))
    title = Message("Efficiency against load")
    return plot("efficiency_against_load", title, "output_torque_nm", "efficiency", *curves)


@WORM_EFFICIENCY.figure
def efficiency_against_lead(sheet: Sheet) -> Figure | None:
    """Where the lower curve reaches zero, the pair locks while running."""
    if "efficiency" not in sheet.results:
        return None
    loss_factor = sheet.number("loss_factor")
    friction_deg = sheet.number("reduced_friction_angle_deg")
    angles = _PLOTTED_LEAD_ANGLES_DEG
    return plot(
        "efficiency_against_lead",
        Message("Efficiency against the lead angle"),
        "lead_angle_deg",
        "efficiency",
        Series(
            Message("The worm drives"),
            [(angle, loss_factor * screw_efficiency(angle, friction_deg)) for angle in angles],
        ),
        Series(
            Message("The wheel drives"),
            [
                (angle, loss_factor * back_driven_efficiency(angle, friction_deg))
                for angle in angles
            ],
            "dashed",
        ),
        Series(
            Message("This pair"),
            [(sheet.number("lead_angle_deg"), sheet.number("efficiency"))],
            "points",
        ),
    )
