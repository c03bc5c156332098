"""A parallel key to GOST 23360 in a fixed hub: crushing of its sides, and shear."""

from functools import partial
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Blank, Calculation, Input, Reads, Refusal, Sheet, select
from polispast_calc.engine.catalog.lookup import rising
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.common.made_parts import ANY_STEEL, block_mass, block_size
from polispast_calc.methods.common.quantities import LoadCharacter
from polispast_calc.methods.common.related_inputs import warn_assumed, warn_unused, was_sent
from polispast_calc.methods.common.rotation import tangential_force
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.keys import Key
from polispast_common.messages import Message

_OF_THE_RULES = {"light_shocks": "varying", "moderate_shocks": "shock", "heavy_shocks": "shock"}
"""The common words for the character of a load, in the three grades that a key has."""


class KeyInput(Input):
    torque_nm: float
    shaft_diameter_mm: float
    load_character: Literal[LoadCharacter, "shock", "varying"] = "shock"
    hub_material: Literal["steel", "cast_iron"] = "steel"
    ends: Literal["rounded", "flat"] = "rounded"
    key_count: Literal[1, 2] = 1
    key: Annotated[Key | None, Reads("width_mm", "height_mm", "shaft_depth_mm")] = None
    length_mm: float | None = None
    hub_length_mm: float | None = None
    allowable_crushing_mpa: float | None = None
    allowable_shear_mpa: float | None = None


class Keys(NamedTuple):
    key: Key
    length_mm: float
    pieces: int
    ends: str
    mass_kg: float
    """Of one."""


def design_key(sheet: Sheet, given: KeyInput) -> Keys:
    key = given.key or standard_key(sheet, given.shaft_diameter_mm, "shaft_diameter_mm")
    sheet.part("key", key)
    key.require_to_stand_out()
    key.require_room_on(given.shaft_diameter_mm)
    if given.allowable_crushing_mpa:
        warn_unused(sheet, "hub_material", "load_character")
    else:
        sheet.hold("hub_material", given.hub_material)
        if was_sent(sheet, "length_mm"):
            warn_assumed(sheet, "hub_material", given.hub_material)
    character = _OF_THE_RULES.get(given.load_character, given.load_character)
    allowable_crushing_mpa = sheet.rule(
        "allowable_crushing_mpa", like=f"{given.hub_material}_{character}_allowable_crushing_mpa"
    )
    allowable_shear_mpa = allowable_shear(sheet, given, allowable_crushing_mpa)
    key_force_n = force_on_key(sheet, given)
    if given.ends == "rounded":
        ends_mm = sheet.step("ends_mm", lambda: key.width_mm, result=False)
    else:
        ends_mm = sheet.found("ends_mm", 0.0, result=False)
    bearing_height_mm = sheet.step(
        "bearing_height_mm", lambda: key.height_mm - key.shaft_depth_mm, result=False
    )
    required_length_mm = sheet.step(
        "required_length_mm",
        lambda: (
            max(
                key_force_n / (bearing_height_mm * allowable_crushing_mpa),
                key_force_n / (key.width_mm * allowable_shear_mpa),
            )
            + ends_mm
        ),
    )
    even_length_ratio = sheet.rule("even_length_ratio")
    if not not_above(required_length_mm - ends_mm, even_length_ratio * given.shaft_diameter_mm):
        sheet.warn(
            "long_key",
            "The key must bear over more than {ratio} diameters of its shaft, and so long a key "
            "bears unevenly. Two keys or a thicker shaft are better.",
            ratio=even_length_ratio,
        )

    def check(sheet: Sheet, length_mm: float) -> float:
        sheet.found("length_mm", sheet.hold("length_mm", length_mm))
        working_length_mm = sheet.step("working_length_mm", lambda: length_mm - ends_mm)
        crushing_stress_mpa = sheet.step(
            "crushing_stress_mpa", lambda: key_force_n / (bearing_height_mm * working_length_mm)
        )
        sheet.check("crushing", lambda: crushing_stress_mpa <= allowable_crushing_mpa)
        shear_stress_mpa = sheet.step(
            "shear_stress_mpa", lambda: key_force_n / (key.width_mm * working_length_mm)
        )
        sheet.check("shear", lambda: shear_stress_mpa <= allowable_shear_mpa)
        if hub_length_mm := given.hub_length_mm:
            sheet.limit("fits_hub", lambda: length_mm <= hub_length_mm)
        return length_mm

    if given.length_mm:  # a longer key does not bear evenly along its length
        sheet.recommend("length_mm", given.length_mm, (key.min_length_mm, key.max_length_mm))
    length_mm = select(sheet, lengths(sheet, given.length_mm, key, ends_mm), check)
    mass_kg = sheet.step(
        "mass_kg", lambda: block_mass(length_mm, key.width_mm, key.height_mm), result=False
    )
    keys = Keys(key, length_mm, given.key_count, given.ends, mass_kg)
    bill_keys(sheet, "key", keys)
    return keys


