"""The belt of a conveyor: what it holds, how tight it runs, and the drum that drives it."""

from typing import NamedTuple

from polispast_calc.engine import (
    Calculation,
    Refusal,
    Release,
    Sheet,
    per_release,
    select,
)
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.maths import (
    KG_PER_T,
    MM_PER_M,
    pi,
    up,
)
from polispast_calc.methods.conveyor.belt import MOST_PLIES, SCOPE, Belt, banded
from polispast_calc.methods.conveyor.drive_drum import DriveDrum, Loads, size_drive_drum
from polispast_calc.methods.conveyor.loop import (
    Loop,
    describe_plant,
    go_round,
)
from polispast_calc.methods.conveyor.tensions_input import TensionsInput
from polispast_common.messages import Message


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
