"""The couplings on either side of a drive's reducer."""

from collections.abc import Sequence
from functools import partial

from polispast_calc.engine import Release, Sheet, per_release, select
from polispast_calc.engine.catalog.lookup import mass_of, stocked
from polispast_calc.engine.gaps import if_known
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.couplings import Coupling
from polispast_common.messages import Message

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


def bill_coupling(
    sheet: Sheet,
    role: str,
    coupling: Coupling,
    shafts_mm: tuple[float, float],
    site: orders.Site,
    *,
    designed: bool,
) -> None:
    """The keys of a `designed` shaft are sized for a steel hub, which a toothed coupling has."""
    bores_mm = if_known(shafts_mm[0]), if_known(shafts_mm[1])
    if coupling.columns.get("series") in _ELASTIC:
        hubs = (orders.STEEL_HUBS,) if designed else ()
        order = partial(orders.pin_coupling, coupling, site, *bores_mm, *hubs)
    else:
        order = partial(orders.gear_coupling, coupling, *bores_mm)
    sheet.bought(
        role,
        coupling,
        name=Message("Coupling with steel hubs") if designed else None,
        sizes={f"bore_{end}_mm": mm for end, mm in enumerate(bores_mm, 1) if mm},
        order=order,
    )


@per_release
def _of_series(catalog: Release, series: tuple[str, ...]) -> Sequence[Coupling]:
    """By mass."""
    couplings = (one for one in catalog.rows(Coupling) if one.columns.get("series") in series)
    return sorted(couplings, key=mass_of)
