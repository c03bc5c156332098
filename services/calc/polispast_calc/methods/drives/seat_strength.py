"""One seat or journal of a shaft: what it carries, then its fatigue and its yield."""

from collections.abc import Sequence
from typing import NamedTuple

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import sqrt, sum
from polispast_calc.methods.common.round_section import exact_bending_modulus, exact_torsion_modulus
from polispast_calc.methods.drives.seats import DIGITS, Place
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.drives.stepped_beam import Beam, total
from polispast_calc.methods.elements.key import standard_key
from polispast_calc.methods.elements.shaft import (
    Moduli,
    Notch,
    ShaftInput,
    check_fatigue,
    check_yield,
    describe_notch,
    stress_section,
    weaken_by_keyways,
)
from polispast_calc.methods.parts.steels import Steel


class Loading(NamedTuple):
    """What no choice of diameters changes."""

    given: ShaftAssemblyInput
    steel: Steel
    beams: Sequence[Beam]

    def moments_nm(self, at_mm: float, beyond: bool) -> list[float]:
        return [beam.moment_nm(at_mm, beyond) for beam in self.beams]

    def torque_nm(self, at_mm: float, beyond: bool) -> float:
        return sum(
            seat.torque_nm
            for seat in self.given.seats
            if seat.position_mm < at_mm or (beyond and seat.position_mm == at_mm)
        )


def stations_of(places: Sequence[Place], index: int) -> list[float]:
    """Where the diameter of one of the `places` meets its greatest moment, among others.

    Beside a thicker neighbour it runs on up to that neighbour.
    """
    place = places[index]
    stations_mm = [place.position_mm, place.start_mm, place.end_mm]
    if index > 0 and places[index - 1].diameter_mm > place.diameter_mm:
        stations_mm.append(places[index - 1].end_mm)
    if index + 1 < len(places) and places[index + 1].diameter_mm > place.diameter_mm:
        stations_mm.append(places[index + 1].start_mm)
    return stations_mm


def check_seat(sheet: Sheet, loading: Loading, place: Place, stations_mm: Sequence[float]) -> None:
    given, steel, _ = loading
    bending_moment_nm = greatest_moment(sheet, loading, stations_mm)
    torques_nm = (abs(loading.torque_nm(place.position_mm, beyond)) for beyond in (False, True))
    torque_nm = sheet.found("torque_nm", round(float(max(torques_nm)), DIGITS))
    if not (bending_moment_nm or torque_nm):
        return
    # A fit frets any steel alike, so its size factor is that of an alloy steel.
    section = ShaftInput(
        torque_nm=torque_nm,
        bending_moment_nm=bending_moment_nm,
        reversing=given.reversing,
        steel_class="alloy" if place.kind == "press_fit" else given.steel_class,
    )
    diameter_mm = place.diameter_mm
    if place.kind == "keyway":
        key = sheet.use(standard_key(sheet, diameter_mm, "seats"))
        moduli = weaken_by_keyways(sheet, diameter_mm, key, given.keyways)
    else:
        moduli = Moduli(
            sheet.step("bending_modulus_mm3", lambda: exact_bending_modulus(diameter_mm)),
            sheet.step("torsion_modulus_mm3", lambda: exact_torsion_modulus(diameter_mm)),
        )
    stresses = stress_section(sheet, section, moduli)
    check_fatigue(sheet, section, steel, notch_of(sheet, place, steel), diameter_mm, stresses)
    check_yield(sheet, steel, stresses)


def greatest_moment(sheet: Sheet, loading: Loading, stations_mm: Sequence[float]) -> float:
    sides = [
        (at_mm, loading.moments_nm(at_mm, beyond))
        for at_mm in stations_mm
        for beyond in (False, True)
    ]
    at_mm, shares_nm = max(sides, key=lambda side: round(total(side[1]), DIGITS))
    first_nm, second_nm, *others_nm = (round(abs(share_nm), DIGITS) for share_nm in shares_nm)
    sheet.found("station_mm", at_mm, result=False)
    vertical_moment_nm = sheet.found("vertical_moment_nm", first_nm, result=False)
    horizontal_moment_nm = sheet.found("horizontal_moment_nm", second_nm, result=False)
    if not any(others_nm):
        return sheet.step(
            "bending_moment_nm", lambda: sqrt(vertical_moment_nm**2 + horizontal_moment_nm**2)
        )
    coupling_moment_nm = sheet.found("coupling_moment_nm", sum(others_nm), result=False)
    return sheet.step(
        "bending_moment_nm",
        lambda: sqrt(vertical_moment_nm**2 + horizontal_moment_nm**2) + coupling_moment_nm,
    )


def notch_of(sheet: Sheet, place: Place, steel: Steel) -> Notch:
    """Teeth are taken to notch the shaft as a keyway does."""
    if place.kind in ("keyway", "pinion"):
        return describe_notch(sheet, steel)
    if place.kind == "shoulder":
        return Notch(
            sheet.rule("bending_concentration", like="shoulder_bending_concentration", result=True),
            sheet.rule("torsion_concentration", like="shoulder_torsion_concentration", result=True),
            sheet.rule("surface_factor"),
        )
    # Fitted to Chernavsky's table of Kσ / εσ under a pressed ring, as it was recalled.
    fit_concentration = sheet.rule("fit_concentration")
    bending_concentration = sheet.step(
        "bending_concentration",
        lambda: fit_concentration + 0.002 * steel.tensile_mpa,
        empirical=True,
    )
    torsion_concentration = sheet.step(
        "torsion_concentration", lambda: 0.6 * bending_concentration + 0.3
    )
    return Notch(bending_concentration, torsion_concentration, sheet.rule("surface_factor"))
