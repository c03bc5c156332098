"""The tension round the belt, and the moments along the drive shaft."""

from itertools import accumulate

from polispast_calc.engine import Figure, Quantity, Series, Sheet, plot
from polispast_calc.methods.common.beam import moment_diagram
from polispast_calc.methods.conveyor.drive_shaft import CONVEYOR_DRIVE_SHAFT
from polispast_calc.methods.conveyor.tensions import CONVEYOR_TENSIONS
from polispast_common.messages import Message


@CONVEYOR_TENSIONS.figure
def tension_round_the_loop(sheet: Sheet) -> Figure:
    n, length_m = sheet.number, sheet.number("length_m")
    loop = [
        (0.0, n("slack_tension_n")),
        (0.0, n("slack_tension_n") + n("cleaner_resistance_n")),
        (length_m, n("tail_in_tension_n")),
        (length_m, n("tail_out_tension_n")),
        (length_m, n("tail_out_tension_n") + n("loading_resistance_n")),
        (2 * length_m, n("tight_tension_n")),
    ]
    carry_n, return_n = n("carry_least_n"), n("return_least_n")
    least = [(0.0, return_n), (length_m, return_n), (length_m, carry_n), (2 * length_m, carry_n)]
    drive, tail = Message("Head drum"), Message("Tail drum")
    return plot(
        "tensions",
        Message("Tension round the belt: the return run, then the carrying run"),
        Quantity("along_belt_m", [(0.0, drive), (length_m, tail), (2 * length_m, drive)]),
        "tension_n",
        Series(Message("Tension of the belt"), loop),
        Series(Message("Least tension against sag"), least, "dashed"),
    )


@CONVEYOR_DRIVE_SHAFT.figure
def bending_moments(sheet: Sheet) -> Figure:
    """The coupling's force is drawn in the direction in which it adds to the belt's."""
    places_mm, axis = _places(sheet)
    end_mm, near_mm, *hubs_mm, far_mm = places_mm

    def moments(belt_n: float, coupling_n: float) -> list[tuple[float, float]]:
        loads = [(end_mm - near_mm, -coupling_n), *((at - near_mm, belt_n / 2) for at in hubs_mm)]
        return [(at + near_mm, m_nm) for at, m_nm in moment_diagram(far_mm - near_mm, loads)]

    belt_n, coupling_n = sheet.number("shaft_load_n"), sheet.number("coupling_force_n")
    return plot(
        "moments",
        Message("Bending moments along the drive shaft"),
        axis,
        "moment_nm",
        Series(Message("From the belt and the coupling"), moments(belt_n, coupling_n), "area"),
        Series(Message("From the belt alone"), moments(belt_n, 0), "dashed"),
    )


@CONVEYOR_DRIVE_SHAFT.figure
def torques(sheet: Sheet) -> Figure:
    """The checks take the whole torque at the near hub, which is as far as it is drawn."""
    (end_mm, _, hub_mm, _, far_mm), axis = _places(sheet)
    torque_nm = sheet.number("torque_nm")
    points = [(end_mm, torque_nm), (hub_mm, torque_nm), (hub_mm, 0.0), (far_mm, 0.0)]
    title = Message("Torque along the drive shaft")
    return plot("torques", title, axis, "shaft_torque_nm", Series(title, points, "area"))


def _places(sheet: Sheet) -> tuple[list[float], Quantity]:
    lengths = ("coupling_overhang_mm", "hub_offset_mm", "hub_span_mm", "hub_offset_mm")
    places_mm = list(accumulate(map(sheet.number, lengths), initial=0.0))
    bearing, hub = Message("Bearing"), Message("Hub")
    names = (Message("Coupling"), bearing, hub, hub, bearing)
    return places_mm, Quantity("along_shaft_mm", list(zip(places_mm, names, strict=True)))
