"""The lengths that a drawing needs and no check depends on. The figures mark them with a star."""

from polispast_calc.engine import Sheet
from polispast_common.messages import Message

GROOVE_RADIUS = 0.53
GROOVE_DEPTH = 0.3
"""In rope diameters."""


def journal_length_mm(axle: Sheet) -> float:
    """The journal's check takes the support to be half its diameter from the shoulder."""
    return min(axle.number("journal_diameter_mm"), axle.number("span_mm"))


def axle_length_mm(axle: Sheet) -> float:
    return axle.number("span_mm") + journal_length_mm(axle)


def axle_material(axle: Sheet) -> Message | str:
    """The steel that the default allowable is for. With another, it is the designer's to name."""
    return "" if "allowable_bending_mpa" in axle.overrides else Message("Steel {grade}", grade="45")
