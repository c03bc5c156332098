"""The two scopes of a hoist's calculations: its strength, or a machine that can be built."""

from collections.abc import Iterator
from typing import Literal

from polispast_calc.engine import Only, Refusal, Release, Sheet, per_release
from polispast_calc.engine.calculation import conditional_paths
from polispast_calc.methods.parts.brakes import Brake
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.duty import Duty
from polispast_calc.methods.parts.gearboxes import Gearbox
from polispast_calc.methods.parts.motors import Motor

Scope = Literal["strength", "machine"]

MACHINE_ONLY = Only(scope="machine")

MACHINE_RULES = {
    "hoist": "multilayer_rope_factor heavy_block_share fittings_share",
    "made-masses": "sheave_fill bearing_fill housing_fill",
    "hook-block": "guard_sheet_mm long_hook_factor fittings_share",
    "reeving-layout": (
        "min_top_gap_mm overtravel_mm grooved_fleet_angle_deg plain_fleet_angle_deg dead_end_ratio"
    ),
    "fixed-sheaves": "room_ratio rotation_factor",
    "drum-wall": "wall_to_rope_ratio",
    "drum-axle": "allowable_shear_mpa torque_share",
    "drum-key": "allowable_key_mpa sliding_key_mpa two_keys_factor seat_length_ratio",
    "drum": "max_pedestal_torque_nm pedestal_gap_mm",
    "drum-ends": (
        "allowable_disc_mpa hub_ratio least_hub_ratio min_hub_gap_mm steel_thread_ratio "
        "iron_thread_ratio turning_allowance_mm"
    ),
    "hydraulic-hoist-drive": "coupling_role_factor coupling_factor",
    "hoist-drive": (
        "min_clearance_mm brake_reach_ratio gearbox_peak_factor min_brake_setting "
        "heating_cycle_pct starts_per_h cage_start_current_factor general_start_current_factor "
        "gearbox_mass_ratio"
    ),
}
"""By their scope, the rules without which a release can check strength only."""

_MACHINE_COLUMNS = {
    Motor: ("shaft_diameter_mm", "body_width_mm"),
    Gearbox: ("input_shaft_mm", "output_shaft_mm", "output_radial_load_n", "centre_distance_mm"),
    Brake: ("wheel_diameter_mm",),
    Coupling: ("max_bore_mm",),
    Duty: ("heating_cycle_pct", "starts_per_h"),
}


def enter_scope(sheet: Sheet, scope: Scope) -> bool:
    """Whether it is `machine`. An assembly has already judged the inputs of its sections."""
    sheet.scope = scope
    if sheet.section is None:
        require_scope(sheet, scope)
    return scope == "machine"


def require_scope(sheet: Sheet, scope: Scope) -> None:
    """Refuse the first input, at any depth, that the scope or the release cannot take."""
    stated = next(machine_inputs(sheet), None)
    if (stated or scope == "machine") and not checks_machines(sheet.catalog):
        raise Refusal(
            "scope" if vars(sheet.given).get("scope") == "machine" else stated or "scope",
            "release_lacks_scope",
            "Release {release} lacks the data for the scope machine. Use a later release, "
            "or the scope strength without this input.",
            release=sheet.catalog.id,
        )
    if stated and scope == "strength":
        raise Refusal(
            stated,
            "wrong_scope",
            "Only the scope machine takes this input. Send that, or leave it out.",
        )


def machine_inputs(sheet: Sheet) -> Iterator[str]:
    """The paths of the inputs that the request gives and only the scope `machine` takes."""
    return conditional_paths(sheet.calculation, sheet.stated)


@per_release
def checks_machines(catalog: Release) -> bool:
    """Whether the release has the rules and the columns. An empty cell is no lack."""
    rules = (f"{scope}.{name}" for scope, names in MACHINE_RULES.items() for name in names.split())
    return all(map(catalog.has_rule, rules)) and all(
        catalog.has_column(kind, column)
        for kind, columns in _MACHINE_COLUMNS.items()
        for column in columns
    )
