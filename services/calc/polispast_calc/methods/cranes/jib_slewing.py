"""All of a jib crane that slews: the jib, its drive and supports, and the open pair."""

from collections.abc import Iterator
from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet, Worked
from polispast_calc.engine.maths import g_m_s2, not_above
from polispast_calc.methods.cranes.jib_crane_input import JibCraneInput
from polispast_calc.methods.cranes.jib_frame import JibFrame, JibFrameInput
from polispast_calc.methods.cranes.jib_pinion import Pinion, design_pinion
from polispast_calc.methods.cranes.slewing_bearings import SlewingBearingsInput
from polispast_calc.methods.cranes.slewing_drive import SlewingDrive
from polispast_calc.methods.cranes.slewing_loads import SlewingDriveInput, column_loads

_RESERVES = (1.04, 1.08, 1.12, 1.2)
"""On the slewing moment. Whole teeth move the speed by up to 4 %, and the torques with it."""
_MOST_ROUNDS = 30


class Masses(NamedTuple):
    hook_block_mass_kg: float
    load_n: float
    """The weight of the load and the hook block alone."""
    carried_mass_kg: float
    column_hoist_kg: float
    """The hoist's mass if it stands on the column, else 0."""


class Slewing(NamedTuple):
    frame: JibFrame
    drive: SlewingDrive
    journal_diameter_mm: float
    pinion: Pinion


def design_slewing(sheet: Sheet, given: JibCraneInput, masses: Masses) -> Slewing:
    """A new crane is worked out at the wanted speed, which its whole teeth will miss a little.

    If that turns any check, it is sized with a reserve and reported as built.
    """
    if given.gear.fixed("pinion_teeth"):
        return assemble(sheet, given, masses)
    chosen = wanted = sheet.scratch()
    slewing = assemble(wanted, given, masses)
    as_built = _as_built(sheet, given, masses, slewing)
    if as_built and _failed(as_built[0]) != _failed(wanted):
        chosen, slewing = as_built
        for reserve in _RESERVES:
            if _failed(chosen) <= _failed(wanted):
                break
            try:
                stronger = assemble(sheet.scratch(kept=False), given, masses, reserve=reserve)
            except Refusal:
                break
            as_built = _as_built(sheet, given, masses, stronger)
            if as_built and as_built[0].failures < chosen.failures:
                chosen, slewing = as_built
    sheet.adopt(chosen)
    return slewing


def _as_built(
    sheet: Sheet, given: JibCraneInput, masses: Masses, sized: Slewing
) -> tuple[Sheet, Slewing] | None:
    """None for teeth that no input could state."""
    trial = sheet.scratch()
    try:
        return trial, assemble(trial, given, masses, sized)
    except Refusal:
        return None


def _failed(sheet: Sheet) -> set[str]:
    def paths(sheet: Sheet, prefix: str) -> Iterator[str]:
        yield from (prefix + name for name, check in sheet.checks.items() if not check.passed)
        for name, section in sheet.sections.items():
            yield from paths(section, f"{prefix}{name}.")

    return set(paths(sheet, ""))


def assemble(
    sheet: Sheet,
    given: JibCraneInput,
    masses: Masses,
    built: Slewing | None = None,
    reserve: float = 1.0,
) -> Slewing:
    """The jib is bent sideways by the slewing moment, which grows with the jib's own mass."""
    pinion_teeth, wheel_teeth = given.gear.fixed("pinion_teeth"), given.gear.fixed("wheel_teeth")
    open_ratio = wheel_teeth / pinion_teeth if pinion_teeth and wheel_teeth else None
    if built:
        open_ratio = built.pinion.gear.mesh.actual_ratio

    def frame_under(side_moment_nm: float) -> Worked[JibFrame]:
        frame = JibFrameInput(
            capacity_t=given.capacity_t,
            radius_m=given.radius_m,
            hook_block_mass_kg=masses.hook_block_mass_kg,
            carried_mass_kg=masses.carried_mass_kg,
            side_moment_nm=side_moment_nm,
            channel=built.frame.channel if built else None,
            angle=built.frame.angle if built else None,
        )
        return sheet.try_out(given.frame, frame)

    def drive_of(crane_mass_kg: float) -> tuple[Worked[SlewingDrive], Worked[float]]:
        def drive_input(journal_mm: float | None) -> SlewingDriveInput:
            return SlewingDriveInput(
                capacity_t=given.capacity_t,
                radius_m=given.radius_m,
                duty=given.duty,
                hook_block_mass_kg=masses.hook_block_mass_kg,
                carried_mass_kg=masses.carried_mass_kg,
                crane_mass_kg=crane_mass_kg,
                motor=built.drive.motor if built else None,
                gearbox=built.drive.pair.gearbox if built else None,
                open_ratio=open_ratio,
                bearing_journal_mm=journal_mm,
                moment_reserve=reserve,
            )

        column = sheet.ask(given.slewing_drive, column_loads, drive_input(None))
        supports = SlewingBearingsInput(
            vertical_load_n=column.vertical_reaction_n,
            horizontal_load_n=column.horizontal_reaction_n,
        )
        bearings = sheet.try_out(given.slewing_bearings, supports)
        return sheet.try_out(given.slewing_drive, drive_input(bearings.outcome)), bearings

    side_moment_nm = 0.0
    for _ in range(_MOST_ROUNDS):
        jib = frame_under(side_moment_nm)
        aside = sheet.scratch(kept=False)
        driven, bearings = drive_of(weigh_structure(aside, given, masses, jib.outcome))
        if not_above(driven.outcome.pair.slewing_moment_nm, side_moment_nm):
            break
        side_moment_nm = driven.outcome.pair.slewing_moment_nm

    frame = sheet.enter(jib)
    crane_mass_kg = weigh_structure(sheet, given, masses, frame)
    sheet.limit("crane_mass", lambda: crane_mass_kg >= frame.frame_mass_kg + masses.column_hoist_kg)
    drive = sheet.enter(driven)
    journal_diameter_mm = sheet.enter(bearings)
    pinion = design_pinion(sheet, given, drive.pair, built.pinion if built else None)
    return Slewing(frame, drive, journal_diameter_mm, pinion)


def weigh_structure(sheet: Sheet, given: JibCraneInput, masses: Masses, frame: JibFrame) -> float:
    """An estimate of all that slews with the column, unless it is given."""
    stated_kg: float | None = given.slewing_drive.fixed("crane_mass_kg")
    if stated_kg is not None:
        return stated_kg
    crane_mass_ratio = sheet.rule("crane_mass_ratio")
    frame_mass_ratio = sheet.rule("frame_mass_ratio")
    return sheet.step(
        "crane_mass_kg",
        lambda: (
            max(crane_mass_ratio * masses.load_n / g_m_s2, frame_mass_ratio * frame.frame_mass_kg)
            + masses.column_hoist_kg
        ),
        result=False,
    )
