"""Rod ends, their sliding pairs and balls, and the maker's curves."""

from polispast_calc.engine import Part, Refusal, Release, Row, Sheet, per_release
from polispast_calc.engine.maths import interpolate, not_above


class RodEnd(Part, table="rod_ends"):
    series: str
    bore_mm: float
    sliding_pair: str
    dynamic_rating_kn: float
    static_rating_kn: float
    axial_ratio: float | None = None
    ball_diameter_mm: float | None = None


class Pair(Row, table="rod_end_pairs"):
    sliding_pair: str
    maintenance: str
    max_pressure_mpa: float
    min_load_ratio: float
    max_oscillating_speed_m_s: float
    max_rotating_speed_m_s: float
    max_pv_w_mm2: float
    alternating_factor: float

    @property
    def lubricated(self) -> bool:
        return self.maintenance == "lubricated"


class Ball(Row, table="rod_end_balls"):
    series: str
    bore_mm: float
    ball_diameter_mm: float


class Point(Row, table="rod_end_factors"):
    factor: str
    maintenance: str
    argument: float
    value: float


class Curve:
    """A factor against its argument. Below the first point, the first value holds."""

    def __init__(self, sheet: Sheet, factor: str, maintenance: str = "all") -> None:
        self._sheet = sheet
        self._points = _points(sheet.catalog, factor, maintenance)
        if not self._points:
            raise Refusal(
                "release",
                "missing_row",
                "The table rod_end_factors has no curve {factor} for {maintenance}.",
                factor=factor,
                maintenance=maintenance,
            )
        self.first, self.last = self._points[0].argument, self._points[-1].argument

    def reaches(self, argument: float) -> bool:
        return not_above(argument, self.last)

    def at(self, argument: float) -> float:
        """Beyond the last point its value holds: the caller decides whether it may."""
        below = [point for point in self._points if point.argument <= argument][-1:]
        above = [point for point in self._points if point.argument >= argument][:1]
        near = [self._sheet.use(point) for point in below + above]
        return interpolate(argument, [(point.argument, point.value) for point in near])


def pair_of(sheet: Sheet, rod_end: RodEnd) -> Pair:
    pair = sheet.catalog.find(Pair, rod_end.sliding_pair)
    if pair is None:
        rod_end.refuse(
            "unknown_pair",
            "There is no sliding pair “{pair}”. The pairs are: {pairs}.",
            pair=rod_end.sliding_pair,
            pairs=list(sheet.catalog.names(Pair)),
        )
    return sheet.use(pair)


def ball_diameter(sheet: Sheet, rod_end: RodEnd) -> float:
    if rod_end.ball_diameter_mm:
        return sheet.copy("ball_diameter_mm", rod_end.ball_diameter_mm)
    size = (rod_end.series.upper(), rod_end.bore_mm)
    balls = (row for row in sheet.catalog.rows(Ball) if (row.series.upper(), row.bore_mm) == size)
    ball = next(balls, None)
    if ball is None:
        rod_end.refuse(
            "unknown_ball",
            "The catalog has no ball of series {series} and bore {bore} mm. Add ball_diameter_mm.",
            series=rod_end.series,
            bore=rod_end.bore_mm,
        )
    return sheet.read("ball_diameter_mm", ball.ball_diameter_mm, ball)


@per_release
def _points(catalog: Release, factor: str, maintenance: str) -> list[Point]:
    rows = catalog.rows(Point)
    points = (row for row in rows if (row.factor, row.maintenance) == (factor, maintenance))
    return sorted(points, key=lambda point: point.argument)
