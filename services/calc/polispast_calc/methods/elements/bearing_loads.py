"""The equivalent loads of one bearing or a pair, to GOST 18855 (ISO 281) and GOST 18854."""

import re
from typing import NamedTuple

from polispast_calc.engine import Release, Row, Sheet, per_release
from polispast_calc.engine.maths import N_PER_KN, interpolate
from polispast_calc.methods.common.bearing_numbers import NumberedBearing

CONTACT_ANGLES_DEG = {"03": 12.0, "04": 26.0, "06": 36.0}
"""Of an angular ball bearing, by the design code in its designation."""

_ANGULAR_DESIGNATION = re.compile(r"(?:\w+-)?([0-9])6[0-9]{3}(?![0-9])")
# The axial load of a pair's lighter bearing is e·Fr itself, which must not count as above it.
_AXIAL_MARGIN = 1 + 1e-6
_FIRST_INDUCED_RATIO = 0.3
_ITERATIONS = 30


class Bearing(NumberedBearing):
    contact_angle_deg: float | None = None


class BallFactors(Row, table="ball_bearing_factors"):
    contact_angle_deg: float
    axial_ratio: float | None = None
    e: float
    x: float
    y: float
    x0: float
    y0: float


class Factors(NamedTuple):
    """`light_y` holds, with X = 1, while Fa / (V·Fr) is within `e`; `x` and `y` beyond it."""

    e: float
    light_y: float
    x: float
    y: float
    x0: float
    y0: float


class Forces(NamedTuple):
    radial_load_n: float
    second_radial_load_n: float | None
    axial_load_n: float

    def times(self, share: float) -> "Forces":
        second = self.second_radial_load_n
        return Forces(
            share * self.radial_load_n, second and share * second, share * self.axial_load_n
        )


class Service(NamedTuple):
    rotation_factor: float
    service_factor: float
    temperature_factor: float


class Loads(NamedTuple):
    peak_load_n: float
    resting_load_n: float


def equivalent_loads(
    sheet: Sheet, bearing: Bearing, forces: Forces, service: Service
) -> list[Loads]:
    """Of each bearing. The outer axial force pushes against the second."""
    radial_load_n, second_radial_load_n, outer_axial_n = forces
    fixed = _fixed_factors(sheet, bearing)
    if second_radial_load_n is None:
        axial_load_n = sheet.step("axial_load_n", lambda: outer_axial_n)
        return [_loads(sheet, bearing, fixed, radial_load_n, axial_load_n, service)]

    induced_factor = 0.0
    if bearing.kind == "tapered_roller":
        induced_factor = sheet.rule("induced_factor", like="tapered_roller_induced_factor")
    induced_axial_n = _induced_force(sheet, bearing, induced_factor, radial_load_n)
    with sheet.prefixed("second_"):
        second_induced_axial_n = _induced_force(
            sheet, bearing, induced_factor, second_radial_load_n
        )
    axial_load_n = sheet.step(
        "axial_load_n", lambda: max(induced_axial_n, second_induced_axial_n - outer_axial_n)
    )
    second_axial_load_n = sheet.step("second_axial_load_n", lambda: axial_load_n + outer_axial_n)
    first = _loads(sheet, bearing, fixed, radial_load_n, axial_load_n, service)
    with sheet.prefixed("second_"):
        second = _loads(sheet, bearing, fixed, second_radial_load_n, second_axial_load_n, service)
    return [first, second]


def _induced_force(
    sheet: Sheet, bearing: Bearing, induced_factor: float, radial_load_n: float
) -> float:
    """The axial force with which a radial load pushes the rings apart."""
    if bearing.kind == "tapered_roller":
        return sheet.step("induced_axial_n", lambda: induced_factor * bearing.e * radial_load_n)
    if bearing.kind != "angular_ball":
        return sheet.found("induced_axial_n", 0.0)
    # At a small contact angle e depends on the induced force itself.
    rows = _ball_rows(sheet, bearing)
    curve, ratio = _curve(rows, "e"), _FIRST_INDUCED_RATIO
    relative_radial_load = radial_load_n / (N_PER_KN * bearing.static_rating_kn)
    for _ in range(_ITERATIONS):
        ratio, previous = interpolate(ratio * relative_radial_load, curve), ratio
        if ratio == previous:
            break
    induced_ratio = sheet.read("induced_ratio", ratio, rows[0], result=False)
    return sheet.step("induced_axial_n", lambda: induced_ratio * radial_load_n)


