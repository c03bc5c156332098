"""The slip curve of a tested belt, and the working load that it shows."""

from itertools import takewhile
from typing import NamedTuple

from polispast_calc.engine import Figure, Refusal, Series, Sheet, formula, plot
from polispast_calc.engine.maths import HALF_TURN_DEG, PCT_PER_ONE, ln, not_above, sum
from polispast_calc.methods.common.related_inputs import (
    exactly_one,
    needed,
    warn_unused,
    within_item,
)
from polispast_calc.methods.transmissions.belts.belt_layout import (
    BeltInput,
    Layout,
    Reading,
    in_radians,
    lay_belt,
)
from polispast_common.messages import Message

_FULL_SLIP_PCT = 100
_NOT_OF_A_TEST = (
    "driver_speed_rpm",
    "driven_speed_rpm",
    "slip_pct",
    "belt_kind",
    "friction",
    "groove_angle_deg",
    "belt_density_kg_m3",
    "allowable_initial_stress_mpa",
    "max_belt_speed_m_s",
    "slip_safety",
)


class Point(NamedTuple):
    traction_coefficient: float
    slip_pct: float


@formula
def slope_through_zero(points: list[Point]) -> float:
    """Of the line of least squares."""
    return sum(point.traction_coefficient * point.slip_pct for point in points) / sum(
        point.traction_coefficient**2 for point in points
    )


def evaluate_test(sheet: Sheet, given: BeltInput, readings: tuple[Reading, ...]) -> None:
    initial_tension_n = needed(given, "initial_tension_n", "readings")
    warn_unused(sheet, *_NOT_OF_A_TEST)
    sheet.warn(
        "test_conditions", "These figures hold only for the speed, wrap and pulleys of the test."
    )
    layout = None
    if given.driver_diameter_mm or given.driven_diameter_mm:
        driver_diameter_mm = needed(given, "driver_diameter_mm", "driven_diameter_mm")
        layout = lay_belt(sheet, driver_diameter_mm, given.driven_diameter_mm or driver_diameter_mm)
        wrap_angle_deg = layout.wrap_angle_deg
    else:
        warn_unused(sheet, "centre_distance_mm")
        wrap_angle_deg = sheet.found("wrap_angle_deg", HALF_TURN_DEG)

    points, forces = [], set()
    for number, item in enumerate(readings, 1):
        with within_item("readings", number), sheet.subsection(f"reading_{number}", item) as inner:
            if item.force_n in forces:
                raise Refusal(
                    "force_n",
                    "repeated",
                    "An earlier reading has this force. Put repeats in one driven_angles_deg.",
                )
            forces.add(item.force_n)
            points.append(
                read_point(inner, item, initial_tension_n, given.driver_angle_deg, layout)
            )
    points.sort()

    optimum_traction_coefficient = find_optimum(sheet, points)
    allowable_force_n = sheet.step(
        "allowable_force_n", lambda: 2 * initial_tension_n * optimum_traction_coefficient
    )
    if belt_area_mm2 := given.belt_area_mm2:
        sheet.step("allowable_useful_stress_mpa", lambda: allowable_force_n / belt_area_mm2)
    if working_force_n := given.working_force_n:
        sheet.check("working_force", lambda: working_force_n <= allowable_force_n)
    state_reserve(sheet, points, optimum_traction_coefficient, wrap_angle_deg)


def read_point(
    sheet: Sheet,
    item: Reading,
    initial_tension_n: float,
    driver_angle_deg: float,
    layout: Layout | None,
) -> Point:
    traction_coefficient = sheet.step(
        "traction_coefficient", lambda: item.force_n / (2 * initial_tension_n)
    )
    if traction_coefficient >= 1:
        raise Refusal(
            "force_n",
            "impossible_reading",
            "A belt cannot pull twice its initial tension or more. Check both forces.",
        )
    exactly_one(item, "slip_pct", "driven_angles_deg")
    if item.driven_angles_deg:
        slip_pct = slip_of_turns(sheet, item.driven_angles_deg, driver_angle_deg, layout)
    else:
        slip_pct = sheet.found("slip_pct", item.slip_pct or 0.0)
    return Point(traction_coefficient, slip_pct)


