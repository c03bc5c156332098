"""The tensions round the belt, point by point from where it leaves the drive drum."""

from typing import NamedTuple

from polispast_calc.engine import (
    Refusal,
    Row,
    Sheet,
    formula,
)
from polispast_calc.engine.maths import (
    KG_PER_T,
    PCT_PER_ONE,
    S_PER_H,
    cos_deg,
    g_m_s2,
    sin_deg,
    up,
)
from polispast_calc.methods.conveyor.belt import grip
from polispast_calc.methods.conveyor.tensions_input import TensionsInput


class Idlers(Row, table="conveyor_idlers"):
    belt_width_mm: float
    carry_idlers_kg_m: float
    return_idlers_kg_m: float
    carry_pitch_m: float


class Plant(NamedTuple):
    """What is the same whichever belt runs on it."""

    load_kg_m: float
    carry_idlers_kg_m: float
    return_idlers_kg_m: float
    carry_pitch_m: float
    return_pitch_m: float
    resistance_factor: float
    loading_resistance_n: float
    cleaner_resistance_n: float
    tail_drum_factor: float
    start_factor: float
    euler_factor: float


class Loop(NamedTuple):
    slack_tension_n: float
    tail_in_tension_n: float
    tail_out_tension_n: float
    tight_tension_n: float


def describe_plant(sheet: Sheet, given: TensionsInput) -> Plant:
    load_kg_m = sheet.step(
        "load_kg_m", lambda: KG_PER_T * given.throughput_t_h / (S_PER_H * given.belt_speed_m_s)
    )
    sheet.step("lift_m", lambda: given.length_m * sin_deg(given.incline_deg))
    carry_idlers_kg_m = of_idlers(sheet, given, "carry_idlers_kg_m")
    return_idlers_kg_m = of_idlers(sheet, given, "return_idlers_kg_m")
    carry_pitch_m = of_idlers(sheet, given, "carry_pitch_m")
    cleaner_n_mm = sheet.rule("cleaner_n_mm")
    plant = Plant(
        load_kg_m,
        carry_idlers_kg_m,
        return_idlers_kg_m,
        carry_pitch_m,
        sheet.rule("return_pitch_m", lambda: 2 * carry_pitch_m),
        sheet.rule("resistance_factor"),
        # Bringing the load up to speed, and as much again for the skirts.
        sheet.rule(
            "loading_resistance_n", lambda: 2 * load_kg_m * given.belt_speed_m_s**2, result=True
        ),
        sheet.rule("cleaner_resistance_n", lambda: cleaner_n_mm * given.belt_width_mm, result=True),
        sheet.rule("tail_drum_factor"),
        sheet.rule("start_factor"),
        grip(sheet, given, result=True),
    )
    if plant.euler_factor - 1 <= plant.start_factor * (plant.tail_drum_factor - 1):
        raise Refusal(
            "drum_friction",
            "cannot_grip",
            "With this friction and wrap the belt slips at any tension. Increase one of them.",
        )
    return plant


def of_idlers(sheet: Sheet, given: TensionsInput, column: str) -> float:
    """A figure of the idlers for the next width of belt, unless it is given."""
    if getattr(given, column) is not None:
        return sheet.rule(column)
    rows = sorted(sheet.catalog.rows(Idlers), key=lambda row: row.belt_width_mm)
    idlers = next((row for row in rows if row.belt_width_mm >= given.belt_width_mm), None)
    if idlers is None:
        raise Refusal(column, "required", "The catalog has no figure for a belt so wide. Give one.")
    return sheet.read(column, idlers.number(column), idlers, result=False)


