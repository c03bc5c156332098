"""Roller chains, the tables that limit them, and the inputs of a chain drive."""

from typing import Annotated, Literal

from polispast_calc.engine import (
    Among,
    Input,
    Limits,
    Part,
    Reads,
    Refusal,
    Release,
    Row,
    per_release,
)
from polispast_calc.engine.maths import not_above
from polispast_calc.methods.common.quantities import Factor

MOST_TEETH = 1000
OF_THE_TABLE = {"moderate_shocks": "medium_shocks"}
"""The common word for a load's character that the chain's table spells otherwise."""

_STRANDS = {1: "simplex", 2: "duplex", 3: "triplex"}
_COLUMNS = ("pitch_mm", "rows", "hinge_area_mm2", "breaking_force_kn", "mass_kg_m")

Teeth = Annotated[int, Limits(9, MOST_TEETH)]


class Chain(Part, table="roller_chains"):
    pitch_mm: float
    rows: int
    hinge_area_mm2: float
    """Of one row."""
    breaking_force_kn: float
    mass_kg_m: float

    @property
    def strands(self) -> str:
        if self.rows not in _STRANDS:
            self.refuse("too_large", "The method covers chains of 1 to 3 rows.")
        return _STRANDS[self.rows]


class ShockFactors(Row, table="chain_shock_factors"):
    asynchronous: float
    synchronous: float


class Lubrication(Row, table="chain_lubrication"):
    lubrication: str
    max_speed_m_s: float
    factor_min: float
    factor_max: float
    pressure_factor: float


class ChainLimit(Row, table="chain_limits"):
    pitch_mm: float
    speed_rpm: float
    allowable_pressure_mpa: float
    allowable_impacts_per_s: float


class ChainDriveInput(Input):
    power_kw: float
    speed_rpm: float
    ratio: Annotated[float, Limits(1, 10)] | None = None
    chain: Annotated[Chain | None, Reads(*_COLUMNS)] = None
    rows: Annotated[int, Limits(1, 3)] | None = None
    centre_distance_mm: float | None = None
    small_teeth: Teeth | None = None
    large_teeth: Teeth | None = None
    load_character: Annotated[
        str, Among(ShockFactors, "load_character", also=tuple(OF_THE_TABLE))
    ] = "light_shocks"
    motion: Literal["asynchronous", "synchronous"] = "asynchronous"
    lubrication: Annotated[str, Among(Lubrication, "lubrication")] | None = None
    lubrication_method_factor: float | None = None
    open: bool = False
    damped: bool = False
    inclination_deg: Annotated[float, Limits(0, 90)] = 0.0
    service_factor: Factor | None = None
    allowable_pressure_mpa: float | None = None
    allowable_wear_pct: Annotated[float, Limits(at_most=5)] | None = None
    required_life_h: float | None = None
    measured_length_mm: float | None = None
    measured_links: int | None = None
    new_length_mm: float | None = None


def limits_of(catalog: Release, chain: Chain) -> list[ChainLimit]:
    """The rows of the least tabulated pitch that is not below the chain's, by speed."""
    for pitch_mm, rows in _limits(catalog).items():
        if not_above(chain.pitch_mm, pitch_mm):
            return rows
    return []


def chains_for(catalog: Release, given: ChainDriveInput) -> list[Chain]:
    """The chains whose pitch and speed the table of limits covers, smallest first."""
    chains = [given.chain] if given.chain else _by_size(catalog, given.rows)
    if not chains:
        raise Refusal(
            "rows" if given.rows else "chain",
            "no_candidate",
            "The catalog has no such chain. Give the chain as an object.",
        )
    chains = [chain for chain in chains if limits_of(catalog, chain)]
    if not chains:
        raise Refusal(
            "chain",
            "outside_table",
            "The chain's pitch is beyond the table chain_limits. Its pitches are: {pitches}.",
            pitches=list(_limits(catalog)),
        )
    if given.allowable_pressure_mpa:
        return chains
    top_speeds = {chain: limits_of(catalog, chain)[-1].speed_rpm for chain in chains}
    chains = [chain for chain in chains if not_above(given.speed_rpm, top_speeds[chain])]
    if not chains:
        raise Refusal(
            "speed_rpm",
            "outside_table",
            "The table of allowable pressures ends at {limit} rpm. "
            "Lower the speed, or give allowable_pressure_mpa.",
            limit=max(top_speeds.values()),
        )
    return chains


@per_release
def _by_size(catalog: Release, rows: int | None) -> list[Chain]:
    chains = (chain for chain in catalog.rows(Chain) if rows in (None, chain.rows))
    return sorted(chains, key=lambda chain: (chain.rows, chain.pitch_mm, chain.hinge_area_mm2))


@per_release
def _limits(catalog: Release) -> dict[float, list[ChainLimit]]:
    by_pitch: dict[float, list[ChainLimit]] = {}
    for row in sorted(catalog.rows(ChainLimit), key=lambda row: (row.pitch_mm, row.speed_rpm)):
        by_pitch.setdefault(row.pitch_mm, []).append(row)
    return by_pitch