def slip_of_turns(
    sheet: Sheet, angles_deg: tuple[float, ...], driver_angle_deg: float, layout: Layout | None
) -> float:
    count = len(angles_deg)
    driven_angle_deg = sheet.step(
        "driven_angle_deg", lambda: sum(turn_deg for turn_deg in angles_deg) / count, result=False
    )
    if layout:
        unslipped_angle_deg = sheet.step(
            "unslipped_angle_deg",
            lambda: driver_angle_deg * layout.driver_diameter_mm / layout.driven_diameter_mm,
            result=False,
        )
    else:
        unslipped_angle_deg = sheet.step(
            "unslipped_angle_deg", lambda: driver_angle_deg, result=False
        )
    if not not_above(driven_angle_deg, unslipped_angle_deg):
        raise Refusal(
            "driven_angles_deg",
            "impossible_reading",
            "The driven pulley cannot outrun the belt: with no slip it turns {angle}°.",
            angle=unslipped_angle_deg,
        )
    return sheet.step(
        "slip_pct", lambda: PCT_PER_ONE * max(0, 1 - driven_angle_deg / unslipped_angle_deg)
    )


def find_optimum(sheet: Sheet, points: list[Point]) -> float:
    """The end of the straight part of the curve, where the belt only creeps elastically."""
    most_slip_pct = sheet.rule("most_slip_pct")
    knee_factor = sheet.rule("knee_factor")
    knee_scatter_pct = sheet.rule("knee_scatter_pct")
    elastic: list[Point] = []
    for point in points:
        limit_pct = most_slip_pct
        if len(elastic) >= 2:
            on_line_pct = slope_through_zero(elastic) * point.traction_coefficient
            limit_pct = min(limit_pct, knee_factor * on_line_pct + knee_scatter_pct)
        if not not_above(point.slip_pct, limit_pct):
            break
        elastic.append(point)
    if len(elastic) < 2:
        raise Refusal(
            "readings",
            "too_few",
            "The two lightest readings must slip by {most} % or less. Add lighter ones.",
            most=most_slip_pct,
        )

    sheet.step("elastic_slope_pct", lambda: slope_through_zero(elastic))
    if not sheet.found("knee_found", len(elastic) < len(points)):
        sheet.warn(
            "no_knee",
            "The slip curve has no knee, so the optimum is only a lower bound.",
        )
    sheet.found("optimum_slip_pct", elastic[-1].slip_pct)
    return sheet.found("optimum_traction_coefficient", elastic[-1].traction_coefficient)


def state_reserve(
    sheet: Sheet, points: list[Point], optimum_traction_coefficient: float, wrap_angle_deg: float
) -> None:
    pulling = list(takewhile(lambda point: point.slip_pct < _FULL_SLIP_PCT, points)) or points[:1]
    max_traction_coefficient = sheet.found(
        "max_traction_coefficient", pulling[-1].traction_coefficient
    )
    sheet.step("overload_reserve", lambda: max_traction_coefficient / optimum_traction_coefficient)
    wrap_angle_rad = in_radians(sheet, wrap_angle_deg)
    sheet.step(
        "effective_friction",
        lambda: (
            ln((1 + max_traction_coefficient) / (1 - max_traction_coefficient)) / wrap_angle_rad
        ),
    )


def slip_curve(sheet: Sheet) -> Figure | None:
    """Readings of full slip are left off: beside 100 % the knee could not be seen."""
    if not sheet.sections:
        return None
    points = sorted(
        (reading.number("traction_coefficient"), reading.number("slip_pct"))
        for reading in sheet.sections.values()
    )
    limit = sheet.number("max_traction_coefficient")
    optimum = (sheet.number("optimum_traction_coefficient"), sheet.number("optimum_slip_pct"))
    return plot(
        "slip_curve",
        Message("Slip curve"),
        "traction_coefficient",
        "slip_pct",
        Series(Message("Measured"), [point for point in points if point[0] <= limit]),
        Series(
            Message("Elastic creep"),
            [(0, 0), (limit, sheet.number("elastic_slope_pct") * limit)],
            "dashed",
        ),
        Series(Message("Best working point"), [optimum], "points"),
    )
