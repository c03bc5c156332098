"""One buffer. The motors are off, and a load on ropes swings free, so it does not count."""

from functools import partial
from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Reads, Sheet, select
from polispast_calc.engine.catalog.lookup import stocked
from polispast_calc.engine.maths import J_PER_KJ, KG_PER_T, MM_PER_M, S_PER_MIN, not_above
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.parts.buffers import (
    BUFFER_KINDS,
    Buffer,
    BufferChoice,
    buffers_of,
    metering_of,
    order_buffer,
)
from polispast_calc.methods.travel.evidence import warn_recalled
from polispast_calc.methods.travel.machine import SCOPE, OwnMass


class BufferInput(Input):
    own_mass_t: OwnMass
    travel_speed_m_min: Annotated[float, Limits(at_most=300)]
    speed_factor: Annotated[float, Limits(0.3, 1)] | None = None
    buffer_share: Annotated[float, Limits(0.25, 1)] | None = None
    drive_force_n: NotNegative = 0
    buffer: Annotated[Buffer | None, Reads("kind", "stroke_mm", "energy_kj", "force_kn")] = None
    buffer_kind: BufferChoice = "any"
    max_deceleration_m_s2: float | None = None
    max_peak_deceleration_m_s2: float | None = None
    max_force_n: float | None = None


class Impact(NamedTuple):
    buffer: Buffer
    force_n: float


def design_buffer(sheet: Sheet, given: BufferInput) -> Impact:
    speed_factor = sheet.rule("speed_factor")
    impact_speed_m_s = sheet.step(
        "impact_speed_m_s", lambda: speed_factor * given.travel_speed_m_min / S_PER_MIN
    )
    buffer_share = sheet.rule("buffer_share")
    impact_mass_kg = sheet.step(
        "impact_mass_kg", lambda: KG_PER_T * given.own_mass_t * buffer_share
    )
    kinetic_energy_j = sheet.step(
        "kinetic_energy_j", lambda: impact_mass_kg * impact_speed_m_s**2 / 2
    )
    max_deceleration_m_s2 = sheet.rule("max_deceleration_m_s2")
    max_peak_deceleration_m_s2 = sheet.rule("max_peak_deceleration_m_s2")

    def check(sheet: Sheet, buffer: Buffer) -> Impact:
        if buffer.kind not in BUFFER_KINDS:
            buffer.refuse("wrong_kind", "The kind must be one of: {kinds}.", kinds=BUFFER_KINDS)
        sheet.part("buffer", buffer)
        energy_j = sheet.step(
            "energy_j", lambda: kinetic_energy_j + given.drive_force_n * buffer.stroke_mm / MM_PER_M
        )
        sheet.limit("energy", lambda: energy_j <= J_PER_KJ * buffer.energy_kj)
        fill_factor = sheet.step(
            "fill_factor",
            lambda: MM_PER_M * buffer.energy_kj / (buffer.force_kn * buffer.stroke_mm),
        )
        if not not_above(fill_factor, 1):
            buffer.refuse(
                "conflict",
                "No buffer takes more energy than its force times its stroke. Check the units.",
            )
        if buffer.kind == "hydraulic":
            # It is ordered metered for this mass and speed.
            stroke_mm = sheet.copy("stroke_mm", buffer.stroke_mm)
        else:
            # The force is taken to rise as a power of the stroke, which is exact for a spring.
            stroke_mm = sheet.step(
                "stroke_mm",
                lambda: (
                    buffer.stroke_mm * (energy_j / (J_PER_KJ * buffer.energy_kj)) ** fill_factor
                ),
            )
        force_n = sheet.step("force_n", lambda: MM_PER_M * energy_j / (fill_factor * stroke_mm))
        if max_force_n := given.max_force_n:
            sheet.limit("force", lambda: force_n <= max_force_n)
        deceleration_m_s2 = sheet.step(
            "deceleration_m_s2", lambda: MM_PER_M * impact_speed_m_s**2 / (2 * stroke_mm)
        )
        sheet.limit("deceleration", lambda: deceleration_m_s2 <= max_deceleration_m_s2)
        peak_deceleration_m_s2 = sheet.step(
            "peak_deceleration_m_s2", lambda: force_n / impact_mass_kg
        )
        sheet.limit(
            "peak_deceleration", lambda: peak_deceleration_m_s2 <= max_peak_deceleration_m_s2
        )
        return Impact(buffer, force_n)

    buffers = [given.buffer] if given.buffer else buffers_of(sheet.catalog, given.buffer_kind)
    impact = select(sheet, stocked(buffers, "buffer"), check)
    if given.buffer_kind not in ("any", impact.buffer.kind):
        warn_unused(sheet, "buffer_kind")
    if speed_factor < 1:
        sheet.warn(
            "limit_switch_needed",
            "The buffer relies on a limit switch that applies the brake at least {share} of the "
            "braking distance before contact.",
            share=1 - speed_factor**2,
        )
    buffer = impact.buffer
    metering = metering_of(buffer, impact_mass_kg, impact_speed_m_s)
    sheet.bought("buffer", buffer, sizes=metering, order=partial(order_buffer, buffer, metering))
    warn_recalled(sheet)
    return impact


BUFFER = Calculation(
    "buffer",
    BufferInput,
    design_buffer,
    group="travel",
    example={"own_mass_t": 25, "travel_speed_m_min": 80},
    uses=(SCOPE,),
)
