"""The catalog's gearboxes, indexed by ratio and rating."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from math import inf

from polispast_calc.engine import Part, Release, per_release
from polispast_calc.engine.catalog.lookup import mass_of, none_stocked
from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.methods.parts.duty import Duty

CLASS_CYCLES_PCT = {"light": 15, "medium": 25, "heavy": 40, "very_heavy": 60}
"""The duty cycle that each of a gearbox's ratings stands for."""


class Gearbox(Part, table="gearboxes"):
    ratio: float
    centre_distance_mm: float | None = None
    """From the input to the output shaft."""
    input_shaft_mm: float | None = None
    output_shaft_mm: float | None = None
    output_radial_load_n: float | None = None
    """At the middle of the shaft end."""
    output_pocket_mm: float | None = None
    """The bore for a bearing in a toothed shaft end."""

    def rating_nm(self, duty_class: str) -> float:
        return self.number(f"output_torque_{duty_class}_nm")


_Ladder = tuple[list[float], list[Gearbox]]
"""The rising ratings at one ratio, and the lightest gearbox of each."""


class Gearboxes:
    """Gearboxes to choose from in one class of duty.

    For strength, those of one ratio differ only in rating and mass, so only the lightest that is
    strong enough can be selected.
    """

    def __init__(self, gearboxes: tuple[Gearbox, ...], duty_class: str) -> None:
        self._ratios: list[float] = []
        self._ladders: list[_Ladder] = []
        self._all: list[list[tuple[float, Gearbox]]] = []
        ordered = sorted(gearboxes, key=lambda gearbox: (gearbox.ratio, mass_of(gearbox)))
        for ratio, alike in groupby(ordered, key=lambda gearbox: gearbox.ratio):
            ratings: list[float] = []
            ladder = []
            self._all.append([(gearbox.rating_nm(duty_class), gearbox) for gearbox in alike])
            for rating_nm, gearbox in self._all[-1]:
                if not ratings or rating_nm > ratings[-1]:
                    ratings.append(rating_nm)
                    ladder.append(gearbox)
            self._ratios.append(ratio)
            self._ladders.append((ratings, ladder))
        self.highest_rating_nm = max(ratings[-1] for ratings, _ in self._ladders)

    def strong(
        self, torque_nm: float, least_ratio: float = 0, greatest_ratio: float = inf
    ) -> list[Gearbox]:
        """By ratio, the lightest that carries the torque. If none does, of the highest rated."""
        first = bisect_left(self._ratios, least_ratio)
        beyond = bisect_right(self._ratios, greatest_ratio)
        return list(self._carrying(torque_nm, self._ladders[first:beyond]))

    def every_strong(
        self, torque_nm: float, least_ratio: float = 0, greatest_ratio: float = inf
    ) -> list[Gearbox]:
        """As `strong`, with the heavier ones of each ratio after the lightest."""
        least_nm = min(torque_nm / (1 + TOLERANCE), self.highest_rating_nm)
        first = bisect_left(self._ratios, least_ratio)
        beyond = bisect_right(self._ratios, greatest_ratio)
        alike = self._all[first:beyond]
        return [gearbox for rated in alike for rating_nm, gearbox in rated if rating_nm >= least_nm]

    def either_side(self, torque_nm: float, ratio: float) -> list[Gearbox]:
        """Of the strong ones, the next below this ratio and the next above it."""
        split = bisect_left(self._ratios, ratio)
        below = self._carrying(torque_nm, reversed(self._ladders[:split]))
        above = self._carrying(torque_nm, self._ladders[split:])
        return [*islice(below, 1), *islice(above, 1)]

    def _carrying(self, torque_nm: float, ladders: Iterable[_Ladder]) -> Iterator[Gearbox]:
        least_nm = min(torque_nm / (1 + TOLERANCE), self.highest_rating_nm)
        for ratings, ladder in ladders:
            if ratings[-1] >= least_nm:
                yield ladder[bisect_left(ratings, least_nm)]


def gearboxes_in_class(catalog: Release, given: Gearbox | None, duty_class: str) -> Gearboxes:
    return Gearboxes((given,), duty_class) if given else _stocked(catalog, duty_class)


def class_for_cycle(duty: Duty, duty_cycle_pct: float) -> str:
    """The first class that covers this duty cycle, and none lighter than the duty's."""
    least_pct = max(duty_cycle_pct, CLASS_CYCLES_PCT[duty.class_])
    return next((name for name, pct in CLASS_CYCLES_PCT.items() if pct >= least_pct), "very_heavy")


@per_release
def _stocked(catalog: Release, duty_class: str) -> Gearboxes:
    lying = tuple(one for one in catalog.rows(Gearbox) if one.columns.get("mounting") != "vertical")
    if not lying:
        raise none_stocked("gearbox", Gearbox.table)
    return Gearboxes(lying, duty_class)
