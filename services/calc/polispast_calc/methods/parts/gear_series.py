"""The standard series of gearing: modules, centre distances and ratios."""

from polispast_calc.engine import Row


class GearModule(Row, table="gear_modules"):
    module_mm: float
    series: int


class GearCentreDistance(Row, table="gear_centre_distances"):
    centre_distance_mm: float
    series: int


class GearRatio(Row, table="gear_ratios"):
    ratio: float
