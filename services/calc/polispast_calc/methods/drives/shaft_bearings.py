"""A shaft's two supports: their reactions, the journals to try, and the bearings on them."""

from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import sqrt, sum
from polispast_calc.methods.drives.seat_strength import Loading
from polispast_calc.methods.drives.seats import (
    DIGITS,
    Place,
    seat_diameters,
)
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.drives.stepped_beam import moment_of
from polispast_calc.methods.elements.bearing_life import BearingLifeInput
from polispast_calc.methods.elements.shaft import DIAMETERS, STEP_MM
from polispast_calc.methods.parts.bearings import Bearing, bearings_of_kind

_JOURNALS_MM = range(20, 201, STEP_MM)


class Reactions(NamedTuple):
    first_reaction_n: float
    second_reaction_n: float
    axial_load_n: float


def react(sheet: Sheet, loading: Loading, span_mm: float) -> Reactions:
    given = loading.given
    _, second_support_mm = given.supports
    seats = [
        s for s in given.seats if s.vertical_force_n or s.horizontal_force_n or s.axial_force_n
    ]
    first_vertical_reaction_n = sheet.step(
        "first_vertical_reaction_n",
        lambda: (
            -sum(
                moment_of(seat.vertical_force_n, seat.position_mm, second_support_mm)
                + seat.axial_force_n * seat.radius_mm
                for seat in seats
            )
            / span_mm
        ),
    )
    second_vertical_reaction_n = sheet.step(
        "second_vertical_reaction_n",
        lambda: -first_vertical_reaction_n - sum(seat.vertical_force_n for seat in seats),
    )
    first_horizontal_reaction_n = sheet.step(
        "first_horizontal_reaction_n",
        lambda: (
            -sum(
                moment_of(seat.horizontal_force_n, seat.position_mm, second_support_mm)
                for seat in seats
            )
            / span_mm
        ),
    )
    second_horizontal_reaction_n = sheet.step(
        "second_horizontal_reaction_n",
        lambda: -first_horizontal_reaction_n - sum(seat.horizontal_force_n for seat in seats),
    )
    alone = [beam.reactions_n for beam in loading.beams[2:]]
    with sheet.prefixed("first_"):
        shares_n = [first_n for first_n, _ in alone]
        first_reaction_n = combine(
            sheet, first_vertical_reaction_n, first_horizontal_reaction_n, shares_n
        )
    with sheet.prefixed("second_"):
        shares_n = [second_n for _, second_n in alone]
        second_reaction_n = combine(
            sheet, second_vertical_reaction_n, second_horizontal_reaction_n, shares_n
        )
    axial_load_n = sheet.found("axial_load_n", round(sum(s.axial_force_n for s in seats), DIGITS))
    reactions = Reactions(
        round(first_reaction_n, DIGITS), round(second_reaction_n, DIGITS), axial_load_n
    )
    if not any(reactions):
        raise Refusal("seats", "no_load", "Neither bearing carries a load. Give a seat a force.")
    return reactions


def combine(
    sheet: Sheet, vertical_reaction_n: float, horizontal_reaction_n: float, shares_n: list[float]
) -> float:
    """The `shares_n` come from forces of unknown direction, which may point the worst way."""
    if not shares_n:
        return sheet.step(
            "reaction_n", lambda: sqrt(vertical_reaction_n**2 + horizontal_reaction_n**2)
        )
    coupling_reaction_n = sheet.found("coupling_reaction_n", sum(map(abs, shares_n)), result=False)
    return sheet.step(
        "reaction_n",
        lambda: sqrt(vertical_reaction_n**2 + horizontal_reaction_n**2) + coupling_reaction_n,
    )


def journal_diameters(sheet: Sheet, given: ShaftAssemblyInput) -> list[float]:
    """Those for which there is a bearing, and at which every seat can be checked."""
    if bearing := given.bearings.fixed("bearing"):
        bore_mm, _ = bearing.bore_mm, bearing.width_mm
        wanted_mm = [given.journal_diameter_mm or bore_mm]
    else:
        kind = given.bearings.fixed("bearing_kind") or BearingLifeInput.bearing_kind
        bores_mm = sorted({row.bore_mm for row in bearings_of_kind(sheet.catalog, kind)})
        asked_mm = [given.journal_diameter_mm] if given.journal_diameter_mm else _JOURNALS_MM
        wanted_mm = [mm for mm in bores_mm if mm in asked_mm]
        if not wanted_mm:
            raise Refusal(
                "journal_diameter_mm",
                "no_candidate",
                "The catalog has no bearing of this kind and bore. "
                "The bores of the kind are: {bores}.",
                bores=bores_mm,
            )
    if possible_mm := [
        mm
        for mm in wanted_mm
        if all(map(DIAMETERS.admit, [mm, *seat_diameters(given.supports, given.seats, mm)]))
    ]:
        return possible_mm
    raise Refusal(
        "journal_diameter_mm",
        "no_candidate",
        "With this journal, stepped by {step} mm a seat, a diameter falls outside {least} to "
        "{most} mm. Send another journal, or the diameters of the seats.",
        step=STEP_MM,
        least=DIAMETERS.at_least,
        most=DIAMETERS.at_most,
    )


def mount_bearings(
    sheet: Sheet,
    given: ShaftAssemblyInput,
    reactions: Reactions,
    required_life_h: float,
    journal_diameter_mm: float,
) -> Bearing:
    """The bearing towards which the axial force points takes it, and is the section's second."""
    free_n, held_n, axial_load_n = reactions
    if axial_load_n < 0:
        free_n, held_n = held_n, free_n
    loads = BearingLifeInput(
        speed_rpm=given.speed_rpm,
        required_life_h=required_life_h,
        bore_mm=journal_diameter_mm,
        radial_load_n=free_n,
        second_radial_load_n=held_n,
        axial_load_n=abs(axial_load_n),
    )
    return sheet.part("bearing", sheet.run(given.bearings, loads), hold=False)


def journals(given: ShaftAssemblyInput, diameter_mm: float, length_mm: float = 0) -> list[Place]:
    return [
        Place(
            position_mm=at_mm,
            name=f"{which}_journal",
            kind="press_fit",
            diameter_mm=diameter_mm,
            length_mm=length_mm,
        )
        for which, at_mm in zip(("first", "second"), given.supports, strict=True)
    ]
