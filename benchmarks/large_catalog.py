"""The shipped catalog with nine more makers of each part that a hoist selects.

A maker's part has the shipped part's dimensions and standard, so it stands next to it in every
selection. Most are weaker, and have to be got past. They go in through the catalog's import,
which refuses what is not plausible.
"""

from random import Random
from typing import Any

from benchmarks.servers import Servers
from polispast_catalog.shipped import shipped_release
from polispast_common.spreadsheets import write_csv

TIMES = 10

_RATING, _MASS, _NEAR = (0.7, 1.1), (0.85, 1.15), (0.96, 1.04)
_GEARBOX_RATINGS = " ".join(
    f"output_torque_{duty}_nm" for duty in ("light", "medium", "heavy", "very_heavy")
)
# The range of the factor on some columns. Those that are named together share one factor.
_SPREADS = {
    "ropes": {"breaking_force_kn": (0.85, 1.05), "mass_kg_m wire_area_mm2": _NEAR},
    "hooks": {"capacity_light_medium_t capacity_heavy_t": _RATING, "mass_kg": _MASS},
    "sheaves": {"hub_length_mm": _MASS},
    "radial_bearings": {"dynamic_rating_kn static_rating_kn": _RATING, "mass_kg": _NEAR},
    "thrust_bearings": {"dynamic_rating_kn static_rating_kn": _RATING, "mass_kg": _NEAR},
    "motors": {
        "power_kw max_torque_nm": _RATING,
        "speed_rpm": _NEAR,
        "mass_kg rotor_inertia_kg_m2": _MASS,
    },
    "hydraulic_motors": {"displacement_cm3": _RATING, "mass_kg": _MASS},
    "gearboxes": {_GEARBOX_RATINGS: _RATING, "ratio": _NEAR, "mass_kg": _MASS},
    "couplings": {"torque_nm": _RATING, "mass_kg inertia_kg_m2": _MASS},
    "brakes": {"torque_nm": _RATING, "mass_kg": _MASS},
}


def large_release(servers: Servers) -> dict[str, Any]:
    shipped = shipped_release()["tables"]
    with servers.catalog() as catalog:
        for table, spreads in _SPREADS.items():
            rows = shipped[table]["rows"]
            others = [_made_by(maker, row, spreads) for maker in range(1, TIMES) for row in rows]
            file = write_csv(list(rows[0]), [list(row.values()) for row in others])
            answer = catalog.client.post(f"/v1/catalog/tables/{table}/imports", data=file)
            assert answer.json().get("added") == len(others), answer.text[:2000]
        return catalog.client.get("/v1/catalog/releases/current").json()


def _made_by(maker: int, row: dict[str, Any], spreads: dict[str, tuple]) -> dict[str, Any]:
    designation = f"{row['designation']} maker {maker}"
    random = Random(designation)  # so that a motor's rows for each duty cycle stay in step
    other = row | {"designation": designation}
    for columns, spread in spreads.items():
        factor = random.uniform(*spread)
        other |= {name: float(f"{row[name] * factor:.4g}") for name in columns.split() if row[name]}
    return other
