"""The drive shaft's seats and keys, each checked by the calculation of its own."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Annotated, Any

from polispast_calc.engine import Reads, Refusal, Section, Sheet, Worked
from polispast_calc.methods.conveyor.drum_forces import DrumForcesInput
from polispast_calc.methods.elements.key import KEY, KeyInput, Keys
from polispast_calc.methods.elements.shaft import (
    DIAMETERS,
    SHAFT,
    STEEL_COLUMNS,
    KeyedShaft,
    ShaftInput,
)
from polispast_calc.methods.parts.steels import Steel


def _seat() -> Section[ShaftInput, KeyedShaft]:
    return Section(
        SHAFT,
        sets=("torque_nm", "bending_moment_nm", "diameter_mm", "key", "steel"),
        offers=("reversing", "steel_class"),
    )


def _key(role: str) -> Section[KeyInput, Keys]:
    return Section(
        KEY,
        sets=("torque_nm", "shaft_diameter_mm", "key"),
        offers=("load_character", "hub_material", "hub_length_mm"),
        roles={"key": role},
    )


class SeatsInput(DrumForcesInput):
    steel: Annotated[Steel | None, Reads(*STEEL_COLUMNS)] = None
    coupling_seat: Section[ShaftInput, KeyedShaft] = _seat()
    coupling_key: Section[KeyInput, Keys] = _key("coupling_key")
    journal_seat: Section[ShaftInput, KeyedShaft] = _seat()
    hub_seat: Section[ShaftInput, KeyedShaft] = _seat()
    hub_key: Section[KeyInput, Keys] = _key("hub_key")


class Seats:
    """A keyway stands in for the journal's fit and shoulder, and one hub takes the whole torque."""

    def __init__(self, sheet: Sheet, torque_nm: float) -> None:
        self._sheet, self._torque_nm = sheet, torque_nm
        self.steel = sheet.hold("steel", sheet.usual_part("steel", Steel, "45"))
        self.hub_ratio = sheet.rule("hub_ratio")
        self._is_carbon = self.steel.tensile_mpa <= sheet.rule("strongest_carbon_mpa")

    def work(
        self,
        seat: Section[ShaftInput, KeyedShaft],
        key: Section[KeyInput, Keys] | None,
        diameter_mm: float,
        moment_nm: float,
    ) -> list[Worked[Any]]:
        """Nothing for a diameter that `shaft` does not cover."""
        if not DIAMETERS.admit(diameter_mm):
            return []
        of_seat = ShaftInput(
            torque_nm=self._torque_nm,
            bending_moment_nm=moment_nm,
            diameter_mm=diameter_mm,
            steel=self.steel,
            reversing=False,
            steel_class="carbon" if self._is_carbon else "alloy",
        )
        worked: list[Worked[Any]] = [self._sheet.try_out(seat, of_seat)]
        if key:
            of_key = KeyInput(
                torque_nm=self._torque_nm,
                shaft_diameter_mm=diameter_mm,
                load_character="steady",
                hub_material="steel",
                hub_length_mm=self.hub_ratio * diameter_mm,
            )
            worked.append(self._sheet.try_out(key, of_key))
        return worked

    def enter(self, worked: list[Worked[Any]], diameter_mm: float, keys: int = 1) -> None:
        if not worked:
            self._sheet.not_made("seat_fatigue")
            self._sheet.warn(
                "outside_method",
                "The fatigue and the key of a seat of {diameter} mm are not checked: the method "
                "covers {least} to {most} mm.",
                diameter=diameter_mm,
                least=DIAMETERS.at_least,
                most=DIAMETERS.at_most,
            )
        # A seat is no part of its own on the bill.
        for section, count in zip(worked, (0, keys), strict=False):
            self._sheet.enter(section, count)


def first_passing(
    diameters_mm: Iterable[float], work: Callable[[float], list[Worked[Any]]]
) -> float | None:
    """Of rising diameters, as far as `shaft` covers them."""
    for diameter_mm in diameters_mm:
        if not DIAMETERS.admit(diameter_mm):
            break
        with suppress(Refusal):
            if all(section.passes for section in work(diameter_mm)):
                return diameter_mm
    return None
