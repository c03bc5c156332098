"""The couplings on either side of a drive's reducer."""

from collections.abc import Sequence

from polispast_calc.engine import Release, Sheet, per_release, select
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.methods.parts.couplings import Coupling

_ELASTIC = ("МУВП",)
_ELASTIC_OR_TOOTHED = ("МУВП", "МЗ")


def fit_input_coupling(
    sheet: Sheet,
    given: Coupling | None,
    coupling_factor: float,
    rated_torque_nm: float,
    motor_shaft_mm: float,
    input_shaft_mm: float,
) -> Coupling:
    """An elastic one, which softens the start. A shaft's end may be a gap."""

    def check(sheet: Sheet, input_coupling: Coupling) -> Coupling:
        sheet.part("input_coupling", input_coupling)
        sheet.check(
            "input_coupling_torque",
            lambda: coupling_factor * rated_torque_nm <= input_coupling.torque_nm,
        )
        input_bore_mm = input_coupling.stated("max_bore_mm")
        sheet.fit("motor_bore", lambda: motor_shaft_mm <= input_bore_mm)
        sheet.fit("input_bore", lambda: input_shaft_mm <= input_bore_mm)
        return input_coupling

    couplings = [given] if given else _of_series(sheet.catalog, _ELASTIC)
    return select(sheet, stocked(couplings, "input_coupling"), check)


def fit_output_coupling(
    sheet: Sheet,
    given: Coupling | None,
    coupling_factor: float,
    output_torque_nm: float,
    output_shaft_mm: float,
    driven_shaft_mm: float,
) -> Coupling:
    def check(sheet: Sheet, output_coupling: Coupling) -> Coupling:
        sheet.part("output_coupling", output_coupling)
        sheet.check(
            "output_coupling_torque",
            lambda: coupling_factor * output_torque_nm <= output_coupling.torque_nm,
        )
        output_bore_mm = output_coupling.stated("max_bore_mm")
        sheet.fit("output_bore", lambda: output_shaft_mm <= output_bore_mm)
        sheet.fit("driven_shaft_bore", lambda: driven_shaft_mm <= output_bore_mm)
        return output_coupling

    couplings = [given] if given else _of_series(sheet.catalog, _ELASTIC_OR_TOOTHED)
    return select(sheet, stocked(couplings, "output_coupling"), check)


@per_release
def _of_series(catalog: Release, series: tuple[str, ...]) -> Sequence[Coupling]:
    """By mass."""
    couplings = (one for one in catalog.rows(Coupling) if one.columns.get("series") in series)
    return sorted(couplings, key=mass_of)