def go_round(sheet: Sheet, given: TensionsInput, plant: Plant, belt_kg_m: float) -> Loop:
    """The slack side is as tight as it must be for the drum to grip and the belt not to sag."""
    returning_n, carry_resistance_n = resistances(sheet, given, plant, belt_kg_m)
    slack_for_slip_n = sheet.step(
        "slack_for_slip_n",
        lambda: (
            plant.start_factor
            * (
                plant.tail_drum_factor * returning_n
                + plant.loading_resistance_n
                + carry_resistance_n
            )
            / (plant.euler_factor - 1 - plant.start_factor * (plant.tail_drum_factor - 1))
        ),
    )
    allowable_sag_pct = sheet.rule("allowable_sag_pct")
    carry_least_n = sheet.step(
        "carry_least_n",
        lambda: sag_tension(plant.load_kg_m + belt_kg_m, plant.carry_pitch_m, allowable_sag_pct),
        result=False,
    )
    return_least_n = sheet.step(
        "return_least_n",
        lambda: sag_tension(belt_kg_m, plant.return_pitch_m, allowable_sag_pct),
        result=False,
    )
    slack_for_sag_n = sheet.step(
        "slack_for_sag_n",
        lambda: max(
            carry_least_n / plant.tail_drum_factor - returning_n,
            return_least_n - min(0, returning_n),
        ),
    )
    if take_up_tension_n := given.take_up_tension_n:
        if given.slack_tension_n:
            least_slack_n = sheet.found("least_slack_n", given.slack_tension_n, result=False)
        else:
            least_slack_n = sheet.step(
                "least_slack_n",
                lambda: rounded_slack(slack_for_slip_n, slack_for_sag_n),
                result=False,
            )
        sheet.hold("slack_tension_n", least_slack_n)
        slack_tension_n = sheet.step(
            "slack_tension_n",
            lambda: max(
                least_slack_n, take_up_tension_n / (1 + plant.tail_drum_factor) - returning_n
            ),
        )
    else:
        slack_tension_n = sheet.size(
            "slack_tension_n", lambda: rounded_slack(slack_for_slip_n, slack_for_sag_n)
        )
    tail_in_tension_n = sheet.step("tail_in_tension_n", lambda: slack_tension_n + returning_n)
    if tail_in_tension_n <= 0:
        raise Refusal(
            "slack_tension_n",
            "belt_slack",
            "The return run's weight leaves the belt slack at the tail. Send more than {limit}.",
            limit=-returning_n,
        )
    tail_out_tension_n = sheet.step(
        "tail_out_tension_n", lambda: plant.tail_drum_factor * tail_in_tension_n
    )
    tight_tension_n = sheet.step(
        "tight_tension_n",
        lambda: tail_out_tension_n + plant.loading_resistance_n + carry_resistance_n,
    )
    carry_sag_pct = sheet.step(
        "carry_sag_pct", lambda: allowable_sag_pct * carry_least_n / tail_out_tension_n
    )
    sheet.check("carry_sag", lambda: carry_sag_pct <= allowable_sag_pct)
    return_sag_pct = sheet.step(
        "return_sag_pct",
        lambda: allowable_sag_pct * return_least_n / min(slack_tension_n, tail_in_tension_n),
    )
    sheet.limit("return_sag", lambda: return_sag_pct <= allowable_sag_pct)
    return Loop(slack_tension_n, tail_in_tension_n, tail_out_tension_n, tight_tension_n)


def resistances(
    sheet: Sheet, given: TensionsInput, plant: Plant, belt_kg_m: float
) -> tuple[float, float]:
    """Of the return run with its cleaner, which the slope helps, and of the carrying run."""
    return_resistance_n = sheet.step(
        "return_resistance_n",
        lambda: (
            g_m_s2
            * given.length_m
            * (
                (belt_kg_m * cos_deg(given.incline_deg) + plant.return_idlers_kg_m)
                * plant.resistance_factor
                - belt_kg_m * sin_deg(given.incline_deg)
            )
        ),
    )
    returning_n = sheet.step(
        "returning_n", lambda: plant.cleaner_resistance_n + return_resistance_n, result=False
    )
    carry_resistance_n = sheet.step(
        "carry_resistance_n",
        lambda: (
            g_m_s2
            * given.length_m
            * (
                (
                    (plant.load_kg_m + belt_kg_m) * cos_deg(given.incline_deg)
                    + plant.carry_idlers_kg_m
                )
                * plant.resistance_factor
                + (plant.load_kg_m + belt_kg_m) * sin_deg(given.incline_deg)
            )
        ),
    )
    return returning_n, carry_resistance_n


@formula
def rounded_slack(for_slip_n: float, for_sag_n: float) -> float:
    return up(max(for_slip_n, for_sag_n), 10)


@formula
def sag_tension(mass_kg_m: float, pitch_m: float, sag_pct: float) -> float:
    """The tension at which a run sags between its idlers by this share of their pitch."""
    return PCT_PER_ONE * mass_kg_m * g_m_s2 * pitch_m / (8 * sag_pct)
