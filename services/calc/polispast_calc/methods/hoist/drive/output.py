"""How the gearbox's output shaft meets the drum: by a gear coupling, or by carrying its end."""

from operator import attrgetter
from typing import NamedTuple

from polispast_calc.engine import Part, Screen, Sheet, select
from polispast_calc.methods.hoist.drive.demand import Demand, DriveInput
from polispast_calc.methods.hoist.drum.support import DrumSupport, refuse_with_support
from polispast_calc.methods.parts.couplings import DrumCoupling, gear_couplings
from polispast_calc.methods.parts.gearboxes import Gearbox


class Output(NamedTuple):
    """What every gearbox is joined to the drum with."""

    drum_support: DrumSupport
    drum_coupling_torque_nm: float
    couplings: tuple[DrumCoupling, ...]
    drum_bearing: Part | None = None


def state_output(sheet: Sheet, given: DriveInput, demand: Demand, coupling_factor: float) -> Output:
    drum_support = given.drum_support or "pedestal"
    sheet.found("drum_support", sheet.hold("drum_support", drum_support))
    if drum_support == "gearbox":
        refuse_with_support(given, "drum_coupling", "drum_shaft_mm")
        return Output(drum_support, 0, (), given.drum_bearing)
    refuse_with_support(given, "drum_reaction_n", "drum_bearing_outer_mm")
    drum_coupling_torque_nm = sheet.step(
        "drum_coupling_torque_nm", lambda: coupling_factor * demand.gearbox_torque_nm
    )
    couplings = (given.drum_coupling,) if given.drum_coupling else gear_couplings(sheet.catalog)
    return Output(drum_support, drum_coupling_torque_nm, couplings)


def join_drum(sheet: Sheet, output: Output, gearbox: Gearbox) -> DrumCoupling | None:
    if output.drum_support == "gearbox":
        carry_drum(sheet, gearbox, output.drum_bearing)
        return None
    output_shaft_mm, drum_shaft_mm = (
        gearbox.stated("output_shaft_mm"),
        sheet.optional("drum_shaft_mm"),
    )

    def check_torque(sheet: Sheet, drum_coupling: DrumCoupling) -> None:
        sheet.check(
            "drum_coupling_torque",
            lambda: output.drum_coupling_torque_nm <= drum_coupling.torque_nm,
        )

    def check(sheet: Sheet, drum_coupling: DrumCoupling) -> DrumCoupling:
        sheet.part("drum_coupling", drum_coupling)
        check_torque(sheet, drum_coupling)
        sheet.fit("output_bore", lambda: output_shaft_mm <= drum_coupling.max_bore_mm)
        sheet.fit("drum_shaft_bore", lambda: drum_shaft_mm <= drum_coupling.max_bore_mm)
        return drum_coupling

    return select(
        sheet,
        output.couplings,
        check,
        screens=[Screen(check_torque, rating=attrgetter("torque_nm"))],
    )


def carry_drum(sheet: Sheet, gearbox: Gearbox, bearing: Part | None) -> None:
    """The drum's bearing sits in a pocket of the gearbox's toothed shaft end."""
    drum_reaction_n = sheet.optional("drum_reaction_n")
    output_radial_load_n = gearbox.stated("output_radial_load_n")
    sheet.check("output_radial_load", lambda: drum_reaction_n <= output_radial_load_n)
    drum_bearing_outer_mm = (
        bearing.stated("outer_mm") if bearing else sheet.optional("drum_bearing_outer_mm")
    )
    output_pocket_mm = gearbox.stated("output_pocket_mm")
    sheet.fit("pocket_fit", lambda: drum_bearing_outer_mm <= output_pocket_mm)
