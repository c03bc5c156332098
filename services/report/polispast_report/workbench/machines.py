"""The whole machines, which lead the front page, and the results that lead their answers."""

_HOIST = ("drum_diameter_mm", "power_kw", "actual_speed_m_min")

LEADING_RESULTS = {
    "overhead-crane": (
        *("crane_mass_kg", "trolley_mass_kg", "installed_power_kw", "max_wheel_load_n"),
        *("height_mm", "width_mm", "wheelbase_mm", "hook_approach_mm"),
        *(f"hoist.{name}" for name in _HOIST),
    ),
    "jib-crane": (
        *("hoist_mass_kg", "carried_mass_kg", "actual_slewing_speed_rpm"),
        *(f"hoist.{name}" for name in ("reeving_ratio", "rope_diameter_mm", *_HOIST)),
    ),
    "hoist": (
        *("machine_mass_kg", "power_kw", "actual_speed_m_min", "reeving_ratio", "falls"),
        *("rope_diameter_mm", "sheave_diameter_mm", "drum_diameter_mm", "drum_length_mm"),
        *("layers", "ratio"),
    ),
    "travel": (),
    "conveyor": (),
    "drive": (),
}
"""By their paths. A machine that names none leads with its first results."""

ALSO_TRANSMISSIONS = ("gear-strength", "shaft", "key", "chain-drive", "bearing-life")
"""Their `group` in the API is another, but a designer of a drive looks for them here."""
