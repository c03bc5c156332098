"""Buffers for cranes and trolleys."""

from typing import Literal

from polispast_calc.engine import Part, Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import up
from polispast_calc.methods.parts.orders import figure, of_part

BUFFER_KINDS = ("elastomer", "spring", "hydraulic")
BufferChoice = Literal["any", "elastomer", "hydraulic"]


class Buffer(Part, table="buffers"):
    kind: str
    stroke_mm: float
    energy_kj: float
    force_kn: float


@per_release
def buffers_of(catalog: Release, choice: BufferChoice) -> list[Buffer]:
    """The cheaper kind first, and each kind by mass."""
    kinds = BUFFER_KINDS if choice == "any" else (choice,)
    rows = (row for row in catalog.rows(Buffer) if row.kind in kinds)
    return sorted(rows, key=lambda row: (kinds.index(row.kind), mass_of(row)))


def metering_of(buffer: Buffer, mass_kg: float, speed_m_s: float) -> dict[str, float]:
    """A hydraulic buffer is made for one impact."""
    if buffer.kind != "hydraulic":
        return {}
    return {"impact_mass_kg": up(mass_kg, 100), "impact_speed_m_s": up(speed_m_s, 0.01)}


@of_part("Буфер")
def order_buffer(row: Buffer, metering: dict[str, float]) -> str:
    if not metering:
        return row.designation
    mass, speed = map(figure, metering.values())
    return f"{row.designation}; настроить на массу {mass} кг и скорость удара {speed} м/с"
