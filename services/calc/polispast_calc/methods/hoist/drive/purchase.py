"""A drive's lines of the bill. All of it is bought."""

from functools import partial

from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.bill import Sizes
from polispast_calc.methods.common.drive_parts import coupling_sizes
from polispast_calc.methods.hoist.drive.demand import Drive, DriveInput
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.couplings import standard_of_series

_SIDES = {"same_side": "валы с одной стороны", "opposite_sides": "валы с разных сторон"}


def list_drive(sheet: Sheet, given: DriveInput, drive: Drive) -> None:
    """Only a machine's parts are known well enough to be ordered."""
    parts, site, machine = drive.parts, given.site, given.scope == "machine"
    motor, gearbox, brake = parts["motor"], parts["gearbox"], parts["brake"]

    def buy(role: str, order: partial[str], sizes: Sizes | None = None, count: int = 1) -> None:
        """`sizes` tell it from the same row ordered otherwise."""
        part = parts[role]
        standard = standard_of_series(part) if role.endswith("coupling") else ""
        if machine:
            sheet.bought(role, part, count, standard=standard, order=order, sizes=sizes)
        else:
            sheet.bought(role, part, count, standard=standard)

    if coupling := parts.get("coupling"):
        buy("motor", partial(orders.motor, motor, site))
        order = partial(orders.brake_coupling, coupling, site, motor, gearbox, brake)
        buy("coupling", order, coupling_sizes(motor, gearbox, brake))
    else:
        buy("motor", partial(orders.hydraulic_motor, motor))
    order = partial(orders.brake, brake, site, drive.brake_torque_nm)
    buy("brake", order, count=drive.brakes)
    if coupling and drive.brakes > 1:
        _list_second_wheel(sheet, coupling, brake, gearbox)
    buy("gearbox", partial(orders.gearbox, gearbox, site, *_shafts(drive)))
    if drum_coupling := parts.get("drum_coupling"):
        bores_mm = gearbox.columns.get("output_shaft_mm"), given.drum_shaft_mm
        stated = zip(("gearbox_bore_mm", "drum_bore_mm"), bores_mm, strict=True)
        order = partial(orders.gear_coupling, drum_coupling, *bores_mm)
        buy("drum_coupling", order, {name: size_mm for name, size_mm in stated if size_mm})


def _list_second_wheel(sheet: Sheet, coupling: Part, brake: Part, gearbox: Part) -> None:
    """It is taken to weigh as much as the coupling."""
    stated = {
        "diameter_mm": brake.columns.get("wheel_diameter_mm"),
        "width_mm": brake.columns.get("wheel_width_mm"),
        "bore_mm": gearbox.columns.get("input_shaft_mm"),
    }
    sheet.bought(
        "brake_wheel",
        None,
        mass_kg=coupling.mass_kg,
        designation=f"Ø{stated['diameter_mm']:g}" if stated["diameter_mm"] else "",
        sizes={name: size_mm for name, size_mm in stated.items() if size_mm},
        order=partial(orders.brake_wheel, brake, gearbox),
    )


def _shafts(drive: Drive) -> list[str]:
    end = f"выходной конец {'цилиндрический' if 'drum_coupling' in drive.parts else 'зубчатый'}"
    if drive.layout is None:
        return [end]
    return ["входной вал с двух сторон" if drive.brakes > 1 else _SIDES[drive.layout], end]
