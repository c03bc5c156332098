"""A drive's lines of the bill. All of it is bought."""

from functools import partial

from polispast_calc.engine import Part, Sheet
from polispast_calc.engine.bill import Order, Sizes
from polispast_calc.methods.common.drive_parts import coupling_sizes
from polispast_calc.methods.hoist.drive.demand import Drive, DriveInput
from polispast_calc.methods.parts import orders
from polispast_calc.methods.parts.couplings import standard_of_series

_SIDES = {"same_side": "валы с одной стороны", "opposite_sides": "валы с разных сторон"}


def list_drive(sheet: Sheet, given: DriveInput, drive: Drive) -> None:
    parts = drive.parts
    # Only a machine's parts are known well enough to be ordered.
    orders_by_role = _orders(given, drive) if given.scope == "machine" else {}
    for role in ("motor", "coupling", "brake", "gearbox", "drum_coupling"):
        if part := parts.get(role):
            count = drive.brakes if role == "brake" else 1
            standard = standard_of_series(part) if role.endswith("coupling") else ""
            order, sizes = orders_by_role.get(role, ("", None))
            sheet.bought(role, part, count, standard=standard, order=order, sizes=sizes)
            if count > 1 and "coupling" in parts:
                _list_second_wheel(sheet, parts["coupling"], part, parts["gearbox"])


def _orders(given: DriveInput, drive: Drive) -> dict[str, tuple[Order, Sizes | None]]:
    """By role, the order's text and the sizes that tell it from the same row ordered otherwise."""
    parts, site = drive.parts, given.site
    motor, gearbox, brake = parts["motor"], parts["gearbox"], parts["brake"]
    found: dict[str, tuple[Order, Sizes | None]] = {
        "brake": (partial(orders.brake, brake, site, drive.brake_torque_nm), None),
        "gearbox": (partial(orders.gearbox, gearbox, site, *_shafts(drive)), None),
    }
    if coupling := parts.get("coupling"):
        found["motor"] = partial(orders.motor, motor, site), None
        order = partial(orders.brake_coupling, coupling, site, motor, gearbox, brake)
        found["coupling"] = order, coupling_sizes(motor, gearbox, brake)
    else:
        found["motor"] = partial(orders.hydraulic_motor, motor), None
    if drum_coupling := parts.get("drum_coupling"):
        bores_mm = gearbox.columns.get("output_shaft_mm"), given.drum_shaft_mm
        stated = zip(("gearbox_bore_mm", "drum_bore_mm"), bores_mm, strict=True)
        order = partial(orders.gear_coupling, drum_coupling, *bores_mm)
        found["drum_coupling"] = order, {name: size_mm for name, size_mm in stated if size_mm}
    return found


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
