"""A straight, solid, turning shaft with its keys, on two equal bearings that act as hinges."""

from functools import partial
from math import degrees
from typing import NamedTuple

from polispast_calc.engine import Calculation, Screen, Sheet, select
from polispast_calc.engine.maths import sum
from polispast_calc.methods.common.made_parts import bar_mass
from polispast_calc.methods.common.related_inputs import (
    warn_assumed,
    warn_unused,
    was_sent,
    within_item,
)
from polispast_calc.methods.drives.seat_strength import Loading, check_seat, stations_of
from polispast_calc.methods.drives.seats import (
    DIGITS,
    Place,
    gaps_mm,
    joined,
    load_sets,
    outline_of,
    passages_mm,
    require_balance,
    require_order,
    seat_diameters,
)
from polispast_calc.methods.drives.shaft_bearings import (
    journal_diameters,
    journals,
    mount_bearings,
    react,
)
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.drives.shaft_part import Turned, bill_shaft
from polispast_calc.methods.drives.stepped_beam import total
from polispast_calc.methods.elements.key import KEY, KeyInput, standard_key
from polispast_calc.methods.parts.bearings import Bearing
from polispast_calc.methods.parts.steels import Steel
from polispast_common.messages import Message

_SELF_ALIGNING = ("self_aligning_ball", "spherical_roller")


class Shaft(NamedTuple):
    bearing: Bearing
    seat_diameters_mm: list[float]
    turned: Turned
    loading: Loading


def design_shaft_assembly(sheet: Sheet, given: ShaftAssemblyInput) -> Shaft:
    require_order(given.supports, given.seats)
    require_balance(given.seats, sheet.rule("torque_tolerance"))
    sheet.aside("torque_tolerance")
    if not was_sent(sheet, "seats"):
        sheet.found("seats", given.seats, result=False)
        sheet.remark(Message("The seats and their loads follow from the layout of the machine."))
    steel = sheet.hold("steel", sheet.usual_part("steel", Steel, "40Kh"))
    loading = Loading(given, steel, load_sets(given.supports, given.seats))
    first_support_mm, second_support_mm = given.supports
    span_mm = sheet.step("span_mm", lambda: second_support_mm - first_support_mm, result=False)
    reactions = react(sheet, loading, span_mm)
    required_life_h = sheet.rule("required_life_h")
    if given.journal_diameter_mm or given.bearings.fixed("bearing"):
        warn_assumed(sheet, "steel", steel.designation)
    warn_of_idle_inputs(sheet, given)

    def check(sheet: Sheet, journal_diameter_mm: float) -> Shaft:
        sheet.found("journal_diameter_mm", sheet.hold("journal_diameter_mm", journal_diameter_mm))
        bearing = mount_bearings(sheet, given, reactions, required_life_h, journal_diameter_mm)
        seats = fit_keys(sheet, given, journal_diameter_mm)
        places = sorted([*seats, *journals(given, journal_diameter_mm, bearing.width_mm)])
        stretches = outline_of(places, journal_diameter_mm)
        curves = [beam.bend(stretches) for beam in loading.beams]

        slopes_deg, deflections_mm = [], [0.0]
        for index, place in enumerate(places):
            bent = [curve[place.position_mm] for curve in curves]
            with sheet.subsection(place.name) as seat:
                seat.found("seat_kind", place.kind, result=False)
                seat.found("diameter_mm", place.diameter_mm)
                seat.found("length_mm", place.length_mm)
                deflection_mm = round(total([one.deflection_mm for one in bent]), 2 * DIGITS)
                seat.found("deflection_mm", deflection_mm)
                slope_deg = seat.found("slope_deg", degrees(total([one.slope_rad for one in bent])))
                check_seat(seat, loading, place, stations_of(places, index))
            if place not in seats:
                slopes_deg.append(slope_deg)
            elif first_support_mm < place.position_mm < second_support_mm:
                deflections_mm.append(deflection_mm)

        check_stiffness(sheet, bearing, span_mm, max(slopes_deg), max(deflections_mm))
        seat_clearance_mm = sheet.found("seat_clearance_mm", min(gaps_mm(places)), result=False)
        sheet.fit("seat_clearance", lambda: seat_clearance_mm >= 0)
        diameter_step_mm = sheet.found("diameter_step_mm", min(passages_mm(places)), result=False)
        sheet.fit("diameter_steps", lambda: diameter_step_mm >= 0)

        steps = joined(stretches)
        start_mm, end_mm = steps[0].start_mm, steps[-1].end_mm
        sheet.step("length_mm", lambda: end_mm - start_mm)
        masses_kg = (bar_mass(step.diameter_mm, step.end_mm - step.start_mm) for step in steps)
        turned = Turned(steps, places, steel, sheet.found("mass_kg", sum(masses_kg)))
        return Shaft(bearing, [seat.diameter_mm for seat in seats], turned, loading)

    def shortest_seats(sheet: Sheet, journal_diameter_mm: float) -> None:
        """No seat is bent less than at its middle."""
        for place in (
            *bare_seats(given, journal_diameter_mm),
            *journals(given, journal_diameter_mm),
        ):
            with sheet.subsection(place.name) as seat:
                check_seat(seat, loading, place, [place.position_mm])

    def keys(sheet: Sheet, journal_diameter_mm: float) -> None:
        fit_keys(sheet, given, journal_diameter_mm)

    screens = [Screen(keys), Screen(shortest_seats)]
    shaft = select(sheet, journal_diameters(sheet, given), check, screens=screens)
    bill_shaft(sheet, given, shaft.turned)
    return shaft