def bill_keys(sheet: Sheet, role: str, keys: Keys, name: Message | None = None) -> None:
    """A standard key is bought, and one of the user's own section is made."""
    key, length_mm, count, ends, mass_kg = keys
    outline_mm = key.width_mm, key.height_mm, length_mm
    sizes = dict(zip(("width_mm", "height_mm", "length_mm"), outline_mm, strict=True))
    blank = Blank("bar", dict(sizes), mass_kg)
    if ends == "flat":
        sizes["flat_ends"] = 2
    size = block_size(*outline_mm)
    if key.origin == "custom":
        sheet.made(
            role,
            size,
            sizes=sizes,
            material=ANY_STEEL,
            mass_kg=mass_kg,
            count=count,
            blank=blank,
            name=name,
        )
        return
    sheet.bought(
        role,
        key,
        count,
        mass_kg=round(mass_kg, 3),
        name=name,
        designation=size,
        standard="GOST 23360",
        material=ANY_STEEL,
        sizes=sizes,
        order=partial(_order, outline_mm, ends),
    )


def _order(outline_mm: tuple[float, float, float], ends: str) -> str:
    """GOST 23360 puts a key's form before its sizes, unless its ends are rounded."""
    text = orders.key(*outline_mm)
    return text.replace(" ", " 2-", 1) if ends == "flat" else text


def standard_key(sheet: Sheet, diameter_mm: float, field: str) -> Key:
    """The section that the standard gives a shaft. Without one, the input `field` is refused."""
    keys = rising(sheet.catalog, Key, "shaft_to_mm")
    for key in keys:
        if key.shaft_over_mm < diameter_mm <= key.shaft_to_mm:
            return key
    raise Refusal(
        field,
        "missing_row",
        "The catalog has no key for a shaft of {diameter} mm; its keys serve shafts over "
        "{least} and up to {most} mm. Give the key as an object.",
        diameter=diameter_mm,
        least=keys[0].shaft_over_mm,
        most=keys[-1].shaft_to_mm,
    )


def allowable_shear(sheet: Sheet, given: KeyInput, allowable_crushing_mpa: float) -> float:
    if given.allowable_shear_mpa:
        return sheet.rule("allowable_shear_mpa")
    shear_ratio = sheet.rule("shear_ratio")
    return sheet.rule("allowable_shear_mpa", lambda: shear_ratio * allowable_crushing_mpa)


def force_on_key(sheet: Sheet, given: KeyInput) -> float:
    """Two keys never share a torque evenly."""
    if given.key_count == 1:
        return sheet.step(
            "key_force_n", lambda: tangential_force(given.torque_nm, given.shaft_diameter_mm)
        )
    pair_factor = sheet.rule("pair_factor")
    return sheet.step(
        "key_force_n",
        lambda: tangential_force(given.torque_nm, given.shaft_diameter_mm) / pair_factor,
    )


def lengths(sheet: Sheet, given_mm: float | None, key: Key, ends_mm: float) -> list[float]:
    if given_mm is None:
        made = key.lengths_mm(sheet.catalog)
        if long_enough := [length_mm for length_mm in made if length_mm > ends_mm]:
            return long_enough
        raise Refusal(
            "length_mm", "no_candidate", "No standard length suits this key. Give the length."
        )
    if given_mm <= ends_mm:
        raise Refusal(
            "length_mm",
            "too_small",
            "The rounded ends take up the whole key. Send more than {limit}.",
            limit=ends_mm,
        )
    return [given_mm]


KEY = Calculation(
    "key", KeyInput, design_key, group="cranes", example={"torque_nm": 400, "shaft_diameter_mm": 55}
)
