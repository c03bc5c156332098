"""The trolley or bridge that travels, and which of its wheels are driven."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Limits, Refusal, Row, Sheet
from polispast_calc.engine.maths import KG_PER_T, g_m_s2, not_above, up
from polispast_calc.methods.common.quantities import Capacity
from polispast_calc.methods.parts.duty import Duty

SCOPE = "travel-machine"

Kind = Literal["trolley", "bridge"]
OwnMass = Annotated[float, Limits(at_most=500)]
TravelSpeed = Annotated[float, Limits(at_most=200)]
WheelLoad = Annotated[float, Limits(at_most=2e6)]


class TravelFactors(Row, table="travel_factors"):
    flange_factor: float
    slope: float
    max_time_s: float
    tread_clearance_mm: float
    driven_load_factor: float


class MachineInput(Input):
    kind: Kind
    capacity_t: Capacity
    own_mass_t: OwnMass
    travel_speed_m_min: TravelSpeed
    duty: Duty
    outdoor: bool = False
    wheels: Annotated[int, Limits(4, 16)] = 4
    driven_wheels: Annotated[int, Limits(2, 16)] | None = None
    drives: Annotated[int, Limits(1, 16)] | None = None
    min_driven_load_n: float | None = None


class RunningGear(NamedTuple):
    wheels: int
    driven_wheels: int
    drives: int
    min_driven_load_n: float


def factors_for(sheet: Sheet, kind: Kind) -> TravelFactors:
    return sheet.use(sheet.catalog.row(TravelFactors, kind, "kind"))


def usual_driven_wheels(given: MachineInput) -> int:
    return given.driven_wheels or int(up(given.wheels / 2, 2))


def state_running_gear(sheet: Sheet, given: MachineInput, driven_wheels: int) -> RunningGear:
    """A bridge has a drive at each driven wheel, a trolley one for each pair."""
    drives = given.drives or (driven_wheels if given.kind == "bridge" else driven_wheels // 2)
    _require_possible(given, driven_wheels, drives)
    wheels = sheet.copy("wheels", given.wheels)
    sheet.hold("driven_wheels", sheet.found("driven_wheels", driven_wheels))
    sheet.hold("drives", sheet.found("drives", drives))
    if given.min_driven_load_n is None:
        factors = factors_for(sheet, given.kind)
        driven_load_factor = sheet.read(
            "driven_load_factor", factors.driven_load_factor, factors, result=False
        )
    min_driven_load_n = sheet.unless_given(
        "min_driven_load_n",
        lambda: driven_load_factor * KG_PER_T * given.own_mass_t * g_m_s2 * driven_wheels / wheels,
    )
    return RunningGear(wheels, driven_wheels, drives, min_driven_load_n)


def _require_possible(given: MachineInput, driven_wheels: int, drives: int) -> None:
    for name, count in (("wheels", given.wheels), ("driven_wheels", driven_wheels)):
        if count % 2:
            raise Refusal(name, "not_even", "Wheels stand in pairs. Send an even number.")
    if driven_wheels > given.wheels:
        raise Refusal(
            "driven_wheels",
            "too_large",
            "The machine has only {wheels} wheels. Send no more than that.",
            wheels=given.wheels,
        )
    if driven_wheels % drives:
        raise Refusal(
            "drives",
            "conflict",
            "The {wheels} driven wheels cannot be shared equally among {drives} drives.",
            wheels=driven_wheels,
            drives=drives,
        )
    weight_n = KG_PER_T * given.own_mass_t * g_m_s2
    if not not_above(given.min_driven_load_n or 0, weight_n):
        raise Refusal(
            "min_driven_load_n",
            "too_large",
            "The empty machine weighs {weight} N, and its driven wheels cannot carry more.",
            weight=weight_n,
        )
