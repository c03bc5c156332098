"""A rod end that slides under load: pressure, speed, heat, and a rough wear life."""

from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import HALF_TURN_DEG, MM_PER_M, N_PER_KN, S_PER_MIN, not_above, pi
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.rod_ends.inputs import RodEndInput
from polispast_calc.methods.rod_ends.tables import Curve, Pair, RodEnd, ball_diameter


class Loads(NamedTuple):
    equivalent_load_n: float
    peak_equivalent_load_n: float


class Swing(NamedTuple):
    swing_angle_deg: float
    frequency_per_min: float


def swing(sheet: Sheet, given: RodEndInput) -> Swing:
    """A revolution slides as far as half a turn there and back."""
    cause = f"motion = {given.motion}"
    rotating = given.motion == "rotating"
    angle_deg = float(HALF_TURN_DEG) if rotating else needed(given, "swing_angle_deg", cause)
    return Swing(
        sheet.found("swing_angle_deg", angle_deg, result=False),
        needed(given, "frequency_per_min", cause),
    )


def check_wear(
    sheet: Sheet,
    given: RodEndInput,
    rod_end: RodEnd,
    pair: Pair,
    loads: Loads,
    motion: Swing,
    temperature_derating: float,
) -> None:
    load_ratio, pressure_mpa = check_pressure(sheet, rod_end, pair, loads)
    sliding_speed_m_s = check_speed(sheet, given, rod_end, pair, motion)
    pv_w_mm2 = sheet.step("pv_w_mm2", lambda: pressure_mpa * sliding_speed_m_s)
    sheet.check("pv", lambda: pv_w_mm2 <= pair.max_pv_w_mm2)

    direction_factor, sliding_factor, lubrication_factor = life_factors(
        sheet, given, pair, load_ratio, pressure_mpa
    )
    if pair.lubricated and not given.relubricated:
        sheet.warn(
            "needs_grease",
            "This sliding pair must be regreased in service. Without that no life can be given.",
        )
        life_h = sheet.null("life_h")
    else:
        life_h = sheet.step(
            "life_h",
            lambda: (
                3
                * direction_factor
                * temperature_derating
                * sliding_factor
                * lubrication_factor
                * load_ratio
                / sliding_speed_m_s
            ),
            empirical=True,
        )
    if required_life_h := given.required_life_h:
        sheet.check("life", lambda: life_h >= required_life_h)


def check_pressure(sheet: Sheet, rod_end: RodEnd, pair: Pair, loads: Loads) -> tuple[float, float]:
    """Returns the ratio of the rating to the load, and the mean pressure."""
    load_ratio = sheet.step(
        "load_ratio", lambda: N_PER_KN * rod_end.dynamic_rating_kn / loads.equivalent_load_n
    )
    sheet.check("load_ratio", lambda: load_ratio >= pair.min_load_ratio)
    required_dynamic_rating_n = sheet.step(
        "required_dynamic_rating_n", lambda: pair.min_load_ratio * loads.equivalent_load_n
    )
    # The eye may be weaker than the liner.
    sheet.check("housing", lambda: required_dynamic_rating_n <= N_PER_KN * rod_end.static_rating_kn)
    pressure_mpa = sheet.step("pressure_mpa", lambda: pair.max_pressure_mpa / load_ratio)
    peak_pressure_mpa = sheet.step(
        "peak_pressure_mpa",
        lambda: pressure_mpa * loads.peak_equivalent_load_n / loads.equivalent_load_n,
    )
    sheet.check("pressure", lambda: peak_pressure_mpa <= pair.max_pressure_mpa)
    return load_ratio, pressure_mpa


def check_speed(
    sheet: Sheet, given: RodEndInput, rod_end: RodEnd, pair: Pair, motion: Swing
) -> float:
    ball_diameter_mm = ball_diameter(sheet, rod_end)
    sliding_speed_m_s = sheet.step(
        "sliding_speed_m_s",
        lambda: (
            pi
            * ball_diameter_mm
            * motion.swing_angle_deg
            * motion.frequency_per_min
            / (HALF_TURN_DEG * S_PER_MIN * MM_PER_M)
        ),
    )
    rotating = given.motion == "rotating"
    max_speed_m_s = pair.max_rotating_speed_m_s if rotating else pair.max_oscillating_speed_m_s
    sheet.limit("sliding_speed", lambda: sliding_speed_m_s <= max_speed_m_s)
    if rotating and not pair.lubricated:
        sheet.warn("rotates_dry", "A maintenance-free sliding pair may rotate only briefly.")
    return sliding_speed_m_s


def life_factors(
    sheet: Sheet, given: RodEndInput, pair: Pair, load_ratio: float, pressure_mpa: float
) -> tuple[float, float, float]:
    """For the direction of the load, for sliding, and for regreasing."""
    usual = pair.alternating_factor if given.load_type == "alternating" else 1.0
    direction_factor = sheet.rule("direction_factor", usual, result=True)

    sliding = Curve(sheet, "sliding", pair.maintenance)
    if not (not_above(sliding.first, load_ratio) and sliding.reaches(load_ratio)):
        sheet.warn(
            "beyond_curve",
            "The ratio of rating to load, {ratio}, is outside the curve of the sliding factor, "
            "{first} to {last}. The value at its end is taken.",
            ratio=round(load_ratio, 2),
            first=sliding.first,
            last=sliding.last,
        )
    sliding_factor = sheet.rule("sliding_factor", sliding.at(load_ratio), result=True)

    usual = 1.0
    if pair.lubricated and given.relubricated:
        grease = Curve(sheet, "lubrication", pair.maintenance)
        usual = grease.at(pressure_mpa) if grease.reaches(pressure_mpa) else usual
    return direction_factor, sliding_factor, sheet.rule("lubrication_factor", usual, result=True)
