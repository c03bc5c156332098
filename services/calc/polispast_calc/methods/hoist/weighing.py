"""A hoist's masses, and the lines of its bill that belong to none of its sections."""

from bisect import bisect_left
from functools import partial

from polispast_calc.engine import Part, Sheet, Worked, formula
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.maths import MM_PER_M, pi, sum, up
from polispast_calc.methods.hoist.drive.demand import Drive
from polispast_calc.methods.hoist.drum.geometry import Geometry
from polispast_calc.methods.hoist.drum.unit import Drum
from polispast_calc.methods.hoist.hanging import Tackle
from polispast_calc.methods.hoist.tackle.reeving import DRUM_ROPES
from polispast_calc.methods.parts import orders
from polispast_common.messages import N_, Message

_FEWEST_CLIPS = 3
_ONE_MORE_CLIP_ABOVE_MM = (16, 22, 28)

_ALWAYS_BY_OTHERS = (N_("The frame"), N_("The upper limit switch"), N_("The load limiter"))
_STARTER = N_("The starting resistors or the converter")
_HYDRAULICS = N_("The pump, valves and piping")
_CONTROLS = N_("The controls")


def compared_parts(drive: Drive) -> list[Part]:
    """Those that `mass_kg` counts, each as often as it does."""
    twice = ("brake", "coupling") if drive.brakes > 1 else ()
    roles = [*drive.parts, *twice]
    return [drive.parts[role] for role in roles if role in drive.parts and role != "drum_coupling"]


def weigh_for_comparing(sheet: Sheet, tackle: Tackle, drum: Drum, drive: Drive) -> float | None:
    """A partial sum would make a design look lighter."""
    if unknown := [role for role in _unweighed(tackle, drive) if role != "drum_coupling"]:
        sheet.null("mass_kg")
        if sheet.scope == "strength":
            _warn_unknown(sheet, unknown)
        return None
    drum_ropes, drum_mass_kg = DRUM_ROPES[tackle.reeving.reeving_type], drum.mass_kg
    rope_length_m, mass_kg_m = (
        drum.geometry.rope_length_m,
        tackle.rope.outcome.rope.number("mass_kg_m"),
    )
    rope_mass_kg = sheet.step(
        "rope_mass_kg", lambda: wound_mass(drum_ropes, rope_length_m, mass_kg_m), result=False
    )
    bought = [tackle.hook_block.outcome.hook, *compared_parts(drive)]
    part_masses_kg = [part.number("mass_kg") for part in bought]
    mass_kg = sheet.step(
        "mass_kg", lambda: rope_mass_kg + drum_mass_kg + sum(part_kg for part_kg in part_masses_kg)
    )
    sheet.aside("rope_mass_kg", "mass_kg")  # it is no mass of the machine
    return mass_kg


@formula
def wound_mass(drum_ropes: float, rope_length_m: float, mass_kg_m: float) -> float:
    return drum_ropes * rope_length_m * mass_kg_m


