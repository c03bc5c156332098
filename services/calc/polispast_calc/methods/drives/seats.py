"""The seats of a shaft: what each carries, and the outline that they make."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from polispast_calc.engine import ANY_SIGN, Input, Limits, Refusal
from polispast_calc.engine.maths import MM_PER_M, not_above, sum
from polispast_calc.methods.common.quantities import NotNegative
from polispast_calc.methods.common.related_inputs import within_item
from polispast_calc.methods.drives.stepped_beam import Beam, Load, Stretch
from polispast_calc.methods.elements.key import Keys
from polispast_calc.methods.elements.shaft import DIAMETERS, STEP_MM

DIGITS = 6
"""To which a sum that should vanish is rounded, so that it does."""

SeatKind = Literal["keyway", "press_fit", "shoulder", "pinion"]
Position = Annotated[float, Limits(-10_000, 10_000)]
Signed = Annotated[float, ANY_SIGN]
Supports = tuple[float, float]


class Seat(Input):
    position_mm: Position
    kind: SeatKind = "keyway"
    diameter_mm: Annotated[float, DIAMETERS] | None = None
    length_mm: NotNegative | None = None
    vertical_force_n: Signed = 0
    horizontal_force_n: Signed = 0
    axial_force_n: Signed = 0
    radius_mm: Signed = 0
    torque_nm: Signed = 0
    coupling_force_n: NotNegative = 0

    @property
    def is_keyed(self) -> bool:
        return self.kind == "keyway" and self.torque_nm != 0

    def with_length(self, length_mm: float) -> "Seat":
        seat = Seat(**vars(self))
        vars(seat)["length_mm"] = length_mm
        return seat


class Place(NamedTuple):
    """A seat or a journal, with its sizes settled. `name` is that of its section."""

    position_mm: float
    name: str
    kind: SeatKind
    diameter_mm: float
    length_mm: float
    keys: Keys | None = None

    @property
    def start_mm(self) -> float:
        return min(self.position_mm, round(self.position_mm - self.length_mm / 2, DIGITS))

    @property
    def end_mm(self) -> float:
        return max(self.position_mm, round(self.position_mm + self.length_mm / 2, DIGITS))


def require_order(supports_mm: Supports, seats: Sequence[Seat]) -> None:
    if round(supports_mm[1] - supports_mm[0], DIGITS) <= 0:
        raise Refusal("supports_mm", "not_rising", "The second bearing must lie beyond the first.")
    for number, seat in enumerate(seats, 1):
        with within_item("seats", number):
            if number > 1 and seat.position_mm <= seats[number - 2].position_mm:
                raise Refusal(
                    "position_mm",
                    "not_rising",
                    "List the seats by rising position. Send more than {limit}.",
                    limit=float(seats[number - 2].position_mm),
                )
            if any(round(seat.position_mm - at_mm, DIGITS) == 0 for at_mm in supports_mm):
                raise Refusal(
                    "position_mm",
                    "at_bearing",
                    "A bearing stands here, and its journal is checked without being listed. "
                    "Move the seat, or leave it out.",
                )
            if seat.is_keyed and seat.length_mm == 0:
                raise Refusal(
                    "length_mm", "too_small", "A hub with a key has a length. Send more than 0."
                )


def require_balance(seats: Sequence[Seat], tolerance_share: float) -> None:
    torques_nm = [seat.torque_nm for seat in seats]
    if not not_above(abs(sum(torques_nm)), tolerance_share * max(map(abs, torques_nm))):
        raise Refusal(
            "seats",
            "unbalanced",
            "The torques add up to {sum} N·m, and must add up to 0. "
            "Send torque_nm as positive where it enters the shaft and negative where it leaves.",
            sum=float(sum(torques_nm)),
        )


def load_sets(supports_mm: Supports, seats: Sequence[Seat]) -> list[Beam]:
    """The vertical plane, the horizontal one, and each force of unknown direction alone."""
    vertical = [
        Load(one.position_mm, one.vertical_force_n, one.axial_force_n * one.radius_mm / MM_PER_M)
        for one in seats
    ]
    horizontal = [Load(one.position_mm, one.horizontal_force_n) for one in seats]
    alone = [[Load(one.position_mm, one.coupling_force_n)] for one in seats if one.coupling_force_n]
    return [Beam(supports_mm, loads) for loads in (vertical, horizontal, *alone)]


def seat_diameters(
    supports_mm: Supports, seats: Sequence[Seat], journal_diameter_mm: float
) -> list[float]:
    """A shaft is thickest between its bearings, so that each hub slides on from an end."""
    before = sum(seat.position_mm < supports_mm[0] for seat in seats)
    beyond = sum(seat.position_mm > supports_mm[1] for seat in seats)
    between = len(seats) - before - beyond
    steps = [
        *range(-before, 0),
        *(min(place + 1, between - place) for place in range(between)),
        *range(-1, -beyond - 1, -1),
    ]
    return [
        seat.diameter_mm or journal_diameter_mm + STEP_MM * step
        for seat, step in zip(seats, steps, strict=True)
    ]


def outline_of(places: Sequence[Place], journal_diameter_mm: float) -> list[Stretch]:
    """Broken at the middle and the ends of each of the `places`, which are by position."""
    stations_mm = {at_mm for one in places for at_mm in (one.start_mm, one.position_mm, one.end_mm)}
    extents = [(one.start_mm, one.end_mm, one.diameter_mm) for one in places]

    def beside_mm(place: Place) -> float:
        """Teeth run out into the shaft, which beside them need not be as thin as their root."""
        return max(place.diameter_mm, journal_diameter_mm if place.kind == "pinion" else 0)

    def diameter_between(start_mm: float, end_mm: float) -> float:
        if over := [mm for first, last, mm in extents if first <= start_mm and end_mm <= last]:
            return min(over)
        following = sum(one.position_mm <= start_mm for one in places)
        return min(beside_mm(places[following - 1]), beside_mm(places[following]))

    return [Stretch(*ends, diameter_between(*ends)) for ends in pairwise(sorted(stations_mm))]


def joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """As it is turned: neighbours of one diameter are one step."""
    steps = [stretches[0]]
    for stretch in stretches[1:]:
        if stretch.diameter_mm == steps[-1].diameter_mm:
            steps[-1] = steps[-1]._replace(end_mm=stretch.end_mm)
        else:
            steps.append(stretch)
    return steps


def gaps_mm(places: Sequence[Place]) -> Iterator[float]:
    return (round(after.start_mm - before.end_mm, DIGITS) for before, after in pairwise(places))


def passages_mm(places: Sequence[Place]) -> Iterator[float]:
    """By how much each hub's or bearing's bore clears the shaft, from its better end."""
    diameters_mm = [place.diameter_mm for place in places]
    for index, place in enumerate(places):
        if place.kind in ("keyway", "press_fit"):
            sides = diameters_mm[:index], diameters_mm[index + 1 :]
            yield round(place.diameter_mm - min(max(side, default=0) for side in sides), DIGITS)
