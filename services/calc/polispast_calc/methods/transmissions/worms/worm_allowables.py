"""What the rim of a worm wheel can bear, after Dunaev and Lelikov.

Tin bronze fails by pitting, so its life counts. Harder bronze and iron scuff first, so the sliding
speed does.
"""

from polispast_calc.engine import Refusal, Sheet
from polispast_calc.engine.maths import MIN_PER_H
from polispast_calc.methods.transmissions.worms.worm_forces import Motion
from polispast_calc.methods.transmissions.worms.worm_input import WheelMaterial, WormInput


def allowable_stresses(
    sheet: Sheet, given: WormInput, motion: Motion, material: WheelMaterial
) -> tuple[float, float]:
    """In contact and in bending."""
    load_cycles = sheet.step(
        "load_cycles", lambda: MIN_PER_H * motion.wheel_speed_rpm * given.required_life_h
    )
    worm = "hard" if given.worm_hardened else "soft"
    if given.allowable_contact_mpa:
        contact_mpa = sheet.rule("allowable_contact_mpa", result=True)
    elif material.group == "tin_bronze":
        contact_mpa = against_pitting(sheet, material, worm, motion.sliding_speed_m_s, load_cycles)
    else:
        contact_mpa = against_scuffing(sheet, material, worm, motion.sliding_speed_m_s)

    flanks = "reversing" if given.reversing else "one_way"
    if given.allowable_bending_mpa:
        return contact_mpa, sheet.rule("allowable_bending_mpa", result=True)
    if material.group == "grey_iron":
        return contact_mpa, iron_in_bending(sheet, material, flanks)
    return contact_mpa, bronze_in_bending(sheet, material, flanks, load_cycles)


def against_pitting(
    sheet: Sheet, material: WheelMaterial, worm: str, sliding_speed_m_s: float, load_cycles: float
) -> float:
    contact_ratio = sheet.rule("contact_ratio", like=f"{worm}_contact_ratio")
    wear_factor = sheet.step(
        "wear_factor",
        lambda: min(max(1.66 * sliding_speed_m_s**-0.352, 0.8), 1),
        result=False,
        empirical=True,
    )
    contact_life_factor = sheet.step(
        "contact_life_factor",
        lambda: min(max((10**7 / load_cycles) ** (1 / 8), 0.67), 1.15),
        result=False,
    )
    return sheet.step(
        "allowable_contact_mpa",
        lambda: contact_ratio * material.tensile_mpa * wear_factor * contact_life_factor,
    )


def against_scuffing(
    sheet: Sheet, material: WheelMaterial, worm: str, sliding_speed_m_s: float
) -> float:
    if material.group == "grey_iron":
        scuffing_mpa = sheet.rule("scuffing_mpa", like="iron_scuffing_mpa")
        allowable_contact_mpa = sheet.step(
            "allowable_contact_mpa", lambda: scuffing_mpa - 35 * sliding_speed_m_s, empirical=True
        )
    else:
        scuffing_mpa = sheet.rule("scuffing_mpa", like=f"{worm}_scuffing_mpa")
        allowable_contact_mpa = sheet.step(
            "allowable_contact_mpa", lambda: scuffing_mpa - 25 * sliding_speed_m_s, empirical=True
        )
    if allowable_contact_mpa <= 0:
        raise Refusal(
            "wheel_material",
            "beyond_method",
            "Sliding at {speed} m/s, this material scuffs under any load. Choose tin bronze.",
            speed=sliding_speed_m_s,
        )
    return allowable_contact_mpa


def iron_in_bending(sheet: Sheet, material: WheelMaterial, flanks: str) -> float:
    bending_ratio = sheet.rule("bending_ratio", like=f"{flanks}_bending_ratio")
    return sheet.step(
        "allowable_bending_mpa", lambda: bending_ratio * material.bending_strength_mpa
    )


def bronze_in_bending(
    sheet: Sheet, material: WheelMaterial, flanks: str, load_cycles: float
) -> float:
    bending_life_factor = sheet.step(
        "bending_life_factor",
        lambda: (10**6 / min(max(load_cycles, 10**6), 25 * 10**7)) ** (1 / 9),
        result=False,
    )
    flank_factor = sheet.rule("flank_factor", like=f"{flanks}_flank_factor")
    return sheet.step(
        "allowable_bending_mpa",
        lambda: (
            (0.25 * material.yield_mpa + 0.08 * material.tensile_mpa)
            * bending_life_factor
            * flank_factor
        ),
    )


def peak_limits(sheet: Sheet, material: WheelMaterial) -> tuple[float, float]:
    """In contact and in bending, under a brief overload."""
    if material.group == "grey_iron":
        contact_mpa = sheet.rule("peak_contact_limit_mpa", like="iron_peak_contact_mpa")
        peak_bending_ratio = sheet.rule("peak_bending_ratio", like="iron_peak_bending_ratio")
        return contact_mpa, sheet.step(
            "peak_bending_limit_mpa",
            lambda: peak_bending_ratio * material.tensile_mpa,
            result=False,
        )
    peak_contact_ratio = sheet.rule("peak_contact_ratio", like=f"{material.group}_peak_ratio")
    contact_mpa = sheet.step(
        "peak_contact_limit_mpa", lambda: peak_contact_ratio * material.yield_mpa, result=False
    )
    peak_bending_ratio = sheet.rule("peak_bending_ratio", like="bronze_peak_bending_ratio")
    return contact_mpa, sheet.step(
        "peak_bending_limit_mpa", lambda: peak_bending_ratio * material.yield_mpa, result=False
    )
