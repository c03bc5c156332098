"""A reducing drive with a roller chain of GOST 13568: pressure, strength and wear."""

from typing import NamedTuple

from polispast_calc.engine import Calculation, Refusal, Sheet, select
from polispast_calc.engine.bill import METRES
from polispast_calc.engine.maths import (
    MM_PER_M,
    N_PER_KN,
    PCT_PER_ONE,
    S_PER_MIN,
    W_PER_KW,
    cbrt,
    cos_deg,
    g_m_s2,
    interpolate,
    not_above,
    sqrt,
    sum,
)
from polispast_calc.methods.common.related_inputs import (
    require_with,
    warn_assumed,
    warn_unused,
    was_sent,
)
from polispast_calc.methods.transmissions.chains.chain_layout import (
    Layout,
    Sprockets,
    count_teeth,
    lay_out,
)
from polispast_calc.methods.transmissions.chains.chains import (
    OF_THE_TABLE,
    Chain,
    ChainDriveInput,
    Lubrication,
    ShockFactors,
    chains_for,
    limits_of,
)
from polispast_common.messages import Message

_USUAL_LUBRICATION = ("periodic", "drip", "oil_bath", "spray")
_LEAST_TABULATED_TEETH = 15
_BILLED_BY_M = 1


class Drive(NamedTuple):
    chain: Chain
    sprockets: Sprockets
    layout: Layout
    shock_factor: float
    chain_speed_m_s: float
    tangential_force_n: float


def design_chain_drive(sheet: Sheet, given: ChainDriveInput) -> float:
    """Returns the load on a shaft."""
    require_with(given, "measured_length_mm", "measured_links", "chain")
    require_with(given, "measured_links", "measured_length_mm")
    require_with(given, "new_length_mm", "measured_length_mm")
    if given.chain and given.chain.rows != given.rows:
        warn_unused(sheet, "rows")
    sprockets = count_teeth(sheet, given)
    small_teeth = sprockets.small_teeth
    sheet.found("load_character", given.load_character, result=False)
    sheet.found("motion", given.motion, result=False)
    character = given.load_character
    shocks = sheet.catalog.find(ShockFactors, character) or sheet.catalog.row(
        ShockFactors, OF_THE_TABLE.get(character, character), "load_character"
    )
    shock_factor = sheet.read("shock_factor", shocks.number(given.motion), shocks)

    def check(sheet: Sheet, chain: Chain) -> float:
        sheet.part("chain", chain)
        layout = lay_out(sheet, given, chain, sprockets)
        chain_speed_m_s = sheet.step(
            "chain_speed_m_s",
            lambda: small_teeth * given.speed_rpm * chain.pitch_mm / (S_PER_MIN * MM_PER_M),
        )
        lubrication = _lubricate(sheet, given, chain_speed_m_s)
        tangential_force_n = sheet.step(
            "tangential_force_n", lambda: W_PER_KW * given.power_kw / chain_speed_m_s
        )
        drive = Drive(chain, sprockets, layout, shock_factor, chain_speed_m_s, tangential_force_n)
        _check_impacts(sheet, given, drive)
        hinge_pressure_mpa = _check_pressure(sheet, given, drive, lubrication)
        shaft_load_n = _check_strength(sheet, given, drive)
        _check_life(sheet, given, drive, lubrication, hinge_pressure_mpa)
        _bill_drive(sheet, drive)
        return shaft_load_n

    return select(sheet, chains_for(sheet.catalog, given), check)


def _lubricate(sheet: Sheet, given: ChainDriveInput, chain_speed_m_s: float) -> Lubrication:
    """The method given, or the simplest that serves at this speed."""
    for name in [given.lubrication] if given.lubrication else _USUAL_LUBRICATION:
        row = sheet.catalog.row(Lubrication, name, "lubrication")
        if not_above(chain_speed_m_s, row.max_speed_m_s):
            break
    sheet.hold("lubrication", sheet.found("lubrication", row.lubrication))
    if was_sent(sheet, "chain"):
        warn_assumed(sheet, "lubrication", row.lubrication)
    max_speed_m_s = sheet.read("max_speed_m_s", row.max_speed_m_s, row, result=False)
    if given.open:
        max_open_speed_m_s = sheet.rule("max_open_speed_m_s")
        sheet.limit(
            "chain_speed", lambda: chain_speed_m_s <= min(max_speed_m_s, max_open_speed_m_s)
        )
    else:
        sheet.limit("chain_speed", lambda: chain_speed_m_s <= max_speed_m_s)
    return row


