"""What electric drives share: the error in speed, and a brake on the wheel of a coupling."""

from polispast_calc.engine import Part, Refusal, Release, Sheet, formula
from polispast_calc.engine.maths import PCT_PER_ONE
from polispast_calc.methods.parts.brakes import Brake
from polispast_calc.methods.parts.couplings import Coupling, couplings_by_wheel

WHEEL_TOLERANCE_MM = 1


Pairs = list[tuple[Brake, list[Coupling]]]
"""Each brake with the couplings that it can grip."""


@formula
def deviation(actual: float, wanted: float) -> float:
    """In per cent."""
    return PCT_PER_ONE * (actual / wanted - 1)


def pair_up(catalog: Release, brakes: tuple[Brake, ...], coupling: Coupling | None) -> Pairs:
    if coupling:
        return [(brake, [coupling]) for brake in brakes]
    by_wheel = couplings_by_wheel(catalog)
    pairs = [(b, by_wheel[b.wheel_diameter_mm]) for b in brakes if b.wheel_diameter_mm in by_wheel]
    if not pairs:
        raise Refusal(
            "coupling",
            "no_candidate",
            "No coupling in the catalog has a wheel for this brake. Give the coupling.",
        )
    return pairs


def check_wheel_fit(sheet: Sheet, brake: Brake, coupling: Coupling) -> None:
    brake_diameter_mm, brake_wheel_mm = brake.wheel_diameter_mm, coupling.brake_wheel_mm
    if brake_diameter_mm and brake_wheel_mm:
        sheet.fit(
            "brake_wheel_fit", lambda: abs(brake_diameter_mm - brake_wheel_mm) <= WHEEL_TOLERANCE_MM
        )


def coupling_sizes(motor: Part, gearbox: Part, brake: Part) -> dict[str, float]:
    """Those that it is ordered with and that the parts state: its bores, and its wheel."""
    sizes = {
        "motor_bore_mm": motor.columns.get("shaft_diameter_mm"),
        "gearbox_bore_mm": gearbox.columns.get("input_shaft_mm"),
        "wheel_diameter_mm": brake.columns.get("wheel_diameter_mm"),
        "wheel_width_mm": brake.columns.get("wheel_width_mm"),
    }
    return {name: size for name, size in sizes.items() if size}
