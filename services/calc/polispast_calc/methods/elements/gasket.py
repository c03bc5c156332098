"""A flat ring gasket: the load of the pressure inside it, and the clamp that beds and seals it."""

from typing import Literal, NamedTuple

from polispast_calc.engine import Input, Refusal, Sheet
from polispast_calc.engine.maths import pi
from polispast_calc.methods.common.related_inputs import needed
from polispast_calc.methods.common.round_section import ring_area

_RING = (
    "gasket_outer_mm",
    "gasket_inner_mm",
    "pressure_mpa",
    "gasket_seating_mpa",
    "gasket_factor",
)


class GasketInput(Input):
    external_load_n: float | None = None
    gasket: Literal["none", "soft"] | None = None
    gasket_thickness_mm: float | None = None
    gasket_modulus_mpa: float | None = None
    gasket_outer_mm: float | None = None
    gasket_inner_mm: float | None = None
    pressure_mpa: float | None = None
    gasket_seating_mpa: float | None = None
    gasket_factor: float | None = None

    @property
    def soft(self) -> bool:
        described = self.gasket_outer_mm or self.gasket_thickness_mm or self.gasket_modulus_mpa
        return self.gasket == "soft" if self.gasket else bool(described)


class Ring(NamedTuple):
    gasket_area_mm2: float
    pressure_mpa: float


def load_joint(sheet: Sheet, given: GasketInput) -> tuple[float, Ring | None]:
    """The outer load on the whole joint, and the gasket's ring if it is described."""
    of_ring = next((name for name in _RING if name in vars(given)), None)
    stated_load_n = given.external_load_n or 0.0
    if of_ring is None:
        _require_load(given)
        if given.soft:
            sheet.warn(
                "seating_not_checked",
                "The preload may not bed the gasket. Give gasket_outer_mm and gasket_inner_mm "
                "to check it.",
            )
        return sheet.found("external_load_n", stated_load_n, result=False), None

    gasket_outer_mm = needed(given, "gasket_outer_mm", of_ring)
    gasket_inner_mm = needed(given, "gasket_inner_mm", of_ring)
    if gasket_inner_mm >= gasket_outer_mm:
        raise Refusal(
            "gasket_inner_mm",
            "too_large",
            "{value} is too large. Send less than {limit}.",
            value=gasket_inner_mm,
            limit=gasket_outer_mm,
        )
    _require_load(given)
    gasket_area_mm2 = sheet.step(
        "gasket_area_mm2", lambda: ring_area(gasket_outer_mm, gasket_inner_mm)
    )
    pressure_area_mm2 = sheet.step(
        "pressure_area_mm2",
        lambda: pi * (gasket_outer_mm + gasket_inner_mm) ** 2 / 16,
        result=False,
    )
    pressure_mpa = given.pressure_mpa or 0.0
    if pressure_mpa:
        external_load_n = sheet.step(
            "external_load_n", lambda: max(stated_load_n, pressure_mpa * pressure_area_mm2)
        )
    else:
        external_load_n = sheet.found("external_load_n", stated_load_n)
        pressure_mpa = sheet.step(
            "pressure_mpa", lambda: external_load_n / pressure_area_mm2, result=False
        )
    return external_load_n, Ring(gasket_area_mm2, pressure_mpa)


def _require_load(given: GasketInput) -> None:
    if not (given.external_load_n or given.pressure_mpa):
        names = ["external_load_n", "pressure_mpa"]
        raise Refusal("external_load_n", "required", "Send one of: {names}.", names=names)
