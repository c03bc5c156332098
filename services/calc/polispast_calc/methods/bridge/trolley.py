"""The crane's trolley: the hoist on a frame, and the gear that moves them along the girders."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet, offer
from polispast_calc.engine.maths import KG_PER_T, up
from polispast_calc.methods.bridge.box import require_between
from polispast_calc.methods.bridge.crane_input import CraneInput
from polispast_calc.methods.hoist.assembly import Hoist
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.hoist.tackle.rope import RopeInput
from polispast_calc.methods.travel.mechanism import Travel, TravelInput

WHEELS = 4


class Trolley(NamedTuple):
    hoist: Hoist
    travel: Travel
    hook_block_mass_kg: float
    trolley_mass_kg: float
    """With the hook block."""
    trolley_wheelbase_mm: float
    hook_approach_mm: float


def build_trolley(sheet: Sheet, given: CraneInput, span_mm: float, mass_margin: float) -> Trolley:
    hoist_speed_m_min = sheet.size(
        "hoist_speed_m_min", lambda: min(8, 250 / given.capacity_t), empirical=True
    )
    hoist = sheet.run(
        given.hoist,
        HoistInput(
            capacity_t=given.capacity_t,
            lift_height_m=given.lift_height_m,
            hoist_speed_m_min=hoist_speed_m_min,
            duty=given.duty,
            rope=offer(partial(RopeInput, hook_block_mass_kg=given.hook_block_mass_kg)),
        ),
    )
    sheet.heading("trolley_masses")
    hook_block_mass_kg = sheet.copy("hook_block_mass_kg", hoist.hook_block_mass_kg)
    if hoist.scope == "machine":
        sheet.hold("hook_block_mass_kg", hook_block_mass_kg)
    winch_mass_kg = _weigh_winch(sheet, hoist)
    trolley_frame_mass_kg = sheet.size(
        "trolley_frame_mass_kg", lambda: 300 + 0.08 * KG_PER_T * given.capacity_t
    )
    bare_trolley_mass_kg = sheet.step(
        "bare_trolley_mass_kg",
        lambda: winch_mass_kg + trolley_frame_mass_kg + hook_block_mass_kg,
        result=False,
    )

    # The gear moves its own mass, so it is designed with an allowance for itself.
    trolley_travel_allowance_kg = sheet.size(
        "trolley_travel_allowance_kg", lambda: 350 + 0.03 * KG_PER_T * given.capacity_t
    )
    assumed_trolley_mass_kg = sheet.step(
        "assumed_trolley_mass_kg",
        lambda: bare_trolley_mass_kg + trolley_travel_allowance_kg,
        result=False,
    )
    trolley_speed_m_min = sheet.rule("trolley_speed_m_min", result=True)
    travel = sheet.run(
        given.trolley_travel,
        TravelInput(
            kind="trolley",
            capacity_t=given.capacity_t,
            own_mass_t=assumed_trolley_mass_kg / KG_PER_T,
            travel_speed_m_min=trolley_speed_m_min,
            duty=given.duty,
            wheels=WHEELS,
        ),
    )
    sheet.heading("trolley_layout")
    trolley_travel_mass_kg = stated_mass("trolley_travel", travel.mass_kg)
    trolley_mass_kg = sheet.step(
        "trolley_mass_kg", lambda: bare_trolley_mass_kg + trolley_travel_mass_kg
    )
    if not sheet.fit(
        "trolley_allowance", lambda: trolley_mass_kg <= mass_margin * assumed_trolley_mass_kg
    ):
        warn_short(sheet, "trolley_travel_allowance_kg", trolley_travel_mass_kg)
    if trolley_mass_kg < sheet.rule("least_mass_share") * assumed_trolley_mass_kg:
        sheet.warn(
            "allowance_too_large",
            "The trolley weighs {mass} kg where its drive assumed {assumed} kg, so its brake is "
            "set for more grip than its wheels have. Lower trolley_travel_allowance_kg.",
            mass=trolley_mass_kg,
            assumed=assumed_trolley_mass_kg,
        )

    require_between("trolley_wheelbase_mm", given.trolley_wheelbase_mm, 0, span_mm / 2)
    trolley_wheelbase_mm = sheet.size(
        "trolley_wheelbase_mm", lambda: min(span_mm / 2, up(800 + 3 * hoist.drum_diameter_mm, 100))
    )
    hook_approach_mm = sheet.size("hook_approach_mm", lambda: trolley_wheelbase_mm / 2 + 400)
    require_between("hook_approach_mm", hook_approach_mm, trolley_wheelbase_mm / 2, span_mm / 2)
    sheet.made(
        "trolley_frame",
        sizes={"mass_kg": trolley_frame_mass_kg},
        mass_kg=trolley_frame_mass_kg,
    )
    return Trolley(
        hoist, travel, hook_block_mass_kg, trolley_mass_kg, trolley_wheelbase_mm, hook_approach_mm
    )


def warn_short(sheet: Sheet, allowance: str, gear_mass_kg: float) -> None:
    sheet.warn(
        "allowance_too_small",
        "The travel gear weighs more than was allowed for it. Raise {name} to {mass} or more.",
        name=allowance,
        mass=up(gear_mass_kg, 10),
    )


def stated_mass(section: str, mass_kg: float | None) -> float:
    if mass_kg is None:
        raise Refusal(
            section,
            "mass_unknown",
            "The crane must carry this mechanism, and a part of it states no mass. "
            "Add the mass to each part that is given as an object.",
        )
    return mass_kg


def _weigh_winch(sheet: Sheet, hoist: Hoist) -> float:
    """The hoist without what hangs from its drum."""
    if hoist.scope == "machine":
        machine_mass_kg = stated_mass("hoist", hoist.machine_mass_kg)
        suspended_mass_kg = stated_mass("hoist", hoist.suspended_mass_kg)
        return sheet.step(
            "winch_mass_kg", lambda: machine_mass_kg - suspended_mass_kg, result=False
        )
    hoist_mass_kg = stated_mass("hoist", hoist.mass_kg)
    winch_mass_factor = sheet.rule("winch_mass_factor")
    return sheet.step("winch_mass_kg", lambda: winch_mass_factor * hoist_mass_kg, result=False)
