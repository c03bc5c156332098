"""All of a jib crane that slews: the jib, its drive and supports, and the open pair."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from polispast_calc.engine import Refusal, Sheet, Worked
from polispast_calc.engine.maths import g_m_s2, nearest, not_above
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


class Trial(NamedTuple):
    sheet: Sheet
    slewing: Slewing
    at_wanted_speed: bool


def design_slewing(sheet: Sheet, given: JibCraneInput, masses: Masses) -> Slewing:
    """A crane is sized at the wanted speed, which its whole teeth miss a little.

    Its verdict is always that of the speed which they give. If that fails it, it is sized again
    with a reserve.
    """
    if given.gear.fixed("pinion_teeth"):
        chosen = _with_teeth_cut(sheet, given, masses, None)
    else:
        chosen = sized = _try(sheet, given, masses, None, at_wanted_speed=True)
        with suppress(Refusal):  # of teeth that no input could state
            built = _with_teeth_cut(sheet, given, masses, sized.slewing)
            if not built.at_wanted_speed or _failed(built.sheet) != _failed(sized.sheet):
                chosen = built
            for reserve in _RESERVES:
                if _failed(chosen.sheet) <= _failed(sized.sheet):
                    break
                stronger = assemble(sheet.scratch(kept=False), given, masses, reserve=reserve)
                built = _with_teeth_cut(sheet, given, masses, stronger)
                if built.sheet.failures < chosen.sheet.failures:
                    chosen = built
    sheet.adopt(chosen.sheet)
    return chosen.slewing


def _with_teeth_cut(
    sheet: Sheet, given: JibCraneInput, masses: Masses, built: Slewing | None
) -> Trial:
    """At the speed that the teeth give.

    A design posted back keeps its figures, though: while its teeth are the very ones that its
    stated speed calls for, and no check comes out otherwise, it is shown at that speed.
    """
    real = _try(sheet, given, masses, built, at_wanted_speed=False)
    if built or given.slewing_drive.fixed("slewing_speed_rpm"):
        with suppress(Refusal):
            wanted = _try(sheet, given, masses, built, at_wanted_speed=True)
            _, _, pinion_teeth, wheel_teeth, _ = wanted.slewing.pinion.gear.mesh.teeth
            exact_teeth = (pinion_teeth + wheel_teeth) / (wanted.slewing.drive.pair.open_ratio + 1)
            called_for = nearest(exact_teeth, 1) == pinion_teeth
            if called_for and _failed(wanted.sheet) == _failed(real.sheet):
                return wanted
    return real


def _try(
    sheet: Sheet,
    given: JibCraneInput,
    masses: Masses,
    built: Slewing | None,
    *,
    at_wanted_speed: bool,
) -> Trial:
    pinion_teeth, wheel_teeth = given.gear.fixed("pinion_teeth"), given.gear.fixed("wheel_teeth")
    open_ratio = wheel_teeth / pinion_teeth if pinion_teeth and wheel_teeth else None
    if built:
        open_ratio = built.pinion.gear.mesh.actual_ratio
    scratch = sheet.scratch()
    slewing = assemble(scratch, given, masses, built, None if at_wanted_speed else open_ratio)
    return Trial(scratch, slewing, at_wanted_speed)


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
    open_ratio: float | None = None,
    reserve: float = 1.0,
) -> Slewing:
    """The jib is bent sideways by the slewing moment, which grows with the jib's own mass."""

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