def warn_of_idle_inputs(sheet: Sheet, given: ShaftAssemblyInput) -> None:
    if all(seat.kind == "press_fit" for seat in given.seats):
        warn_unused(sheet, "steel_class")
    if not any(seat.torque_nm for seat in given.seats):
        warn_unused(sheet, "reversing")
    if given.keys.anything_fixed and not any(seat.is_keyed for seat in given.seats):
        stated = [name for name in sorted(KEY.plain_inputs) if given.keys.fixed(name) is not None]
        sheet.warn(
            "unused_input",
            "With the other inputs as given, these are not used: {names}.",
            names=[f"keys.{name}" for name in stated],
        )


def bare_seats(given: ShaftAssemblyInput, journal_diameter_mm: float) -> list[Place]:
    """Before their keys are fitted."""
    diameters_mm = seat_diameters(given.supports, given.seats, journal_diameter_mm)
    return [
        Place(
            position_mm=seat.position_mm,
            name=f"seat_{number}",
            kind=seat.kind,
            diameter_mm=diameter_mm,
            length_mm=seat.length_mm or 0.0,
        )
        for number, (seat, diameter_mm) in enumerate(zip(given.seats, diameters_mm, strict=True), 1)
    ]


def fit_keys(sheet: Sheet, given: ShaftAssemblyInput, journal_diameter_mm: float) -> list[Place]:
    """A hub of a given length gets the longest key that it holds, so no load can lengthen it."""
    places, held = bare_seats(given, journal_diameter_mm), list(given.seats)
    unsized = any(seat.is_keyed and not seat.length_mm for seat in given.seats)
    hub_ratio = sheet.rule("hub_ratio") if unsized else 0
    for index, (seat, place) in enumerate(zip(given.seats, places, strict=True)):
        if not seat.is_keyed:
            continue
        with within_item("seats", index + 1):
            key = standard_key(sheet, place.diameter_mm, "diameter_mm")
        made_mm = key.lengths_mm(sheet.catalog)
        hub_length_mm = seat.length_mm or hub_ratio * place.diameter_mm
        joint = partial(
            KeyInput,
            torque_nm=abs(seat.torque_nm),
            shaft_diameter_mm=place.diameter_mm,
            load_character="shock" if given.reversing else "steady",
        )
        longest_mm = max(
            (mm for mm in made_mm if key.width_mm < mm <= place.length_mm), default=None
        )
        worked = sheet.run_ahead(
            given.keys, joint(hub_length_mm=hub_length_mm, length_mm=longest_mm)
        )
        length_mm = seat.length_mm or worked.outcome.length_mm
        if length_mm < hub_length_mm:  # the hub is made as long as its key, and checked so
            worked = sheet.run_ahead(
                given.keys, joint(hub_length_mm=length_mm, length_mm=length_mm)
            )
        # The shaft lists its keys itself, each under a role of its own.
        keys = sheet.enter(worked._replace(name=f"key_{index + 1}"), count=0)
        places[index] = place._replace(length_mm=length_mm, keys=keys)
        if length_mm <= hub_length_mm:  # held, a hub that is too long would pass as given
            held[index] = seat.with_length(length_mm)
    sheet.hold("seats", tuple(held))
    return places


def check_stiffness(
    sheet: Sheet, bearing: Bearing, span_mm: float, slope_deg: float, greatest_mm: float
) -> None:
    kind = "self_aligning" if bearing.kind in _SELF_ALIGNING else "rigid"
    allowable_slope_deg = sheet.rule("allowable_slope_deg", like=f"{kind}_allowable_slope_deg")
    bearing_slope_deg = sheet.found("bearing_slope_deg", slope_deg)
    sheet.check("bearing_slope", lambda: bearing_slope_deg <= allowable_slope_deg)
    if "allowable_deflection_mm" in vars(sheet.given):
        allowable_deflection_mm = sheet.rule("allowable_deflection_mm")
    else:
        deflection_share = sheet.rule("deflection_share")
        allowable_deflection_mm = sheet.rule(
            "allowable_deflection_mm", lambda: deflection_share * span_mm
        )
    deflection_mm = sheet.found("deflection_mm", greatest_mm)
    sheet.check("deflection", lambda: deflection_mm <= allowable_deflection_mm)


SHAFT_ASSEMBLY = Calculation(
    "shaft-assembly",
    ShaftAssemblyInput,
    design_shaft_assembly,
    group="transmissions",
    uses=("shaft",),
    example={
        "speed_rpm": 194,
        "supports_mm": [0, 180],
        "reversing": False,
        "seats": [
            {
                "position_mm": 90,
                "vertical_force_n": 1400,
                "horizontal_force_n": 3750,
                "axial_force_n": -830,
                "radius_mm": -166,
                "torque_nm": 625,
            },
            {"position_mm": 290, "coupling_force_n": 3100, "torque_nm": -625},
        ],
    },
)
