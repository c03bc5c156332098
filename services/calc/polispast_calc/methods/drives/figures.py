"""The numbers of a shaft's drawing and diagrams, and of a drive's scheme."""

from typing import Any

from polispast_calc.engine import Figure, Sheet
from polispast_calc.engine.bill import material_of
from polispast_calc.engine.maths import sum
from polispast_calc.methods.drives.drive import DRIVE, Drive
from polispast_calc.methods.drives.seat_strength import Loading
from polispast_calc.methods.drives.shaft_assembly import SHAFT_ASSEMBLY, Shaft
from polispast_common.messages import Message

_FORCES = (
    *("vertical_force_n", "horizontal_force_n", "axial_force_n"),
    *("coupling_force_n", "torque_nm"),
)


def _outline(shaft: Shaft) -> dict[str, Any]:
    given, turned = shaft.loading.given, shaft.turned
    pinion = given.pinion
    return {
        "steps": [step._asdict() for step in turned.steps],
        "supports_mm": given.supports,
        "teeth": [
            {
                "start_mm": place.start_mm,
                "end_mm": place.end_mm,
                "tip_diameter_mm": pinion.tip_diameter_mm,
                "text": pinion.designation,
            }
            for place in turned.places
            if pinion and place.kind == "pinion"
        ],
    }


@SHAFT_ASSEMBLY.figure
def diagrams(sheet: Sheet) -> Figure:
    shaft: Shaft = sheet.outcome
    loading = shaft.loading
    data = {
        **_outline(shaft),
        "loads": [
            {"seat": number, "at_mm": seat.position_mm} | forces
            for number, seat in enumerate(loading.given.seats, 1)
            if any((forces := {name: getattr(seat, name) for name in _FORCES}).values())
        ],
        "stations": _stations(loading),
    }
    return Figure("shaft_loads", "moments", Message("Loads on the shaft, and its moments"), data)


def _stations(loading: Loading) -> list[dict[str, float]]:
    """Either side of each seat and bearing, between which every diagram is straight."""
    given, stations = loading.given, []
    for at_mm in sorted([*given.supports, *(seat.position_mm for seat in given.seats)]):
        for beyond in (False, True):
            vertical_nm, horizontal_nm, *others_nm = loading.moments_nm(at_mm, beyond)
            moments_nm = {
                "vertical_nm": vertical_nm,
                "horizontal_nm": horizontal_nm,
                "coupling_nm": sum(map(abs, others_nm)),
                "torque_nm": loading.torque_nm(at_mm, beyond),
            }
            stations.append({"at_mm": at_mm} | {n: round(nm, 6) for n, nm in moments_nm.items()})
    return stations


@SHAFT_ASSEMBLY.figure
def drawing(sheet: Sheet) -> Figure:
    shaft: Shaft = sheet.outcome
    given = shaft.loading.given
    data = {
        **_outline(shaft),
        "keyways": [
            {
                "at_mm": place.position_mm,
                "diameter_mm": place.diameter_mm,
                "length_mm": keys.length_mm,
                "width_mm": keys.key.width_mm,
                "depth_mm": keys.key.shaft_depth_mm,
                "count": keys.pieces,
            }
            for place in shaft.turned.places
            if (keys := place.keys)
        ],
        "material": material_of(shaft.turned.steel),
    }
    title = Message("Pinion shaft") if given.pinion else Message("Shaft")
    return Figure("shaft", given.role, title, data)


@DRIVE.figure
def scheme(sheet: Sheet) -> Figure:
    drive: Drive = sheet.outcome
    train, chain = drive.train, sheet.sections.get("chain")
    parts = sheet.parts | (chain.parts if chain else {})
    data = {
        "parts": {role: part.designation for role, part in parts.items()},
        "power_kw": train.motor.power_kw,
        "motor_speed_rpm": train.motor.speed_rpm,
        "ratio": train.reducer_ratio,
        "pairs": [
            {
                "teeth": (stage.pinion.teeth, stage.wheel.teeth),
                "module_mm": stage.pinion.module_mm,
                "centre_distance_mm": stage.pair.mesh.centre_distance_mm,
            }
            for stage in train.stages
        ],
        "sprockets": train.sprockets[:2] if train.sprockets else None,
        "torque_nm": sheet.number("output_torque_nm"),
        "speed_rpm": train.output_speed_rpm,
    }
    return Figure("reducer_drive", "scheme", Message("Scheme of the drive"), data)
