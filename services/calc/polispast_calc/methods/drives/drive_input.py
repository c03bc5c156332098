"""What is asked of a drive, and which of its inputs belong to which layout."""

from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import Input, Limits, Reads, Refusal, Section, Sheet
from polispast_calc.methods.drives.shaft_assembly import SHAFT_ASSEMBLY, Shaft
from polispast_calc.methods.drives.shaft_input import ShaftAssemblyInput
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor
from polispast_calc.methods.parts.orders import Climate, Site, Voltage
from polispast_calc.methods.transmissions.chains.chain_drive import CHAIN_DRIVE
from polispast_calc.methods.transmissions.chains.chains import ChainDriveInput
from polispast_calc.methods.transmissions.gears.gear_strength import GEAR_STRENGTH, GearPair
from polispast_calc.methods.transmissions.gears.strength_input import GearStrengthInput

ReducerKind = Literal["gearbox", "one_stage", "two_stage"]
Reserve = Annotated[float, Limits(1, 5)]

_DESIGNED = ("required_life_h", "first_gear", "input_shaft", "output_shaft")
_OF_KIND = {
    "gearbox": ("gearbox", "service_factor"),
    "one_stage": _DESIGNED,
    "two_stage": (*_DESIGNED, "second_gear", "intermediate_shaft"),
}


def _pair() -> Section[GearStrengthInput, GearPair]:
    return Section(
        GEAR_STRENGTH,
        sets=("wheel_torque_nm", "pinion_speed_rpm", "arrangement"),
        offers=(
            *("kind", "reversing", "pinion_hardness_hb", "wheel_hardness_hb", "ratio"),
            *("centre_distance_mm", "module_mm", "pinion_teeth", "wheel_teeth", "face_width_mm"),
            "helix_angle_deg",
        ),
        own=("required_life_h",),
    )


def _shaft() -> Section[ShaftAssemblyInput, Shaft]:
    return Section(
        SHAFT_ASSEMBLY,
        sets=("speed_rpm", "supports_mm", "seats"),
        offers=("reversing", "required_life_h", "allowable_deflection_mm", "bearings.bearing_kind"),
    )


class DriveInput(Input):
    output_torque_nm: Annotated[float, Limits(1, 1e6)]
    output_speed_rpm: Annotated[float, Limits(0.5, 1000)]
    reducer_kind: ReducerKind | None = None
    efficiency: Annotated[float, Limits(0.5, 1)] | None = None
    power_reserve: Annotated[float, Limits(1, 2)] | None = None
    speed_tolerance_pct: Annotated[float, Limits(at_most=50)] | None = None
    motor: Annotated[Motor | None, Reads("power_kw", "speed_rpm")] = None
    gearbox: Annotated[Gearbox | None, Reads("ratio", "output_torque_very_heavy_nm")] = None
    service_factor: Reserve | None = None
    coupling_factor: Reserve | None = None
    input_coupling: Annotated[Coupling | None, Reads("torque_nm")] = None
    output_coupling: Annotated[Coupling | None, Reads("torque_nm")] = None
    driven_shaft_mm: float | None = None
    required_life_h: float | None = None
    supply_v: Voltage = Site().supply_v
    climate: Climate = "У2"
    first_gear: Section[GearStrengthInput, GearPair] = _pair()
    second_gear: Section[GearStrengthInput, GearPair] = _pair()
    input_shaft: Section[ShaftAssemblyInput, Shaft] = _shaft()
    intermediate_shaft: Section[ShaftAssemblyInput, Shaft] = _shaft()
    output_shaft: Section[ShaftAssemblyInput, Shaft] = _shaft()
    chain: Section[ChainDriveInput, float] = Section(
        CHAIN_DRIVE,
        optional=True,
        sets=("power_kw", "speed_rpm"),
        offers=("ratio", "small_teeth", "large_teeth"),
        own=("service_factor", "required_life_h"),
    )


class Layout(NamedTuple):
    """What is settled before the motor."""

    kind: ReducerKind
    efficiency: float
    power_reserve: float
    speed_tolerance_pct: float
    chain_efficiency: float
    """1 with no chain."""


def lay_out(sheet: Sheet, given: DriveInput) -> Layout:
    outlet = "chain" if given.chain.requested else "coupling"
    kind = given.reducer_kind
    if kind is None:
        usual = given.gearbox or given.output_speed_rpm <= sheet.rule(
            "fastest_gearbox_rpm", like=f"{outlet}_fastest_gearbox_rpm"
        )
        kind = "gearbox" if usual else "one_stage"
        # Only here: a layout that was sent is the demand, which a repair must not design afresh.
        sheet.hold("reducer_kind", kind)
    sheet.found("reducer_kind", kind)
    _refuse_other_layouts(given, kind)
    # With nothing to trim the ratio, the steps of a bought gearbox's series set the tolerance.
    steps = "coarse" if (kind, outlet) == ("gearbox", "coupling") else "fine"
    return Layout(
        kind,
        sheet.rule("efficiency", like=f"{outlet}_drive_efficiency", result=True),
        sheet.rule("power_reserve"),
        sheet.rule("speed_tolerance_pct", like=f"{steps}_speed_tolerance_pct"),
        sheet.rule("chain_efficiency") if given.chain.requested else 1.0,
    )


def _refuse_other_layouts(given: DriveInput, kind: ReducerKind) -> None:
    sent = [
        name
        for name, value in vars(given).items()
        if not isinstance(value, Section) or value.anything_fixed
    ]
    for name in sent:
        kinds = [other for other, names in _OF_KIND.items() if name in names]
        if kinds and kind not in kinds:
            raise Refusal(
                name,
                "other_layout",
                "The reducer is of the kind {kind}, which has no such input. "
                "Leave it out, or send as reducer_kind one of: {kinds}.",
                kind=kind,
                kinds=kinds,
            )
        if given.chain.requested and name in ("output_coupling", "driven_shaft_mm"):
            raise Refusal(
                name,
                "other_layout",
                "A chain replaces the output coupling. Leave out this input, or the chain.",
            )
