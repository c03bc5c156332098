"""The catalog's gearboxes, indexed by ratio and rating."""

from bisect import bisect_left, bisect_right
from itertools import groupby
from math import inf

from polispast_calc.engine import Part, Refusal, Release, per_release
from polispast_calc.engine.maths import TOLERANCE
from polispast_calc.methods.common.duty import Duty


class Gearbox(Part, table="gearboxes"):
    ratio: float

    def rating_nm(self, duty_class: str) -> float:
        return self.number(f"output_torque_{duty_class}_nm")


class Gearboxes:
    """Gearboxes to choose from in one class of duty.

    Those of one ratio differ only in rating and mass, so only the lightest that is strong enough
    can ever be selected.
    """

    def __init__(self, gearboxes: tuple[Gearbox, ...], duty_class: str) -> None:
        self._ratios: list[float] = []
        self._ladders: list[tuple[list[float], list[Gearbox]]] = []
        ordered = sorted(gearboxes, key=lambda gearbox: (gearbox.ratio, mass_of(gearbox)))
        for ratio, alike in groupby(ordered, key=lambda gearbox: gearbox.ratio):
            ratings: list[float] = []
            ladder = []
            for gearbox in alike:
                rating_nm = gearbox.rating_nm(duty_class)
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
        least_nm = min(torque_nm / (1 + TOLERANCE), self.highest_rating_nm)
        span = slice(
            bisect_left(self._ratios, least_ratio), bisect_right(self._ratios, greatest_ratio)
        )
        return [
            ladder[bisect_left(ratings, least_nm)]
            for ratings, ladder in self._ladders[span]
            if ratings[-1] >= least_nm
        ]


def gearboxes_for(catalog: Release, given: Gearbox | None, duty: Duty) -> Gearboxes:
    return Gearboxes((given,), duty.class_) if given else _stocked(catalog, duty.class_)


def mass_of(part: Part) -> float:
    """For putting parts in order, where one that states no mass counts as weightless."""
    return part.mass_kg or 0


def none_stocked(role: str, table: str) -> Refusal:
    return Refusal(
        role,
        "no_candidate",
        "The table {table} has no row that can serve here. Give the part as an object.",
        table=table,
    )


@per_release
def _stocked(catalog: Release, duty_class: str) -> Gearboxes:
    if not catalog.rows(Gearbox):
        raise none_stocked("gearbox", Gearbox.table)
    return Gearboxes(catalog.rows(Gearbox), duty_class)
