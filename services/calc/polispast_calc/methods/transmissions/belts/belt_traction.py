"""The grip of a belt on its smaller pulley, by Euler's formula, and the tension that it needs."""

from typing import NamedTuple

from polispast_calc.engine import Figure, Refusal, Series, Sheet, formula, plot
from polispast_calc.engine.maths import (
    HALF_TURN_DEG,
    cos_deg,
    exp,
    ln,
    not_above,
    pi,
    sin_deg,
    sqrt,
    up,
)
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.rotation import wrap_load
from polispast_calc.methods.transmissions.belts.belt_layout import BeltInput, in_radians
from polispast_common.messages import Message

PA_PER_MPA = 1_000_000

_PLOTTED_SPEEDS = 40


class Grip(NamedTuple):
    effective_friction: float
    max_traction_coefficient: float
    centrifugal_stress_mpa: float


@formula
def centrifugal_stress(density_kg_m3: float, speed_m_s: float) -> float:
    return density_kg_m3 * speed_m_s**2 / PA_PER_MPA


@formula
def force_at_slip(initial_n: float, centrifugal_n: float, traction_coefficient: float) -> float:
    """On fixed centres, the centrifugal tension is taken out of what presses on the pulleys."""
    return max(0, 2 * (initial_n - centrifugal_n) * traction_coefficient)


def check_traction(
    sheet: Sheet,
    given: BeltInput,
    wrap_angle_deg: float,
    belt_speed_m_s: float,
    tangential_force_n: float,
) -> None:
    grip = find_grip(sheet, given, wrap_angle_deg, belt_speed_m_s)
    slip_safety = sheet.rule("slip_safety")
    allowable_initial_stress_mpa = sheet.rule(
        "allowable_initial_stress_mpa", like=f"{given.belt_kind}_initial_stress_mpa"
    )
    belt_area_mm2, initial_tension_n = size_belt(
        sheet, given, grip, tangential_force_n, slip_safety, allowable_initial_stress_mpa
    )
    initial_stress_mpa = sheet.step("initial_stress_mpa", lambda: initial_tension_n / belt_area_mm2)
    sheet.limit("initial_stress", lambda: initial_stress_mpa <= allowable_initial_stress_mpa)

    centrifugal_tension_n = sheet.step(
        "centrifugal_tension_n", lambda: grip.centrifugal_stress_mpa * belt_area_mm2
    )
    sheet.step(
        "min_initial_tension_n",
        lambda: tangential_force_n / (2 * grip.max_traction_coefficient) + centrifugal_tension_n,
    )
    max_force_n = sheet.step(
        "max_force_n",
        lambda: force_at_slip(
            initial_tension_n, centrifugal_tension_n, grip.max_traction_coefficient
        ),
    )
    slip_margin = sheet.step("slip_margin", lambda: max_force_n / tangential_force_n)
    sheet.check("traction", lambda: slip_margin >= slip_safety)
    sheet.step("traction_coefficient", lambda: tangential_force_n / (2 * initial_tension_n))
    sheet.step("useful_stress_mpa", lambda: tangential_force_n / belt_area_mm2)
    sheet.step("shaft_load_at_rest_n", lambda: wrap_load(initial_tension_n, wrap_angle_deg))
    # A belt that slides has no steady tensions.
    if not_above(1, slip_margin):
        state_tensions(
            sheet,
            grip,
            wrap_angle_deg,
            tangential_force_n,
            initial_tension_n,
            centrifugal_tension_n,
        )


def find_grip(sheet: Sheet, given: BeltInput, wrap_angle_deg: float, belt_speed_m_s: float) -> Grip:
    friction = sheet.rule("friction")
    if given.belt_kind == "v":
        groove_angle_deg = sheet.rule("groove_angle_deg")
        effective_friction = sheet.step(
            "effective_friction", lambda: friction / sin_deg(groove_angle_deg / 2)
        )
    else:
        warn_unused(sheet, "groove_angle_deg")
        effective_friction = sheet.step("effective_friction", lambda: friction)
    wrap_angle_rad = in_radians(sheet, wrap_angle_deg)
    tension_ratio = sheet.step(
        "tension_ratio", lambda: exp(effective_friction * wrap_angle_rad), result=False
    )
    max_traction_coefficient = sheet.step(
        "max_traction_coefficient", lambda: (tension_ratio - 1) / (tension_ratio + 1)
    )
    belt_density_kg_m3 = sheet.rule("belt_density_kg_m3")
    centrifugal_stress_mpa = sheet.step(
        "centrifugal_stress_mpa", lambda: centrifugal_stress(belt_density_kg_m3, belt_speed_m_s)
    )
    return Grip(effective_friction, max_traction_coefficient, centrifugal_stress_mpa)


