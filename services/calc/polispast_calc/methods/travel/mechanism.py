"""The whole travel mechanism: wheels, drive and buffers, and how many wheels to drive."""

from functools import partial
from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Section, Sheet, select
from polispast_calc.engine.maths import KG_PER_T, g_m_s2, not_above
from polispast_calc.methods.travel.buffer import BUFFER, BufferInput, Impact
from polispast_calc.methods.travel.drive import TRAVEL_DRIVE, TravelDrive
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_calc.methods.travel.machine import (
    SCOPE,
    MachineInput,
    WheelLoad,
    state_running_gear,
    usual_driven_wheels,
)
from polispast_calc.methods.travel.resistance import DriveInput
from polispast_calc.methods.travel.wheel import CRANE_WHEEL, WheelInput, WheelUnit

BUFFERS = 4

_GREATEST_WHEEL_LOAD_N = 2e6


class TravelInput(MachineInput):
    max_wheel_load_n: WheelLoad | None = None
    wheel: Section[WheelInput, WheelUnit] = Section(
        CRANE_WHEEL,
        shares=("kind", "travel_speed_m_min", "duty", "outdoor", "max_wheel_load_n"),
        offers=("min_wheel_load_n",),
    )
    drive: Section[DriveInput, TravelDrive] = Section(
        TRAVEL_DRIVE,
        shares=MachineInput.__annotations__,
        sets=("wheel_diameter_mm", "journal_diameter_mm", "rail_head"),
    )
    buffer: Section[BufferInput, Impact] = Section(
        BUFFER,
        shares=("own_mass_t",),
        sets=("travel_speed_m_min",),
        offers=("buffer_share", "max_force_n"),
    )


class Travel(NamedTuple):
    driven_wheels: int
    unit: WheelUnit
    drive: TravelDrive
    impact: Impact
    mass_kg: float | None


def design_travel(sheet: Sheet, given: TravelInput) -> Travel:
    max_wheel_load_n = load_wheels(sheet, given)
    counts = [usual_driven_wheels(given)]
    if not (given.driven_wheels or given.drives or given.min_driven_load_n):
        counts.append(given.wheels)
    travel = select(
        sheet, counts, lambda sheet, driven: assemble(sheet, given, max_wheel_load_n, driven)
    )
    warn_recalled(sheet)
    return travel


def load_wheels(sheet: Sheet, given: TravelInput) -> float:
    """Unless it is given, an estimate: a bridge has its trolley at one end."""
    if given.max_wheel_load_n:
        even_n = KG_PER_T * (given.own_mass_t + given.capacity_t) * g_m_s2 / given.wheels
        if not not_above(even_n, given.max_wheel_load_n):
            sheet.warn(
                "wheel_load_too_low",
                "max_wheel_load_n is below the {load} N that each wheel carries even when all "
                "share the weight equally.",
                load=even_n,
            )
        return sheet.found("max_wheel_load_n", given.max_wheel_load_n)

    unevenness_factor = sheet.rule("unevenness_factor")
    if given.kind == "trolley":
        max_wheel_load_n = sheet.step(
            "max_wheel_load_n",
            lambda: (
                unevenness_factor
                * KG_PER_T
                * g_m_s2
                * (given.own_mass_t + given.capacity_t)
                / given.wheels
            ),
        )
    else:
        max_wheel_load_n = sheet.step(
            "max_wheel_load_n",
            lambda: (
                unevenness_factor
                * KG_PER_T
                * g_m_s2
                * (1.2 * given.own_mass_t + 1.9 * given.capacity_t)
                / given.wheels
            ),
        )
    if max_wheel_load_n > _GREATEST_WHEEL_LOAD_N:
        raise Refusal(
            "max_wheel_load_n",
            "too_large",
            "A wheel would carry about {load} N, and the method ends at {limit} N. "
            "Give the machine more wheels.",
            load=max_wheel_load_n,
            limit=_GREATEST_WHEEL_LOAD_N,
        )
    return max_wheel_load_n


