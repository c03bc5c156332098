"""Parallel keys to GOST 23360."""

from polispast_calc.engine import Part, Release, Row
from polispast_calc.engine.catalog.lookup import rising


class KeyLength(Row, table="key_lengths"):
    shipped_serves = True

    length_mm: float


class Key(Part, table="keys"):
    shaft_over_mm: float
    shaft_to_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    min_length_mm: float = 6
    max_length_mm: float = 500

    def lengths_mm(self, catalog: Release) -> list[float]:
        """Those in which a key of this section is made, rising."""
        made = (row.length_mm for row in rising(catalog, KeyLength, "length_mm"))
        return [mm for mm in made if self.min_length_mm <= mm <= self.max_length_mm]

    def require_room_on(self, diameter_mm: float) -> None:
        if self.width_mm > diameter_mm / 2:
            self.refuse("too_wide", "The key is wider than half the shaft's diameter.")

    def require_to_stand_out(self) -> None:
        if self.shaft_depth_mm >= self.height_mm:
            self.refuse(
                "sunk", "The key does not reach the hub: height_mm must exceed shaft_depth_mm."
            )