def size_belt(
    sheet: Sheet,
    given: BeltInput,
    grip: Grip,
    tangential_force_n: float,
    slip_safety: float,
    allowable_initial_stress_mpa: float,
) -> tuple[float, float]:
    """The section of the belt and its initial tension."""
    if given.initial_tension_n:
        initial_tension_n = sheet.found("initial_tension_n", given.initial_tension_n)
        belt_area_mm2 = sheet.size(
            "belt_area_mm2", lambda: up(initial_tension_n / allowable_initial_stress_mpa, 1)
        )
        return belt_area_mm2, initial_tension_n

    gripping_tension_n = sheet.step(
        "gripping_tension_n",
        lambda: slip_safety * tangential_force_n / (2 * grip.max_traction_coefficient),
        result=False,
    )
    if given.belt_area_mm2:
        belt_area_mm2 = sheet.found("belt_area_mm2", given.belt_area_mm2)
        return belt_area_mm2, sheet.size(
            "initial_tension_n",
            lambda: up(gripping_tension_n + grip.centrifugal_stress_mpa * belt_area_mm2, 1),
        )

    if grip.centrifugal_stress_mpa >= allowable_initial_stress_mpa:
        raise Refusal(
            "driver_speed_rpm",
            "beyond_method",
            "At this speed the centrifugal stress, {stress} MPa, uses up the initial stress, "
            "so no section can grip. Lower the speed or the driving pulley's diameter.",
            stress=grip.centrifugal_stress_mpa,
        )
    belt_area_mm2 = sheet.size(
        "belt_area_mm2",
        lambda: up(
            gripping_tension_n / (allowable_initial_stress_mpa - grip.centrifugal_stress_mpa), 1
        ),
    )
    return belt_area_mm2, sheet.size(
        "initial_tension_n", lambda: allowable_initial_stress_mpa * belt_area_mm2
    )


def state_tensions(
    sheet: Sheet,
    grip: Grip,
    wrap_angle_deg: float,
    tangential_force_n: float,
    initial_tension_n: float,
    centrifugal_tension_n: float,
) -> None:
    tight_tension_n = sheet.step(
        "tight_tension_n", lambda: initial_tension_n + tangential_force_n / 2
    )
    slack_tension_n = sheet.step(
        "slack_tension_n", lambda: initial_tension_n - tangential_force_n / 2
    )
    sheet.step(
        "slip_arc_deg",
        lambda: (
            HALF_TURN_DEG
            * ln(
                (tight_tension_n - centrifugal_tension_n)
                / (slack_tension_n - centrifugal_tension_n)
            )
            / (pi * grip.effective_friction)
        ),
    )
    # No relief is taken for the centrifugal tension, which is safe for the shafts.
    sheet.step(
        "shaft_load_n",
        lambda: sqrt(
            tight_tension_n**2
            + slack_tension_n**2
            - 2 * tight_tension_n * slack_tension_n * cos_deg(wrap_angle_deg)
        ),
    )


def grip_against_speed(sheet: Sheet) -> Figure | None:
    """How the pull that this belt can hold falls as it runs faster."""
    if "max_force_n" not in sheet.results:
        return None
    number = sheet.number
    fastest_m_s = max(number("max_belt_speed_m_s"), number("belt_speed_m_s"))
    limit = []
    for index in range(_PLOTTED_SPEEDS + 1):
        speed_m_s = fastest_m_s * index / _PLOTTED_SPEEDS
        lost_n = centrifugal_stress(number("belt_density_kg_m3"), speed_m_s) * number(
            "belt_area_mm2"
        )
        force_n = force_at_slip(
            number("initial_tension_n"), lost_n, number("max_traction_coefficient")
        )
        limit.append((speed_m_s, force_n))
    allowed = [(speed_m_s, force_n / number("slip_safety")) for speed_m_s, force_n in limit]
    working = [(number("belt_speed_m_s"), number("tangential_force_n"))]
    return plot(
        "grip_against_speed",
        Message("Pull of the belt against its speed"),
        "belt_speed_m_s",
        "tangential_force_n",
        Series(Message("The belt slides"), limit),
        Series(Message("Allowed"), allowed, "dashed"),
        Series(Message("Working point"), working, "points"),
    )
