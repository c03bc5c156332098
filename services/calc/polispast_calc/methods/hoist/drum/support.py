"""The two ways in which a drum is carried and driven."""

from typing import Literal

from polispast_calc.engine import Input, Refusal

DrumSupport = Literal["pedestal", "gearbox"]
"""On two bearings of its own with a gear coupling, or with one end in the gearbox's shaft."""


def refuse_with_support(given: Input, *names: str) -> None:
    """Refuse the first of these inputs that is given: they belong to the other support."""
    for name in names:
        if name in vars(given):
            raise Refusal(
                name,
                "conflict",
                "This input belongs to the other drum_support. Leave it out, or change that.",
            )
