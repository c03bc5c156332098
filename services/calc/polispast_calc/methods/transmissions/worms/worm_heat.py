"""The heat balance of a worm reducer's housing."""

from polispast_calc.engine import Refusal, Sheet, formula
from polispast_calc.engine.maths import MM_PER_M, PCT_PER_ONE, W_PER_KW, interpolate, not_above
from polispast_calc.methods.transmissions.worms.worm_forces import Forces
from polispast_calc.methods.transmissions.worms.worm_input import WormInput

_FAN_SPEEDS_RPM = (750, 1000, 1500, 3000)


@formula
def temperature(ambient_c: float, loss_w: float, transfer_w_m2_c: float, area_m2: float) -> float:
    return ambient_c + loss_w / (transfer_w_m2_c * area_m2)


def require_fan_speed(given: WormInput, worm_speed_rpm: float) -> None:
    if given.cooling == "fan" and worm_speed_rpm < _FAN_SPEEDS_RPM[0]:
        raise Refusal(
            "cooling",
            "beyond_table",
            "A fan on the worm's shaft does not cool below {least} rpm.",
            least=_FAN_SPEEDS_RPM[0],
        )


def check_heat(
    sheet: Sheet, given: WormInput, centre_distance_mm: float, worm_speed_rpm: float, forces: Forces
) -> None:
    heat_loss_w = sheet.step(
        "heat_loss_w",
        lambda: (
            W_PER_KW
            * forces.worm_power_kw
            * (1 - forces.efficiency)
            * given.duty_cycle_pct
            / PCT_PER_ONE
        ),
    )
    housing_area_m2 = sheet.unless_given(
        "housing_area_m2", lambda: 12 * (centre_distance_mm / MM_PER_M) ** 1.71, empirical=True
    )
    heat_transfer_w_m2_c = sheet.rule("heat_transfer_w_m2_c")
    frame_heat_share = sheet.rule("frame_heat_share")
    still_w_m2_c = sheet.step(
        "still_w_m2_c", lambda: heat_transfer_w_m2_c * (1 + frame_heat_share), result=False
    )
    max_oil_temperature_c = sheet.rule("max_oil_temperature_c")

    cooling = given.cooling or "natural"
    if given.cooling is None and given.is_sizing and worm_speed_rpm >= _FAN_SPEEDS_RPM[0]:
        unblown_c = temperature(given.ambient_c, heat_loss_w, still_w_m2_c, housing_area_m2)
        if not not_above(unblown_c, max_oil_temperature_c):
            cooling = "fan"
            sheet.warn(
                "fan_chosen",
                "Without a fan the oil would reach {temperature} °C, so the design has one "
                "on the worm's shaft.",
                temperature=round(unblown_c),
            )
    if sheet.hold("cooling", sheet.found("cooling", cooling)) == "fan":
        blown_w_m2_c = blown_transfer(sheet, still_w_m2_c, worm_speed_rpm)
        oil_temperature_c = sheet.step(
            "oil_temperature_c",
            lambda: temperature(given.ambient_c, heat_loss_w, blown_w_m2_c, housing_area_m2),
        )
    else:
        oil_temperature_c = sheet.step(
            "oil_temperature_c",
            lambda: temperature(given.ambient_c, heat_loss_w, still_w_m2_c, housing_area_m2),
        )
    sheet.check("oil_temperature", lambda: oil_temperature_c <= max_oil_temperature_c)


def blown_transfer(sheet: Sheet, still_w_m2_c: float, worm_speed_rpm: float) -> float:
    """The fan reaches only a part of the housing."""
    curve = [(speed, sheet.rule(f"fan_{speed}_w_m2_c")) for speed in _FAN_SPEEDS_RPM]
    fan_w_m2_c = sheet.found("fan_w_m2_c", interpolate(worm_speed_rpm, curve), result=False)
    blown_share = sheet.rule("blown_share")
    return sheet.step(
        "blown_w_m2_c",
        lambda: (1 - blown_share) * still_w_m2_c + blown_share * fan_w_m2_c,
        result=False,
    )