def list_rope_and_sheaves(sheet: Sheet, tackle: Tackle, geometry: Geometry) -> None:
    """For strength alone the rope is what the drum takes, and the fixed sheaves have no axles."""
    rope, sheaves = tackle.rope.outcome.rope, tackle.sheave.outcome
    drum_ropes, ratio = DRUM_ROPES[tackle.reeving.reeving_type], tackle.reeving.reeving_ratio
    rope_length_m, anchor_turns = geometry.rope_length_m, geometry.winding.anchor_turns
    drum_diameter_mm, rope_diameter_mm = geometry.diameter_mm, rope.diameter_mm
    drum_rope_m = sheet.step(
        "drum_rope_m",
        lambda: up(
            drum_ropes
            * (
                rope_length_m + anchor_turns * pi * (drum_diameter_mm + rope_diameter_mm) / MM_PER_M
            ),
            0.1,
        ),
        result=False,
    )
    name = Message("Rope (add the length that stays in the reeving)")
    sheet.stock("rope", rope, drum_rope_m, METRES, unit_mass_kg=rope.mass_kg_m, name=name)
    if count := drum_ropes * ((ratio - 1) // 2 + tackle.rope.outcome.guide_sheaves):
        sheet.bought("sheave", sheaves.sheave, count)
    # With an odd ratio the equaliser is the middle sheave of the hook block.
    if sheaves.equaliser and ratio % 2 == 0:
        sheet.bought("equaliser", sheaves.equaliser)


def weigh_machine(
    sheet: Sheet,
    tackle: Tackle,
    drum: Worked[Drum],
    drive: Worked[Drive],
    rope_order_length_m: float,
) -> float | None:
    """The total of the bill."""
    rope = tackle.rope.outcome.rope
    sheet.stock(
        "rope",
        rope,
        rope_order_length_m,
        METRES,
        unit_mass_kg=rope.mass_kg_m,
        order=partial(orders.rope, rope, rope_order_length_m),
    )
    if tackle.reeving.reeving_type == "single":
        list_dead_end(sheet, rope.diameter_mm)
    electric = "coupling" in drive.outcome.parts
    sheet.by_others(*_ALWAYS_BY_OTHERS, _STARTER if electric else _HYDRAULICS, _CONTROLS)
    sheet.warn(
        "confirm_before_ordering",
        "Before ordering, confirm the gearbox's assembly variant and all shaft ends against the "
        "makers' drawings.",
    )

    drum_unit_mass_kg, drive_mass_kg = drum.sheet.mass_kg, drive.sheet.mass_kg
    unknown = _unweighed(tackle, drive.outcome) + ["drum_bearing"] * (drum_unit_mass_kg is None)
    fittings_mass_kg = None
    if drum_unit_mass_kg is not None and drive_mass_kg is not None:
        fixed_mass_kg = sum(count * unit.outcome for unit, count in tackle.fixed)
        machinery_mass_kg = sheet.step(
            "machinery_mass_kg",
            lambda: fixed_mass_kg + drum_unit_mass_kg + drive_mass_kg,
            result=False,
        )
        fittings_share = sheet.rule("fittings_share")
        fittings_mass_kg = sheet.step(
            "fittings_mass_kg", lambda: fittings_share * machinery_mass_kg, result=False
        )
    _, reeving_ratio = tackle.reeving
    fitted = {"rope_diameter_mm": rope.diameter_mm, "reeving_ratio": reeving_ratio}
    sheet.made("fittings", sizes=fitted, mass_kg=fittings_mass_kg)
    if unknown or fittings_mass_kg is None:
        sheet.null("machine_mass_kg")
        _warn_unknown(sheet, unknown)
        return None
    block_mass_kg, mass_kg_m = tackle.hook_block.outcome.block_mass_kg, rope.number("mass_kg_m")
    return sheet.step(
        "machine_mass_kg",
        lambda: (
            rope_order_length_m * mass_kg_m + block_mass_kg + machinery_mass_kg + fittings_mass_kg
        ),
    )


def list_dead_end(sheet: Sheet, rope_diameter_mm: float) -> None:
    """No table holds their sizes, so they go by the rope's."""
    clips = _FEWEST_CLIPS + bisect_left(_ONE_MORE_CLIP_ABOVE_MM, rope_diameter_mm)
    size = Message("for a rope of {diameter} mm", diameter=rope_diameter_mm)
    for role, count, standard, order in (
        ("thimble", 1, "GOST 2224-93", orders.thimble),
        ("rope_clip", clips, "", orders.rope_clip),
    ):
        sheet.bought(
            role,
            None,
            count,
            designation=size,
            standard=standard,
            sizes={"rope_diameter_mm": rope_diameter_mm},
            order=order(rope_diameter_mm),
            included=True,
        )


def _unweighed(tackle: Tackle, drive: Drive) -> list[str]:
    masses = {
        "rope": tackle.rope.outcome.rope.mass_kg_m,
        "hook": tackle.hook_block.outcome.hook.mass_kg,
    } | {role: part.mass_kg for role, part in drive.parts.items()}
    return [role for role, mass in masses.items() if mass is None]


def _warn_unknown(sheet: Sheet, roles: list[str]) -> None:
    sheet.warn(
        "mass_unknown",
        "The mass is not worked out, because these parts state none: {parts}.",
        parts=roles,
    )