def _loads(
    sheet: Sheet,
    bearing: Bearing,
    fixed: Factors | None,
    radial_load_n: float,
    axial_load_n: float,
    service: Service,
) -> Loads:
    rotation_factor, service_factor, temperature_factor = service
    factors = fixed or _ball_factors(sheet, bearing, axial_load_n)
    axial_ratio_limit = sheet.read("axial_ratio_limit", factors.e)
    light = axial_load_n <= axial_ratio_limit * rotation_factor * radial_load_n * _AXIAL_MARGIN
    radial_factor = sheet.read("radial_factor", 1.0 if light else factors.x)
    axial_factor = sheet.read("axial_factor", factors.light_y if light else factors.y)
    peak_load_n = sheet.step(
        "peak_load_n",
        lambda: (
            max(
                rotation_factor * radial_load_n,
                radial_factor * rotation_factor * radial_load_n + axial_factor * axial_load_n,
            )
            * service_factor
            * temperature_factor
        ),
    )
    static_radial_factor = sheet.read("static_radial_factor", factors.x0, result=False)
    static_axial_factor = sheet.read("static_axial_factor", factors.y0, result=False)
    resting_load_n = sheet.step(
        "resting_load_n",
        lambda: max(
            radial_load_n, static_radial_factor * radial_load_n + static_axial_factor * axial_load_n
        ),
        result=False,
    )
    return Loads(peak_load_n, resting_load_n)


def _fixed_factors(sheet: Sheet, bearing: Bearing) -> Factors | None:
    """None for the kinds whose factors depend on the axial load."""
    if bearing.kind == "cylindrical_roller":
        return Factors(e=0.0, light_y=0.0, x=1.0, y=0.0, x0=1.0, y0=0.0)
    if bearing.kind in ("deep_groove_ball", "angular_ball"):
        return None
    x = sheet.rule("kind_radial_factor", like=f"{bearing.kind}_radial_factor")
    x0 = sheet.rule("kind_static_factor", like=f"{bearing.kind}_static_radial_factor")
    light_y = 0.0
    if bearing.kind != "tapered_roller":
        # In a double-row bearing both values of Y are multiples of cot α, the greater one by X.
        light_ratio = sheet.rule("light_ratio", like=f"{bearing.kind}_light_axial_factor")
        light_y = bearing.y * light_ratio / x
    return Factors(bearing.e, light_y, x, bearing.y, x0, bearing.y0)


def _ball_factors(sheet: Sheet, bearing: Bearing, axial_load_n: float) -> Factors:
    rows = _ball_rows(sheet, bearing)
    relative_axial_load = sheet.step(
        "relative_axial_load",
        lambda: axial_load_n / (N_PER_KN * bearing.static_rating_kn),
        result=False,
    )
    below = [row for row in rows if (row.axial_ratio or 0) <= relative_axial_load]
    for row in rows[max(len(below) - 1, 0) : len(below) + 1]:
        sheet.use(row)
    low, high = rows[0].axial_ratio, rows[-1].axial_ratio
    if low and high and axial_load_n and not low <= relative_axial_load <= high:
        sheet.warn(
            "outside_table",
            "Fa/C0 is {value}, outside the table of load factors ({low} to {high}). "
            "The table's end row is used.",
            value=relative_axial_load,
            low=low,
            high=high,
        )
    e, x, y, x0, y0 = (
        interpolate(relative_axial_load, _curve(rows, name)) for name in ("e", "x", "y", "x0", "y0")
    )
    return Factors(e, 0.0, x, y, x0, y0)


def _curve(rows: list[BallFactors], column: str) -> list[tuple[float, float]]:
    return [(row.axial_ratio or 0, row.number(column)) for row in rows]


def _ball_rows(sheet: Sheet, bearing: Bearing) -> list[BallFactors]:
    angle_deg = _contact_angle(bearing) if bearing.kind == "angular_ball" else 0.0
    by_angle = _by_angle(sheet.catalog)
    if angle_deg not in by_angle:
        bearing.refuse(
            "missing_row",
            "The catalog has no load factors for a contact angle of {angle}°. It has: {angles}.",
            angle=angle_deg,
            angles=[angle for angle in by_angle if angle],
        )
    return by_angle[angle_deg]


def _contact_angle(bearing: Bearing) -> float:
    if bearing.contact_angle_deg:
        return bearing.contact_angle_deg
    match = _ANGULAR_DESIGNATION.match(bearing.designation)
    if not match or f"0{match[1]}" not in CONTACT_ANGLES_DEG:
        bearing.refuse(
            "missing_column",
            "The designation does not tell this bearing's contact angle. "
            "Give the bearing as an object with contact_angle_deg.",
        )
    return CONTACT_ANGLES_DEG[f"0{match[1]}"]


@per_release
def _by_angle(catalog: Release) -> dict[float, list[BallFactors]]:
    by_angle: dict[float, list[BallFactors]] = {}
    rows = catalog.rows(BallFactors)
    for row in sorted(rows, key=lambda row: (row.contact_angle_deg, row.axial_ratio or 0)):
        by_angle.setdefault(row.contact_angle_deg, []).append(row)
    return by_angle
