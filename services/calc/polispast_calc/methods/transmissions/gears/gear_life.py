"""The credit in contact stress that a short life gives, and the life that a credit leaves."""

from polispast_calc.engine import Sheet
from polispast_calc.engine.maths import MIN_PER_H
from polispast_calc.methods.transmissions.gears.strength_input import (
    LONGEST_LIFE_FACTOR,
    GearStrengthInput,
)


def life_factor_of(
    sheet: Sheet, given: GearStrengthInput, pinion_hardness_hb: float, wheel_hardness_hb: float
) -> float:
    """On the safe side, the softer gear is taken to turn as fast as the pinion."""
    required_life_h = given.required_life_h
    if given.life_factor or not required_life_h:
        life_factor = sheet.rule("life_factor", result=True)
        if life_factor == 1 and not required_life_h:
            return life_factor
    base_cycles_factor = sheet.rule("base_cycles_factor")
    base_cycles = sheet.step(
        "base_cycles",
        lambda: base_cycles_factor * min(pinion_hardness_hb, wheel_hardness_hb) ** 2.4,
        result=False,
        empirical=True,
    )
    if required_life_h:
        allowable_life_factor = sheet.step(
            "allowable_life_factor",
            lambda: min(
                max(
                    (base_cycles / (MIN_PER_H * given.pinion_speed_rpm * required_life_h))
                    ** (1 / 6),
                    1,
                ),
                LONGEST_LIFE_FACTOR,
            ),
            result=False,
        )
        if given.life_factor:
            sheet.limit("life", lambda: life_factor <= allowable_life_factor)
        else:
            life_factor = sheet.step("life_factor", lambda: allowable_life_factor)
    if life_factor > 1:
        rated_life_h = sheet.step(
            "rated_life_h",
            lambda: base_cycles / (MIN_PER_H * given.pinion_speed_rpm * life_factor**6),
        )
        if not required_life_h:
            sheet.warn(
                "limited_life",
                "With this life_factor the flanks are rated for only {life} h. "
                "Give required_life_h instead.",
                life=rated_life_h,
            )
    return life_factor
