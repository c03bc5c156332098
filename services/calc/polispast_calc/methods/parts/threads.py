"""Metric and trapezoidal screw threads."""

from polispast_calc.engine import Part


class Thread(Part, table="threads"):
    kind: str
    major_mm: float
    pitch_mm: float
    pitch_diameter_mm: float
    minor_mm: float
    nut_minor_mm: float
    root_mm: float
    profile_angle_deg: float