def _check_impacts(sheet: Sheet, given: ChainDriveInput, drive: Drive) -> None:
    small_teeth, links = drive.sprockets.small_teeth, drive.layout.links
    # In one round a link runs on and off each of the two sprockets.
    impacts_per_s = sheet.step(
        "impacts_per_s", lambda: 4 * small_teeth * given.speed_rpm / (S_PER_MIN * links)
    )
    row = limits_of(sheet.catalog, drive.chain)[0]
    allowable_impacts_per_s = sheet.read(
        "allowable_impacts_per_s", row.allowable_impacts_per_s, row
    )
    sheet.limit("impacts", lambda: impacts_per_s <= allowable_impacts_per_s)


def _check_pressure(
    sheet: Sheet, given: ChainDriveInput, drive: Drive, lubrication: Lubrication
) -> float:
    """Returns the bare pressure in the hinges."""
    chain, tangential_force_n = drive.chain, drive.tangential_force_n
    hinge_pressure_mpa = sheet.step(
        "hinge_pressure_mpa", lambda: tangential_force_n / (chain.hinge_area_mm2 * chain.rows)
    )
    service_factor = _service_factor(sheet, given, drive.shock_factor, lubrication.pressure_factor)
    row_factor = sheet.rule("row_factor", like=f"{chain.strands}_row_factor")
    design_pressure_mpa = sheet.step(
        "design_pressure_mpa",
        lambda: tangential_force_n * service_factor / (chain.hinge_area_mm2 * row_factor),
    )
    allowable_pressure_mpa = _allowable_pressure(sheet, given, drive)
    sheet.check("hinge_pressure", lambda: design_pressure_mpa <= allowable_pressure_mpa)
    return hinge_pressure_mpa


def _service_factor(
    sheet: Sheet, given: ChainDriveInput, shock_factor: float, pressure_factor: float
) -> float:
    if given.service_factor or given.inclination_deg <= sheet.rule("steep_inclination_deg"):
        return sheet.rule("service_factor", lambda: shock_factor * pressure_factor, result=True)
    steep_factor = sheet.rule("steep_factor")
    return sheet.rule(
        "service_factor", lambda: shock_factor * pressure_factor * steep_factor, result=True
    )


def _allowable_pressure(sheet: Sheet, given: ChainDriveInput, drive: Drive) -> float:
    if given.allowable_pressure_mpa:
        return sheet.rule("allowable_pressure_mpa", result=True)
    rows = limits_of(sheet.catalog, drive.chain)
    slower = sum(row.speed_rpm < given.speed_rpm for row in rows)
    rows = rows[max(slower - 1, 0) : slower + 1]
    value = interpolate(given.speed_rpm, [(r.speed_rpm, r.allowable_pressure_mpa) for r in rows])
    small_teeth = drive.sprockets.small_teeth
    if small_teeth >= _LEAST_TABULATED_TEETH:
        return sheet.read("allowable_pressure_mpa", value, *rows)
    table_pressure_mpa = sheet.read("table_pressure_mpa", value, *rows, result=False)
    return sheet.step(
        "allowable_pressure_mpa", lambda: table_pressure_mpa * (1 + 0.01 * (small_teeth - 17))
    )


def _check_strength(sheet: Sheet, given: ChainDriveInput, drive: Drive) -> float:
    chain, _, (_, centre_distance_mm), shock_factor, chain_speed_m_s, tangential_force_n = drive
    centrifugal_pull_n = sheet.step(
        "centrifugal_pull_n", lambda: chain.mass_kg_m * chain_speed_m_s**2
    )
    sag_pull_n = sheet.step(
        "sag_pull_n",
        lambda: (
            (1 + 5 * cos_deg(given.inclination_deg) ** 2)
            * g_m_s2
            * chain.mass_kg_m
            * centre_distance_mm
            / MM_PER_M
        ),
    )
    strength_safety = sheet.step(
        "strength_safety",
        lambda: (
            N_PER_KN
            * chain.breaking_force_kn
            / (shock_factor * tangential_force_n + centrifugal_pull_n + sag_pull_n)
        ),
    )
    base_strength_safety = sheet.rule("base_strength_safety")
    # Within 4 % of Chernavsky's table.
    required_strength_safety = sheet.step(
        "required_strength_safety",
        lambda: base_strength_safety + 0.00025 * chain.pitch_mm * given.speed_rpm,
        empirical=True,
    )
    sheet.check("strength", lambda: strength_safety >= required_strength_safety)
    shaft_load_factor = sheet.rule("shaft_load_factor")
    return sheet.step(
        "shaft_load_n", lambda: shaft_load_factor * tangential_force_n + 2 * sag_pull_n
    )