def assemble(sheet: Sheet, given: TravelInput, max_wheel_load_n: float, driven: int) -> Travel:
    gear = state_running_gear(sheet, given, driven)
    min_wheel_load_n = sheet.step(
        "min_wheel_load_n",
        lambda: min(max_wheel_load_n, gear.min_driven_load_n / gear.driven_wheels),
        result=False,
    )
    unit = sheet.run(
        given.wheel,
        WheelInput(
            kind=given.kind,
            travel_speed_m_min=given.travel_speed_m_min,
            duty=given.duty,
            max_wheel_load_n=max_wheel_load_n,
            min_wheel_load_n=min_wheel_load_n,
        ),
        count=given.wheels,
    )
    drive = sheet.run(
        given.drive,
        DriveInput(
            kind=given.kind,
            capacity_t=given.capacity_t,
            own_mass_t=given.own_mass_t,
            travel_speed_m_min=given.travel_speed_m_min,
            duty=given.duty,
            driven_wheels=gear.driven_wheels,
            drives=gear.drives,
            min_driven_load_n=gear.min_driven_load_n,
            wheel_diameter_mm=unit.wheel.diameter_mm,
            journal_diameter_mm=unit.bearing.bore_mm,
            rail_head="crowned" if unit.rail.head_radius_mm else "flat",
        ),
    )
    buffer_input = partial(
        BufferInput,
        own_mass_t=given.own_mass_t,
        travel_speed_m_min=drive.gearing.actual_speed_m_min,
    )
    if given.kind == "bridge":
        stated = given.buffer.fixed
        buffer_input = partial(
            buffer_input,
            buffer_share=None if stated("buffer_share") else sheet.rule("bridge_buffer_share"),
            max_force_n=None if stated("max_force_n") else sheet.rule("end_stop_force_n"),
        )
    impact = sheet.run(given.buffer, buffer_input(), count=BUFFERS)

    _summarise(sheet, unit, drive, impact)
    return Travel(
        driven_wheels=driven, unit=unit, drive=drive, impact=impact, mass_kg=_weigh(sheet, given)
    )


def _summarise(sheet: Sheet, unit: WheelUnit, drive: TravelDrive, impact: Impact) -> None:
    for role, part in (unit._asdict() | drive.parts._asdict() | {"buffer": impact.buffer}).items():
        sheet.part(role, part, hold=False)
    sheet.copy("wheel_diameter_mm", unit.wheel.diameter_mm)
    sheet.copy("rail", unit.rail.designation or None)
    sheet.copy("motor_power_kw", drive.parts.motor.power_kw)
    sheet.copy("power_kw", drive.power_kw)
    sheet.copy("ratio", drive.parts.gearbox.ratio)
    sheet.copy("actual_speed_m_min", drive.gearing.actual_speed_m_min)
    sheet.copy("speed_deviation_pct", drive.gearing.speed_deviation_pct)
    sheet.copy("start_time_s", drive.start.start_time_s)
    sheet.copy("acceleration_m_s2", drive.start.acceleration_m_s2)
    sheet.copy("deceleration_m_s2", drive.stop.deceleration_m_s2)
    sheet.copy("braking_distance_mm", drive.stop.braking_distance_mm)
    sheet.copy("buffer_force_n", impact.force_n)


def _weigh(sheet: Sheet, given: TravelInput) -> float | None:
    """It is a share of the machine's own mass, not an addition to it."""
    mass_kg = sheet.found("mass_kg", sheet.mass_kg)
    if mass_kg is None:
        sheet.warn(
            "mass_unknown",
            "The mass is not worked out, because these parts state none: {parts}.",
            parts=[
                role for role, part in sheet.parts.items() if role != "rail" and not part.mass_kg
            ],
        )
    elif mass_kg > KG_PER_T * given.own_mass_t:
        sheet.warn(
            "heavier_than_machine",
            "The mechanism weighs {mass} kg, more than own_mass_t, which must include it.",
            mass=mass_kg,
        )
    return mass_kg


TRAVEL = Calculation(
    "travel",
    TravelInput,
    design_travel,
    group="travel",
    example={
        "kind": "bridge",
        "capacity_t": 20,
        "own_mass_t": 25,
        "travel_speed_m_min": 80,
        "duty": "M5",
    },
    uses=(SCOPE,),
)
