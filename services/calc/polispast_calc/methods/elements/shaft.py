"""One section of a solid rotating shaft with a keyway: fatigue, and yield under the peak load."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Input,
    Limits,
    Reads,
    Refusal,
    Row,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import MM_PER_M, cbrt, down, nearest, pi, sqrt, up
from polispast_calc.methods.common.curves import read_curve
from polispast_calc.methods.common.quantities import Factor, Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import warn_assumed, warn_unused, was_sent
from polispast_calc.methods.common.round_section import (
    combined_stress,
    exact_bending_modulus,
    exact_torsion_modulus,
)
from polispast_calc.methods.elements.key import standard_key
from polispast_calc.methods.parts.keys import Key
from polispast_calc.methods.parts.steels import Steel
from polispast_common.messages import Message

STEP_MM = 5

DIAMETERS = Limits(10, 500)
"""Of a shaft that can be checked. One is sized only as far as the size factors were measured."""

_THINNEST_MM, _THICKEST_MM = 10, 200
STEEL_COLUMNS = ("yield_mpa", "tensile_mpa", "endurance_bending_mpa", "endurance_torsion_mpa")


class KeywayFactors(Row, table="shaft_keyway_factors"):
    tensile_mpa: float


class SizeFactors(Row, table="shaft_size_factors"):
    diameter_mm: float


class ShaftInput(Input):
    torque_nm: float
    bending_moment_nm: NotNegative
    reversing: bool = True
    diameter_mm: Annotated[float, DIAMETERS] | None = None
    steel: Annotated[Steel | None, Reads(*STEEL_COLUMNS)] = None
    steel_class: Literal["alloy", "carbon"] = "alloy"
    key: Annotated[Key | None, Reads("width_mm", "shaft_depth_mm")] = None
    allowable_torsion_mpa: float | None = None
    bending_concentration: Factor | None = None
    torsion_concentration: Factor | None = None
    bending_size_factor: Fraction | None = None
    torsion_size_factor: Fraction | None = None
    surface_factor: Fraction | None = None
    mean_stress_factor: Annotated[float, Limits(0, 1)] | None = None
    fatigue_safety_factor: Annotated[float, Limits(at_least=1.3)] | None = None
    overload_factor: Factor | None = None


class KeyedShaft(NamedTuple):
    diameter_mm: float
    key: Key


class Notch(NamedTuple):
    """What weakens the steel at any diameter."""

    bending_concentration: float
    torsion_concentration: float
    surface_factor: float


class Moduli(NamedTuple):
    bending_modulus_mm3: float
    torsion_modulus_mm3: float


class Stresses(NamedTuple):
    bending_amplitude_mpa: float
    torsion_stress_mpa: float


@formula
def keyway_loss(width_mm: float, depth_mm: float, diameter_mm: float) -> float:
    return width_mm * depth_mm * (diameter_mm - depth_mm) ** 2 / (2 * diameter_mm)


def design_shaft(sheet: Sheet, given: ShaftInput) -> KeyedShaft:
    if given.key and given.diameter_mm is None:
        raise Refusal(
            "key", "needs_diameter", "A key belongs to one diameter. Give diameter_mm too."
        )
    steel = sheet.usual_part("steel", Steel, "40Kh")
    sheet.hold("steel", steel)
    if was_sent(sheet, "diameter_mm"):
        warn_assumed(sheet, "steel", steel.designation)
    if given.bending_size_factor:
        warn_unused(sheet, "steel_class")
    if given.reversing:
        warn_unused(sheet, "mean_stress_factor")
    notch = describe_notch(sheet, steel)
    allowable_torsion_mpa = sheet.rule("allowable_torsion_mpa")
    preliminary_diameter_mm = sheet.step(
        "preliminary_diameter_mm",
        lambda: cbrt(16 * MM_PER_M * given.torque_nm / (pi * allowable_torsion_mpa)),
    )

    def check(sheet: Sheet, diameter_mm: float) -> KeyedShaft:
        sheet.found("diameter_mm", sheet.hold("diameter_mm", diameter_mm))
        key = sheet.part("key", given.key or standard_key(sheet, diameter_mm, "key"))
        stresses = stress_section(sheet, given, weaken_by_keyways(sheet, diameter_mm, key, 1))
        check_fatigue(sheet, given, steel, notch, diameter_mm, stresses)
        check_yield(sheet, steel, stresses)
        sheet.step(
            "bearing_seat_mm",
            lambda: max(nearest(1.1 * diameter_mm, STEP_MM), down(diameter_mm, STEP_MM) + STEP_MM),
        )
        sheet.made(  # only this section is designed, so it has no length and no mass
            "shaft",
            Message("Ø{diameter}", diameter=diameter_mm),
            sizes={
                "diameter_mm": diameter_mm,
                "keyway_width_mm": key.width_mm,
                "keyway_depth_mm": key.shaft_depth_mm,
            },
            material=steel,
            mass_kg=None,
        )
        return KeyedShaft(diameter_mm, key)

    return select(sheet, diameters(given.diameter_mm, preliminary_diameter_mm), check)


def diameters(given_mm: float | None, preliminary_diameter_mm: float) -> list[float]:
    if given_mm:
        return [given_mm]
    least_mm = max(_THINNEST_MM, int(up(preliminary_diameter_mm, STEP_MM)))
    if least_mm > _THICKEST_MM:
        raise Refusal(
            "torque_nm",
            "too_large",
            "This torque calls for a shaft of {diameter} mm, and the method ends at {limit} mm.",
            diameter=least_mm,
            limit=_THICKEST_MM,
        )
    return [float(mm) for mm in range(least_mm, _THICKEST_MM + 1, STEP_MM)]


def tabulated(sheet: Sheet, name: str, rows: Sequence[Row], x: str, y: str, at: float) -> float:
    """A coefficient that is read off its curve unless it is given.

    A milder steel or a thinner shaft only gains, and the caller has judged the upper end.
    """
    if name in vars(sheet.given):
        return sheet.rule(name, result=True)
    return read_curve(sheet, name, rows, x, y, at, below="hold", above="hold")


def describe_notch(sheet: Sheet, steel: Steel) -> Notch:
    rows = rising(sheet.catalog, KeywayFactors, "tensile_mpa")
    if steel.tensile_mpa > rows[-1].tensile_mpa:
        steel.refuse(
            "too_strong",
            "The keyway factors end at a tensile strength of {limit} MPa, and a stronger steel "
            "is more sensitive to a notch. Use a milder steel.",
            limit=rows[-1].tensile_mpa,
        )
    return Notch(
        tabulated(
            sheet, "bending_concentration", rows, "tensile_mpa", "bending_factor", steel.tensile_mpa
        ),
        tabulated(
            sheet, "torsion_concentration", rows, "tensile_mpa", "torsion_factor", steel.tensile_mpa
        ),
        sheet.rule("surface_factor"),
    )


def weaken_by_keyways(sheet: Sheet, diameter_mm: float, key: Key, keyways: int) -> Moduli:
    key.require_room_on(diameter_mm)
    if key.shaft_depth_mm > diameter_mm / 4:
        key.refuse("too_deep", "The keyway is deeper than a quarter of the shaft's diameter.")
    if keyways == 1:
        keyway_loss_mm3 = sheet.step(
            "keyway_loss_mm3",
            lambda: keyway_loss(key.width_mm, key.shaft_depth_mm, diameter_mm),
            result=False,
        )
    else:
        keyway_loss_mm3 = sheet.step(
            "keyway_loss_mm3",
            lambda: 2 * keyway_loss(key.width_mm, key.shaft_depth_mm, diameter_mm),
            result=False,
        )
    return Moduli(
        sheet.step(
            "bending_modulus_mm3", lambda: exact_bending_modulus(diameter_mm) - keyway_loss_mm3
        ),
        sheet.step(
            "torsion_modulus_mm3", lambda: exact_torsion_modulus(diameter_mm) - keyway_loss_mm3
        ),
    )


def stress_section(sheet: Sheet, given: ShaftInput, moduli: Moduli) -> Stresses:
    bending_modulus_mm3, torsion_modulus_mm3 = moduli
    bending_amplitude_mpa = sheet.step(
        "bending_amplitude_mpa", lambda: MM_PER_M * given.bending_moment_nm / bending_modulus_mm3
    )
    torsion_stress_mpa = sheet.step(
        "torsion_stress_mpa", lambda: MM_PER_M * given.torque_nm / torsion_modulus_mm3, result=False
    )
    return Stresses(bending_amplitude_mpa, torsion_stress_mpa)


def size_factors(sheet: Sheet, given: ShaftInput, diameter_mm: float) -> tuple[float, float]:
    """In bending and in torsion."""
    rows = rising(sheet.catalog, SizeFactors, "diameter_mm")
    last = rows[-1]
    if last.diameter_mm < min(diameter_mm, _THICKEST_MM):
        raise Refusal(
            "diameter_mm",
            "too_large",
            "The catalog's size factors end at a diameter of {limit} mm.",
            limit=last.diameter_mm,
        )

    def factor(load: str, column: str) -> float:
        """Beyond the table it goes on falling as it does between the last rows."""
        name = f"{load}_size_factor"
        if diameter_mm <= last.diameter_mm or name in vars(given):
            return tabulated(sheet, name, rows, "diameter_mm", column, diameter_mm)
        size_exponent = sheet.rule("size_exponent")
        with sheet.prefixed(f"{load}_"):
            last_factor = sheet.read("last_factor", last.number(column), last, result=False)
            return sheet.step(
                "size_factor",
                lambda: last_factor * (last.diameter_mm / diameter_mm) ** size_exponent,
            )

    column = "carbon_bending_factor" if given.steel_class == "carbon" else "general_factor"
    return factor("bending", column), factor("torsion", "general_factor")


def check_fatigue(
    sheet: Sheet,
    given: ShaftInput,
    steel: Steel,
    notch: Notch,
    diameter_mm: float,
    stresses: Stresses,
) -> None:
    """Bending reverses with each turn."""
    bending_size_factor, torsion_size_factor = size_factors(sheet, given, diameter_mm)
    if given.torque_nm:
        torsion_safety = safety_in_torsion(
            sheet, given, steel, notch, torsion_size_factor, stresses
        )
    if given.bending_moment_nm:
        bending_safety = sheet.step(
            "bending_safety",
            lambda: (
                steel.endurance_bending_mpa
                * bending_size_factor
                * notch.surface_factor
                / (notch.bending_concentration * stresses.bending_amplitude_mpa)
            ),
        )
    if not given.bending_moment_nm:
        sheet.null("bending_safety")
        fatigue_safety = sheet.step("fatigue_safety", lambda: torsion_safety)
    elif not given.torque_nm:
        fatigue_safety = sheet.step("fatigue_safety", lambda: bending_safety)
    else:
        fatigue_safety = sheet.step(
            "fatigue_safety",
            lambda: bending_safety * torsion_safety / sqrt(bending_safety**2 + torsion_safety**2),
        )
    fatigue_safety_factor = sheet.rule("fatigue_safety_factor")
    sheet.check("fatigue", lambda: fatigue_safety >= fatigue_safety_factor)


def safety_in_torsion(
    sheet: Sheet,
    given: ShaftInput,
    steel: Steel,
    notch: Notch,
    torsion_size_factor: float,
    stresses: Stresses,
) -> float:
    """A torque that does not reverse pulsates from zero."""
    torsion_stress_mpa = stresses.torsion_stress_mpa
    if given.reversing:
        torsion_amplitude_mpa = sheet.step("torsion_amplitude_mpa", lambda: torsion_stress_mpa)
    else:
        torsion_amplitude_mpa = sheet.step("torsion_amplitude_mpa", lambda: torsion_stress_mpa / 2)
    torsion_mean_mpa = sheet.step(
        "torsion_mean_mpa", lambda: torsion_stress_mpa - torsion_amplitude_mpa, result=False
    )
    mean_stress_factor = sheet.rule("mean_stress_factor")
    return sheet.step(
        "torsion_safety",
        lambda: (
            steel.endurance_torsion_mpa
            / (
                notch.torsion_concentration
                * torsion_amplitude_mpa
                / (torsion_size_factor * notch.surface_factor)
                + mean_stress_factor * torsion_mean_mpa
            )
        ),
    )


def check_yield(sheet: Sheet, steel: Steel, stresses: Stresses) -> None:
    bending_amplitude_mpa, torsion_stress_mpa = stresses
    overload_factor = sheet.rule("overload_factor")
    static_safety = sheet.step(
        "static_safety",
        lambda: (
            steel.yield_mpa
            / (overload_factor * combined_stress(bending_amplitude_mpa, torsion_stress_mpa))
        ),
    )
    static_safety_factor = sheet.rule("static_safety_factor")
    sheet.check("static_strength", lambda: static_safety >= static_safety_factor)


SHAFT = Calculation(
    "shaft",
    ShaftInput,
    design_shaft,
    group="cranes",
    example={"torque_nm": 800, "bending_moment_nm": 400},
)
