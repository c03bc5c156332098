"""The tensions round the belt, point by point from where it leaves the drive drum."""

from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Limits,
    Reads,
    Refusal,
    Release,
    Row,
    Sheet,
    formula,
    per_release,
    select,
)
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.maths import (
    KG_PER_T,
    MM_PER_M,
    PCT_PER_ONE,
    S_PER_H,
    cos_deg,
    g_m_s2,
    pi,
    sin_deg,
    up,
)
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.conveyor.belt import MOST_PLIES, SCOPE, Belt, banded, grip
from polispast_calc.methods.conveyor.drive_drum import DriveDrum, DutyInput, Loads, size_drive_drum
from polispast_common.messages import Message


class Idlers(Row, table="conveyor_idlers"):
    belt_width_mm: float
    carry_idlers_kg_m: float
    return_idlers_kg_m: float
    carry_pitch_m: float


class TensionsInput(DutyInput):
    belt: Annotated[Belt | None, Reads("plies", "ply_strength_n_mm", "mass_kg_m2")] = None
    slack_tension_n: float | None = None
    take_up_tension_n: float | None = None
    bulk_density_kg_m3: Annotated[float, Limits(50, 6000)] | None = None
    capacity_factor: Annotated[float, Limits(at_most=1000)] | None = None
    resistance_factor: Annotated[float, Limits(0.01, 0.2)] | None = None
    carry_idlers_kg_m: NotNegative | None = None
    return_idlers_kg_m: NotNegative | None = None
    carry_pitch_m: Annotated[float, Limits(at_most=5)] | None = None
    return_pitch_m: Annotated[float, Limits(at_most=10)] | None = None
    tail_drum_factor: Annotated[float, Limits(1, 1.2)] | None = None
    loading_resistance_n: NotNegative | None = None
    cleaner_resistance_n: NotNegative | None = None
    allowable_sag_pct: Annotated[float, Limits(at_most=5)] | None = None
    belt_safety_factor: Annotated[float, Limits(5, 20)] | None = None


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


class Tensions(NamedTuple):
    belt: Belt
    loop: Loop
    allowable_ply_load_n_mm: float
    drum: DriveDrum


def find_tensions(sheet: Sheet, given: TensionsInput) -> Tensions:
    sheet.recommend("incline_deg", given.incline_deg)
    check_capacity(sheet, given)
    plant = describe_plant(sheet, given)

    def run_belt(sheet: Sheet, belt: Belt) -> Tensions:
        sheet.part("belt", belt)
        if belt.plies > MOST_PLIES:
            belt.refuse("too_large", "A belt has at most {plies} plies.", plies=MOST_PLIES)
        belt_kg_m = sheet.step(
            "belt_kg_m", lambda: belt.mass_kg_m2 * given.belt_width_mm / MM_PER_M
        )
        loop = go_round(sheet, given, plant, belt_kg_m)
        belt_pull_n = sheet.step("belt_pull_n", lambda: loop.tight_tension_n - loop.slack_tension_n)
        slip_reserve = sheet.step(
            "slip_reserve", lambda: loop.slack_tension_n * (plant.euler_factor - 1) / belt_pull_n
        )
        sheet.check("slip", lambda: slip_reserve >= plant.start_factor)
        allowable_ply_load_n_mm = check_belt(sheet, given, belt, loop.tight_tension_n)
        loads = Loads(
            loop.tight_tension_n,
            loop.slack_tension_n,
            belt_pull_n,
            plant.load_kg_m,
            belt_kg_m,
            plant.carry_idlers_kg_m,
            plant.return_idlers_kg_m,
        )
        drum = size_drive_drum(sheet, given, belt, loads)
        # The closed loop round two drums of the drive's diameter.
        belt_length_m = sheet.step(
            "belt_length_m",
            lambda: up(2 * given.length_m + pi * drum.drum_diameter_mm / MM_PER_M, 1),
            result=False,
        )
        sheet.stock(
            "belt",
            belt,
            belt_length_m,
            METRES,
            unit_mass_kg=belt_kg_m,
            name=Message("Belt {width} mm wide, without the splice", width=given.belt_width_mm),
            standard="GOST 20-2018",
            sizes={"width_mm": given.belt_width_mm},
            digits=1,
        )
        return Tensions(belt, loop, allowable_ply_load_n_mm, drum)

    belts = [given.belt] if given.belt else _belts(sheet.catalog)
    if not belts:
        raise Refusal("belt", "no_candidate", "The catalog has no belt. Give one as an object.")
    return select(sheet, belts, run_belt)


def check_capacity(sheet: Sheet, given: TensionsInput) -> float:
    """Returns what the troughed belt holds. Less stays on it the steeper it rises."""
    if given.bulk_density_kg_m3:  # a fact of the load, which overrides no rule
        bulk_density_kg_m3 = sheet.found(
            "bulk_density_kg_m3", given.bulk_density_kg_m3, result=False
        )
    else:
        bulk_density_kg_m3 = sheet.rule("bulk_density_kg_m3")
    capacity_factor = sheet.rule("capacity_factor")
    incline_factor = banded(sheet, "incline_factor", given.incline_deg, (10, 15, 18))
    capacity_t_h = sheet.step(
        "capacity_t_h",
        lambda: (
            incline_factor
            * capacity_factor
            * (0.9 * given.belt_width_mm / MM_PER_M - 0.05) ** 2
            * given.belt_speed_m_s
            * bulk_density_kg_m3
            / KG_PER_T
        ),
        empirical=True,
    )
    sheet.check("capacity", lambda: given.throughput_t_h <= capacity_t_h)
    min_bulk_density_kg_m3 = sheet.step(
        "min_bulk_density_kg_m3", lambda: bulk_density_kg_m3 * given.throughput_t_h / capacity_t_h
    )
    if not given.bulk_density_kg_m3:
        sheet.warn(
            "density_not_given",
            "No bulk density is given, so {taken} kg/m³ is taken. A load lighter than {least} "
            "kg/m³ does not fit on the belt. Give bulk_density_kg_m3.",
            taken=bulk_density_kg_m3,
            least=min_bulk_density_kg_m3,
        )
    return capacity_t_h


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


def check_belt(sheet: Sheet, given: TensionsInput, belt: Belt, tight_tension_n: float) -> float:
    """Returns the allowable load of one ply."""
    belt_safety_factor = sheet.rule("belt_safety_factor")
    allowable_ply_load_n_mm = sheet.step(
        "allowable_ply_load_n_mm", lambda: belt.ply_strength_n_mm / belt_safety_factor
    )
    required_plies = sheet.step(
        "required_plies", lambda: tight_tension_n / (allowable_ply_load_n_mm * given.belt_width_mm)
    )
    sheet.check("belt_strength", lambda: required_plies <= belt.plies)
    return allowable_ply_load_n_mm


@per_release
def _belts(catalog: Release) -> list[Belt]:
    return sorted(catalog.rows(Belt), key=lambda belt: (belt.plies, belt.ply_strength_n_mm))


CONVEYOR_TENSIONS = Calculation(
    "conveyor-tensions",
    TensionsInput,
    find_tensions,
    group="conveyor",
    example={
        "throughput_t_h": 400,
        "length_m": 100,
        "belt_width_mm": 800,
        "belt_speed_m_s": 2,
        "incline_deg": 10,
        "bulk_density_kg_m3": 1600,
    },
    uses=(SCOPE,),
)
