"""The inputs of an overhead crane, and what it passes to each of its sections."""

from typing import Annotated

from polispast_calc.engine import Input, Limits, Section
from polispast_calc.methods.bridge.box import CraneGroup
from polispast_calc.methods.bridge.carriage import END_CARRIAGE, Carriage, CarriageInput, Gauge
from polispast_calc.methods.bridge.girder import BOX_GIRDER
from polispast_calc.methods.bridge.girder_loads import CraneCapacity, GirderInput
from polispast_calc.methods.bridge.girder_search import Girder
from polispast_calc.methods.common.quantities import HoistSpeed, LiftHeight, NotNegative
from polispast_calc.methods.hoist.assembly import Hoist
from polispast_calc.methods.hoist.hoist import HOIST
from polispast_calc.methods.hoist.inputs import HoistInput
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.travel.machine import TravelSpeed
from polispast_calc.methods.travel.mechanism import TRAVEL, Travel, TravelInput

_SET_IN_TRAVEL = ("kind", "own_mass_t", "travel_speed_m_min", "wheels", "outdoor")


class CraneInput(Input):
    capacity_t: CraneCapacity
    span_m: Annotated[float, Limits(6, 50)]
    lift_height_m: LiftHeight
    duty: Duty
    crane_group: CraneGroup | None = None
    hoist_speed_m_min: HoistSpeed | None = None
    trolley_speed_m_min: TravelSpeed | None = None
    bridge_speed_m_min: TravelSpeed | None = None
    hook_block_mass_kg: NotNegative | None = None
    cab_mass_kg: NotNegative | None = None
    walkway_kg_m: NotNegative | None = None
    trolley_frame_mass_kg: float | None = None
    electrical_mass_kg: NotNegative | None = None
    trolley_wheelbase_mm: float | None = None
    hook_approach_mm: float | None = None
    trolley_gauge_mm: Gauge | None = None
    trolley_travel_allowance_kg: float | None = None
    bridge_travel_allowance_kg: float | None = None

    hoist: Section[HoistInput, Hoist] = Section(
        HOIST,
        shares=("capacity_t", "duty", "lift_height_m", "hoist_speed_m_min"),
        sets=("rope.hook_block_mass_kg",),
    )
    trolley_travel: Section[TravelInput, Travel] = Section(
        TRAVEL, shares=("capacity_t",), sets=_SET_IN_TRAVEL, offers=("duty",)
    )
    girder: Section[GirderInput, Girder] = Section(
        BOX_GIRDER,
        shares=("capacity_t", "span_m", "crane_group"),
        sets=(
            "hook_block_mass_kg",
            "cab_mass_kg",
            "trolley_wheelbase_mm",
            "hook_approach_mm",
            "trolley_mass_kg",
            "walkway_kg_m",
            "hoist_speed_m_min",
            "travel_speed_m_min",
        ),
        offers=("rail",),
    )
    end_carriage: Section[CarriageInput, Carriage] = Section(
        END_CARRIAGE,
        shares=("span_m", "crane_group"),
        sets=(
            "trolley_gauge_mm",
            "girder_reaction_n",
            "design_reaction_n",
            "reaction_range_n",
            "corner_moment_nm",
        ),
        offers=("steel", "min_height_mm", "full_load_cycles"),
    )
    bridge_travel: Section[TravelInput, Travel] = Section(
        TRAVEL,
        shares=("capacity_t",),
        sets=(*_SET_IN_TRAVEL, "max_wheel_load_n"),
        offers=("duty", "min_driven_load_n", "buffer.buffer_share"),
    )
