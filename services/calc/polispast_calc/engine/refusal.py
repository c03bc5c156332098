"""Why there is no answer: an input that a method cannot judge, or a release that lacks data."""

from typing import Self

from polispast_common.faults import Fault


class Refusal(Fault):
    """Raised by a method, with `field` one of its own inputs.

    On the way out of an assembly the field gains the path of its section, unless it is
    `absolute`: already the place in the request where the value was given.
    """

    absolute = False

    def again(self) -> Self:
        """The same refusal, to be raised a second time with a path of its own."""
        twin = type(self).__new__(type(self), *self.args)
        twin.__dict__.update(self.__dict__)
        return twin


class ReleaseLacks(Fault):
    """A rule or a table is missing. That says nothing of a candidate, so no search catches it."""


def out_of_range(name: str) -> Refusal:
    """For inputs that are each within their limits but together break a formula."""
    return Refusal(
        "",
        "out_of_range",
        "These inputs give {name} no usable value. Check their sizes and units.",
        name=name,
    )


def too_large_to_hold(name: str) -> Refusal:
    """For a size that could not be sent back as an input."""
    return Refusal(
        "",
        "out_of_range",
        "These inputs make {name} larger than any machine. Check their sizes and units.",
        name=name,
    )