def _check_life(
    sheet: Sheet,
    given: ChainDriveInput,
    drive: Drive,
    lubrication: Lubrication,
    hinge_pressure_mpa: float,
) -> None:
    chain, sprockets, (_, centre_distance_mm), shock_factor, chain_speed_m_s, _ = drive
    small_teeth, large_teeth, actual_ratio = sprockets
    wear_coefficient = _wear_coefficient(sheet, given, chain, chain_speed_m_s)
    lubrication_method_factor = sheet.rule(
        "lubrication_method_factor",
        lubrication.factor_min,
        within=(lubrication.factor_min, lubrication.factor_max),
    )
    lubrication_factor = sheet.step(
        "lubrication_factor",
        lambda: lubrication_method_factor / sqrt(chain_speed_m_s),
        empirical=True,
    )
    allowable_wear_pct = _allowable_wear(sheet, given, large_teeth)
    life_h = sheet.step(
        "life_h",
        lambda: (
            wear_coefficient
            * allowable_wear_pct
            * lubrication_factor
            * sqrt(small_teeth)
            / (shock_factor * hinge_pressure_mpa)
            * cbrt(actual_ratio * centre_distance_mm / (chain.pitch_mm * chain_speed_m_s))
        ),
        empirical=True,
    )
    required_life_h = sheet.rule("required_life_h")
    sheet.check("life", lambda: life_h >= required_life_h)
    if given.measured_length_mm and given.measured_links:
        wear_pct = _measured_wear(sheet, chain, given.measured_length_mm, given.measured_links)
        sheet.limit("wear", lambda: wear_pct <= allowable_wear_pct)
        used_life_h = sheet.step("used_life_h", lambda: life_h * wear_pct / allowable_wear_pct)
        sheet.step("remaining_life_h", lambda: max(0, life_h - used_life_h))


def _wear_coefficient(
    sheet: Sheet, given: ChainDriveInput, chain: Chain, chain_speed_m_s: float
) -> float:
    base_wear_coefficient = sheet.rule(
        "base_wear_coefficient", like=f"{given.motion}_{chain.strands}_base_wear_coefficient"
    )
    damper_factor = sheet.rule("damper_factor") if given.damped else 1.0
    if not given.open:
        return sheet.step("wear_coefficient", lambda: base_wear_coefficient * damper_factor)
    return sheet.step(
        "wear_coefficient",
        lambda: base_wear_coefficient * damper_factor / max(1, 1.2 * sqrt(chain_speed_m_s)),
        empirical=True,
    )


def _allowable_wear(sheet: Sheet, given: ChainDriveInput, large_teeth: float) -> float:
    """A stretched chain rides up the teeth, the sooner the more there are of them."""
    if given.allowable_wear_pct:
        return sheet.rule("allowable_wear_pct", result=True)
    max_wear_pct = sheet.rule("max_wear_pct")
    riding_wear_pct = sheet.rule("riding_wear_pct")
    return sheet.rule(
        "allowable_wear_pct", lambda: min(max_wear_pct, riding_wear_pct / large_teeth), result=True
    )


def _measured_wear(
    sheet: Sheet, chain: Chain, measured_length_mm: float, measured_links: int
) -> float:
    new_length_mm = sheet.unless_given(
        "new_length_mm", lambda: measured_links * chain.pitch_mm, result=False
    )
    if not not_above(new_length_mm, measured_length_mm):
        raise Refusal(
            "measured_length_mm",
            "too_small",
            "This stretch is {limit} mm long when new, and wear cannot shorten it. "
            "Pull it taut and count its links again.",
            limit=new_length_mm,
        )
    return sheet.step(
        "wear_pct", lambda: PCT_PER_ONE * max(0, measured_length_mm - new_length_mm) / new_length_mm
    )


def _bill_drive(sheet: Sheet, drive: Drive) -> None:
    """The sprockets' bodies are not designed, so they have no mass."""
    chain, (small_teeth, large_teeth, _), (links, _), *_ = drive
    sheet.bought(
        "chain",
        chain,
        links * chain.pitch_mm / MM_PER_M,
        unit=METRES,
        mass_kg=chain.mass_kg_m * _BILLED_BY_M,
        name=Message("Roller chain, {links} links", links=links),
    )
    for role, teeth in (("small_sprocket", small_teeth), ("large_sprocket", large_teeth)):
        sheet.made(
            role,
            name=Message("Sprocket, {teeth} teeth", teeth=teeth),
            sizes={"teeth": teeth, "pitch_mm": chain.pitch_mm, "rows": chain.rows},
            mass_kg=None,
        )


CHAIN_DRIVE = Calculation(
    "chain-drive",
    ChainDriveInput,
    design_chain_drive,
    group="elements",
    example={"power_kw": 7.5, "speed_rpm": 300, "ratio": 3},
)
